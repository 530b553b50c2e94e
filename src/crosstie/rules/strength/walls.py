"""Walls in their own plane."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from crosstie.codes import wall_shear as code
from crosstie.codes.interaction import design_surface
from crosstie.codes.sections import Reinforced, reinforced
from crosstie.codes.tw_rc_2011 import flexure as rc2011
from crosstie.codes.tw_rc_2011.shear import root_fc
from crosstie.codes.tw_rc_2023 import flexure as rc2023
from crosstie.geometry.concrete import concrete_members
from crosstie.geometry.construction import constructions
from crosstie.geometry.extents import member_boxes
from crosstie.geometry.frame.sections import bar_yields
from crosstie.geometry.mats import mats
from crosstie.geometry.walls.boundaries import wall_sections
from crosstie.geometry.walls.panels import Panel, panels
from crosstie.model.arrays import Floats
from crosstie.model.findings import Finding
from crosstie.model.forces import Actions
from crosstie.model.traits import is_lightweight
from crosstie.rules.context import Context
from crosstie.rules.registry import Clause, rule
from crosstie.rules.strength.charts import interaction_chart
from crosstie.rules.strength.subjects import assume_zero, in_kn, in_kn_m, strong_enough, utilisation, worst_row
from crosstie.rules.strength.surfaces import on_surface, ratios_on
from crosstie.rules.strength.webs import shear_code
from crosstie.rules.verdicts import not_checked
from crosstie.rules.walls.subjects import CHAPTER_15
from crosstie.wording import Text

_LIGHTWEIGHT = 0.75


@rule(
    "rc.strength.wall-shear", {"tw-rc-2023": "11.5.4, 18.7.3, 18.7.4", "tw-rc-2011": Clause("4.11, 15.8.4", CHAPTER_15)}
)
def wall_shear(context: Context) -> Iterator[Finding]:
    """In an earthquake Vn = Acv (αc √f'c + ρt fy), with αc from 0.8 at hw/lw = 1.5 to 0.53 at 2. It is at most
    2.12 √f'c Acv for the wall and 2.65 √f'c for each pier. Acv is the least level section, so openings count against
    it. Where hw/lw ≤ 2, ρt counts only up to ρl.

    φ is 0.6 where the wall would fail in shear before it reached its nominal moment, which takes M3 to tell.
    The 2023 edition multiplies the earthquake's shear by Ωv ωv, and then keeps φ = 0.75 from hw/lw = 2.

    Other cases, and walls with `seismic = false`, follow the rules for ordinary walls. Needs V2.
    """
    for panel in loaded_walls(context, "V2"):
        yield panel if isinstance(panel, Finding) else _shear(context, panel)


def loaded_walls(context: Context, *names: str) -> Iterator[Panel | Finding]:
    """Each reinforced concrete wall that has any of these components, or why it cannot be judged."""
    for at in concrete_members(context).tolist():
        if context.members[at].kind == "wall" and constructions(context)[at] == "rc":
            reason = _lacking(context, at, names)
            yield not_checked(reason, members=(at,)) if reason else panels(context)[at]


def _lacking(context: Context, at: int, names: tuple[str, ...]) -> Text | None:
    if at not in context.model.forces.factored:
        return Text("missing.forces")
    if not any(context.model.forces.factored[at].has(name).any() for name in names):
        return Text("strength.no-component", names=", ".join(names))
    if at not in panels(context):
        return Text("mats.irregular")
    if at not in mats(context) or not len(wall_sections(context)[at].bar):
        return Text("missing.bars")
    if not context.members[at].fc:
        return Text("missing.fc")
    bars = np.concatenate([wall_sections(context)[at].bar, mats(context)[at][0].leanest.bars])
    return Text("missing.fy") if np.isnan(bar_yields(context)[bars]).any() else None


def _section(context: Context, panel: Panel) -> Reinforced:
    section = wall_sections(context)[panel.member]
    area, fy = context.bars.area[section.bar], bar_yields(context)[section.bar]
    return reinforced(section.outline, section.position, area, fy, context.members[panel.member].fc or np.nan)


def _shown(panel: Panel, level: float) -> dict[str, Any]:
    point = panel.plate.world(sum(panel.edges) / 2, level)
    return {"members": (panel.member,), "point": point, "view": panel.plate.axes[0], "reach": 0.6 * panel.length}


def _segments(panel: Panel) -> list[tuple[float, float]]:
    """The length and hw/lw of each upright segment, at the level where openings take most."""
    levels = [opening[:, 1].mean() for opening in panel.openings]
    cut = max(
        ([each for each in panel.openings if each[0, 1] < at < each[1, 1]] for at in levels),
        key=lambda found: sum(np.ptp(each[:, 0]) for each in found),
        default=[],
    )
    cut = sorted(cut, key=lambda each: each[0, 0])
    edges = np.reshape([panel.edges[0], *(u for each in cut for u in each[:, 0]), panel.edges[1]], (-1, 2))
    heights = [np.inf, *(np.ptp(each[:, 1]) for each in cut), np.inf]
    lengths = np.maximum(np.diff(edges)[:, 0], 1.0).tolist()
    own = [min(heights[at : at + 2]) / length if cut else 0.0 for at, length in enumerate(lengths)]
    return [(length, max(panel.slenderness, ratio)) for length, ratio in zip(lengths, own)]


def _shear(context: Context, panel: Panel) -> Finding:
    member, thickness, (level, upright) = (
        context.members[panel.member],
        panel.plate.thickness,
        mats(context)[panel.member][:2],
    )
    rows = context.model.forces.factored[panel.member]
    rows = rows.where(rows.has("V2"))
    seismic, segments = rows.seismic & (member.seismic is not False), _segments(panel)
    plain = root_fc(member.fc or np.nan)
    root, Acv = plain * (_LIGHTWEIGHT if is_lightweight(member) else 1.0), thickness * sum(each for each, _ in segments)
    rho = min(level.leanest.ratio, upright.leanest.ratio if panel.slenderness <= code.SQUAT else np.inf)
    grade = float(bar_yields(context)[level.leanest.bars].min(initial=700.0))
    fy = [shear_code(context).fyt_for_shear(grade, seismic=each) for each in (False, True)]
    piers = sum(
        length * min(code.seismic_stress(root, ratio, rho * fy[1]), code.PIER_LIMIT * plain)
        for length, ratio in segments
    )
    ordinary = context.concrete_code(code.ordinary_stress_2011, code.ordinary_stress_2023)
    arm = np.abs(rows.M3) / np.maximum(np.abs(rows.V2), 1.0) / panel.length
    usual = Acv * ordinary(root, panel.slenderness, level.leanest.ratio * fy[0], -np.nan_to_num(rows.P) / Acv, arm)
    Vn = np.where(seismic, min(piers * thickness, code.WALL_LIMIT * plain * Acv), usual)
    Vu, gain = _design_shear(context, panel, rows, seismic)
    may_be_brittle = seismic & (
        context.concrete_code(1.0, code.overstrength(panel.slenderness)) < code.SPARED_BRITTLE_PHI
    )
    at_yield = _shear_at_yield(context, panel, rows)
    phi = np.where(may_be_brittle & (Vn < at_yield), code.PHI_BRITTLE, code.PHI)
    row = worst_row(utilisation(Vu, phi * Vn))
    assume_zero(context, rows, "P")
    numbers = {
        "Acv": Acv,
        "alpha_c": code.alpha_c(panel.slenderness),
        "rho_t": rho,
        "phi": float(phi[row]),
        "amplified": gain if seismic[row] else 1.0,
    }
    how = Text(
        "rc.strength.wall-shear.how",
        Vn=Vn[row],
        slenderness=panel.slenderness,
        most=code.WALL_LIMIT * plain * Acv,
        **numbers,
    )
    if Vu[row] > phi[row] * code.WALL_LIMIT * plain * Acv:
        remedy = Text(
            "rc.strength.wall-shear.thicken", thickness=thickness * Vu[row] / (phi[row] * code.WALL_LIMIT * plain * Acv)
        )
    else:
        remedy = Text(
            "rc.strength.wall-shear.more", ratio=rho + (Vu[row] / phi[row] - Vn[row]) / Acv / fy[int(seismic[row])]
        )
    working = {**numbers, "hw": panel.height, "lw": panel.length, **in_kn(Vn=Vn[row])}
    what, shown = Text("rc.strength.shear.what"), _shown(panel, sum(panel.levels) / 2)
    found = strong_enough(
        context,
        what,
        phi[row] * Vn[row],
        Vu[row],
        "force",
        rows.case[row],
        how,
        remedy=remedy,
        working=working,
        bars=level.leanest.bars,
        **shown,
    )
    if found.verdict == "pass" and (may_be_brittle & np.isnan(at_yield) & (Vu > code.PHI_BRITTLE * Vn)).any():
        return replace(found, verdict="not_checked", summary=Text("rc.strength.wall-shear.phi-unknown"))
    return found


def _design_shear(context: Context, panel: Panel, rows: Actions, seismic: Floats) -> tuple[Floats, float]:
    """Ve, and Ωv ωv. Without a gravity case, the whole shear is taken for the earthquake's."""
    if context.settings.codes.concrete == "tw-rc-2011":
        return np.abs(rows.V2), 1.0
    height = member_boxes(context)[concrete_members(context), 1, 2].max() - panel.base
    gain = code.overstrength(panel.slenderness) * code.higher_modes(panel.slenderness, float(height))
    gravity = context.model.forces.gravity.get(panel.member)
    steady = float(np.nan_to_num(gravity.V2).mean()) if gravity else 0.0
    if gain > 1 and seismic.any():
        context.assume(Text("rc.strength.wall-shear.assumed-linear"))
    return np.abs(np.where(seismic, steady + gain * (rows.V2 - steady), rows.V2)), gain


def _shear_at_yield(context: Context, panel: Panel, rows: Actions) -> Floats:
    """Each row's shear, scaled until the foot reaches its greatest Mn in any earthquake; NaN without M3."""
    foot, section = rows.nearest(panel.plate.world(0, panel.levels[0])), _section(context, panel)
    sense = np.sign(foot.M3 * (foot.axes[1] @ panel.plate.axes[1]))
    curves = [section.curve((each, 0.0)) for each in (1.0, -1.0)]
    axial = -np.nan_to_num(foot.P)[foot.seismic | ~foot.seismic.any()]
    greatest = [np.fmax.reduce(np.interp(axial, np.maximum.accumulate(each.axial), each.moment)) for each in curves]
    Mn = np.where(sense >= 0, *greatest)
    scale = dict(zip(foot.case, Mn / np.maximum(np.abs(foot.M3), 1.0)))
    return np.abs(rows.V2) * np.array([scale[case] for case in rows.case])


def wall_flexure(context: Context) -> Iterator[Finding]:
    """P and M3 of each wall, on the section at its foot with end columns and flanges."""
    for panel in loaded_walls(context, "P", "M3"):
        yield panel if isinstance(panel, Finding) else _flexure(context, panel)


def _flexure(context: Context, panel: Panel) -> Finding:
    context.assume(Text("strength.assumed-wall-foot"))
    rows = context.model.forces.factored[panel.member]
    assume_zero(context, rows, "P", "M3")
    section = _section(context, panel)
    surface = design_surface(section, context.concrete_code(rc2011, rc2023).phi, False)
    axial, along = -np.nan_to_num(rows.P), np.nan_to_num(rows.M3) * np.sign(rows.axes[1] @ panel.plate.axes[1])
    moments = np.column_stack([along, np.zeros(len(along))])
    table = ratios_on(surface, axial, moments)
    row, steel = worst_row(table[:, :2].max(axis=1)), float(section.area.sum())
    by_axial, by_moment, limit, strength = table[row]
    how = Text(
        "rc.strength.axial-flexure.wall", Pu=axial[row], Mu=abs(along[row]), limit=limit, strength=strength, steel=steel
    )
    more = {
        "remedy": Text("rc.strength.axial-flexure.remedy", steel=steel, ratio=max(by_axial, by_moment)),
        "working": {
            "Ast": steel,
            **in_kn(Pu=axial[row], phi_Pn_max=limit),
            **in_kn_m(Mu=abs(along[row]), phi_Mn=strength),
        },
        "sketch": partial(interaction_chart, surface, axial, moments, table[:, 1], row),
        **_shown(panel, panel.levels[0]),
    }
    return on_surface(context, axial[row], abs(along[row]), table[row], rows.case[row], how, **more)
