"""Hoops through a joint."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from crosstie.codes.tw_rc_2011 import hoops as hoops2011
from crosstie.codes.tw_rc_2011 import joints as rc2011
from crosstie.codes.tw_rc_2023 import hoops as hoops2023
from crosstie.codes.tw_rc_2023 import joints as rc2023
from crosstie.geometry.boxes import Box
from crosstie.geometry.construction import constructions
from crosstie.geometry.frame import BOTTOM, TOP, Arm, Joint, Section, frame
from crosstie.geometry.frame.entries import beam_steel_inset, column_section
from crosstie.geometry.hoops import Hoops, hoops_in
from crosstie.geometry.hoops.layouts import Layout
from crosstie.model.arrays import UP
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.frames.restraints import restraint
from crosstie.rules.frames.subjects import CHAPTER_15, at_joint, joint_fc, unmeasurable_joint
from crosstie.rules.registry import Clause, rule
from crosstie.rules.ties.zones import Zone, confinement, open_sets, spacing, too_wide_hx, widest_hx
from crosstie.rules.verdicts import at_least, not_checked
from crosstie.wording import Text

_UNCONFIRMED = f"{CHAPTER_15} The committee's slides confirm the rule and the 150 mm, but not the halving."
_CLOSE_HOOPS, _CLOSE_HOOP_SIZE = 100.0, 12.0  # D13 at 100 mm shortens ldc


@rule("rc.joint.confinement", {"tw-rc-2011": Clause("15.6.2", _UNCONFIRMED), "tw-rc-2023": "18.5.3, 15.3.1"})
def joint_confinement(context: Context) -> Iterator[Finding]:
    """The hoops of a column's ends go on through a ductile joint, over the depth of its deepest beam.

    Their area, their spacing and hx are held to the column's limits, without the 2023 case of high axial load. Where
    beams cover three quarters of all four faces (2011), half the area will do and the spacing may be 150 mm, within
    the shallowest beam. The 2023 edition grants that for each pair of opposite beams, to the legs that run with them.
    It also asks ties of any other joint, at no more than 8 db, 200 mm and half the column's least side, and in
    two layers or more within the shallowest beam.
    """
    for joint in frame(context).joints:
        if constructions(context)[joint.columns[0]] != "rc" or not (
            joint.ductile or context.concrete_code(False, True)
        ):
            continue
        section = column_section(context, joint)
        if section is None:
            yield not_checked(Text("missing.bars"), **at_joint(joint))
        elif unjudged := unmeasurable_joint(context, joint, [section.run], fc=joint.ductile):
            yield unjudged
        else:
            yield from (_ductile if joint.ductile else _ordinary)(context, joint, section)


def joint_hoops(context: Context, joint: Joint) -> Hoops:
    """The box's y and z are the joint's x and y. Where the column stops, no hoop can lie outside the beams' bars."""
    low = joint.bottom + (0.0 if joint.below else beam_steel_inset(context, joint, BOTTOM))
    high = joint.top - (0.0 if joint.above or joint.stub else beam_steel_inset(context, joint, TOP))
    centre = joint.centre + ((low + high) / 2 - joint.centre[2]) * UP
    return hoops_in(context, Box(centre, joint.axes[[2, 0, 1]], np.array([max(high - low, 1.0), *joint.size[:2]])))


def is_closely_hooped(context: Context, joint: Joint) -> bool:
    hoops = joint_hoops(context, joint)
    gaps, sizes = hoops.gaps(), [each.core.db for each in hoops.kinds() if each.core.encloses]
    return min(sizes, default=0) > _CLOSE_HOOP_SIZE and bool(
        gaps.width.max() <= _CLOSE_HOOPS + context.tolerances.limit
    )


def _relief(context: Context, joint: Joint, hoops: Hoops, axis: int) -> Zone:
    """The stations within which the legs along an axis may be halved; empty if none."""
    if not context.concrete_code(rc2011, rc2023).hoops_halved(restraint(context, joint, axis)):
        return 0.0, 0.0
    return _within_beams(hoops, context.concrete_code(joint.arms, joint.arms_along(axis)))


