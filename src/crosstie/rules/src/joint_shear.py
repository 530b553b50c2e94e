"""Shear in the joints of composite columns."""

from collections.abc import Iterator

import numpy as np

from crosstie.codes.tw_rc_2011.joints import effective_width
from crosstie.codes.tw_src_2011 import detailing
from crosstie.codes.tw_src_2011 import joints as src2011
from crosstie.codes.tw_src_draft import joints as draft
from crosstie.geometry.composite.joints import CompositeJoint, Limb, composite_joints
from crosstie.geometry.composite.runs import storey_height
from crosstie.geometry.frame.memory import remembered
from crosstie.geometry.steel.joints import SteelArm
from crosstie.geometry.steel.materials import plate_yield, yield_of
from crosstie.geometry.steel.panels import Panel, panel_of
from crosstie.model.findings import Finding
from crosstie.model.traits import is_lightweight
from crosstie.rules.context import Context
from crosstie.rules.registry import Clause, rule
from crosstie.rules.src.capacities import parts_at
from crosstie.rules.src.hinges import Hinge, at_joint, beams_lacking, sways
from crosstie.rules.src.subjects import failures, is_draft, lacking, limit, src_code
from crosstie.rules.verdicts import at_least, not_checked
from crosstie.wording import Text


def swaying_joints(context: Context) -> list[CompositeJoint]:
    """Foundation beams do not yield, and the draft asks nothing of the joints of an ordinary frame."""
    if is_draft(context) and context.settings.forces.system == "ordinary":
        return []
    return [joint for joint in composite_joints(context) if joint.ductile and not joint.is_base]


@rule(
    "src.joint.shear",
    {
        "tw-src-2011": Clause(
            "9.7.1", "The steel's 0.9 × 0.6 Fy dc tp; the limit state code that it comes from was not found."
        ),
        "tw-src-draft": Clause("10.7.2", "Aj, which the draft does not define and is taken from the 2011 code."),
    },
)
def joint_shear(context: Context) -> Iterator[Finding]:
    """The steel panel and the concrete of a ductile joint together carry the shear from its yielding beams.

    Vu = 1.25 Fyr (Art + Arb) + ΣMns/(db − tf) − VT, where VT is ΣMpr over the distance between the mid-heights of the
    two storeys, and nothing at the roof. φVn = 0.9 × 0.6 Fy dc tp + 0.75 k √f'c Aj (1 − As Fys/2 (Pn)u). tp includes
    doublers. k is 5.3, 4.0 or 3.2 as beams cover three quarters of four faces, of two opposite faces or of neither
    pair. With steel beams Aj is no wider than half the column, or half the concrete in a tube.

    The draft has Vu = (h'/h) ΣMu/dB, the panel of (10.7-4) with tp ≥ (dz + wz)/90, and 0.85 (5.3, 3.98 or 3.18) √f'c
    Aj.
    """
    for joint in swaying_joints(context):
        column = joint.section.run
        reason = lacking(context, column, strengths=True)
        if not reason and is_lightweight(context.members[column.member]):
            reason = Text("src.missing.lightweight")
        for axis in (0, 1):
            if why := reason or beams_lacking(context, joint, axis):
                yield not_checked(why, **at_joint(context, joint))
                continue
            for sway in sways(context, joint, axis):
                yield _judged(context, joint, axis, sway)
                yield from failures(_thickness(context, joint, axis, sway)) if is_draft(context) else ()


def confined_faces(joint: CompositeJoint, limbs: list[Limb]) -> list[bool]:
    return [share >= src2011.CONFINING - 1e-3 for share in joint.covered(limbs)]


def _panel(context: Context, joint: CompositeJoint, axis: int, sway: list[Hinge]) -> Panel | None:
    return _measured_panel(context, joint, axis, tuple(hinge.limb.steel for hinge in sway if hinge.limb.steel))


