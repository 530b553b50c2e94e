"""The sizes, bars and hoops of encased beams."""

from collections.abc import Iterator

import numpy as np

from crosstie.codes.tw_src_2011 import detailing
from crosstie.geometry.composite.runs import composite_spans, framed_ends, is_ductile
from crosstie.geometry.composite.splices import splices_in
from crosstie.geometry.construction import constructions
from crosstie.geometry.frame import BOTTOM, TOP, Span, distinct_sections, plan_size
from crosstie.geometry.frame.entries import entries
from crosstie.geometry.hoops import Hoops, hoops_of
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.frames.beam_continuity import continuous_bars
from crosstie.rules.frames.subjects import at_joint, side_term
from crosstie.rules.registry import rule
from crosstie.rules.src import cages
from crosstie.rules.src.capacities import parts_at
from crosstie.rules.src.subjects import borrowed, failures, in_elevation, in_section, is_draft, judged, limit, unjudged
from crosstie.rules.ties.beams import effective_depth
from crosstie.rules.ties.crossties import crossties_in
from crosstie.rules.ties.subjects import main_bars, other_zones
from crosstie.rules.ties.zones import Zone, open_sets
from crosstie.rules.verdicts import at_least, at_most
from crosstie.wording import Text


@rule(
    "src.beam.detailing", {"tw-src-2011": "9.5.3", "tw-src-draft": borrowed("10.5.3", "the details of every beam are")}
)
def beam_detailing(context: Context) -> Iterator[Finding]:
    """Every encased beam has a bar of D16 or more in each corner. Its stirrups are D10 or more, 75 mm apart at least
    and h/2 and 250 mm (450 mm above D10) at most, with Av/(b s) ≥ 0.001. Splices lie 1.5 h from a column.

    A ductile beam also has:

    - by the 2011 code, a clear span of 4 d, a width of 250 mm and 0.3 h, two bars right through at top and bottom, and
      at each face half as much steel on one side as on the other;
    - ρ ≤ 0.025, and a column 20 db deep where its bars pass through;
    - no lap within 2 h of a face, closed hoops at h/4 and 100 mm over laps, and couplers of neighbouring bars 600 mm
      apart;
    - over 2 h from each face closed hoops at d/4, 8 db, 24 hoop diameters and 300 mm, the first within 50 mm, and d/2
      elsewhere.
    """
    yield from judged(context, composite_spans(context), _beam, cage=True)


def hinge_zones(context: Context, span: Span) -> list[Zone]:
    length = min(detailing.HINGE_DEPTHS * span.depth, span.length)
    return [
        (span.length - length, span.length) if end else (0.0, length) for end in framed_ends(context, span) or (0, 1)
    ]


def _beam(context: Context, span: Span) -> Iterator[Finding]:
    hoops, splices, ends = hoops_of(context, span), splices_in(context, span), framed_ends(context, span)
    yield from failures(
        each for section in distinct_sections(context, span) for each in cages.corners(context, section)
    )
    yield from failures(crossties_in(context, span, hoops))
    ductile = is_ductile(context, span)
    general = cages.ties(context, span, hoops)
    yield from failures(general) if ductile else general
    apart = splices.where(~splices.is_lap) if ductile else splices
    yield from cages.splice_distance(
        context, span, apart, ends, "beam-splice", detailing.SPLICE_DEPTHS * span.depth, "8.6.2"
    )
    if not ductile:
        widest = detailing.stirrup_spacing(span.depth, np.inf)
        yield cages.hoop_spacing(context, span, hoops, (0.0, span.length), widest, Text("src.spacing.any"), "4.3.4")
        return
    yield from failures(() if is_draft(context) else (*_dimensions(context, span), *_balance(context, span, ends)))
    yield from failures((*_ratios(context, span), *_joint_depths(context, span)))
    yield from cages.splice_distance(
        context, span, splices.where(splices.is_lap), ends or [0, 1], "beam-lap", 2 * span.depth
    )
    yield from failures(cages.hoops_over_laps(context, span, hoops, splices, detailing.lap_hoop_spacing(span.depth)))
    yield from cages.stagger(context, span, splices, ~splices.is_lap)
    yield from _hoops(context, span, hoops)


