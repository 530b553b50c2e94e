"""A basement of 24 m by 12 m and the storey on it, cut off under the next floor. Only the slab has bars."""

import numpy as np

from samples.catalogue import sample
from samples.kit import BarSet, Design, Part, box, straight
from samples.steel.shapes import h_plates, member
from samples.transfer.columns import HEIGHT, X, Y, Z, transfer_column

LENGTH, DEPTH, SLAB = 24000.0, 12000.0, 200.0


def wall(name: str, start: tuple[float, float], end: tuple[float, float], storey: str = "B1") -> Part:
    """400 thick. A basement wall stops at the slab's soffit."""
    half = 200 * (Y if start[1] == end[1] else X)
    bottom, top = (-HEIGHT, -SLAB) if storey == "B1" else (0, HEIGHT)
    return Part(name, "IfcWall", [box([*start, bottom] - half, np.add([*end, top], half))], storey)


def beam(name: str, start: tuple[float, float], end: tuple[float, float]) -> Part:
    half = 200 * (Y if start[1] == end[1] else X)
    return Part(name, "IfcBeam", [box([*start, -700] - half, np.add([*end, 0], half))])


@sample
def transfer_storey() -> Design:
    raft = box((-1000, -1000, -HEIGHT - 1500), (LENGTH + 1000, DEPTH + 1000, -HEIGHT))
    parts = [
        Part("Raft", "IfcFooting", [raft], "B1"),
        Part("S1", "IfcSlab", [box((-200, -200, -SLAB), (LENGTH + 200, DEPTH + 200, 0))]),
        wall("South", (-200, 0), (LENGTH + 200, 0)),
        wall("North", (-200, DEPTH), (LENGTH + 200, DEPTH)),
        wall("West", (0, 200), (0, DEPTH - 200)),
        wall("East", (LENGTH, 200), (LENGTH, DEPTH - 200)),
        *(wall("W1", (12000, 3000), (12000, 9000), storey) for storey in ("B1", "1F")),
        beam("B1", (12000, 200), (12000, 3000)),
        beam("B2", (12000, 9000), (12000, DEPTH - 200)),
        *transfer_column("C1", np.array([6000.0, 6000, 0])),
        *transfer_column("C2", np.array([18000.0, 6000, 0])),
    ]
    return Design(parts + braced_bay("A", np.array([3000, DEPTH, 0])), _mats())


def braced_bay(name: str, foot: np.ndarray) -> list[Part]:
    """Two columns 5 m apart along x, and one diagonal."""
    far, head, shape = foot + 5000 * X, HEIGHT * Z, h_plates(300, 300, 12, 20)
    return [
        member(f"{name}1", "IfcColumn", shape, foot, foot + head, X),
        member(f"{name}2", "IfcColumn", shape, far, far + head, X),
        member(f"{name} brace", "IfcMember", shape, np.add(foot, [330, 0, 300]), far + head - [330, 0, 300]),
    ]


def _mats() -> list[BarSet]:
    """D13 at 200 each way, top and bottom."""
    mats = []
    for layer, (along, across, length, width) in enumerate(((X, Y, LENGTH, DEPTH), (Y, X, DEPTH, LENGTH))):
        offsets = [at * across for at in np.arange(100, width, 200)]
        for face, level in (("top", -30 - 12.7 * layer), ("bottom", 30 + 12.7 * layer - SLAB)):
            path = straight(level * Z - 150 * along, level * Z + (length + 150) * along)
            mats.append(BarSet(f"S1 {face} {'xy'[layer]}", "D13", path, offsets))
    return mats
