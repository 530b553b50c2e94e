"""The ends of concentric braces."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from crosstie.codes.tw_steel_asd_2010 import braces as asd
from crosstie.geometry.steel.bolting import BoltHole, bolt_holes
from crosstie.geometry.steel.brace_ends import BraceEnd
from crosstie.geometry.steel.bracing import Brace
from crosstie.geometry.steel.connections import has_connection_plates
from crosstie.geometry.steel.facts import fact
from crosstie.geometry.steel.gussets import gusset_at
from crosstie.geometry.steel.materials import tensile_of
from crosstie.geometry.steel.plates import Plate
from crosstie.geometry.steel.sections import SteelSection
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.registry import rule
from crosstie.rules.steel import demands, scope
from crosstie.rules.steel.braces import brace_code
from crosstie.rules.steel.low_rise import unless_low_rise
from crosstie.rules.steel.scope import ASD, DRAFT, Missing, fy_of, judged
from crosstie.rules.verdicts import at_least, not_checked
from crosstie.wording import Text


@rule("steel.brace.connection", {ASD: "13.8.2", DRAFT: "10.8.2"})
def brace_connection(context: Context) -> Iterator[Finding]:
    """A bolted brace keeps Ae/Ag ≥ 1.2 Fy/Fu, and one that buckles out of plane leaves its gusset 2 t to fold.

    The line of restraint is square to the brace, through the nearest point at which the frame holds the gusset. Holes
    are read from the solid or from the bolts. Where `connection_axial` gives the connection's strength, it must reach
    the brace's own. A brace that shows none of these is not checked.
    """
    undetailed = False
    for brace in scope.concentric_braces(context):
        holes = bolt_holes(context, brace.member)
        parts = [_strength(context, brace), *(_net_area(context, brace, end, holes) for end in brace.ends)]
        if has_connection_plates(context):
            parts += [_clearance(context, brace, end) for end in brace.ends if end.target != "crossing"]
        undetailed |= not has_connection_plates(context)
        found = list(judged(context, [brace.member], *(unless_low_rise(context, brace, part) for part in parts)))
        if not found and has_connection_plates(context):
            found += judged(context, [brace.member], [not_checked(Text("steel.missing.brace-ends"))])
        yield from found
    if undetailed:
        yield scope.design_model()


def _amplified(context: Context, brace: Brace) -> float | None:
    actions = demands.amplified(context, brace.member, "P")
    return demands.greatest(actions.P) if actions else None


def _strength(context: Context, brace: Brace) -> Iterator[Finding]:
    if strength := fact(context, brace.member, "connection_axial"):
        fy, area = fy_of(context, brace.member), brace.member.section.area
        force = brace_code(context).connection_force(fy, area, _amplified(context, brace))
        remedy = Text("steel.brace.connection.remedy", force=force)
        what = Text("steel.brace.connection.strength")
        yield at_least(
            context, what, strength, force, "force", remedy=remedy, point=brace.ends[1].tip, view=brace.normal
        )


def _net_area(context: Context, brace: Brace, end: BraceEnd, holes: list[BoltHole]) -> Iterator[Finding]:
    member, section = brace.member, brace.member.section
    holes = [each for each in holes if abs(each.station - end.upper * member.length) < min(member.length / 4, 1200)]
    if not holes:
        return
    fy, fu = fy_of(context, member), tensile_of(context, member.index)
    if fu is None:
        raise Missing(Text("steel.missing.fu"))
    net, lag = _effective(section, holes)
    wanted = brace_code(context).net_share(fy, fu, section.area, _amplified(context, brace))
    yield at_least(
        context,
        Text("steel.brace.connection.net"),
        lag * net / section.area,
        wanted,
        "ratio",
        point=member.at(holes[-1].station),
        detail=Text("steel.brace.connection.net-detail", u=lag, net=net, gross=section.area, fy=fy, fu=fu),
        remedy=Text("steel.brace.connection.net-remedy", area=wanted * section.area / lag - net),
        working={"An": net, "Ag": section.area, "U": lag, "Fy": fy, "Fu": fu},
        **scope.in_section(member),
    )


def _effective(section: SteelSection, holes: list[BoltHole]) -> tuple[float, float]:
    """An and U."""
    by_plate: dict[Plate | None, list[BoltHole]] = defaultdict(list)
    for hole in holes:
        by_plate[hole.plate].append(hole)
    lost = sum(
        own[0].thickness * asd.lost_width([(each.gauge, each.station, each.diameter) for each in own])
        for own in by_plate.values()
    )
    if section.plates and all(plate in by_plate for plate in section.plates):
        return section.area - lost, 1.0
    in_line = min(sum(abs(other.gauge - each.gauge) < 5 for other in by_plate[each.plate]) for each in holes)
    if in_line == 1 and None not in by_plate:  # the commentary counts only the connected plates
        return sum(plate.width * plate.thickness for plate in by_plate if plate) - lost, 1.0
    by_flanges = section.shape in ("H", "T") and all(plate in by_plate for plate in section.flanges)
    return section.area - lost, asd.shear_lag(in_line, by_flanges and section.bf >= 2 / 3 * section.depth)


def _clearance(context: Context, brace: Brace, end: BraceEnd) -> Iterator[Finding]:
    sideways = brace.member.facing(brace.normal)
    in_plane = sideways.turned.radius < 0.99 * sideways.radius and brace.member.section.shape != "angle"
    gusset = None if in_plane else gusset_at(context, brace, end)
    if gusset is None:
        return
    plate = context.members[gusset.part]
    if gusset.clearance is None:
        raise Missing(Text("steel.missing.gusset"), others=[plate], point=end.tip)
    wanted, middle = asd.GUSSET_CLEARANCE * gusset.thickness, gusset.line.mean(axis=0)
    tip = end.tip + ((middle - end.tip) @ brace.normal) * brace.normal
    yield at_least(
        context,
        Text("steel.brace.connection.clearance"),
        gusset.clearance,
        wanted,
        "length",
        point=tip,
        view=brace.normal,
        reach=800,
        others=[plate],
        lines=[np.array([tip, tip + gusset.clearance * end.outward])],
        detail=Text("steel.brace.connection.clearance-detail", t=gusset.thickness),
        remedy=Text("steel.brace.connection.clearance-remedy", by=wanted - gusset.clearance),
        working={"t": gusset.thickness},
    )
