"""Where a ductile beam's hoops stand."""

from collections.abc import Iterator

import numpy as np

from crosstie.codes.tw_rc_2011 import hoops as rc2011
from crosstie.codes.tw_rc_2023 import hoops as rc2023
from crosstie.geometry.frame import BOTTOM, TOP, Span
from crosstie.geometry.hoops import Hoops
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.registry import Clause, rule
from crosstie.rules.ties.confinement import confined_zone, hinge_spacing, spacing_elsewhere
from crosstie.rules.ties.loads import axial_range
from crosstie.rules.ties.subjects import (
    by_grade,
    hinge_ends,
    hinge_zones,
    judged,
    main_bars,
    other_zones,
    section_near,
    spans,
    too_wide_for_any_bars,
)
from crosstie.rules.ties.zones import Zone, open_sets, spacing
from crosstie.rules.verdicts import at_most, not_checked
from crosstie.wording import Text

_NUMBER_UNSEEN = "The clause number; the text of chapter 15 was not found."


@rule(
    "rc.beam.first-hoop",
    {"tw-rc-2011": Clause("15.4.3", "The 50 mm; the text of chapter 15 was not found."), "tw-rc-2023": "18.3.4.4"},
)
def first_hoop(context: Context) -> Iterator[Finding]:
    """The centre of a ductile beam's first hoop lies within 50 mm of the face of each column or wall."""
    yield from judged(context, spans(context, ductile=True), _first_hoop, mains=False)


def _first_hoop(context: Context, span: Span, hoops: Hoops) -> Iterator[Finding]:
    limit = context.concrete_code(rc2011, rc2023).FIRST_HOOP
    enclosing = [each for each in hoops.sets if each.layout.core.encloses]
    for end in hinge_ends(context, span):
        face, first = end * span.length, enclosing[-end] if enclosing else None
        station = min(max(first.last if end else first.first, 0.0), span.length) if first else span.length - face
        yield at_most(
            context,
            Text("rc.beam.first-hoop.what"),
            abs(station - face),
            limit,
            "length",
            members=(span.member,),
            bars=first.bars if first else (),
            point=span.point(face + (1 - 2 * end) * min(abs(station - face) / 2, 300)),
            lines=[np.array([span.point(face), span.point(station)])],
            view=span.axes[1],
            reach=0.75 * span.depth,
            detail=Text("rc.beam.first-hoop.detail") if first else Text("ties.no-hoops"),
            remedy=Text("rc.beam.first-hoop.remedy", limit=limit),
            working={"face": face, "station": station},
        )


@rule("rc.beam.hoop-spacing", {"tw-rc-2011": Clause("15.4.3", _NUMBER_UNSEEN), "tw-rc-2023": "18.3.4"})
def beam_hoop_spacing(context: Context) -> Iterator[Finding]:
    """The widest gap between a ductile beam's hoops, centre to centre.

    Within 2 h of a column or wall the hoops must be closed. There the 2011 limit is the least of d/4, 8 db, 24 hoop
    diameters and 300 mm. The 2023 limit is the least of d/4, 150 mm and 6 db (5.5 db for SD490W, 5 db for SD550W).
    Elsewhere it is d/2. A gap across the end of the zone belongs to it if more than one spacing of it lies inside.

    A beam that a force table shows to carry more than Ag f'c/10 in compression needs a column's hoops.
    """
    code, runs = context.concrete_code(rc2011, rc2023), spans(context, ductile=True)
    yield from judged(context, runs, _hoop_spacing)
    yield from too_wide_for_any_bars(context, runs, lambda span: code.beam_hinge_spacing(span.depth, np.inf, np.inf, 0))


def effective_depth(context: Context, span: Span, zone: Zone) -> float:
    """The least of the top and bottom bars' at the ends and the middle of a zone; NaN if there are none."""
    sections = (section_near(context, span, station) for station in (*zone, (zone[0] + zone[1]) / 2))
    return float(np.fmin.reduce([section.d(side) for section in sections for side in (TOP, BOTTOM)]))


def _hoop_spacing(context: Context, span: Span, hoops: Hoops) -> Iterator[Finding]:
    code, hinges = context.concrete_code(rc2011, rc2023), hinge_zones(context, span)
    for zone in hinges + other_zones(span, hinges):
        d = effective_depth(context, span, zone)
        if np.isnan(d):
            yield not_checked(Text("ties.no-main-bars"), members=(span.member,))
        elif zone in hinges:
            yield _in_hinge(context, span, hoops, zone, d)
            yield from open_sets(hoops, zone, members=(span.member,))
        else:
            why = Text("rc.beam.hoop-spacing.elsewhere", d=d)
            yield spacing(
                context, hoops, zone, code.beam_spacing(d), why, {"d": d}, loosest=True, members=(span.member,)
            )
    yield from (each for each in _as_column(context, span, hoops, hinges) if each.verdict != "pass")


def _in_hinge(context: Context, span: Span, hoops: Hoops, zone: Zone, d: float) -> Finding:
    code, bars = context.concrete_code(rc2011, rc2023), main_bars(context, span, zone)
    hoop_db = min((layout.core.db for layout in hoops.kinds(*zone) if layout.core.encloses), default=np.inf)
    working = {"d": d, "db": min(db for db, _ in bars), "hinge": zone[1] - zone[0]}
    why = Text(context.concrete_code("rc.beam.hoop-spacing.of-2011", "rc.beam.hoop-spacing.of-2023"), **working)
    return by_grade(
        bars,
        lambda db, fy: code.beam_hinge_spacing(d, db, hoop_db, fy),
        lambda limit: spacing(context, hoops, zone, limit, why, working, members=(span.member,)),
    )


def _as_column(context: Context, span: Span, hoops: Hoops, hinges: list[Zone]) -> Iterator[Finding]:
    axial, fc = axial_range(context, span), context.members[span.member].fc
    if axial is None:
        context.assume(Text("ties.assume-beam-axial"))
    elif fc is None and axial[1] > 0:
        yield not_checked(Text("missing.fc"), members=(span.member,))
    elif fc and context.concrete_code(rc2011, rc2023).needs_column_hoops(axial[1], span.outline.area, fc):
        for zone in hinges:
            yield from hinge_spacing(context, span, hoops, zone)
            yield from confined_zone(context, span, hoops, zone)
        for zone in other_zones(span, hinges):
            yield from spacing_elsewhere(context, span, hoops, zone)
