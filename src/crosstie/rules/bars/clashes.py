"""Bars that cannot be built because something else is in their place."""

from collections.abc import Iterator

import numpy as np

from crosstie.geometry.clashes import Clashes, bar_clashes, steel_clashes, steel_members
from crosstie.geometry.extents import bar_boxes, member_boxes, padded, plan_axes
from crosstie.geometry.index import BoxTree
from crosstie.model.arrays import Ints
from crosstie.model.findings import Finding
from crosstie.model.sizes import size_name
from crosstie.rules.context import Context
from crosstie.rules.registry import rule
from crosstie.rules.subjects import (
    WorstCase,
    all_subjects,
    identity,
    members_without_bars,
    subjects_of,
    subjects_of_pairs,
    worst_cases,
)
from crosstie.rules.verdicts import at_most
from crosstie.wording import Text

_ROUNDING = 1e-3


@rule("rc.clash.bars", ahead=bar_clashes)
def bar_through_bar(context: Context) -> Iterator[Finding]:
    """Fails where two bars cut into each other by more than `tolerances.penetration`.

    Bars that touch pass. So do a bar against itself (a hoop whose hooks share a plane), the wires of meshes, and a
    corner bar that sinks into its tie's bend no further than touching both legs makes it. A seismic hook drawn as a
    sharp corner may cut the bar in that corner, which the real hook is bent round.
    """
    cuts = bar_clashes(context)
    pairs = np.stack([cuts.bar, cuts.other], axis=1)
    subjects = subjects_of_pairs(context, pairs, np.stack([cuts.point] * 2, axis=1))
    for case in _worst(context, cuts, subjects, pairs):
        one, other = (size_name(size) for size in context.bars.diameter[pairs[case.row]])
        finding = _penetration(context, cuts, case, Text("rc.clash.bars.detail", one=one, other=other))
        finding.remedy = Text("rc.clash.bars.remedy", by=cuts.depth[case.row])
        yield finding
    yield from _clear(context, np.setdiff1d(all_subjects(context), subjects))
    yield from members_without_bars(context)


@rule("rc.clash.steel")
def bar_through_steel(context: Context) -> Iterator[Finding]:
    """Fails where a bar cuts into a steel shape, plate or anchor by more than `tolerances.penetration`.

    A bar passes through a hole that is modelled wide enough, may butt against a plate, and may enter a coupler,
    sleeve or head on its own end. A bar whose axis enters the steel is reported as cut by its whole diameter.
    """
    cuts = steel_clashes(context)
    subjects = subjects_of(context, cuts.bar, cuts.point)
    for case in _worst(context, cuts, subjects, cuts.bar):
        part = context.members[cuts.other[case.row]]
        size = size_name(context.bars.diameter[cuts.bar[case.row]])
        finding = _penetration(context, cuts, case, Text("rc.clash.steel.detail", size=size, part=part.name or part.id))
        cut = (subjects == subjects[case.row]) & (cuts.depth > context.tolerances.penetration + _ROUNDING)
        finding.others = [context.members[at] for at in dict.fromkeys([cuts.other[case.row], *cuts.other[cut]])]
        finding.remedy = Text("rc.clash.steel.remedy")
        yield finding
    steel = member_boxes(context)[steel_members(context)]
    if len(steel):
        bar, part = BoxTree(bar_boxes(context)).pairs(BoxTree(padded(steel, 100)))
        beside = subjects_of(context, bar, steel.mean(axis=1)[part] @ plan_axes(context).T)
        yield from _clear(context, np.setdiff1d(beside, subjects))


def _worst(context: Context, cuts: Clashes, subjects: Ints, bars: Ints) -> Iterator[WorstCase]:
    return worst_cases(context, subjects, bars, -cuts.depth, cuts.depth > context.tolerances.penetration + _ROUNDING)


def _penetration(context: Context, cuts: Clashes, case: WorstCase, detail: Text) -> Finding:
    return at_most(
        context,
        Text("verdict.penetration"),
        cuts.depth[case.row],
        context.tolerances.penetration,
        "length",
        allowance=_ROUNDING,
        **case.about,
        point=cuts.point[case.row],
        reach=220,
        detail=detail,
        working={"db": context.bars.diameter[cuts.bar[case.row]]},
    )


def _clear(context: Context, subjects: Ints) -> Iterator[Finding]:
    allowed = context.tolerances.penetration
    for subject in subjects.tolist():
        yield at_most(context, Text("verdict.penetration"), 0.0, allowed, "length", **identity(context, subject))