@remembered
def _measured_panel(context: Context, joint: CompositeJoint, axis: int, arms: tuple[SteelArm, ...]) -> Panel | None:
    return panel_of(context, joint.steel, joint.axes[axis], list(arms)) if joint.steel and arms else None


def panel_strength(context: Context, joint: CompositeJoint, axis: int, sway: list[Hinge]) -> float:
    """φvs Vns. Where no steel beam meets the column, its plain web."""
    steel = joint.steel.column if joint.steel else joint.section.steels[0]
    section, panel = steel.facing(joint.axes[axis]), _panel(context, joint, axis, sway)
    plates = [plate_yield(context, each.part, each.length) for each in (panel.doublers if panel else ())]
    Fy = min(
        filter(
            None, (yield_of(context, steel) or parts_at(context, joint.section.run, joint.section.station).Fys, *plates)
        )
    )
    db = max((hinge.steel.depth for hinge in sway if hinge.steel), default=joint.box.size[0])
    tp, flange = panel.thickness if panel else section.shear_thickness, section.tf * bool(section.flanges)
    return src_code(context, src2011, draft).panel_strength(Fy, section.depth, tp, section.bf, flange, db)


def _thickness(context: Context, joint: CompositeJoint, axis: int, sway: list[Hinge]) -> Iterator[Finding]:
    if panel := _panel(context, joint, axis, sway):
        dz, wz = panel.clear_height, panel.clear_width
        amounts = panel.thickness, draft.least_panel(dz, wz), "length"
        yield limit(
            context, at_least, "panel", amounts, at_joint(context, joint, axis) | {"allowance": 0.05}, dz=dz, wz=wz
        )


def _demand(context: Context, joint: CompositeJoint, sway: list[Hinge]) -> tuple[float, Text]:
    moment, heights = sum(hinge.Mpr for hinge in sway), [storey_height(column) for column, _ in joint.ends]
    if is_draft(context):
        dB, clear = (
            float(np.mean([hinge.d for hinge in sway])),
            sum(column.length for column, _ in joint.ends) / sum(heights),
        )
        return clear * moment / dB, Text("src.demand.joint-draft", M=moment, dB=dB, clear=clear)
    bars, flanges = sum(hinge.pull for hinge in sway), sum(hinge.flange_force for hinge in sway)
    VT = moment / float(np.mean(heights)) if joint.above else 0.0
    return max(bars + flanges - VT, 0.0), Text("src.demand.joint", bars=bars, flanges=flanges, VT=VT)


def _judged(context: Context, joint: CompositeJoint, axis: int, sway: list[Hinge]) -> Finding:
    code, parts = src_code(context, src2011, draft), parts_at(context, joint.section.run, joint.section.station)
    faces, (depth, width) = confined_faces(joint, list(joint.limbs)), joint.plan[[axis, 1 - axis]].tolist()
    confined = "four" if all(faces) else "opposite" if all(faces[::2]) or all(faces[1::2]) else "other"
    widths = [effective_width(width, depth, each.limb.width, each.limb.eccentricity) for each in sway]
    bj = float(np.mean([each if hinge.limb.concrete else min(each, width / 2) for each, hinge in zip(widths, sway)]))
    Vnrc = code.Vnrc(confined, parts.fc, bj * depth, parts.As * parts.Fys, detailing.squash(*parts.squash_terms))
    Vs, (Vu, why) = panel_strength(context, joint, axis, sway), _demand(context, joint, sway)
    line = joint.box.centre + np.outer([-0.5, 0.5], depth * joint.axes[axis])
    shown = at_joint(context, joint, axis) | {"bars": np.concatenate([hinge.bars for hinge in sway]), "lines": [line]}
    facts = {"Vs": Vs, "Vnrc": Vnrc, "phi": code.PHI_RC, "factor": code.FACTORS[confined], "Aj": bj * depth, "why": why}
    strength = Vs + code.PHI_RC * Vnrc
    return limit(
        context, at_least, "joint-shear", (strength, Vu, "force"), shown, V_short=max(Vu - strength, 0.0), **facts
    )
