"""The forces on a composite run, which a table may give for its concrete, its steel or its filling."""

from dataclasses import dataclass, replace

import numpy as np

from crosstie.geometry.composite.sections import composite_sections, steel_in
from crosstie.geometry.frame import Run
from crosstie.geometry.frame.memory import remembered
from crosstie.model.arrays import Floats, Mask
from crosstie.model.forces import Actions
from crosstie.rules.context import Context
from crosstie.rules.ties.loads import Loads, axial_range, loads_on


@dataclass(frozen=True)
class Bending:
    """A row per case and station within the clear length. NaN is what the table lacks."""

    case: np.ndarray
    station: Floats
    compression: Floats
    moment: Floats  # (n, 2) in (y, z), pointing at the compressed side
    seismic: Mask

    def end_moments(self, case: str, length: float) -> Floats | None:
        """(2, 2) at the foot and the head, if the case has rows near both."""
        rows = np.flatnonzero(self.case == case)
        first, last = rows[np.argmin(self.station[rows])], rows[np.argmax(self.station[rows])]
        is_envelope = any(word in case.lower() for word in ("max", "min", "env"))
        spans = self.station[first] < 0.15 * length and self.station[last] > 0.85 * length
        return np.nan_to_num(self.moment[[first, last]]) if spans and not is_envelope else None


@remembered
def whole(context: Context, run: Run) -> Run:
    """The run, answering to the rows of all that it is made of."""
    steel = [part for each in steel_in(context, run) for part in each.parts]
    filling = [at for each in composite_sections(context, run) if each.filling for at in each.filling.concrete]
    return replace(run, members=tuple(dict.fromkeys((*run.members, *steel, *filling))))


def forces_on(context: Context, run: Run, table: dict[int, Actions]) -> Loads:
    return loads_on(whole(context, run), table)


@remembered
def seismic_axial(context: Context, run: Run) -> tuple[float, float] | None:
    return axial_range(context, whole(context, run))


@remembered
def bending_on(context: Context, run: Run) -> Bending:
    """A row that lies in a support is moved to its face, along the line to the next row of its case."""
    run, table = whole(context, run), context.model.forces.factored
    # M3 and M2 compress the faces that V2 and V3 point at, so they turn into the run's axes in the same way.
    loads = loads_on(
        run, {at: replace(table[at], V2=table[at].M3, V3=table[at].M2) for at in run.members if at in table}
    )
    station, moment = np.clip(loads.station, 0, run.length), loads.shear.copy()
    for row in np.flatnonzero(np.abs(station - loads.station) > 1).tolist():
        inward = (loads.station - station[row]) * np.sign(station[row] - loads.station[row])
        inner = np.flatnonzero((loads.case == loads.case[row]) & (inward >= -1))
        if len(inner):
            other = inner[np.argmin(inward[inner])]
            share = (station[row] - loads.station[row]) / (loads.station[other] - loads.station[row])
            moment[row] += share * (loads.shear[other] - loads.shear[row])
    return Bending(loads.case, station, loads.compression, moment, loads.seismic)
