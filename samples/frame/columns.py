"""The frame's columns."""

from itertools import product

import numpy as np

from samples.frame.sizes import (
    BEAM_DEPTH,
    COLUMN,
    COVER,
    FIRST_JOINT_HOOP,
    FOOTING_COVER,
    FOOTING_DEPTH,
    HOOP_PITCH,
    LAP,
    MAIN,
    MAT,
    STOREY,
    STUB,
    TIE,
    X,
    Y,
    Z,
)
from samples.kit import BarSet, Design, Part, Path, box, crosstie, hoop
from samples.kit.paths import Vector, unit


def add_column(design: Design, name: str, base: Vector, level: int, storeys: int) -> None:
    storey, half, topmost = f"{level + 1}F", COLUMN / 2 * (X + Y), level == storeys - 1
    height = STOREY + STUB * topmost
    design.parts.append(Part(name, "IfcColumn", [box(base - half, base + half + height * Z)], storey))
    edge = COLUMN / 2 - COVER - TIE - MAIN / 2
    lap_start = (STOREY - BEAM_DEPTH - LAP) / 2
    spots = [spot for spot in product(np.linspace(-edge, edge, 4), repeat=2) if np.abs(spot).max() > edge - 1]
    for number, spot in enumerate(spots, start=1):
        at, outward = base + np.append(spot, 0), unit(np.append(np.trunc(np.divide(spot, edge - 1)), 0))
        if level == 0:
            radius, foot = 3.5 * MAIN, FOOTING_COVER + 2 * MAT + MAIN / 2 - FOOTING_DEPTH
            starter = Path(at + (foot + radius) * Z, Z).bend_before(90, radius, np.cross(Z, outward), 12 * MAIN)
            design.bars.append(
                BarSet(f"{name} starter {number}", "D25", _cranked(starter, base[2] + lap_start, outward))
            )
        path = Path(at + lap_start * Z, Z)
        path = path.feed(height - lap_start - 50) if topmost else _cranked(path, base[2] + STOREY + lap_start, outward)
        design.bars.append(BarSet(f"{name} main {number}", "D25", path, storey=storey))
    heights = np.arange(-FIRST_JOINT_HOOP - 2 * HOOP_PITCH, height - (70 if topmost else 10), HOOP_PITCH)
    _column_ties(design, name, storey, base, edge / 3, heights[(heights > -10) | (level == 0)])


def _cranked(path: Path, lap_start: float, outward: Vector) -> Path:
    """The bar steps in by its own diameter at 1 in 8, so that the next one stands in its place."""
    slope, radius, normal = np.arctan(1 / 8), 3.5 * MAIN, np.cross(outward, Z)
    run = (MAIN - 2 * radius * (1 - np.cos(slope))) / np.sin(slope)
    path.feed(lap_start - path.end[2] - run * np.cos(slope) - 2 * radius * np.sin(slope))
    return path.bend(np.degrees(slope), radius, normal).feed(run).bend(np.degrees(slope), radius, -normal).feed(LAP)


def _column_ties(design: Design, name: str, storey: str, base: Vector, inner: float, heights: Vector) -> None:
    """The 90° ends of the crossties alternate both up the column and round it."""
    core = COLUMN - 2 * COVER
    design.bars.append(
        BarSet(f"{name} hoops", "D13", hoop(base, X, Y, (core, core), TIE), heights[:, None] * Z, storey)
    )
    for (axis, along, across, lift), side, turn in product((("x", X, Y, TIE), ("y", Y, X, -TIE)), (-1, 1), (0, 1)):
        middle, reach = (
            base + side * (inner - 2.5 * TIE) * across + lift * Z,
            (core - TIE) / 2 * along * (1 - 2 * turn) * side,
        )
        path = crosstie(middle - reach, middle + reach, side * across, TIE)
        alternate = heights[np.round((heights + FIRST_JOINT_HOOP) / HOOP_PITCH) % 2 == turn]
        design.bars.append(
            BarSet(f"{name} crossties {axis}{side:+} {turn}", "D13", path, alternate[:, None] * Z, storey)
        )
