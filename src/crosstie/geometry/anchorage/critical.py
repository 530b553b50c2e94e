"""The sections past which the ends of bars must be anchored, as far as geometry shows them."""

from dataclasses import dataclass, fields

import numpy as np
from scipy.spatial import KDTree

from crosstie.geometry.frame import frame
from crosstie.geometry.frame.outlines import neighbours
from crosstie.geometry.hosts import hosts, member_at, member_axes, member_kinds
from crosstie.geometry.parallels import runs
from crosstie.geometry.passages import full_boxes, rows_of
from crosstie.geometry.roles import is_transverse, roles
from crosstie.geometry.splices.ends import SPLICED, bar_ends
from crosstie.geometry.splices.laps import laps
from crosstie.geometry.splices.shares import runs_in
from crosstie.geometry.survey import Survey, derived
from crosstie.model.arrays import Floats, Ints, Mask, dot, least_per_group

_UPRIGHT = 0.9
_CROSSING = 0.7
_PAST_A_SUPPORT = 3.0  # a bar this many times longer behind a support than past it serves the span behind
_NEAR_EDGE = 350.0  # mm; a footing's bar that ends this near its edge serves the projection
_SERVES = 100.0  # mm of bar outside a support, short of which it is the support's own


@dataclass(frozen=True)
class Critical:
    """A row for each end of a bar that is not spliced, and the last section before it at which the bar is needed."""

    bar: Ints
    point: Floats
    direction: Floats  # towards that end
    member: Ints  # that the bar serves
    support: Ints  # the member in which it ends; -1 if it ends in a span
    case: np.ndarray  # support, through (a support, into the next span), span, midspan, base or projection


@dataclass(frozen=True)
class _Passes:
    """A row for each end of a bar and the support nearest to that end. Distances are along the bar from its tip."""

    bar: Ints
    end: Ints
    support: Ints
    near: Floats
    far: Floats
    faces: Floats  # (n, 2, 3): the near and the far
    direction: Floats
    holds_end: Mask


@derived
def critical_sections(survey: Survey) -> Critical:
    parts = (_at_supports(survey), _at_midspan(survey), _in_footings(survey))
    return Critical(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(Critical)))


@derived
def homes(survey: Survey) -> Ints:
    """Per bar, the member that it serves. A dowel's is the column or wall that it rises into, not its host."""
    found, kinds, run = hosts(survey), member_kinds(survey), runs(survey)
    home, rise = found.host.copy(), np.zeros(len(survey.bars))
    np.maximum.at(rise, run.bar, run.length * (np.abs(run.direction[:, 2]) > _UPRIGHT))
    standing = ("column", "wall", "pile")
    rows = np.flatnonzero(np.isin(kinds[found.member], standing) & ~np.isin(kinds[home], standing)[found.bar])
    rows = rows[(rise[found.bar[rows]] > 0.4 * survey.bars.length[found.bar[rows]])]
    rows = rows[least_per_group(found.bar[rows], -found.share[rows].round(2))]
    home[found.bar[rows]] = found.member[rows]
    return home


@derived
def is_upper(survey: Survey) -> Mask:
    """Per run: it lies in the upper half of its member, or at mid depth."""
    run = runs(survey)
    middle = (run.start + run.end) / 2
    return full_boxes(survey).local(member_at(survey, run.bar, middle), middle)[:, 2] > -1


@derived
def needs_anchorage(survey: Survey) -> Mask:
    """(bars, 2). Bottom bars that overlap inside a support are two ends there rather than one splice."""
    open_ends, lap = ~np.isin(bar_ends(survey), SPLICED), laps(survey)
    apart = (lap.support >= 0) & ~is_upper(survey)[lap.run[:, 0]] & (member_kinds(survey)[lap.member] != "wall")
    open_ends[lap.bar[apart], lap.end[apart]] = True
    return open_ends & (~is_transverse(survey) & (roles(survey) != "skin") & (homes(survey) >= 0))[:, None]


def in_ductile_joint(survey: Survey, points: Floats) -> Mask:
    joints = [joint for joint in frame(survey).joints if joint.ductile]
    if not joints or not len(points):
        return np.zeros(len(points), dtype=bool)
    centres, axes, sizes = (np.array([getattr(joint, name) for joint in joints]) for name in ("centre", "axes", "size"))
    _, nearest = KDTree(centres).query(points)
    local = np.einsum("nij,nj->ni", axes[nearest], points - centres[nearest])
    return np.asarray((np.abs(local) <= sizes[nearest] / 2 + 1).all(axis=1))


