"""The grid that both steel samples stand on: two bays by one, and three storeys."""

from collections.abc import Iterator

import numpy as np

from samples.kit import Part, box
from samples.steel.shapes import GRADE, h_plates, member

BAY, STOREY, STOREYS = 7500, 4000, 3
LINES = {"A": 0, "B": BAY}
X, Y, Z = np.eye(3)
JOIST = (400, 200, 8, 13)
SETBACK = 15  # of a pinned beam from what carries it


def floors() -> Iterator[tuple[str, int]]:
    """The name of each floor, and the top of its steel."""
    return ((f"{number + 1}F", number * STOREY) for number in range(1, STOREYS + 1))


def plate(name: str, storey: str, one: tuple[float, ...], other: tuple[float, ...]) -> Part:
    """Between two opposite corners."""
    return Part(name, "IfcPlate", [box(np.minimum(one, other), np.maximum(one, other))], storey, GRADE)


def joist(name: str, storey: str, x: float, top: float, faces: tuple[float, float]) -> Part:
    """From line A to line B, between members of those half widths."""
    level = top - JOIST[0] / 2
    ends = (x, faces[0] + SETBACK, level), (x, BAY - faces[1] - SETBACK, level)
    return member(name, "IfcBeam", h_plates(*JOIST), *ends, storey=storey)
