"""Six sound column bases, B1 to B6, each on its own footing."""

import numpy as np

from samples.anchors.parts import GRADE, Spot, bolts, grid, headed, hexagon, plate
from samples.catalogue import sample
from samples.frame.mats import add_footing
from samples.kit import Design, Part, Prism, box
from samples.steel.shapes import h_plates, member

PITCH = 4000.0
BOLT, HEAD, HEF, SPACING = 16.0, 27.0, 350.0, 300.0
GROUT, PLATE = 30.0, 25.0
TOP = GROUT + PLATE + 50


@sample
def column_bases() -> Design:
    design = Design()
    for number in range(1, 7):
        add_footing(design, f"F{number}", np.array([*centre(number), 0]))
        set_base(design, number)
    return design


def centre(number: int) -> np.ndarray:
    return np.array([(number - 1) * PITCH, 0.0])


def spots(number: int, across: float = SPACING) -> list[Spot]:
    return list(centre(number) + grid((-SPACING / 2, SPACING / 2), (-across / 2, across / 2)))


def set_base(
    design: Design,
    number: int,
    at: list[Spot] | None = None,
    shapes: list[list[Prism]] | None = None,
    grade: str = GRADE,
) -> None:
    """Put up a base, in place of any that has this number. Nuts are parts of their own, as in Tekla."""
    name, at = f"B{number}", spots(number) if at is None else at
    x, y = np.mean(at, axis=0)
    corners = [(x - SPACING / 2, y - SPACING / 2), (x + SPACING / 2, y + SPACING / 2)]
    nuts = [[Prism(hexagon(1.5 * BOLT), 13, (*spot, GROUT + PLATE))] for spot in at]
    design.parts = [part for part in design.parts if not part.name.startswith(f"{name} ")]
    design.parts += [
        member(
            f"{name} column", "IfcColumn", h_plates(200, 200, 10, 16), (x, y, GROUT + PLATE), (x, y, 3000), (1, 0, 0)
        ),
        plate(f"{name} plate", corners, 50, PLATE, GROUT),
        Part(f"{name} grout", "IfcSlab", [box((x - 225, y - 225, 0), (x + 225, y + 225, GROUT))], material="Grout"),
        *bolts(f"{name} anchor ", shapes or [headed(spot, BOLT, HEF, TOP, HEAD) for spot in at], grade),
        *bolts(f"{name} nut ", nuts, grade, "IfcDiscreteAccessory"),
    ]
