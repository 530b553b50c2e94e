"""The sizes, bars, hoops, splices and welds of composite columns."""

from collections.abc import Iterator

import numpy as np

from crosstie.codes.tw_src_2011 import detailing as src2011
from crosstie.codes.tw_src_draft import detailing as draft
from crosstie.geometry.composite.corners import in_corners
from crosstie.geometry.composite.runs import composite_columns
from crosstie.geometry.composite.sections import BareLength
from crosstie.geometry.composite.splices import Splices, splices_in
from crosstie.geometry.frame import ColumnLength, distinct_sections
from crosstie.geometry.frame.lengthwise import box_of
from crosstie.geometry.frame.outlines import neighbours
from crosstie.geometry.hoops import Hoops, hoops_of
from crosstie.geometry.splices.ends import bar_ends
from crosstie.geometry.widths import least_dimension
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.registry import rule
from crosstie.rules.src import cages
from crosstie.rules.src.capacities import parts_at
from crosstie.rules.src.confinement import confined_zones, thinnest_main
from crosstie.rules.src.subjects import borrowed, breach, failures, in_section, is_draft, judged, limit, src_code
from crosstie.rules.src.tubes import steelwork
from crosstie.rules.ties.crossties import crossties_in
from crosstie.rules.ties.subjects import other_zones
from crosstie.rules.ties.zones import open_sets
from crosstie.rules.verdicts import at_least, at_most
from crosstie.wording import Text

_THICKEST_FLOOR = 400.0


@rule(
    "src.column.detailing",
    {"tw-src-2011": "9.6.3", "tw-src-draft": borrowed("10.4.3, 10.4.4", "the details of every column are")},
)
def column_detailing(context: Context) -> Iterator[Finding]:
    """Every encased column has a bar of D16 or more in each corner, hooked where it ends at the roof. Its ties are D10
    or more, 75 mm apart at least and 150 mm (200 mm above D10) at most, with a ratio of 0.001, or 0.002 beside a tube.
    Bars are spliced 500 mm from a beam, and steel 1 m.

    A ductile column also has:

    - by the 2011 code, a least side of 300 mm and 0.4 of the other;
    - main bars of at most 3 % (the draft: 6 %), lapped only in the middle half and inside confining hoops, with the
      splices of neighbouring bars 600 mm apart (the draft: couplers only);
    - over its depth, a sixth of its clear height and 450 mm from each end, closed hoops at a quarter of its least side,
      150 mm and 6 db (the draft has no 6 db), the first within half their spacing;
    - elsewhere hoops at 6 db and 150 mm (the draft: 200 mm);
    - crossties that hook main bars, with their 90° ends alternating.

    The seams of a filled tube are full penetration welds, which `seam_weld` or a property states, and each diaphragm in
    it has a hole for the concrete.
    """
    yield from judged(context, composite_columns(context), _column, cage=True)


def _column(context: Context, column: ColumnLength) -> Iterator[Finding]:
    yield from steelwork(context, column)
    if isinstance(column, BareLength):
        return
    hoops, splices = hoops_of(context, column), splices_in(context, column)
    sections = distinct_sections(context, column)
    yield from failures(each for section in sections for each in cages.corners(context, section))
    yield from _roof_hooks(context, column)
    yield from failures(crossties_in(context, column, hoops))
    general = cages.ties(context, column, hoops)
    yield from failures(general) if column.ductile else general
    framed = [end for end in (0, 1) if column.supports[end].kind != "free"]
    apart = (
        splices.where(~splices.is_lap)
        if column.ductile and column.length >= 4 * src2011.BAR_SPLICE_TO_BEAM
        else splices
    )
    yield from cages.splice_distance(
        context, column, apart, framed, "column-splice", src2011.BAR_SPLICE_TO_BEAM, "8.6.2"
    )
    if column.ductile:
        yield from failures(() if is_draft(context) else _dimensions(context, column))
        yield from (_ratio(context, column, end * column.length) for end in (0, 1))
        yield from _hoops(context, column, hoops, splices)
    else:
        widest = src2011.tie_spacing(np.inf)
        yield cages.hoop_spacing(context, column, hoops, (0.0, column.length), widest, Text("src.spacing.any"), "4.3.5")