def _dimensions(context: Context, span: Span) -> Iterator[Finding]:
    d, shown = effective_depth(context, span, (0.0, span.length)), in_section(span, span.length / 2)
    if np.isfinite(d) and not span.is_cantilever:
        amounts = span.length, detailing.SPAN_DEPTHS * d, "length"
        yield limit(context, at_least, "beam-span", amounts, in_elevation(span, 0, span.length), d=d)
    least = max(detailing.LEAST_WIDTH, detailing.WIDTH_TO_DEPTH * span.depth)
    line = np.array([span.point(span.length / 2, side * span.web / 2) for side in (-1, 1)])
    yield limit(context, at_least, "beam-width", (span.web, least, "length"), shown | {"lines": [line]}, h=span.depth)


def _balance(context: Context, span: Span, ends: list[int]) -> Iterator[Finding]:
    middle = in_section(span, span.length / 2)
    for side in (TOP, BOTTOM):
        count = min(int(rows.sum()) for rows in continuous_bars(context, span, side))
        yield limit(
            context, at_least, "continuous", (count, detailing.CONTINUOUS_BARS, "ratio"), middle, side=side_term(side)
        )
    for end in ends or (0, 1):
        parts = parts_at(context, span, end * span.length)
        if bars := parts.bars:
            (less, side), (more, _) = sorted(
                (float(bars.area[bars.near(side) & parts.main].sum()), side) for side in (TOP, BOTTOM)
            )
            shown = in_section(span, bars.station) | {"bars": bars.bar[bars.near(side)]}
            yield limit(
                context,
                at_least,
                "balance",
                (less, detailing.COMPRESSION_SHARE * more, "area"),
                shown,
                side=side_term(side),
                other=more,
            )


def _ratios(context: Context, span: Span) -> Iterator[Finding]:
    for section in distinct_sections(context, span):
        for side in (side for side in (TOP, BOTTOM) if section.near(side).any()):
            area, bd = section.steel(side), span.web * section.d(side)
            shown = in_section(span, section.station) | {"bars": section.bar[section.near(side)]}
            most = detailing.MOST_BEAM_STEEL
            yield limit(
                context,
                at_most,
                "beam-ratio",
                (area / bd, most, "ratio"),
                shown,
                side=side_term(side),
                area=area,
                bd=bd,
                most=most * bd,
            )


def _joint_depths(context: Context, span: Span) -> Iterator[Finding]:
    """In a column of reinforced concrete, rc.joint.depth asks this."""
    for joint in filter(None, (support.joint for support in span.supports)):
        for entry in entries(context)[joint] if constructions(context)[joint.columns[0]] != "rc" else ():
            if entry.arm and entry.arm.span is span and entry.passes.any():
                rows, axis = entry.rows[entry.passes], entry.arm.axis
                db, depth = entry.section.diameter[rows].max(), plan_size(joint)[axis]
                shown = at_joint(joint, axis) | {"members": (span.member,), "bars": entry.section.bar[rows]}
                shown["lines"] = [joint.centre + np.outer([-0.5, 0.5], depth * joint.axes[axis])]
                bars = detailing.JOINT_DEPTH_BARS
                yield limit(
                    context, at_least, "joint-depth", (depth, bars * db, "length"), shown, db=db, thinner=depth / bars
                )


def _hoops(context: Context, span: Span, hoops: Hoops) -> Iterator[Finding]:
    hinges = hinge_zones(context, span)
    for zone in hinges + other_zones(span, hinges):
        d = effective_depth(context, span, zone)
        if np.isnan(d):
            yield unjudged(span, Text("missing.bars"))
        elif zone in hinges:
            db = min(db for db, _ in main_bars(context, span, zone))
            hoop_db = min((each.core.db for each in hoops.kinds(*zone) if each.core.encloses), default=np.inf)
            most = detailing.beam_hinge_spacing(d, db, hoop_db)
            yield cages.hoop_spacing(context, span, hoops, zone, most, Text("src.spacing.hinge", d=d, db=db))
            yield from open_sets(hoops, zone, members=(span.member,))
        else:
            yield cages.hoop_spacing(context, span, hoops, zone, d / 2, Text("src.spacing.span", d=d))
    for end in framed_ends(context, span) or (0, 1):
        yield from failures(cages.first_hoop(context, span, hoops, end, detailing.FIRST_HOOP))
