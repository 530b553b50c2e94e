"""Describe a model once, in mm, and write it as IFC in any manner, pose and unit. It shares no code with crosstie."""

from samples.kit.design import DIAMETERS, BarSet, Design, Part, Prism, box, circle
from samples.kit.export import MANNERS, write_ifc
from samples.kit.paths import Path, crosstie, hooked, hoop, straight
from samples.kit.step import UNITS, global_id

__all__ = [
    "DIAMETERS",
    "MANNERS",
    "UNITS",
    "BarSet",
    "Design",
    "Part",
    "Path",
    "Prism",
    "box",
    "circle",
    "crosstie",
    "global_id",
    "hooked",
    "hoop",
    "straight",
    "write_ifc",
]
