"""The hoops, the ends of bars and the continuity plates in the joints of composite columns."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from crosstie.codes.tw_src_2011 import detailing as src2011
from crosstie.codes.tw_src_draft import detailing as draft
from crosstie.geometry.composite.corners import in_corners
from crosstie.geometry.composite.joints import CompositeJoint, composite_joints
from crosstie.geometry.construction import constructions
from crosstie.geometry.frame import ColumnLength, Joint
from crosstie.geometry.frame.entries import entries
from crosstie.geometry.hoops import hoops_in
from crosstie.geometry.steel.connections import has_connection_plates
from crosstie.geometry.steel.panels import continuity_plates
from crosstie.geometry.widths import least_dimension
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.frames.joint_anchorage import anchorage_in, far_side_in
from crosstie.rules.registry import Clause, rule
from crosstie.rules.src.capacities import is_main, parts_at
from crosstie.rules.src.confinement import confined, thinnest_main
from crosstie.rules.src.hinges import at_joint
from crosstie.rules.src.joint_shear import confined_faces
from crosstie.rules.src.subjects import failures, lacking, limit, src_code
from crosstie.rules.ties.zones import Zone, open_sets, spacing
from crosstie.rules.verdicts import at_least, not_checked
from crosstie.wording import Text

_PLATES = "That a continuity plate is as thick as the flange, which is the allowable stress code's rule."


@rule("src.joint.detailing", {"tw-src-2011": Clause("9.7.2", _PLATES), "tw-src-draft": Clause("10.7.2", _PLATES)})
def joint_detailing(context: Context) -> Iterator[Finding]:
    """A ductile joint of an encased column has the closed hoops of the column's ends (the draft: two thirds of them, at
    150 mm). Where SRC beams cover three quarters of all four faces, half of them at 200 mm do within the shallowest.

    A beam's bar that ends in the joint passes the column's centre by a straight length of 10 db, reaches the far side
    of the core and is anchored, as rc.joint.far-side and rc.joint.anchorage describe.

    Behind each flange of an encased beam is a continuity plate or diaphragm as thick as the flange. A model with no
    connection plates at all gets one result that says these were not checked. Where a bare steel beam meets the joint,
    steel.joint.continuity-plates judges them instead.
    """
    joints = [joint for joint in composite_joints(context) if joint.ductile]
    if any(_has_only_encased_steel(context, joint) for joint in joints) and not has_connection_plates(context):
        yield not_checked(Text("src.missing.plates"), part="plates")
    for joint in joints:
        shown = at_joint(context, joint)
        for finding in _joint(context, joint):
            finding.members, finding.others = joint.members, [*finding.others, *shown["others"]]
            yield finding


def _joint(context: Context, joint: CompositeJoint) -> Iterator[Finding]:
    column = joint.section.run
    if has_connection_plates(context) and _has_only_encased_steel(context, joint):
        yield from failures(_plates(context, joint))
    if joint.concrete:
        ends = (
            anchorage_in(context, joint.concrete),
            far_side_in(context, joint.concrete),
            _past_the_centre(context, joint, joint.concrete),
        )
        faults = list(failures(chain(*ends)))
        auxiliary = _auxiliary(context, joint.concrete) if faults else set()
        yield from (each for each in faults if not (len(each.bars) and auxiliary.issuperset(each.bars)))
    if joint.section.shapes.cased and isinstance(column, ColumnLength):
        reason = lacking(context, column, strengths=True, cage=True)
        yield from [not_checked(reason, **at_joint(context, joint))] if reason else _hoops(context, joint, column)


def _auxiliary(context: Context, joint: Joint) -> set[int]:
    """The bars that need no anchorage: thin ones, and a column's that stop at the joint, corners apart (4.3.3)."""
    found = set()
    for entry in entries(context)[joint]:
        section = entry.section
        is_thick = section.diameter > src2011.LEAST_MAIN - 0.5
        main = is_thick if entry.arm else is_main(context, section) | in_corners(section)
        found.update(section.bar[~main].tolist())
    return found


def _has_only_encased_steel(context: Context, joint: CompositeJoint) -> bool:
    beams = [limb.steel.beam.index for limb in joint.limbs if limb.ductile and limb.steel]
    return bool(beams) and all(constructions(context)[beam] != "steel" for beam in beams)


def _plates(context: Context, joint: CompositeJoint) -> Iterator[Finding]:
    for limb in (limb for limb in joint.limbs if limb.ductile):
        for plate in continuity_plates(context).get(limb.steel, ()) if limb.steel else ():
            shown = at_joint(context, joint, limb.axis) | {"point": plate.point, "allowance": 0.1}
            yield limit(context, at_least, "continuity", (plate.thickness, plate.flange, "length"), shown, "8.4.1")


def _past_the_centre(context: Context, joint: CompositeJoint, concrete: Joint) -> Iterator[Finding]:
    for entry in entries(context)[concrete]:
        if entry.arm and entry.arm.span.ductile and not entry.arm.span.irregular:
            for row in np.flatnonzero(entry.stops).tolist():
                embedded, db = entry.embedded, entry.section.diameter[entry.rows[row]]
                shown = at_joint(context, joint, entry.arm.axis) | {
                    "bars": [embedded.bar[row]],
                    "lines": [embedded.ends[row]],
                }
                amounts = embedded.length[row], entry.across[row] / 2, "length"
                yield limit(context, at_least, "past-centre", amounts, shown, "8.6.2")
                amounts = embedded.straight[row], src2011.STRAIGHT_IN_JOINT * db, "length"
                yield limit(context, at_least, "straight", amounts, shown, "8.6.2", db=db)


def _zones(joint: CompositeJoint) -> list[tuple[Zone, bool]]:
    """Each stretch of the joint's height, and whether four SRC beams confine it."""
    limbs, height = [limb for limb in joint.limbs if limb.concrete and limb.steel], float(joint.box.size[0])
    if not all(confined_faces(joint, limbs)):
        return [((0.0, height), False)]
    levels = np.array([limb.levels for limb in limbs]) - (joint.box.centre[2] - height / 2)
    low, high = float(levels[:, 0].max()), float(levels[:, 1].min())
    return [
        ((start, end), held)
        for start, end, held in ((0.0, low, False), (low, high, True), (high, height, False))
        if end - start > 100
    ]


def _hoops(context: Context, joint: CompositeJoint, column: ColumnLength) -> Iterator[Finding]:
    hoops, parts = hoops_in(context, joint.box), parts_at(context, column, joint.section.station)
    side, db, about = least_dimension(column.outline).least, thinnest_main(context, column), {"members": joint.members}
    for zone, four_beams in _zones(joint):
        share, most = src_code(context, src2011, draft).joint_hoops(side, db, four_beams=four_beams)
        why = Text("src.spacing.four-beams" if four_beams else "src.spacing.joint")
        yield spacing(context, hoops, zone, most, why, {"case": "spacing.joint"}, members=joint.members)
        yield from open_sets(hoops, zone, **about)
        if hoops.between(*zone) or zone[1] - zone[0] > most:
            yield from confined(context, hoops, zone, parts, (joint.way(column, 0), joint.way(column, 1)), share, about)
