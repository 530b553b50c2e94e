"""Which kinds of member may be put together."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from crosstie.codes.combinations import system_factor
from crosstie.geometry.boxes import boxes
from crosstie.geometry.composite.floors import steel_floors
from crosstie.geometry.composite.joints import CompositeJoint, composite_joints
from crosstie.geometry.composite.members import fillings
from crosstie.geometry.composite.pairs import box_of, is_filling, pairs
from crosstie.geometry.composite.runs import composite_columns, composite_spans
from crosstie.geometry.composite.sections import BareLength
from crosstie.geometry.composite.strays import buried_steel
from crosstie.geometry.composite.tube_beams import concrete_beams_on_bare_columns, concrete_beams_on_tubes
from crosstie.geometry.concrete import concrete_members
from crosstie.geometry.construction import constructions
from crosstie.geometry.frame import frame
from crosstie.geometry.steel.bracing import steel_braces
from crosstie.geometry.steel.facts import is_seismic
from crosstie.geometry.steel.links import Link, steel_links
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.registry import rule
from crosstie.rules.src.subjects import breach, cased_columns, is_draft, limit
from crosstie.rules.verdicts import at_least, not_checked
from crosstie.wording import Text


@rule("src.system", {"tw-src-2011": "8.4, 8.7, 9.4, 9.8, 9.9", "tw-src-draft": "10.6-10.10, table 10.1"})
def system(context: Context) -> Iterator[Finding]:
    """In a building with composite columns:

    - A filled tube takes only steel beams. The draft only advises this.
    - An encased column's ductile beams are of steel or SRC, so a concrete beam needs a steel stub at the joint.
    - A link is bare steel, and by the 2011 code does not meet an encased column.
    - A brace is of bare steel, or by the 2011 code a filled tube.
    - Under the draft, `K` under `[forces]` is at least Ks αB αC of table 10.1. Ks is that of `system`, or else of the
      kindest system that the braces found would allow.

    In any building, a ductile joint where a steel or SRC beam enters a column of reinforced concrete is not checked.
    Neither code covers it, and the rc.joint rules count only the bars. Nor is a concrete beam on a bare steel column,
    or more than 2 m of steel in concrete that makes no composite member with it.
    """
    yield from _steel_beams_on_concrete(context)
    yield from _mixed(context)
    if not composite_columns(context):
        return
    for joint in composite_joints(context):
        if joint.ductile and not joint.is_base:
            yield _beams(context, joint)
    yield from _concrete_beams_on_tubes(context)
    yield from (_link(context, link) for link in steel_links(context))
    yield from _braces(context)
    if is_draft(context):
        yield _factor(context)


def _steel_beams_on_concrete(context: Context) -> Iterator[Finding]:
    built, reason = constructions(context), Text("src.missing.mixed")
    if not pairs(context):
        return
    for joint in frame(context).joints:
        has_steel = any(built[arm.span.member] == "src" for arm in joint.arms)
        if joint.ductile and joint.below and has_steel and built[joint.columns[0]] == "rc":
            yield not_checked(reason, members=joint.members, point=joint.centre)
    for at, levels in steel_floors(context).items():
        if built[at] == "rc" and context.members[at].seismic is not False:
            point = np.append(boxes(context)[at].centre[:2], np.mean(levels[0]))
            yield not_checked(reason, members=(at,), point=point)


def _mixed(context: Context) -> Iterator[Finding]:
    for concrete, steel, length, point in buried_steel(context):
        yield not_checked(Text("src.missing.buried", length=length), members=(concrete, steel.index), point=point)
    for column, beam, point in concrete_beams_on_bare_columns(context):
        if False not in (is_seismic(context, column), context.members[beam].seismic):
            yield not_checked(Text("src.missing.concrete-beam"), members=(column.index, beam), point=point)


def _concrete_beams_on_tubes(context: Context) -> Iterator[Finding]:
    for tube, beam, point in concrete_beams_on_tubes(context):
        if False not in (is_seismic(context, tube), context.members[beam].seismic):
            shown = {"members": (tube.index, beam), "point": point, "view": box_of(context, beam).axes[1]}
            yield breach(context, "tube-beam", shown | {"reach": 1200.0, "advisory": is_draft(context)}, "9.4")


def _sound(key: str, shown: dict[str, Any]) -> Finding:
    return Finding(verdict="pass", summary=Text(f"src.sound.{key}"), **shown)


def _beams(context: Context, joint: CompositeJoint) -> Finding:
    built, shown = constructions(context), {"members": joint.members, "point": joint.box.centre, "reach": 1200.0}
    for limb in joint.limbs:
        about = shown | {"view": joint.axes[1 - limb.axis]}
        if isinstance(joint.section.run, BareLength) and (limb.concrete or built[limb.member] == "src"):
            casing = [context.members[pair.concrete] for pair in pairs(context) if pair.steel.index == limb.member]
            return breach(context, "tube-beam", about | {"others": casing, "advisory": is_draft(context)}, "9.4")
        if limb.ductile and not limb.steel:
            key = "loose-steel" if built[limb.member] == "src" else "concrete-beam"
            return breach(context, key, about, "8.4" if key == "loose-steel" else "8.7")
    return _sound("beams", shown)


def _link(context: Context, link: Link) -> Finding:
    shown = {
        "members": (link.beam.index,),
        "part": "link",
        "point": link.middle,
        "view": link.beam.axes[1],
        "reach": link.length,
    }
    station = link.beam.local(link.middle)[0]
    for pair in pairs(context):
        if pair.steel is link.beam and pair.stations[0] < station < pair.stations[1]:
            return breach(context, "encased-link", shown | {"others": [context.members[pair.concrete]]}, "9.9")
    met = {end.arm.joint for end in link.ends if end.arm}
    for joint in composite_joints(context) if not is_draft(context) else ():
        if joint.steel in met and joint.section.shapes.cased:
            return breach(
                context, "link-column", shown | {"others": [context.members[joint.section.run.member]]}, "9.9"
            )
    return _sound("link", shown)


def _braces(context: Context) -> Iterator[Finding]:
    for at in concrete_members(context).tolist():
        member, box = context.members[at], boxes(context)[at]
        if (
            member.kind == "brace"
            and not is_filling(context)[at]
            and member.seismic is not False
            and 0.26 < abs(box.axes[0, 2]) < 0.97
        ):
            yield breach(
                context, "concrete-brace", {"members": (at,), "point": box.centre, "reach": box.size[0] / 2}, "9.8"
            )
    for brace in steel_braces(context):
        shown = {
            "members": (brace.member.index,),
            "point": brace.middle,
            "view": brace.normal,
            "reach": brace.member.length / 2,
        }
        if brace.member in fillings(context) and is_draft(context):
            yield breach(context, "filled-brace", shown)
        elif constructions(context)[brace.member.index] != "src":
            yield _sound("brace", shown)


def _factor(context: Context) -> Finding:
    given, braces = context.settings.forces, steel_braces(context)
    concentric = any(
        brace.layout != "eccentric" for brace in braces if constructions(context)[brace.member.index] != "src"
    )
    name = given.system or (
        "dual-concentric" if concentric else "dual-eccentric" if steel_links(context) else "ductile"
    )
    least = system_factor(name, bool(composite_spans(context)), bool(cased_columns(context)))
    shown = {"part": "K", "point": composite_columns(context)[0].start}
    if given.K is None:
        return not_checked(Text("src.missing.K", K=least, system=name), required=least, dimension="ratio", **shown)
    return limit(context, at_least, "K", (given.K, least, "ratio"), shown | {"allowance": 0.005}, system=name)
