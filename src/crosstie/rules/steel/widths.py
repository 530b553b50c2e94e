"""Local buckling of the plates of a section."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from crosstie.codes.tw_src_draft import braces as draft_braces
from crosstie.codes.tw_steel_asd_2010 import braces as asd_braces
from crosstie.codes.tw_steel_asd_2010 import widths
from crosstie.geometry.steel.columns import ColumnStorey
from crosstie.geometry.steel.facts import fact
from crosstie.geometry.steel.materials import is_welded_box
from crosstie.geometry.steel.members import SteelMember, solid_members
from crosstie.geometry.steel.plates import Plate
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.registry import Clause, rule
from crosstie.rules.steel import demands, scope
from crosstie.rules.steel.low_rise import unless_low_rise
from crosstie.rules.steel.scope import ASD, DRAFT, fy_of, in_section, judged
from crosstie.rules.verdicts import at_most, not_checked
from crosstie.wording import Text

Limit = Callable[[widths.Element, float], float]


@dataclass(frozen=True)
class _Width:
    element: widths.Element
    width: float
    thickness: float
    plate: Plate | None


@rule(
    "steel.width-thickness",
    {
        ASD: "13.5.2, 13.6.3, 13.8.1, 13.9.1",
        DRAFT: Clause(
            "10.8.1, 10.9.1", "λpd and λr are the steel code's; the standard that the draft cites was not read"
        ),
    },
)
def width_thickness(context: Context) -> Iterator[Finding]:
    """Each plate against table 4.5-1: λpd in ductile frames, braces and links, and λp in the beams of other frames.

    Only the commentary on 4.5 asks λpd of a ductile frame's columns, so that is advisory. The limit of a column's web
    falls with its axial stress; without forces it is judged as if unloaded. A brace's web counts as fully compressed.
    A beam or column that is drawn as a solid block shows no plates, and is not checked.
    """
    yield from scope.undeclared(context)
    for at in solid_members(context):
        if (part := context.members[at]).seismic is not False:
            yield not_checked(Text("steel.missing.hollow"), members=(at,), point=part.solid.bounds.mean(axis=0))
    for span in scope.moment_spans(context):
        ductile = scope.frame_class(context, span.beam) == "ductile"
        limit, clause = (widths.plastic_limit, "13.6.3") if ductile else (widths.compact_limit, "13.5.2")
        for beam in span.pieces:
            yield from judged(context, [beam], plate_findings(context, beam, limit, f"{ASD} {clause}"))
    for storey in scope.bare_storeys(context):
        if _is_ductile(context, storey):
            for column in scope.uncased_pieces(context, storey):
                yield from judged(context, [column], column_findings(context, column, storey))
    draft = scope.by_draft(context)
    for brace in scope.bare_braces(context):
        code, cited = (draft_braces, f"{DRAFT} 10.8.1") if draft else (asd_braces, f"{ASD} 13.8.1")
        findings = plate_findings(context, brace.member, code.width_limit, cited)
        yield from judged(context, [brace.member], unless_low_rise(context, brace, findings))
    for link in scope.bare_links(context):
        cited = f"{DRAFT} 10.9.1" if draft else f"{ASD} 13.9.1"
        yield from judged(context, [link.beam], plate_findings(context, link.beam, widths.plastic_limit, cited))


def _is_ductile(context: Context, storey: ColumnStorey) -> bool:
    if arms := [arm for joint in (storey.foot, storey.head) if joint for arm in joint.arms]:
        return bool(scope.ductile_arms(context, arms))
    return storey.run not in scope.braced_columns(context) and scope.frame_class(context, storey.pieces[0]) == "ductile"


def column_findings(context: Context, column: SteelMember, storey: ColumnStorey) -> Iterator[Finding]:
    axial = 0.0
    if column.section.hollow.is_empty:
        if actions := demands.storey_rows(demands.service(context, column, "P"), storey):
            axial = demands.compression(actions) / column.section.area / fy_of(context, column)
        else:
            context.assume(Text("steel.assume.unloaded-web"))
    elif is_welded_box(context, column) and fact(context, column, "seam_weld") is None:
        context.assume(Text("steel.assume.seam-weld"))
    for finding in plate_findings(context, column, partial(widths.plastic_limit, axial=axial), f"{ASD} 4.5"):
        yield replace(finding, advisory=True)


def plate_findings(context: Context, member: SteelMember, limit: Limit, clause: str) -> Iterator[Finding]:
    fy = fy_of(context, member)
    for each in _widths(context, member):
        allowed, name = limit(each.element, fy), Text(f"steel.element.{each.element}")
        yield at_most(
            context,
            Text("steel.width-thickness.what", element=name),
            each.width / each.thickness,
            allowed,
            "ratio",
            detail=Text("steel.width-thickness.detail", b=each.width, t=each.thickness, fy=fy, limit=allowed),
            remedy=Text("steel.width-thickness.remedy", element=name, t=each.width / allowed),
            working={"element": each.element, "b": each.width, "t": each.thickness, "Fy": fy},
            lines=_across(member, each),
            clause=clause,
            **in_section(member),
        )


def _widths(context: Context, member: SteelMember) -> list[_Width]:
    section = member.section
    if section.shape == "tube":
        return [_Width("tube", section.depth, section.tw, None)]
    if section.shape == "box":
        return [_wall(context, member, plate) for plate in section.plates]
    found = []
    for plate in () if section.shape in ("flat", "rod") else section.plates:
        if plate.clear:
            found.append(_Width("web", plate.clear, plate.thickness, plate))
        if plate.outstand:
            legs = section.shape == "angle" or section.pieces[0].shape == "angle"
            stem = section.shape == "T" and plate.upright
            found.append(
                _Width("leg" if legs else "stem" if stem else "flange", plate.outstand, plate.thickness, plate)
            )
    return found


def _wall(context: Context, member: SteelMember, plate: Plate) -> _Width:
    is_web = member.role == "beam" and plate.upright
    if is_welded_box(context, member):
        column: widths.Element = "seamed" if fact(context, member, "seam_weld") == "partial" else "box"
        return _Width(
            "web" if is_web else column if member.role == "column" else "hollow", plate.clear, plate.thickness, plate
        )
    flat = plate.width - (2 * member.section.corner_radius or 3 * plate.thickness)
    return _Width("web" if is_web else "hollow", min(flat, plate.clear), plate.thickness, plate)


def _across(member: SteelMember, each: _Width) -> list[np.ndarray]:
    plate = each.plate
    if plate is None:
        return []
    start = (
        plate.end - each.width
        if plate.overhangs[1]
        else plate.start + (plate.width - each.width) / 2 * (not plate.overhangs[0])
    )
    ends = [(plate.middle, at) if plate.upright else (at, plate.middle) for at in (start, start + each.width)]
    return [np.array([member.at(member.length / 2, *end) for end in ends])]
