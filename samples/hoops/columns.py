"""Columns that stand alone. Each `add_` function names its column and its bars after `name`."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from samples.catalogue import sample
from samples.frame.sizes import X, Y, Z
from samples.hoops.shapes import helix, ring
from samples.kit import DIAMETERS, BarSet, Design, Part, Prism, box, circle, crosstie, hoop, straight
from samples.kit.paths import Vector

END = 40.0  # the bars stop this short of each end


def levels(pitch: float, height: float, first: float = 50.0) -> Vector:
    return np.arange(first, height - END, pitch)[:, None] * Z


def add_bars(design: Design, name: str, foot: Vector, spots: ArrayLike, size: str, height: float) -> None:
    path = straight(foot + END * Z, foot + (height - END) * Z)
    design.bars.append(BarSet(f"{name} main", size, path, [np.append(spot, 0) for spot in np.asarray(spots)]))


def add_tied_column(
    design: Design,
    name: str,
    foot: ArrayLike = (0, 0, 0),
    *,
    size: tuple[float, float] = (600, 600),
    height: float = 3000,
    cover: float = 40,
    main: str = "D25",
    per_face: tuple[int, int] = (3, 3),
    tie: str = "D13",
    heights: Vector | float = 100,
    held: Sequence[int] | None = None,
    stacked: bool = True,
) -> None:
    """`held` numbers the bars along each face that get a crosstie, by default all. `heights` may be just a pitch."""
    foot, half, db, dt = np.asarray(foot, dtype=float), np.divide(size, 2), DIAMETERS[main], DIAMETERS[tie]
    design.parts.append(Part(name, "IfcColumn", [box(foot - (*half, 0), foot + np.append(half, height))]))
    rows = [np.linspace(-edge, edge, count) for edge, count in zip(half - cover - dt - db / 2, per_face)]
    spots = [(x, y) for x in rows[0] for y in rows[1] if abs(x) > rows[0][-1] - 1 or abs(y) > rows[1][-1] - 1]
    add_bars(design, name, foot, spots, main, height)
    offsets = heights if isinstance(heights, np.ndarray) else levels(heights, height)
    design.bars.append(BarSet(f"{name} hoops", tie, hoop(foot, X, Y, tuple(2 * (half - cover)), dt), offsets))
    for way, (along, across) in enumerate(((X, Y), (Y, X))):
        for number, at in enumerate(each for each in held or range(1, 99) if each < per_face[1 - way] - 1):
            middle = foot + (rows[1 - way][at] + (db + dt) / 2) * across + stacked * dt * (1 - 2 * way) * Z
            for turn in (0, 1):
                reach = (half[way] - cover - dt / 2) * along * (-1) ** (turn + number)
                path = crosstie(middle - reach, middle + reach, -across, dt)
                design.bars.append(BarSet(f"{name} crossties {'xy'[way]}{at} {turn}", tie, path, offsets[turn::2]))


def add_round_column(
    design: Design, name: str, foot: ArrayLike, pitch: float, *, spiral: bool = True, bars: int = 10, **ends: float
) -> None:
    """700 mm across and 2 m high, with D25 bars inside a D13 spiral or rings of 620 mm."""
    foot = np.asarray(foot, dtype=float)
    design.parts.append(Part(name, "IfcColumn", [Prism(circle(700), 2000, foot)]))
    add_bars(design, name, foot, circle(620 - 2 * 12.7 - 25.4 - 5 * spiral, bars), "D25", 2000)
    if spiral:
        design.bars.append(BarSet(f"{name} spiral", "D13", helix(foot + 50 * Z, 620, 12.7, pitch, 1900)))
    else:
        design.bars.append(BarSet(f"{name} rings", "D13", ring(foot, 620, 12.7, **ends), levels(pitch, 2000)))


def add_five_spirals(design: Design, name: str, foot: ArrayLike, small_pitch: float = 70, small: float = 280) -> None:
    """800 mm square and 3 m high: a D16 spiral of 720 mm, and in each corner a D10 one."""
    foot, corners = np.asarray(foot, dtype=float), np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)])
    design.parts.append(Part(name, "IfcColumn", [box(foot - (400, 400, 0), foot + np.array([400, 400, 3000]))]))
    centres = corners * (360 - small / 2)
    sides = np.array(circle(720 - 2 * 15.9 - 32.2 - 7, 4))
    add_bars(design, name, foot, [*sides, *(centres + corners * (small / 2 - 28) / np.sqrt(2))], "D32", 3000)
    design.bars.append(BarSet(f"{name} spiral", "D16", helix(foot + 50 * Z, 720, 15.9, 70, 2900)))
    path = helix(foot + 50 * Z, small, 9.53, small_pitch, 2900)
    design.bars.append(BarSet(f"{name} corner spirals", "D10", path, np.insert(centres, 2, 0, axis=1)))


@sample
def example_column(pitch: float = 115.0) -> Design:
    """Example 26-3 of the 2011 code's committee: 600 mm square, 4.2 m clear, D13 hoops with one crosstie each way.

    Its 37.5 mm of cover is the example's own, and fails `rc.cover`.
    """
    design = Design()
    add_tied_column(design, "C1", height=4200, cover=37.5, heights=levels(pitch, 4180, first=60))
    return design


@sample
def spiral_column() -> Design:
    design = Design()
    add_round_column(design, "C1", (0, 0, 0), 75)
    return design


@sample
def five_spiral_column() -> Design:
    design = Design()
    add_five_spirals(design, "C1", (0, 0, 0))
    return design
