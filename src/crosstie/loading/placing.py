"""Put the rows of each matched name at their places along the member, in its local axes."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from crosstie.geometry.boxes import boxes
from crosstie.geometry.survey import Survey, derived
from crosstie.loading.axes import LocalAxes, local_axes
from crosstie.loading.matching import Match
from crosstie.loading.remarks import Remarks
from crosstie.model.arrays import UP, Floats, Ints, rows_by_group
from crosstie.readers.forces import ForceTable
from crosstie.readers.forces.records import Case

_WITH_STATIONS = ("beam", "column", "brace", "wall", "pile")
_OVERRUN = 1500.0  # mm; analysis joints lie beyond the faces at which a solid stops, but not further than this
_ROUNDING = 20.0


@dataclass(frozen=True)
class Run:
    """The rows that one table gives for one member."""

    match: Match
    is_reaction: bool
    axes: LocalAxes
    cases: list[Case]
    case: Ints
    station: Floats
    values: Floats


def place_rows(survey: Survey, table: ForceTable, matches: list[Match | None], remarks: Remarks) -> Iterator[Run]:
    targets = list(dict.fromkeys(filter(None, matches)))
    number = {match: at for at, match in enumerate(targets)}
    for target, rows in rows_by_group(np.array([number[match] if match else -1 for match in matches])[table.name]):
        if target < 0:
            continue
        index, name = targets[target].member, table.names[table.name[rows[0]]]
        axes = local_axes(survey.members[index], boxes(survey)[index])
        if table.subject == "joint":
            values = _from_reactions(survey, index, axes, table.values[rows])
            yield Run(targets[target], True, axes, table.cases, table.case[rows], np.zeros(len(rows)), values)
            continue
        station = _stations(survey, targets[target], axes, table, rows)
        if survey.members[index].kind not in _WITH_STATIONS:
            station = np.nan_to_num(station)
        elif (np.abs(station - axes.length / 2) > axes.length / 2 + _OVERRUN).any():
            remarks.add("overrun", name)
            continue
        elif (unplaced := np.isnan(station)).any():
            remarks.add("no-station", name)
            everywhere = np.tile(np.linspace(0, axes.length, 3), unplaced.sum())
            rows, station = np.r_[rows[~unplaced], rows[unplaced].repeat(3)], np.r_[station[~unplaced], everywhere]
        yield Run(targets[target], False, axes, table.cases, table.case[rows], station, table.values[rows])


def _stations(survey: Survey, match: Match, axes: LocalAxes, table: ForceTable, rows: Ints) -> Floats:
    station, is_share = table.station[rows], table.is_share[rows]
    near, far = 0.0, axes.length
    if match.storey:
        near, far = (np.array(match.storey) - axes.start[2]) / axes.axes[0, 2]
    measured = station[~is_share & np.isfinite(station)]
    member = survey.members[match.member]
    if member.kind == "beam" and len(measured) and "station_offset" not in member.given:
        starts_at_a_face = table.from_program and measured.min() > _ROUNDING
        if starts_at_a_face or measured.max() > axes.length + _ROUNDING:
            return np.where(is_share, station * far, station + _to_column_centre(survey, axes))
    return near + np.where(is_share, station * (far - near), station)


@derived
def _column_bounds(survey: Survey) -> Floats:
    columns = [member.solid.bounds for member in survey.members if member.kind == "column"]
    return np.array(columns).reshape(-1, 2, 3)


def _to_column_centre(survey: Survey, axes: LocalAxes) -> float:
    """An analysis measures from the joint, while a beam's solid often starts at the column's face."""
    bounds, slack = _column_bounds(survey), np.array([100.0, 100.0, 600.0])
    met = bounds[((bounds[:, 0] - slack < axes.start) & (axes.start < bounds[:, 1] + slack)).all(axis=1)]
    offsets = (met.mean(axis=1) - axes.start)[:, :2] @ axes.axes[0, :2]
    return float(offsets[np.argmin(np.abs(offsets))]) if len(offsets) else 0.0


def _from_reactions(survey: Survey, index: int, axes: LocalAxes, reactions: Floats) -> Floats:
    """The support pushes on the member, so the member's own forces at its foot are the opposite."""
    building = survey.members[index].building_axes
    turn = np.radians(survey.settings.forces.x_bearing)
    x = np.cos(turn) * building[0] + np.sin(turn) * building[1]
    to_local = np.array([x, np.cross(UP, x), UP]) @ axes.axes.T
    triples = reactions.reshape(-1, 2, 3)
    local = -np.nan_to_num(triples) @ to_local
    local[np.isnan(triples) @ (np.abs(to_local) > 0.01)] = np.nan
    return local.reshape(-1, 6) * [1, 1, 1, 1, -1, 1]
