"""A model as plain parts and sets of bars, in mm."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from samples.kit.paths import Path

DIAMETERS = {
    "D10": 9.53,
    "D13": 12.7,
    "D16": 15.9,
    "D19": 19.1,
    "D22": 22.2,
    "D25": 25.4,
    "D29": 28.7,
    "D32": 32.2,
    "D36": 35.8,
    "D43": 43.0,
}
Point = Sequence[float]


@dataclass(frozen=True)
class Prism:
    """An outline in the plane through `origin` that is square to `along`, swept along it. Its x runs `across`."""

    outline: Sequence[Point]
    depth: float
    origin: ArrayLike = (0, 0, 0)
    along: ArrayLike = (0, 0, 1)
    across: ArrayLike = (1, 0, 0)
    holes: Sequence[Sequence[Point]] = ()


def box(low: Point, high: Point) -> Prism:
    width, breadth, height = np.subtract(high, low).tolist()
    return Prism([(0, 0), (width, 0), (width, breadth), (0, breadth)], height, low)


def circle(diameter: float, sides: int = 48) -> list[Point]:
    angles = np.arange(sides) * 2 * np.pi / sides
    return (diameter / 2 * np.column_stack([np.cos(angles), np.sin(angles)])).tolist()


@dataclass
class Part:
    name: str
    ifc_class: str
    solids: list[Prism]
    storey: str = "1F"
    material: str = "Concrete fc'=280"
    openings: list[Prism] = field(default_factory=list)
    cut_solids: list[Prism] | None = None  # what Revit exports instead, after joining it with its neighbours
    properties: dict[str, str | float] = field(default_factory=dict)

    @property
    def key(self) -> str:
        """What `global_id` turns into this part's GlobalId."""
        return f"{self.storey} {self.name}"


@dataclass
class BarSet:
    name: str
    size: str
    path: Path
    offsets: Sequence[ArrayLike] = ((0, 0, 0),)
    storey: str = "1F"
    grade: str = "SD420W"
    drawn: float | None = None  # a diameter other than the size's own

    @property
    def key(self) -> str:
        return f"{self.storey} {self.name}"


@dataclass
class Design:
    parts: list[Part] = field(default_factory=list)
    bars: list[BarSet] = field(default_factory=list)

    def part(self, key: str) -> Part:
        return next(part for part in self.parts if part.key == key)

    def bar_set(self, key: str) -> BarSet:
        return next(bars for bars in self.bars if bars.key == key)

    @property
    def bar_count(self) -> int:
        return sum(len(bars.offsets) for bars in self.bars)
