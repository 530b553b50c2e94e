"""Lone beams, columns, walls and bases."""

from collections.abc import Sequence

import numpy as np

from samples.frame.sizes import X, Y, Z
from samples.kit import DIAMETERS, BarSet, Design, Part, Path, Prism, box, circle, hoop, straight


def along_x(stations: Sequence[float] | np.ndarray) -> np.ndarray:
    return np.outer(stations, X)


def layer(name: str, size: str, count: int, width: float, z: float, ends: tuple[float, float]) -> BarSet:
    """Straight bars along x, spread over a width between their centres."""
    offsets = np.outer(np.linspace(-width / 2, width / 2, count), Y)
    return BarSet(name, size, straight((ends[0], 0, z), (ends[1], 0, z)), offsets)


def beam(length: float = 6000, stirrups: Sequence[float] | np.ndarray | None = None) -> Design:
    """B, 400 by 600 with its soffit at z = 0: 4-D25 below and 2-D25 above, with d = 534.6 mm, in D13 hoops at 200."""
    stations = np.arange(100, length, 200) if stirrups is None else stirrups
    return Design(
        [Part("B", "IfcBeam", [box((0, -200, 0), (length, 200, 600))])],
        [
            layer("bottom", "D25", 4, 269.2, 65.4, (40, length - 40)),
            layer("top", "D25", 2, 269.2, 534.6, (40, length - 40)),
            BarSet("hoops", "D13", hoop(300 * Z, Y, Z, (320, 520), 12.7), along_x(stations)),
        ],
    )


def column(width: float = 400, depth: float = 600, height: float = 3000) -> Design:
    """C, with its depth along x and three D25 in each of the two faces across it, 65.4 mm in; D13 hoops at 150."""
    corners = [(x * (depth / 2 - 65.4), y * (width / 2 - 65.4), 0) for x in (-1, 1) for y in (-1, 0, 1)]
    ties = hoop(np.zeros(3), X, Y, (depth - 80, width - 80), 12.7)
    return Design(
        [Part("C", "IfcColumn", [box((-depth / 2, -width / 2, 0), (depth / 2, width / 2, height))])],
        [
            BarSet("bars", "D25", straight((0, 0, 40), (0, 0, height - 40)), corners),
            BarSet("hoops", "D13", ties, np.outer(np.arange(75, height, 150), Z)),
        ],
    )


def round_column() -> Design:
    """C, 600 across and 3 m high: 8-D25 on a circle of radius 234.6 mm, in D13 rings at 150."""
    ring = Path((253.65, 0, 0), Y)
    for _ in range(4):
        ring.bend(100, 253.65, Z)
    return Design(
        [Part("C", "IfcColumn", [Prism(circle(600, 96), 3000)])],
        [
            BarSet("bars", "D25", straight((0, 0, 40), (0, 0, 2960)), [(*at, 0) for at in circle(469.2, 8)]),
            BarSet("rings", "D13", ring, np.outer(np.arange(75, 3000, 150), Z)),
        ],
    )


def wall(height: float = 3000, pitch: float = 200) -> Design:
    """W, 4 m long and 200 thick, with two curtains of D13 at `pitch` each way."""
    db, faces = DIAMETERS["D13"], (-1, 1)
    level = [side * 70 * Y + z * Z for side in faces for z in np.arange(pitch / 2, height, pitch)]
    upright = [side * (70 - db) * Y + x * X for side in faces for x in np.arange(pitch / 2, 4000, pitch)]
    return Design(
        [Part("W", "IfcWall", [box((0, -100, 0), (4000, 100, height))])],
        [
            BarSet("level", "D13", straight((30, 0, 0), (3970, 0, 0)), level),
            BarSet("upright", "D13", straight((0, 0, 30), (0, 0, height - 30)), upright),
        ],
    )


def plate_on_block(edge: float, depth: float = 800) -> Design:
    """PL, 300 square, on a block that reaches `edge` past it all round."""
    half = 150 + edge
    return Design(
        [
            Part("F", "IfcFooting", [box((-half, -half, -depth), (half, half, 0))]),
            Part("PL", "IfcPlate", [box((-150, -150, 0), (150, 150, 30))], material="SN490B"),
        ]
    )
