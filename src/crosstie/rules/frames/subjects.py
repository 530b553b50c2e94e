"""Which spans and joints a rule judges, and why some cannot be judged."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from crosstie.geometry.construction import constructions
from crosstie.geometry.frame import Joint, Run, Section, Side, Span, distinct_sections, frame, section_at
from crosstie.geometry.frame.memory import remembered
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.verdicts import not_checked
from crosstie.wording import Text

CHAPTER_15 = "The text of chapter 15 was not found."
BROKEN = Text("missing.bars-at-middle")  # no obstacle to the rules that ask for steel there


def rc_spans(context: Context) -> list[Span]:
    return [span for span in frame(context).spans if constructions(context)[span.member] == "rc"]


def ductile_joints(context: Context) -> list[Joint]:
    """Those in a column of reinforced concrete with no steel shape in it."""
    built = constructions(context)
    return [joint for joint in frame(context).joints if joint.ductile and built[joint.columns[0]] == "rc"]


@remembered
def lacking(context: Context, run: Run, *, fc: bool = True, fy: bool = True) -> Text | None:
    """Why a run cannot be judged by a rule that needs its shape, its bars and the strengths asked for."""
    if run.irregular:
        return Text("missing.straight", how=Text(f"term.{run.irregular}"))
    is_bare = not len(section_at(context, run, run.length / 2).bar)
    # The ends of a neighbour's bars do not reach both sides of the middle.
    if is_bare and not all(len(section_at(context, run, share * run.length).bar) for share in (0.4, 0.6)):
        return Text("missing.bars")
    if fc and not context.members[run.member].fc:
        return Text("missing.fc")
    if fy and any(np.isnan(section.fy).any() for section in distinct_sections(context, run)):
        return Text("missing.fy")
    return BROKEN if is_bare else None


def unmeasurable(context: Context, run: Run, *, fc: bool = True, fy: bool = True) -> Finding | None:
    reason = lacking(context, run, fc=fc, fy=fy)
    return not_checked(reason, members=(run.member,), point=run.point(run.length / 2)) if reason else None


def unmeasurable_joint(
    context: Context, joint: Joint, runs: Iterable[Run | None], *, fc: bool = True, fy: bool = True
) -> Finding | None:
    """For a rule that needs the joint and these of its runs."""
    return next(
        (
            not_checked(reason, **at_joint(joint))
            for reason in _lacks(context, joint, [run for run in runs if run], fc, fy)
        ),
        None,
    )


def _lacks(context: Context, joint: Joint, runs: list[Run], fc: bool, fy: bool) -> Iterator[Text]:
    if joint.irregular == "sloped":
        yield Text("missing.straight", how=Text("term.sloped"))
    yield from (reason for run in runs if (reason := lacking(context, run, fc=fc, fy=fy)))
    for run in runs:
        ends = [end for end, support in enumerate(run.supports) if support.joint is joint]
        if not all(len(section_at(context, run, end * run.length).bar) for end in ends):
            yield Text("missing.bars-at-face")
    if fc and not all(context.members[column].fc for column in joint.columns):
        yield Text("missing.fc")


def joint_fc(context: Context, joint: Joint) -> float:
    """Of the column that the joint is the head of."""
    return context.members[joint.columns[0]].fc or np.nan


def at_joint(joint: Joint, axis: int | None = None) -> dict[str, Any]:
    """A Finding's fields that show the joint, in the elevation along an axis if one is given."""
    view = joint.axes[2 if axis is None else 1 - axis]
    return {"members": joint.members, "point": joint.centre, "view": view, "reach": float(joint.size.max())}


def at_section(section: Section, side: Side | None = None) -> dict[str, Any]:
    """A Finding's fields that show a section, with the bars of one side or all of them."""
    run = section.run
    return {
        "members": (run.member,),
        "bars": section.bar if side is None else section.bar[section.near(side)],
        "point": run.point(section.station),
        "view": run.axes[0],
        "reach": 0.7 * max(run.width, run.depth),
    }


def side_name(side: Side) -> str:
    return "top" if side[1] > 0 else "bottom"


def side_term(side: Side) -> Text:
    return Text(f"term.{side_name(side)}-steel")
