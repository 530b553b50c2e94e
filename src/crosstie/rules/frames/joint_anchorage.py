"""How bars end in a ductile joint."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from crosstie.codes.bond import Bond
from crosstie.codes.tw_rc_2011 import development as development2011
from crosstie.codes.tw_rc_2011 import joints as rc2011
from crosstie.codes.tw_rc_2023 import development as development2023
from crosstie.codes.tw_rc_2023 import joints as rc2023
from crosstie.geometry.frame import Joint, Run
from crosstie.geometry.frame.entries import Entry, entries
from crosstie.model.findings import Finding
from crosstie.model.traits import is_epoxy, is_lightweight
from crosstie.rules.context import Context
from crosstie.rules.frames.joint_confinement import is_closely_hooped
from crosstie.rules.frames.subjects import CHAPTER_15, at_joint, ductile_joints, joint_fc, unmeasurable_joint
from crosstie.rules.registry import Clause, rule
from crosstie.rules.verdicts import at_least, not_checked
from crosstie.wording import Text

AS_2023 = f"{CHAPTER_15} The limits are those of the 2023 edition, but for lightweight concrete."
_TOP_BAR = 300.0  # mm of fresh concrete below
_LONGEST = 100  # bar diameters; no straight anchorage needs more
_LAYER_GAP = 25.0
_BOTH = ("beam", "column")


def judged_entries(context: Context, joint: Joint, of: Sequence[str] = _BOTH) -> list[Entry]:
    """Of ductile beams and of columns, where they are straight."""
    runs = [(entry, entry.section.run) for entry in entries(context)[joint] if _kind(entry) in of]
    return [entry for entry, run in runs if run.ductile and not run.irregular and joint.irregular != "sloped"]


def _unjudged(context: Context, joint: Joint, of: Sequence[str], *, strengths: bool) -> Iterator[Finding]:
    runs: list[Run | None] = [arm.span for arm in joint.arms if arm.span.ductile and "beam" in of]
    if "column" in of and not (joint.above and joint.below):
        runs += [joint.above, joint.below]
    if runs and (unjudged := unmeasurable_joint(context, joint, runs, fc=strengths, fy=strengths)):
        yield unjudged


def _shown(joint: Joint, entry: Entry, row: int, length: float) -> dict[str, Any]:
    start, heading = entry.embedded.start[row], entry.embedded.direction[row]
    view = entry.arm.span.axes[1] if entry.arm else joint.axes[np.argmin(np.abs(joint.local(start)[:2]))]
    line = np.array([start, start + length * heading])
    return at_joint(joint) | {"bars": [entry.embedded.bar[row]], "point": line[1], "view": view, "lines": [line]}


def _kind(entry: Entry) -> str:
    return "beam" if entry.arm else "column"


def _whose(entry: Entry) -> Text:
    return Text(f"term.{_kind(entry)}")


@rule("rc.joint.anchorage", {"tw-rc-2011": Clause("15.6.4", AS_2023), "tw-rc-2023": "18.5.5"})
def anchorage(context: Context) -> Iterator[Finding]:
    """A beam's bar that ends in a ductile joint is developed from the joint's face.

    With a hook it needs ldh = 0.06 fy db/√f'c, at least 8 db and 150 mm, measured to the outside of the hook, which
    lies in the confined core. A straight bar needs 2.5 times that, or 3.25 with more than 300 mm of concrete below it,
    and what lies outside the core counts for 1/1.6. The 2023 edition gives a headed bar the length of a hook.
    Lightweight concrete and epoxy lengthen each. With `compression_anchorage` set under `[frames]`, the straight part
    must also be as long as ldc; without it the report says that this was not judged.
    """
    for joint in ductile_joints(context):
        yield from anchorage_in(context, joint, ["beam"])


def anchorage_in(context: Context, joint: Joint, of: Sequence[str] = _BOTH) -> Iterator[Finding]:
    yield from _unjudged(context, joint, of, strengths=True)
    for entry in judged_entries(context, joint, of):
        db, embedded = entry.section.diameter[entry.rows], entry.embedded
        short = entry.stops | (~embedded.spliced & (embedded.bend < 0) & (embedded.length < _LONGEST * db))
        for row in np.flatnonzero(short).tolist():
            if not context.settings.frames.compression_anchorage:
                context.assume(Text("assume.no-ldc"))
            bond = _bond(context, joint, entry, row)
            if np.isnan(bond.fc) or np.isnan(bond.fy):
                yield not_checked(Text("missing.fc" if np.isnan(bond.fc) else "missing.fy"), **at_joint(joint))
            else:
                yield from _anchored(context, joint, entry, row, bond)


def _bond(context: Context, joint: Joint, entry: Entry, row: int) -> Bond:
    section, at, embedded = entry.section, entry.rows[row], entry.embedded
    db, epoxy = float(section.diameter[at]), is_epoxy(context.model.product_of(section.bar[at]))
    cover = clear = 0.0
    if epoxy or embedded.head[row] >= 0:
        middle = embedded.start[row] + embedded.direction[row] * entry.across[row] / 2
        cover = joint.outline.exterior.distance(shapely.Point(joint.local(middle)[:2])) - db / 2
        clear = float(entry.centres()[row]) - db
    return Bond(
        db,
        float(section.fy[at]),
        joint_fc(context, joint),
        epoxy=epoxy,
        lightweight=is_lightweight(context.members[joint.columns[0]]),
        top=bool(entry.arm and section.position[at, 1] - db / 2 + section.run.depth / 2 > _TOP_BAR),
        cover=cover,
        clear=clear,
        bundle=int(entry.bundle[row]),
    )


def _anchored(context: Context, joint: Joint, entry: Entry, row: int, bond: Bond) -> Iterator[Finding]:
    code, embedded = context.concrete_code(rc2011, rc2023), entry.embedded
    length, hooked = float(embedded.length[row]), code.hooked_length(bond)
    shown, headed = _shown(joint, entry, row, length), embedded.head[row] >= 0
    allowed = code.allows_head(bond, bond.clear + bond.db) if headed else False
    if bond.size > code.LARGEST_ANCHORED or allowed is None:
        yield not_checked(
            Text("rc.joint.anchorage.no-head" if allowed is None else "rc.joint.anchorage.large"), **shown
        )
        return
    in_core = np.isfinite(entry.core[row, 0])
    if (embedded.bend[row] >= 0 or allowed) and in_core:
        case, required, confined = "head" if allowed else "hook", code.coated_hook(hooked, bond), np.inf
    else:
        confined = np.inf if entry.passes[row] else float(np.diff(entry.core[row])[0]) if in_core else 0.0
        case, required = "straight", code.straight_length(hooked, bond, confined)
    reason = "outside" if not in_core else "barred-head" if headed and not allowed else case
    yield at_least(
        context,
        Text(f"rc.joint.anchorage.{case}-length", whose=_whose(entry)),
        length,
        required,
        "length",
        **shown,
        detail=Text(
            f"rc.joint.anchorage.{reason}",
            basic=Text("rc.joint.anchorage.basic", fy=bond.fy, db=bond.db, fc=bond.fc, ldh=hooked),
            times=3.25 if bond.top else 2.5,
            confined=min(confined, length),
        ),
        remedy=Text(
            f"rc.joint.anchorage.{'hook-it' if case == 'straight' else 'lengthen'}", length=required, ldh=hooked
        ),
        working={"case": case, "db": bond.db, "fy": bond.fy, "fc": bond.fc, "ldh": hooked, "top": bond.top}
        | {"epoxy": bond.epoxy, "lightweight": bond.lightweight, "straight": float(embedded.straight[row])},
    )
    if context.settings.frames.compression_anchorage:
        yield _in_compression(context, joint, entry, row, bond)


def _in_compression(context: Context, joint: Joint, entry: Entry, row: int, bond: Bond) -> Finding:
    confined, straight = is_closely_hooped(context, joint), float(entry.embedded.straight[row])
    required = context.concrete_code(development2011, development2023).ldc(bond, confined=confined)
    return at_least(
        context,
        Text("rc.joint.anchorage.compression-length", whose=_whose(entry)),
        straight,
        required,
        "length",
        **_shown(joint, entry, row, straight),
        detail=Text(
            "rc.joint.anchorage.compression", fy=bond.fy, db=bond.db, fc=bond.fc, factor=0.75 if confined else 1
        ),
        remedy=Text("rc.joint.anchorage.straighten", length=required),
        working={"case": "compression", "db": bond.db, "fy": bond.fy, "fc": bond.fc, "confined": confined},
    )


@rule(
    "rc.joint.far-side",
    {
        "tw-rc-2011": Clause("15.6.1.3", f"{CHAPTER_15} The committee's slides show the rule in a figure."),
        "tw-rc-2023": "18.5.2.2, 18.5.5.1",
    },
)
def far_side(context: Context) -> Iterator[Finding]:
    """A beam's bar that ends in a ductile joint runs to the far side of the core, and its hook turns into the joint,
    so that the diagonal strut has something to bear on.

    Neither edition gives a tolerance. A bar has reached the far side if it stops within `far_side_gap` (75 mm) of the
    bars that bound the core there, with a bar's diameter and 25 mm more for each row of hooks that it nests inside.
    A hook turns out if it points away from the middle and its tip leaves the joint.
    """
    for joint in ductile_joints(context):
        yield from far_side_in(context, joint, ["beam"])


def far_side_in(context: Context, joint: Joint, of: Sequence[str] = _BOTH) -> Iterator[Finding]:
    if not context.concrete_code(rc2011, rc2023).COLUMN_BARS_TO_FAR_SIDE:
        of = [kind for kind in of if kind != "column"]
    yield from _unjudged(context, joint, of, strengths=False)
    for entry in judged_entries(context, joint, of):
        if entry.stops.any() and entry.section.run is not joint.above:
            context.assume(Text("assume.far-side", gap=context.settings.frames.far_side_gap))
            for row in np.flatnonzero(entry.stops & np.isfinite(entry.far_bars)).tolist():
                yield _reaches_far_side(context, joint, entry, row)
            for row in np.flatnonzero(entry.stops & entry.turns_out).tolist():
                yield _turned_out(joint, entry, row)


def _reaches_far_side(context: Context, joint: Joint, entry: Entry, row: int) -> Finding:
    db, embedded = float(entry.section.diameter[entry.rows[row]]), entry.embedded
    short = entry.far_bars - embedded.length
    outer = np.sort(short[entry.stops & (embedded.bend >= 0) & (short < short[row] - db / 2)])
    nested = int((np.diff(outer, prepend=-np.inf) > db / 2).sum()) if embedded.bend[row] >= 0 else 0
    gap = context.settings.frames.far_side_gap + nested * (db + _LAYER_GAP)
    length, far = float(embedded.length[row]), float(entry.far_bars[row])
    return at_least(
        context,
        Text("rc.joint.far-side.reach", whose=_whose(entry)),
        length,
        far - gap,
        "length",
        **_shown(joint, entry, row, length),
        detail=Text("rc.joint.far-side.measured", across=entry.across[row], far=far, gap=gap),
        remedy=Text("rc.joint.far-side.extend", by=far - gap - length),
        working={"joint_depth": entry.across[row], "far_bars": far, "gap": gap, "db": db},
    )


def _turned_out(joint: Joint, entry: Entry, row: int) -> Finding:
    return Finding(
        verdict="fail",
        summary=Text("rc.joint.far-side.turned-out", whose=_whose(entry)),
        **_shown(joint, entry, row, float(entry.embedded.length[row])),
        detail=Text("rc.joint.far-side.strut"),
        remedy=Text("rc.joint.far-side.turn-in"),
    )