def _within_beams(hoops: Hoops, arms: list[Arm]) -> Zone:
    """The stations that lie within the depth of all these beams."""
    levels = [arm.span.point(arm.station)[2] + arm.span.depth * np.array([-0.5, 0.5]) for arm in arms]
    low, high = np.clip(np.array(levels) - hoops.point(0.0)[2], 0, hoops.length).round().T
    return float(low.max()), float(max(high.min(), low.max()))


def _ductile(context: Context, joint: Joint, section: Section) -> Iterator[Finding]:
    code, hoops = context.concrete_code(hoops2011, hoops2023), joint_hoops(context, joint)
    reliefs, whole = [_relief(context, joint, hoops, axis) for axis in (0, 1)], (0.0, hoops.length)
    hx, side = widest_hx(context, hoops, whole) or 0.0, min(section.run.width, section.run.depth)
    db, fy = float(section.diameter.min()), float(section.fy.max())
    usual = code.column_hinge_spacing(side, db, fy, hx if hoops.sets else code.most_hx())
    yield from open_sets(hoops, whole, members=joint.members)
    yield from too_wide_hx(context, hoops, whole, code.most_hx(), members=joint.members)
    for zone in pairwise(np.unique([0.0, round(hoops.length), *np.ravel(reliefs)]).tolist()):
        x, y = (low <= zone[0] and zone[1] <= high for low, high in reliefs)
        limit = max(usual, context.concrete_code(rc2011, rc2023).RELAXED_SPACING) if x or y else usual
        why = Text(
            "rc.joint.confinement.relaxed" if x or y else "rc.joint.confinement.as-column", side=side, db=db, hx=hx
        )
        yield spacing(context, hoops, zone, limit, why, {"hx": hx, "halved": x or y}, members=joint.members)
        if hoops.between(*zone):
            Ag, fc = _gross_areas(context, joint, hoops, section.run.outline.area), joint_fc(context, joint)
            share = 1 - x / 2, 1 - y / 2
            yield from confinement(context, hoops, zone, Ag=Ag, fc=fc, share=share, members=joint.members)


def _gross_areas(context: Context, joint: Joint, hoops: Hoops, Ag: float) -> dict[Layout, float]:
    """Where the column shrinks, hoops that follow its cranked bars inwards answer for a section that shrinks too."""
    cores = {layout: layout.core.Ach for layout in hoops.kinds()}
    least = min(joint.above.outline.area, Ag) if joint.above else Ag
    areas = {layout: max(Ag * Ach / max(*cores.values(), 1.0), least) for layout, Ach in cores.items()}
    if min(areas.values()) < 0.99 * Ag:
        context.assume(Text("rc.joint.confinement.assume-taper"))
    return areas


def _ordinary(context: Context, joint: Joint, section: Section) -> Iterator[Finding]:
    hoops, side, db = (
        joint_hoops(context, joint),
        min(section.run.width, section.run.depth),
        float(section.diameter.min()),
    )
    limit = rc2023.ordinary_tie_spacing(side, db, float(section.fy.max()))
    why = Text("rc.joint.confinement.ordinary", side=side, db=db)
    widest = spacing(context, hoops, (0.0, hoops.length), limit, why, members=joint.members)
    yield widest
    least, shallowest = rc2023.ORDINARY_TIE_LAYERS, min(joint.arms, key=lambda arm: arm.span.depth)
    layers = sum(each.layout.core.encloses for each in hoops.between(*_within_beams(hoops, [shallowest])))
    if widest.verdict == "pass" and layers < least:
        what, remedy = Text("rc.joint.confinement.layers"), Text("rc.joint.confinement.add-layers", count=least)
        yield at_least(context, what, layers, least, "ratio", remedy=remedy, **at_joint(joint, shallowest.axis))
