"""Which members a strength rule judges, why it cannot judge some, and what every result says."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from crosstie.geometry.construction import constructions
from crosstie.geometry.frame import Run, frame
from crosstie.geometry.regions.corbels import separate_corbels
from crosstie.geometry.walls.coupling import coupling_beams
from crosstie.model.arrays import Floats
from crosstie.model.findings import Dimension, Finding
from crosstie.model.forces import Actions
from crosstie.rules.context import Context
from crosstie.rules.frames.subjects import lacking
from crosstie.rules.strength.demands import Demands, has_forces, tabled, within
from crosstie.rules.verdicts import at_least, not_checked
from crosstie.units import KN, KN_M
from crosstie.wording import Text

_BEYOND_MEASURE = 999.0  # the utilisation where there is no strength at all


def spans_and_columns(context: Context, built: Iterable[str] = ("rc",)) -> list[Run]:
    """Corbels, and coupling beams that have diagonals, are left to their own rules."""
    brackets = separate_corbels(context)
    braced = {beam.span for beam in coupling_beams(context) if beam.diagonals}
    runs: list[Run] = [*(span for span in frame(context).spans if span not in braced), *frame(context).columns]
    return [run for run in runs if constructions(context)[run.member] in built and run.member not in brackets]


def demands_on(context: Context, run: Run, *names: str) -> Demands | Finding:
    """The rows that give any of these components, or else why the run cannot be judged."""
    if not has_forces(context, run):
        reason = Text("missing.forces")
    elif not len(tabled(context, run)):
        reason = Text("strength.no-station")
    elif not len(rows := within(context, run, *names)):
        reason = Text("strength.no-component", names=", ".join(names))
    elif not (unmeasured := lacking(context, run)):
        context.assume(Text("strength.assumed-stations"))
        return rows
    else:
        reason = unmeasured
    return not_checked(reason, members=(run.member,), point=run.point(run.length / 2))


def utilisation(demand: Floats | float, strength: Floats | float) -> Floats:
    ratio = np.asarray(demand) / np.maximum(strength, 1e-9)
    return np.asarray(np.minimum(ratio, _BEYOND_MEASURE))


def worst_row(ratios: Floats) -> int:
    """The first of equals, whatever the rounding."""
    return int(np.argmax(ratios.round(6)))


def strong_enough(
    context: Context,
    what: Text,
    strength: float,
    demand: float,
    dimension: Dimension,
    case: str,
    how: Text,
    **more: Any,
) -> Finding:
    """`how` gives the formula. The utilisation and the governing case are added to it and to `working`."""
    ratio = float(utilisation(demand, strength))
    more["working"] = {**more.get("working", {}), "utilisation": round(ratio, 4), "case": case}
    detail = Text("strength.governing", how=how, case=case, ratio=ratio)
    return replace(at_least(context, what, strength, demand, dimension, detail=detail, **more), margin=1 - ratio)


def assume_zero(context: Context, rows: Demands | Actions, *names: str) -> None:
    """For the forces that act beside a rule's main one."""
    if not all(rows.has(name).all() for name in names):
        context.assume(Text("strength.assumed-zero"))


def first_failure(findings: Iterable[Finding]) -> Iterator[Finding]:
    """Of findings in order of weight, the first that does not pass, or else the first."""
    passed = None
    for finding in findings:
        if finding.verdict != "pass":
            yield finding
            return
        passed = passed or finding
    if passed:
        yield passed


def across(run: Run, station: float) -> dict[str, Any]:
    """A Finding's fields that show the section at a station."""
    reach = 0.7 * max(run.width, run.depth)
    return {"members": (run.member,), "point": run.point(station), "view": run.axes[0], "reach": reach}


def beside(run: Run, station: float, way: int = 1) -> dict[str, Any]:
    """The same in elevation, with y (0) or z (1) in the picture."""
    return {**across(run, station), "view": run.axes[2 - way], "reach": 1.2 * max(run.width, run.depth)}


def in_kn(**forces: float) -> dict[str, float]:
    return {name: round(float(value) / KN, 2) for name, value in forces.items()}


def in_kn_m(**moments: float) -> dict[str, float]:
    return {name: round(float(value) / KN_M, 2) for name, value in moments.items()}
