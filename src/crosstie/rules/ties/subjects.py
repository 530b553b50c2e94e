"""The spans, column lengths and joints that these rules judge, and the zones along them."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

import numpy as np

from crosstie.codes.tw_rc_2011 import hoops as rc2011
from crosstie.codes.tw_rc_2023 import hoops as rc2023
from crosstie.geometry.construction import constructions
from crosstie.geometry.frame import ColumnLength, Run, Section, Span, frame, lengthwise, section_at
from crosstie.geometry.frame.columns import assumed_floors
from crosstie.geometry.frame.sections import bar_yields, reinforced_stretch
from crosstie.geometry.hoops import Hoops, hoops_of
from crosstie.geometry.roles import roles
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.frames.subjects import BROKEN, lacking, rc_spans
from crosstie.rules.ties.zones import Zone, spacing
from crosstie.rules.verdicts import not_checked
from crosstie.wording import Text

AnyRun = TypeVar("AnyRun", bound=Run)
# Where fy is unknown, a spacing limit lies between those of these grades (MPa).
_USUAL_FY, _HIGHEST_FY = 420.0, 550.0


def spans(context: Context, *, ductile: bool) -> list[Span]:
    """Of reinforced concrete; with `ductile`, only those of the ductile frame."""
    return [span for span in rc_spans(context) if span.ductile or not ductile]


def columns(context: Context, *, ductile: bool) -> list[ColumnLength]:
    built = constructions(context)
    if assumed_floors(context):
        context.assume(Text("ties.assume-floors"))
    return [run for run in frame(context).columns if built[run.member] == "rc" and (run.ductile or not ductile)]


def judged(
    context: Context,
    runs: Iterable[AnyRun],
    judge: Callable[[Context, AnyRun, Hoops], Iterable[Finding]],
    *,
    strengths: bool = False,
    mains: bool = True,
) -> Iterator[Finding]:
    """What `judge` finds on each run, or why the run cannot be judged.

    With `strengths` it needs f'c and fy. Without `mains` a cage of ties alone will do.
    """
    for run in runs:
        if reason := obstacle(context, run, strengths=strengths, mains=mains):
            yield not_checked(reason, members=(run.member,), point=run.point(run.length / 2))
        else:
            yield from judge(context, run, hoops_of(context, run))


def obstacle(context: Context, run: Run, *, strengths: bool = False, mains: bool = True) -> Text | None:
    reason = lacking(context, run, fc=strengths, fy=strengths)
    if reason == BROKEN and not mains:
        return None
    if reason == Text("missing.bars") and len(hoops_of(context, run).sets) > 2:
        return Text("ties.no-main-bars") if mains else None
    return reason


def too_wide_for_any_bars(
    context: Context, runs: Iterable[AnyRun], limit: Callable[[AnyRun], float]
) -> Iterator[Finding]:
    """Where there are only ties, the hinges that fail even the `limit` which the most favourable bars would give."""
    for run in runs:
        if obstacle(context, run) == Text("ties.no-main-bars"):
            hoops, why = hoops_of(context, run), Text("ties.whatever-bars")
            found = (
                spacing(context, hoops, zone, limit(run), why, members=(run.member,))
                for zone in hinge_zones(context, run)
            )
            yield from (each for each in found if each.verdict == "fail")


def hinge_ends(context: Context, span: Span) -> list[int]:
    """The ends at a column or a wall. A span that is ductile by the settings alone has a hinge at each end."""
    ends = [end for end in (0, 1) if span.supports[end].kind in ("column", "wall")]
    if not ends:
        context.assume(Text("ties.assume-ends"))
    return ends or [0, 1]


def hinge_zones(context: Context, run: Run) -> list[Zone]:
    """2 h of a beam or lo of a column, from each end that can yield."""
    code = context.concrete_code(rc2011, rc2023)
    if isinstance(run, Span):
        ends, length = hinge_ends(context, run), code.hinge_length(run.depth)
    else:
        ends, length = [0, 1], code.lo(max(run.width, run.depth), run.length)
    length = min(length, run.length)
    return [(run.length - length, run.length) if end else (0.0, length) for end in ends]


def other_zones(run: Run, hinges: list[Zone]) -> list[Zone]:
    """The rest of the run, if there is any."""
    start = max((high for low, high in hinges if low == 0), default=0.0)
    end = min((low for low, high in hinges if high == run.length), default=run.length)
    return [(start, end)] if end - start > 1 else []


def section_near(context: Context, run: Run, station: float) -> Section:
    """The section there, or a little further in from an end that meets nothing."""
    first, last = reinforced_stretch(run)
    return section_at(context, run, min(max(station, first), last))


def main_bars(context: Context, run: Run, zone: Zone) -> set[tuple[float, float | None]]:
    """Each diameter and fy among the longitudinal bars of a zone, skin bars apart."""
    along = lengthwise(context, run)
    bar = along.bar[(along.extent[:, 0] < zone[1]) & (along.extent[:, 1] > zone[0])]
    bar = bar if len(bar) else along.bar
    flexural = bar[roles(context)[bar] != "skin"]
    bar = flexural if len(flexural) else bar
    grades = np.nan_to_num(bar_yields(context)[bar]).tolist()
    return {(db, fy or None) for db, fy in zip(context.bars.diameter[bar].tolist(), grades)}


def by_grade(
    bars: set[tuple[float, float | None]], limit: Callable[[float, float], float], judge: Callable[[float], Finding]
) -> Finding:
    """Judge a spacing whose limit falls as fy rises. Without fy, only a verdict that holds for every grade stands."""
    usual, strictest = (min(limit(db, fy or other) for db, fy in bars) for other in (_USUAL_FY, _HIGHEST_FY))
    finding = judge(usual)
    if finding.verdict == "pass" and strictest < usual and judge(strictest).verdict == "fail":
        return not_checked(Text("missing.fy"), members=finding.members, point=finding.point)
    return finding
