"""The steelwork of a composite column: its seams, its diaphragms and its splices."""

import re
from collections.abc import Iterator

import numpy as np
import shapely

from crosstie.codes.tw_src_2011 import detailing
from crosstie.geometry.composite.runs import steel_joint_at
from crosstie.geometry.composite.sections import BareLength, composite_sections, steel_in
from crosstie.geometry.frame import ColumnLength
from crosstie.geometry.steel.columns import Splice, column_splices
from crosstie.geometry.steel.facts import fact
from crosstie.geometry.steel.materials import grade_of
from crosstie.geometry.steel.members import SteelMember
from crosstie.geometry.steel.panels import continuity_plates
from crosstie.geometry.steel.probes import section_through, with_plates
from crosstie.geometry.survey import Survey, derived
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.src.subjects import breach, in_section, limit, unjudged
from crosstie.rules.verdicts import at_least
from crosstie.wording import Text

_MILL_TUBE = re.compile(r"STK|BC[RP]|A500")
_LEAST_HOLE = 300.0  # mm², about a vent of 20 mm


def steelwork(context: Context, column: ColumnLength) -> Iterator[Finding]:
    """The splices of a tube with no casing are left to steel.column.splice."""
    filled = [section for section in composite_sections(context, column) if section.shapes.filled]
    for section in filled if column.ductile else ():
        yield from _seams(context, column, section.steels[0], section.station)
    if filled:
        yield from _diaphragms(context, column)
    for splice in (splice for steel in steel_in(context, column) for splice in _splices_over(context).get(steel, ())):
        if 0 <= column.local(splice.point)[0] <= column.length and not isinstance(column, BareLength):
            yield from _splice(context, column, splice)


def _seams(context: Context, column: ColumnLength, tube: SteelMember, station: float) -> Iterator[Finding]:
    weld, shown = fact(context, tube, "seam_weld"), in_section(column, station)
    weld = weld or context.members[column.member].given.get("seam_weld")
    if weld == "partial":
        yield breach(context, "seam", shown)
    elif weld or _MILL_TUBE.match(grade_of(context, tube.index)):
        yield Finding(verdict="pass", summary=Text("src.sound.seam" if weld else "src.sound.mill"), margin=1e6, **shown)
    else:
        yield unjudged(column, Text("src.missing.seam"))


def _diaphragms(context: Context, column: ColumnLength) -> Iterator[Finding]:
    """In the joint at its head. The plate that caps a column may be fixed after the pour."""
    joint = steel_joint_at(context, column, 1)
    if joint is None or joint.column.section.hollow.is_empty:
        return
    tube = joint.column
    plates = [each for arm in joint.arms for each in continuity_plates(context).get(arm, ()) if each.thickness]
    for plate in {round(each.point[2]): each for each in plates if joint.above or not each.top}.values():
        cut = section_through(context, with_plates(context, [tube]), plate.point, tube.axes[1], tube.axes[2])
        if shapely.difference(tube.section.hollow.buffer(-3), cut).area < _LEAST_HOLE:
            parts = [context.members[part] for part in plate.parts]
            yield breach(
                context, "diaphragm", in_section(column, 0.0) | {"point": plate.point, "others": parts}, "8.5.3"
            )


@derived
def _splices_over(survey: Survey) -> dict[SteelMember, list[Splice]]:
    """A model that is cut at each floor shows no real splice there."""
    return {splice.lower: [splice] for splice in column_splices(survey) if splice.place == "storey"}


def _splice(context: Context, column: ColumnLength, splice: Splice) -> Iterator[Finding]:
    line = np.array([splice.flange, splice.point])
    shown = {
        "members": (column.member,),
        "point": splice.point,
        "lines": [line],
        "view": column.axes[1],
        "reach": 1300.0,
    }
    yield limit(
        context, at_least, "steel-splice", (splice.distance, detailing.STEEL_SPLICE_TO_BEAM, "length"), shown, "8.6.1"
    )
    if "partial" in (fact(context, piece, "splice_weld") for piece in (splice.lower, splice.upper)):
        yield breach(context, "splice-weld", shown, "8.6.1")