def _carries(survey: Survey, home: Ints, other: Ints, direction: Floats, ends_in: Mask) -> Mask:
    own, kind, table = member_kinds(survey)[home], member_kinds(survey)[other], full_boxes(survey)
    crossing = np.abs(dot(member_axes(survey)[other], direction)) < _CROSSING
    upright, standing = np.abs(direction[:, 2]) > _UPRIGHT, np.isin(own, ("column", "wall", "pile"))
    apart = ~table.holds(other, table.centre[home])
    of_beam = np.isin(kind, ("column", "wall", "footing", "pile")) & apart
    of_beam |= (kind == "beam") & crossing & (ends_in | np.isin(other * len(table.size) + home, _girders(survey)))
    of_flat = (kind == "column") & (own == "wall") | np.isin(kind, ("beam", "wall")) & crossing
    of_upright = np.isin(kind, ("footing", "beam", "slab")) | ((kind == "wall") & (own == "column") & apart)
    cases = [standing & upright, upright, own == "beam", own == "slab", own == "wall"]
    return np.select(cases, [of_upright, False, of_beam, of_flat, of_flat & (kind != "beam")], False) & (other != home)


@derived
def _girders(survey: Survey) -> list[int]:
    """Each girder and a beam that it carries, as one number."""
    count = len(survey.members) + 1
    ends = (
        (each.member, span.members) for span in frame(survey).spans for each in span.supports if each.kind == "girder"
    )
    return [girder * count + beam for girder, beams in ends for beam in beams]


def _passes(survey: Survey) -> _Passes:
    bars, found, run, table = survey.bars, hosts(survey), runs(survey), full_boxes(survey)
    bar, end = np.nonzero(needs_anchorage(survey))
    row, at = rows_of(found.bar, bar)
    again, own = rows_of(run.bar, bar[row])
    row, other = row[again], found.member[at[again]]
    bar, end = bar[row], end[row]
    # Each run is followed from the end in hand backwards.
    back = run.direction[own] * (1 - 2 * end[:, None])
    origin = np.where(end[:, None] == 1, run.end[own], run.start[own])
    enters, leaves = table.clip(other, origin, back)
    from_tip = np.abs(
        bars.station[np.where(end == 1, run.last[own], run.first[own])] - bars.station[bars.starts[bar + end] - end]
    )
    ends_in = (enters <= 1) & (from_tip < 45 * bars.diameter[bar])
    # The bar may begin to bend before it reaches the face, but it must come out of the support on this run.
    slack = np.where((run.free[own, end]), -1, 5 * bars.diameter[bar])
    carried = (leaves > enters) & (leaves > -slack) & (leaves < run.length[own])
    carried &= bars.length[bar] - from_tip - leaves > _SERVES
    carried &= _carries(
        survey, member_at_or_home(survey, bar, origin + (leaves + _SERVES)[:, None] * back), other, back, ends_in
    )
    kept = np.flatnonzero(carried)
    near, far = np.where(ends_in, 0, from_tip + enters)[kept], (from_tip + leaves)[kept]
    # Of supports that overlap, such as a column and its cross beams, the widest counts.
    nearest = np.full(row.max(initial=0) + 1, np.inf)
    np.minimum.at(nearest, row[kept], far)
    best = least_per_group(row[kept], np.where(near <= nearest[row[kept]], -far.round(1), np.inf))
    kept, near, far = kept[best], near[best], far[best]
    faces = origin[kept, None] + np.stack([enters[kept], leaves[kept]], axis=1)[..., None] * back[kept, None]
    return _Passes(bar[kept], end[kept], other[kept], near, far, faces, -back[kept], ends_in[kept])


def member_at_or_home(survey: Survey, bars: Ints, points: Floats) -> Ints:
    home = homes(survey)[bars]
    return np.where(home == hosts(survey).host[bars], member_at(survey, bars, points), home)