def _dimensions(context: Context, column: ColumnLength) -> Iterator[Finding]:
    least, across, line = least_dimension(column.outline)
    shown = in_section(column, column.length / 2) | {
        "lines": [column.world(np.insert(line, 0, column.length / 2, axis=1))]
    }
    required = max(src2011.LEAST_SIDE, src2011.SIDE_RATIO * across)
    yield limit(context, at_least, "column-side", (least, required, "length"), shown, across=across)


def _ratio(context: Context, column: ColumnLength, station: float) -> Finding:
    parts, Ag, most = (
        parts_at(context, column, station),
        column.outline.area,
        src_code(context, src2011, draft).MOST_COLUMN_STEEL,
    )
    assert parts.bars is not None
    Ar = float(parts.bars.area[parts.scheduled].sum())
    shown = in_section(column, station) | {"bars": parts.bars.bar[parts.scheduled]}
    return limit(context, at_most, "column-ratio", (Ar / Ag, most, "ratio"), shown, Ar=Ar, Ag=Ag, most=most * Ag)


def _roof_hooks(context: Context, column: ColumnLength) -> Iterator[Finding]:
    """Bars that stand out of the concrete wait for a storey that is not modelled."""
    joint, section = column.supports[1].joint, parts_at(context, column, column.length).bars
    if not joint or joint.above or not section:
        return
    rows = np.flatnonzero(in_corners(section))
    ended = section.hooked[rows, 1] | (bar_ends(context)[section.bar[rows]] == "head").any(axis=1)
    straight = rows[~ended & (section.reach[rows, 1] < column.supports[1].length + joint.stub)]
    if len(straight):
        shown = {
            "members": (column.member,),
            "bars": section.bar[straight],
            "point": joint.centre,
            "view": column.axes[1],
        }
        yield breach(context, "roof-hook", shown | {"reach": column.depth}, "8.6.2", count=len(straight))


def _hoops(context: Context, column: ColumnLength, hoops: Hoops, splices: Splices) -> Iterator[Finding]:
    code, db, side = (
        src_code(context, src2011, draft),
        thinnest_main(context, column),
        least_dimension(column.outline).least,
    )
    confined, zones = code.confined_spacing(side, db), confined_zones(context, column)
    for zone in zones:
        why = Text(
            src_code(context, "src.spacing.confined", "src.spacing.confined-draft"),
            side=side,
            db=db,
            lo=zone[1] - zone[0],
        )
        yield cages.hoop_spacing(context, column, hoops, zone, confined, why)
        yield from open_sets(hoops, zone, members=(column.member,))
    for zone in other_zones(column, zones):
        why = Text("src.spacing.elsewhere", db=db, cap=code.spacing_elsewhere(np.inf))
        yield cages.hoop_spacing(context, column, hoops, zone, code.spacing_elsewhere(db), why)
    for end, zone in enumerate((zones[0], zones[-1])):
        gaps = hoops.gaps(*zone)
        inner = gaps.width[(gaps.sets >= 0).all(axis=1) & (gaps.inside > gaps.width - 1)]
        if column.supports[end].kind != "free" and len(inner) and not hoops.spirals:
            most, slab = min(inner.max(), confined) / 2, 0.0 if end else _slab_over(context, column)
            yield from failures(cages.first_hoop(context, column, hoops, end, most, slab))
    yield from cages.splice_distance(
        context, column, splices.where(splices.is_lap), [0, 1], "column-lap", column.length / 4
    )
    yield from failures(cages.hoops_over_laps(context, column, hoops, splices, confined))
    yield from cages.stagger(context, column, splices, ~splices.is_lap | (not is_draft(context)))


def _slab_over(context: Context, column: ColumnLength) -> float:
    """How far a slab that lies on steel beams rises above the column's lower face."""
    slabs = neighbours(context, box_of(column), ["slab"]).tolist()
    rises = [context.members[at].solid.bounds[1, 2] - column.start[2] for at in slabs]
    return max((rise for rise in rises if 0 < rise < _THICKEST_FLOOR), default=0.0)
