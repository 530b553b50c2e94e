"""A squat wall with two curtains and a trimmed window."""

import numpy as np

from samples.frame.sizes import X, Y, Z
from samples.kit import DIAMETERS, BarSet, Design, Part, box, straight

SQUAT, SQUAT_AT = (4000.0, 200.0, 3000.0), np.array([0.0, 5000.0, 0.0])
WINDOW = (-600.0, 600.0), (1000.0, 2000.0)
WEB, TRIMMER = DIAMETERS["D10"], DIAMETERS["D16"]


def add_squat_wall(design: Design) -> None:
    (length, thickness, height), ((left, right), (sill, head)) = SQUAT, WINDOW
    half, window = (
        np.array([length, thickness, 0]) / 2,
        box(np.add(SQUAT_AT, (left, -200, sill)), np.add(SQUAT_AT, (right, 200, head))),
    )
    design.parts.append(Part("W3", "IfcWall", [box(SQUAT_AT - half, SQUAT_AT + half + height * Z)], openings=[window]))
    add_curtains(design, 200)
    add_trimmers(design, 700)


def add_curtains(design: Design, pitch: float, faces: tuple[int, ...] = (-1, 1)) -> None:
    """A face of 0 is one curtain in the middle. The window cuts the bars that meet it."""
    (length, thickness, height), ((left, right), (sill, head)) = SQUAT, WINDOW
    for face in faces:
        outer = face * (thickness / 2 - 25 - WEB / 2) or WEB
        ways = (
            ("horizontal", X, Z, outer, (30 - length / 2, length / 2 - 30), (left, right), (sill, head), (100, height)),
            (
                "vertical",
                Z,
                X,
                outer - (face or 1) * WEB,
                (-400, height - 30),
                (sill, head),
                (left, right),
                (-1900, 2000),
            ),
        )
        for name, along, across, depth, (start, end), (near, far), (low, high), spread in ways:
            places, origin = np.arange(*spread, pitch), SQUAT_AT + depth * Y
            cut = (places > low - 30) & (places < high + 30)
            for piece, (ends, kept) in enumerate(
                (((start, end), ~cut), ((start, near - 30), cut), ((far + 30, end), cut))
            ):
                path = straight(origin + ends[0] * along, origin + ends[1] * along)
                design.bars.append(BarSet(f"W3 {name} {face:+} {piece}", "D10", path, places[kept, None] * across))


def add_trimmers(design: Design, past: float) -> None:
    (left, right), (sill, head) = WINDOW
    sides = (
        ("jamb", Z, X, (sill, head), (left - 50, right + 50), 25),
        ("head", X, Z, (left, right), (sill - 50, head + 50), 45),
    )
    for name, along, across, (start, end), places, depth in sides:
        path = straight(SQUAT_AT + (start - past) * along, SQUAT_AT + (end + past) * along)
        offsets = [at * across + face * depth * Y for at in places for face in (-1, 1)]
        design.bars.append(BarSet(f"W3 {name} trimmers", "D16", path, offsets))
