"""Anchors, plates and blocks. Anchors stand along z and enter the concrete at z = 0."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from samples.kit import Part, Prism, box, circle

GRADE = "ASTM F1554 Gr.36"
Spot = Sequence[float]


def grid(xs: Sequence[float], ys: Sequence[float]) -> list[Spot]:
    return list(product(xs, ys))


def hexagon(across_flats: float) -> list[Spot]:
    return circle(across_flats * 2 / np.sqrt(3), 6)


def shank(at: Spot, d: float, bottom: float, top: float, sides: int = 24) -> Prism:
    return Prism(circle(d, sides), top - bottom, (*at, bottom))


def headed(at: Spot, d: float, hef: float, top: float = 100, head: float | None = None) -> list[Prism]:
    """A rod that stands on a hexagonal head, 1.5 d across flats unless given."""
    return [shank(at, d, -hef, top), Prism(hexagon(head or 1.5 * d), 0.65 * d, (*at, -hef - 0.65 * d))]


def l_bolt(at: Spot, d: float, hef: float, hook: float, towards: Spot = (1, 0), top: float = 100) -> list[Prism]:
    """`hook` runs from the inner face of the shank to the tip."""
    tail = Prism(circle(d, 24), hook + d / 2, (*at, -hef - d / 2), (*towards, 0), (0, 0, 1))
    return [shank(at, d, -hef - d / 2, top), tail]


def bolts(
    name: str, shapes: Sequence[list[Prism]], grade: str = GRADE, of: str = "IfcMechanicalFastener"
) -> list[Part]:
    return [Part(f"{name}{number}", of, solids, material=grade) for number, solids in enumerate(shapes, start=1)]


def plate(name: str, spots: Sequence[Spot], margin: float, t: float = 25, level: float = 0, hole: float = 0) -> Part:
    """It reaches `margin` past the outer anchors."""
    (x0, y0), (x1, y1) = np.min(spots, axis=0) - margin, np.max(spots, axis=0) + margin
    holes = [np.add(circle(hole, 16), spot).tolist() for spot in spots if hole]
    slab = Prism([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], t, (0, 0, level), holes=holes)
    return Part(name, "IfcPlate", [slab], material="SN490B")


def block(name: str, low: Spot, high: Spot, depth: float, of: str = "IfcFooting", top: float = 0) -> Part:
    return Part(name, of, [box((*low, top - depth), (*high, top))])
