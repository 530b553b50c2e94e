"""Encased columns and beams, in a frame along x."""

from itertools import product

import numpy as np

from samples.frame.sizes import COVER, FOOTING_COVER, FOOTING_DEPTH, MAIN, MAT, TIE, X, Y, Z
from samples.kit import DIAMETERS, BarSet, Design, Part, Path, Prism, box, hooked, hoop, straight
from samples.kit.paths import Vector, unit
from samples.steel.shapes import GRADE, Plates, h_plates, member

BAY, STOREY, STUB = 7000.0, 4000.0, 600.0
COLUMN, BEAM_WIDTH, BEAM_DEPTH = 900.0, 500.0, 800.0
COLUMN_STEEL, BEAM_STEEL = (600, 300, 22, 32), (512, 202, 12, 22)  # d, bf, tw, tf
COLUMN_TIE = DIAMETERS["D16"]
# Below the floor. They pass between the beam's bars and its flanges.
JOINT_HOOPS = np.array([25.0, 110, 200, 300, 400, 500, 600, 690, 775])
EDGE = COLUMN / 2 - COVER - COLUMN_TIE - MAIN / 2


def column_hoop(base: Vector, size: str = "D16") -> Path:
    outside = COLUMN - 2 * (COVER + COLUMN_TIE - DIAMETERS[size])
    return hoop(base, X, Y, (outside, outside), DIAMETERS[size])


def column_steel(name: str, base: Vector, height: float, plates: Plates) -> Part:
    return member(f"{name} steel", "IfcColumn", plates, base, base + height * Z, X)


def add_column(design: Design, name: str, base: Vector, storeys: int) -> None:
    """Its steel is one piece, and so is each main bar."""
    half, top = COLUMN / 2 * (X + Y), storeys * STOREY + STUB
    design.parts.append(column_steel(name, base, storeys * STOREY - 100, h_plates(*COLUMN_STEEL)))
    for level in range(storeys):
        storey, foot, stub = f"{level + 1}F", base + level * STOREY * Z, STUB * (level == storeys - 1)
        design.parts.append(Part(name, "IfcColumn", [box(foot - half, foot + half + (STOREY + stub) * Z)], storey))
        heights = [*np.arange(50, STOREY - BEAM_DEPTH, 100), *np.arange(STOREY + 50, STOREY + stub - 50, 100)]
        for label, levels in (("hoops", heights), ("joint hoops", STOREY - JOINT_HOOPS)):
            design.bars.append(BarSet(f"{name} {label}", "D16", column_hoop(foot), np.outer(levels, Z), storey))
        auxiliary = straight(foot + 20 * Z, foot + (STOREY - BEAM_DEPTH - 20) * Z)
        sides = [(EDGE + (MAIN - TIE) / 2) * side for side in (X, Y, -X, -Y)]
        design.bars.append(BarSet(f"{name} auxiliary", "D13", auxiliary, sides, storey))
        design.parts += _continuity_plates(name, foot + (STOREY - BEAM_DEPTH / 2) * Z, storey)
    for number, (sx, sy, (inx, iny)) in enumerate(product((-1, 1), (-1, 1), ((0, 0), (100, 0), (0, 100))), start=1):
        at = base + np.array([sx * (EDGE - inx), sy * (EDGE - iny), 0])
        outward = unit([sx * (not inx), sy * (not iny), 0])
        design.bars.append(BarSet(f"{name} main {number}", "D25", _main_bar(at, outward, top, not (inx or iny))))


def _main_bar(at: Vector, outward: Vector, top: float, in_corner: bool) -> Path:
    radius, normal = 3.5 * MAIN, np.cross(Z, outward)
    foot = FOOTING_COVER + 2 * MAT + MAIN / 2 - FOOTING_DEPTH + radius
    path = Path(at + foot * Z, Z).bend_before(90, radius, normal, 12 * MAIN)
    if in_corner:
        return path.feed(top - 60 - radius - foot).bend(180, radius, -normal).feed(4 * MAIN)
    return path.feed(top - 60 - foot)


def _continuity_plates(name: str, centre: Vector, storey: str) -> list[Part]:
    (d, bf, tw, tf), (depth, _, _, flange) = COLUMN_STEEL, BEAM_STEEL
    parts = []
    for (level, up), side in product((("lower", -1), ("upper", 1)), (-1, 1)):
        corners = np.array(
            [[tf - d / 2, side * tw / 2, up * depth / 2], [d / 2 - tf, side * bf / 2, up * (depth / 2 - flange)]]
        )
        solid = box(centre + corners.min(axis=0), centre + corners.max(axis=0))
        parts.append(Part(f"{name} {level} plate {side:+}", "IfcPlate", [solid], storey, GRADE))
    return parts


def beam_steel(name: str, top: Vector, storey: str, plates: Plates) -> Part:
    """From the column whose centre is at `top`, with a hole in its web for each hoop of the two joints."""
    axis, face = top - BEAM_DEPTH / 2 * Z, COLUMN_STEEL[0] / 2
    steel = member(f"{name} steel", "IfcBeam", plates, axis + face * X, axis + (BAY - face) * X, storey=storey)
    leg = COLUMN / 2 - COVER - COLUMN_TIE / 2
    levels = JOINT_HOOPS[np.abs(JOINT_HOOPS - BEAM_DEPTH / 2) < 220]
    steel.openings = [web_hole(top + x * X - below * Z, 26, 26) for x in (leg, BAY - leg) for below in levels]
    return steel


def web_hole(centre: Vector, width: float, height: float) -> Prism:
    half = np.array([width / 2, 30, height / 2])
    return box(centre - half, centre + half)


def add_beams(design: Design, names: list[str], top: Vector, storey: str) -> None:
    size = BEAM_WIDTH - 2 * COVER, BEAM_DEPTH - 2 * COVER
    for span, name in enumerate(names):
        at = top + span * BAY * X
        low, high = at + np.array([[COLUMN / 2, -BEAM_WIDTH / 2, -BEAM_DEPTH], [BAY - COLUMN / 2, BEAM_WIDTH / 2, 0]])
        design.parts += [
            Part(name, "IfcBeam", [box(low, high)], storey),
            beam_steel(name, at, storey, h_plates(*BEAM_STEEL)),
        ]
        stations = np.outer(np.arange(COLUMN / 2 + 50, BAY - COLUMN / 2, 150), X)
        design.bars.append(
            BarSet(f"{name} hoops", "D13", hoop(at - BEAM_DEPTH / 2 * Z, Y, Z, size, TIE), stations, storey)
        )
    inset = COVER + TIE + MAIN / 2
    for layer, level, inward, reach in (
        ("top", inset, -Z, EDGE - MAIN),
        ("bottom", BEAM_DEPTH - inset, Z, EDGE - 2 * MAIN),
    ):
        path = hooked(top - level * Z - reach * X, top - level * Z + (len(names) * BAY + reach) * X, inward, MAIN)
        design.bars.append(
            BarSet(f"{names[0]} {layer}", "D25", path, np.outer([-1, 1], (BEAM_WIDTH / 2 - inset) * Y), storey)
        )
