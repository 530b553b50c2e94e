"""The most axial force that the members round a composite column can put into it (9.3)."""

import numpy as np

from crosstie.codes.sections import PROBABLE
from crosstie.codes.tw_src_2011.columns import DELIVERED
from crosstie.geometry.composite.joints import Limb, joint_at_end
from crosstie.geometry.composite.runs import framed_ends
from crosstie.geometry.composite.sections import steel_in
from crosstie.geometry.frame import BOTTOM, TOP, ColumnLength
from crosstie.geometry.frame.lengthwise import box_of
from crosstie.geometry.frame.outlines import neighbours
from crosstie.geometry.steel.bracing import steel_braces
from crosstie.geometry.steel.materials import yield_of
from crosstie.geometry.steel.members import SteelMember
from crosstie.geometry.survey import Survey, derived
from crosstie.rules.context import Context
from crosstie.rules.src.capacities import parts_at
from crosstie.rules.src.demands import forces_on, whole
from crosstie.rules.src.hinges import beams_lacking
from crosstie.rules.steel.demands import amplified_gravity


def meets_a_brace(survey: Survey, column: ColumnLength) -> bool:
    return not _braced(survey).isdisjoint(steel_in(survey, column))


@derived
def _braced(survey: Survey) -> set[SteelMember]:
    ends = [end for brace in steel_braces(survey) for end in brace.ends]
    return {
        end.column.piece_at(end.column.station(end.point) + by) for end in ends if end.column for by in (-1000, 1000)
    }


def deliverable(context: Context, column: ColumnLength) -> tuple[float, float] | None:
    """The least and the greatest compression, or None where the model does not bound them."""
    light = {at: actions for at in whole(context, column).members if (actions := amplified_gravity(context, at))}
    gravity, factored = (forces_on(context, column, table) for table in (light, context.model.forces.factored))
    weights, shears = gravity.compression[np.isfinite(gravity.compression)], _shears_above(context, column)
    if not (len(weights) and np.isfinite(shears)):
        return None
    least, most = -DELIVERED * shears, float(weights.max()) + DELIVERED * shears
    # A design earthquake that already delivers more has members that the model lacks.
    designed = factored.in_earthquake(factored.compression)
    return (least, most) if ((designed >= least) & (designed <= most)).all() else None


def _shears_above(context: Context, column: ColumnLength) -> float:
    """Not finite where a brace, a wall or anything unmeasured may add to them."""
    total = 0.0
    while True:
        joint = joint_at_end(context).get((column, 1))
        if joint is None or beams_lacking(context, joint) or meets_a_brace(context, column):
            return np.inf
        if len(neighbours(context, box_of(column), ["wall"])):
            return np.inf
        total += sum(_hinge_shear(context, limb) for limb in joint.limbs if limb.ductile)
        if joint.above is None:
            return total or np.inf
        column = joint.above


def _hinge_shear(context: Context, limb: Limb) -> float:
    if limb.concrete and len(framed_ends(context, span := limb.concrete.span)) == 2:
        faces = [parts_at(context, span, end * span.length) for end in (0, 1)]
        Mpr = max(face.Mns(1) + face.Mnrc(side, 0.0, PROBABLE) for face in faces for side in (TOP, BOTTOM))
        return 2 * Mpr / span.length
    if limb.steel and not limb.concrete and len(limb.steel.span.arms) == 2:
        Mp = limb.steel.section.plastic_modulus * (yield_of(context, limb.steel.beam) or np.nan)
        return 2 * Mp / limb.steel.span.length
    return np.inf