def _at_supports(survey: Survey) -> Critical:
    found, kinds, table = _passes(survey), member_kinds(survey), full_boxes(survey)
    behind = member_at_or_home(survey, found.bar, found.faces[:, 1] - _SERVES * found.direction)
    rising, sinking = found.direction[:, 2] > _UPRIGHT, found.direction[:, 2] < -_UPRIGHT
    own, kind = kinds[behind], kinds[found.support]
    upper = table.local(behind, found.faces[:, 1])[:, 2] > -1
    level = ~(rising | sinking)
    serves_behind = survey.bars.length[found.bar] - found.far > _PAST_A_SUPPORT * found.near
    anchored = found.holds_end & (~rising | ((own == "wall") & (kind == "beam")) | (own == "pile"))
    # What stands behind an upright bar's face must be its own member, not a footing that it rises out of.
    anchored &= level | table.holds(behind, found.faces[:, 1] - _SERVES / 2 * found.direction)
    onward = ~found.holds_end & level & upper & (own != "wall")
    case = np.select(
        [anchored & level, anchored, onward & serves_behind, onward], ["support", "base", "through", "span"], ""
    )
    point = np.where((case == "span")[:, None], found.faces[:, 0], found.faces[:, 1])
    ahead = member_at_or_home(survey, found.bar, point + _SERVES * found.direction)
    kept = (case != "") & ~(found.holds_end & in_ductile_joint(survey, found.faces[:, 1] + 20 * found.direction))
    columns = found.bar, point, found.direction, np.where(case == "span", ahead, behind)
    return Critical(*(each[kept] for each in (*columns, np.where(found.holds_end, found.support, -1), case)))


def _at_midspan(survey: Survey) -> Critical:
    """A bottom bar that reaches no support needs ld to each side of some section, so half of it at least."""
    run, kinds, host = runs(survey), member_kinds(survey), hosts(survey).host
    alone = np.bincount(hosts(survey).bar, np.isin(kinds[hosts(survey).member], ("beam", "column", "wall")), len(host))
    added = (kinds[host] == "beam") & (alone == 1) & (roles(survey) == "main") & needs_anchorage(survey).all(axis=1)
    along = np.abs(dot(run.direction, member_axes(survey)[host[run.bar]])) > 0.99
    whole = run.free.all(axis=1) & (run.length < full_boxes(survey).size[host[run.bar], 0] - 300)
    own = np.flatnonzero(added[run.bar] & along & whole & ~is_upper(survey))
    bar, middle = run.bar[own], (run.start[own] + run.end[own]) / 2
    return Critical(bar, middle, run.direction[own], host[bar], np.full(len(own), -1), np.full(len(own), "midspan"))


def _in_footings(survey: Survey) -> Critical:
    """Bottom bars, from the face of the outermost column or wall towards the edge."""
    run, table = runs(survey), full_boxes(survey)
    rows = [(np.zeros(0, dtype=np.int64), np.zeros((0, 3)), np.zeros((0, 3)))]
    for at, member in enumerate(survey.members):
        if not (member.kind == "footing" or (member.kind == "slab" and member.exposure == "ground")):
            continue
        box, own = table[at], runs_in(survey, at)
        own = own[(homes(survey)[run.bar[own]] == at) & (np.abs(run.direction[own, 2]) < 0.2) & ~is_upper(survey)[own]]
        standing = [table[each].corners for each in neighbours(survey, box, ("column", "wall")).tolist()]
        standing = [each for each in standing if each[:, 2].max() > box.corners[:, 2].max() + 100]
        for end in (0, 1) if standing else ():
            tip, outward = (run.start, run.end)[end][own], run.direction[own] * (2 * end - 1)
            face = (outward @ np.concatenate(standing).T).max(axis=1) - dot(outward, tip)
            edge = table.clip(np.full(len(own), at), tip, outward)[1]
            kept = (run.free | run.hooked)[own, end] & needs_anchorage(survey)[run.bar[own], end] & (face < 0)
            kept &= (edge < _NEAR_EDGE) & (edge - face > box.size[2] / 2) & (-face < run.length[own])
            rows.append((run.bar[own[kept]], (tip + face[:, None] * outward)[kept], outward[kept]))
    bar, point, direction = (np.concatenate(column) for column in zip(*rows))
    return Critical(bar, point, direction, homes(survey)[bar], np.full(len(bar), -1), np.full(len(bar), "projection"))
