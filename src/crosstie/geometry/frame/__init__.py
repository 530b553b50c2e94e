"""The concrete frame: spans, column lengths and joints, and the section at any station."""

from crosstie.geometry.frame.assembly import frame
from crosstie.geometry.frame.flanges import Flange, flanges, slab_bars
from crosstie.geometry.frame.joints import confined_faces, plan_size
from crosstie.geometry.frame.lengthwise import Lengthwise, lengthwise
from crosstie.geometry.frame.outlines import shape_of
from crosstie.geometry.frame.parts import Arm, ColumnLength, Frame, Joint, Run, Span, Support
from crosstie.geometry.frame.sections import (
    BOTTOM,
    TOP,
    Section,
    Side,
    distinct_sections,
    reinforced_stretch,
    section_at,
)

__all__ = [
    "BOTTOM",
    "TOP",
    "Arm",
    "ColumnLength",
    "Flange",
    "Frame",
    "Joint",
    "Lengthwise",
    "Run",
    "Section",
    "Side",
    "Span",
    "Support",
    "confined_faces",
    "distinct_sections",
    "flanges",
    "frame",
    "lengthwise",
    "plan_size",
    "reinforced_stretch",
    "section_at",
    "shape_of",
    "slab_bars",
]
