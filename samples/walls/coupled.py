"""Slender walls with confined ends, and the diagonally reinforced beam that couples them."""

import numpy as np

from samples.frame.sizes import MAIN, STOREY, TIE, X, Y, Z
from samples.kit import BarSet, Design, Part, box, crosstie, hoop, straight
from samples.kit.paths import unit

LENGTH, THICKNESS, COVER = 3000.0, 400.0, 40.0
SPAN, DEPTH = 1500.0, 1200.0
# The diagonals rise one pitch of the hoops from each row of end bars to the next, and so slip between the ties.
ROW, PITCH, SLOPE = 200.0, 100.0, 0.5
EDGE = COVER + TIE + MAIN / 2
CONFINED = 2 * EDGE + 3 * ROW - COVER
_TOP = 2 * STOREY - 40


def add_slender_wall(design: Design, name: str, side: int) -> None:
    inner, outer = side * SPAN / 2, side * (SPAN / 2 + LENGTH)
    for level in range(2):
        low, high = (
            (min(inner, outer), -THICKNESS / 2, level * STOREY),
            (max(inner, outer), THICKNESS / 2, (level + 1) * STOREY),
        )
        design.parts.append(Part(name, "IfcWall", [box(low, high)], f"{level + 1}F"))
    _add_boundary(design, f"{name} inner", inner * X, side * X)
    _add_boundary(design, f"{name} outer", outer * X, -side * X)
    skin, middle = THICKNESS / 2 - COVER - TIE / 2, (inner + outer) / 2 * X
    rows = [face * skin * Y + at * Z for face in (-1, 1) for at in np.arange(100, _TOP, 200)]
    design.bars.append(
        BarSet(f"{name} horizontal", "D13", straight((inner + side * 40) * X, (outer - side * 40) * X), rows)
    )
    for piece, (start, end, inset) in {"starters": (-500, 600, 2), "vertical": (0, _TOP, 1)}.items():
        places = [face * (skin - inset * TIE) * Y + at * X for face in (-1, 1) for at in np.arange(-700, 701, 200)]
        design.bars.append(BarSet(f"{name} {piece}", "D13", straight(middle + start * Z, middle + end * Z), places))


def _add_boundary(design: Design, name: str, edge: np.ndarray, inward: np.ndarray) -> None:
    half, side = THICKNESS / 2 - EDGE, inward[0] * Y
    spots = [(row, face) for row in range(4) for face in (-1, 0, 1) if face or row in (0, 3)]
    places = [(EDGE + row * ROW) * inward + face * half * Y for row, face in spots]
    design.bars.append(BarSet(f"{name} bars", "D25", straight(edge - 1000 * Z, edge + _TOP * Z), places))
    levels, size = np.arange(-350 - TIE, _TOP - 20, PITCH)[:, None] * Z, (CONFINED - COVER, THICKNESS - 2 * COVER)
    design.bars.append(
        BarSet(
            f"{name} hoops",
            "D13",
            hoop(edge + (COVER + size[0] / 2) * inward, inward, side, size, TIE),
            levels,
        )
    )
    for row in (1, 2):
        at, reach = edge + (EDGE + row * ROW - 2.5 * TIE) * inward + TIE * Z, (size[1] - TIE) / 2 * Y
        for hooks, own in (
            (135, levels[:, 2] < 0),
            (180, levels[:, 2] > 0),
        ):  # 180° tails keep out of the diagonals' way
            path = crosstie(at - reach, at + reach, inward, TIE, (hooks, hooks))
            design.bars.append(BarSet(f"{name} crossties {row} {hooks}", "D13", path, levels[own]))
    ends = [edge + at * inward + 2.5 * TIE * side - TIE * Z for at in (COVER + TIE / 2, CONFINED - TIE / 2)]
    design.bars.append(BarSet(f"{name} long crossties", "D13", crosstie(*ends, -side, TIE, (180, 135)), levels))


def add_coupling_beam(design: Design) -> None:
    centre, half = (STOREY - DEPTH / 2) * Z, np.array([SPAN, THICKNESS, DEPTH]) / 2
    design.parts.append(Part("CB1", "IfcBeam", [box(centre - half, centre + half)], "2F"))
    for side in (-1, 1):  # the hooks of each half keep away from the diagonals that rise there
        stirrup, stations = hoop(centre, -side * Y, Z, (THICKNESS - 80, DEPTH - 80), TIE), np.arange(100, 701, 200)
        design.bars.append(BarSet(f"CB1 hoops {side:+}", "D13", stirrup, side * stations[:, None] * X, "2F"))
    skin, ends = THICKNESS / 2 - 40 - 1.5 * TIE, (SPAN / 2 + 10) * X
    places = [face * skin * Y + at * Z for face in (-1, 1) for at in np.linspace(-530, 530, 8)]
    places += [530 * Z, -530 * Z]
    design.bars.append(BarSet("CB1 side bars", "D13", straight(centre - ends, centre + ends), places, "2F"))
    for sense in (1, -1):
        add_diagonals(design, sense, 4, 1250)


def add_diagonals(design: Design, sense: int, bars: int, anchorage: float) -> None:
    along, middle = unit([1, 0, sense * SLOPE]), (STOREY - DEPTH / 2) * Z + sense * MAIN / 2 * Y
    across, reach = np.cross(along, Y), SPAN / 2 / along[0]
    apart = 2 * PITCH * along[0]
    places = [y * Y + z * across for z in (-apart / 2, apart / 2) for y in (-80, 80)][:bars]
    path = straight(middle - (reach + anchorage) * along, middle + (reach + anchorage) * along)
    design.bars.append(BarSet(f"CB1 diagonals {sense:+}", "D25", path, places, "2F"))
    stations = np.arange(270, reach, 60)
    cage = hoop(middle, Y, across, (160 + MAIN + 2 * TIE, apart + MAIN + 2 * TIE), TIE)
    design.bars.append(
        BarSet(f"CB1 cage {sense:+}", "D13", cage, np.append(-stations, stations)[:, None] * along, "2F")
    )
