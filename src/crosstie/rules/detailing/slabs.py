"""The least steel of slabs and footings."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from crosstie.codes.tw_rc_2011 import walls as rc2011
from crosstie.codes.tw_rc_2023 import walls as rc2023
from crosstie.geometry.concrete import concrete_members
from crosstie.geometry.frame.sections import bar_yields
from crosstie.geometry.mats import Strip, Way, mats
from crosstie.geometry.plates import Plate, plates
from crosstie.model.arrays import norm
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.registry import Clause, rule
from crosstie.rules.subjects import all_subjects
from crosstie.rules.verdicts import at_least, at_most, not_checked
from crosstie.wording import Text

_UNCONFIRMED = "The texts of 13.11 and 15.9 were not found, so the ratios by grade and the 50 mm are unconfirmed."
_ONE_WAY = 2.0  # a panel this many times as long as it is wide spans one way


@rule("rc.slab.reinforcement", {"tw-rc-2011": Clause("3.6.4, 13.11", _UNCONFIRMED), "tw-rc-2023": "24.4.3, 18.9.7.1"})
def slab_reinforcement(context: Context) -> Iterator[Finding]:
    """Each way, both faces together hold 0.0018 of the gross section (in 2011, 0.0020 below fy 4,200 kgf/cm² and down
    to 0.0014 above it). The bars are at most 3 h apart, or 5 h along a panel more than twice as long as it is wide,
    and never over 450 mm. A slab is at least 50 mm thick, since it is taken to be a diaphragm.

    The member is cut every 300 mm or so, between its beams and openings, and the worst stretch of any cut counts.
    """
    code = context.concrete_code(rc2011, rc2023)
    yield from unmeasured_plates(context, ("slab", "footing"))
    for at, ways in mats(context).items():
        plate = plates(context)[at]
        if context.members[at].kind == "wall":
            continue
        ways = sorted(ways, key=lambda way: round(way.widest.spacing, 1))
        main, shrinkage = code.slab_spacings(plate.thickness)
        # A cut through the bars of one way is as long as the span of the other.
        across = [max(float(norm(strip.ends[1] - strip.ends[0])) for strip in way.strips) for way in ways]
        for way, limit in zip(ways, (main, shrinkage if across[0] > _ONE_WAY * across[1] else main)):
            strip = way.leanest
            fy = float(bar_yields(context)[strip.bars].min(initial=np.inf))
            least = code.slab_ratio(fy if np.isfinite(fy) else 420.0)
            if np.isnan(fy) and code.slab_ratio(700.0) <= strip.ratio < code.slab_ratio(280.0):
                yield not_checked(Text("missing.fy"), members=(at,))
            else:
                yield ratio_finding(context, plate, way, least, Text("rc.slab.reinforcement.ratio"))
            yield spacing_finding(context, plate, way, limit, Text("rc.slab.reinforcement.spacing"))
        if plate.thickness < (least := code.THINNEST_DIAPHRAGM) - context.tolerances.limit:
            about: dict[str, Any] = {
                "members": (at,),
                "point": plate.origin,
                "remedy": Text("rc.slab.reinforcement.thicken", least=least),
            }
            yield at_least(context, Text("rc.slab.reinforcement.thickness"), plate.thickness, least, "length", **about)


def unmeasured_plates(context: Context, kinds: tuple[str, ...]) -> Iterator[Finding]:
    reinforced = set(all_subjects(context))
    for at in concrete_members(context).tolist():
        if context.members[at].kind in kinds and at not in mats(context):
            yield not_checked(Text("mats.irregular" if at in reinforced else "missing.bars"), members=(at,))


def ratio_finding(context: Context, plate: Plate, way: Way, least: float, what: Text, **more: Any) -> Finding:
    strip = way.leanest
    facts = {"h": plate.thickness, "per_metre": 1000 * strip.ratio * plate.thickness}
    return at_least(
        context,
        what,
        strip.ratio,
        least,
        "ratio",
        **_shown(plate, way, strip) | {"bars": strip.bars, "point": strip.ends.mean(axis=0)},
        detail=Text("mats.ratio", **facts),
        remedy=Text("mats.ratio-remedy", per_metre=1000 * least * plate.thickness),
        working={**facts, "s": strip.pitch if np.isfinite(strip.pitch) else None, "faces": strip.faces},
        **more,
    )


def spacing_finding(context: Context, plate: Plate, way: Way, limit: float, what: Text) -> Finding:
    strip = way.widest
    return at_most(
        context,
        what,
        strip.spacing,
        limit,
        "length",
        **_shown(plate, way, strip),
        lines=[strip.gap],
        detail=Text("mats.spacing", h=plate.thickness),
        remedy=Text("mats.spacing-remedy", limit=limit),
        working={"h": plate.thickness},
    )


def _shown(plate: Plate, way: Way, strip: Strip) -> dict[str, Any]:
    reach = float(np.clip(0.8 * strip.spacing, 600, 2500))
    point, view = strip.gap.mean(axis=0), way.direction if abs(plate.axes[0, 2]) > 0.5 else plate.axes[0]
    return {"members": (plate.member,), "bars": strip.gap_bars, "point": point, "view": view, "reach": reach}
