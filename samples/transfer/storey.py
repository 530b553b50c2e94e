"""A basement of 24 m by 12 m and the storey on it, cut off under the next floor. Only the slab has bars."""

import numpy as np

from samples.catalogue import sample
from samples.kit import BarSet, Design, Part, box, straight
from samples.steel.shapes import h_plates, member
from samples.transfer.columns import HEIGHT, X, Y, Z, transfer_column

LENGTH, DEPTH, SLAB = 24000.0, 12000.0, 200.0
COLUMNS = np.array([[6000.0, 6000, 0], [18000, 6000, 0]])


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
        *transfer_column("C1", COLUMNS[0]),
        *transfer_column("C2", COLUMNS[1]),
    ]
    return Design(parts + braced_bay("A", np.array([2000, DEPTH, 0])), _mats())


def braced_bay(name: str, foot: np.ndarray) -> list[Part]:
    """Three columns 4 m apart along x, and two diagonals that lean towards the middle one."""
    head, inset, shape = HEIGHT * Z, 330 * X, h_plates(300, 300, 12, 20)
    feet = [foot + 4000 * step * X for step in range(3)]
    parts = [member(f"{name}{step + 1}", "IfcColumn", shape, at, at + head, X) for step, at in enumerate(feet)]
    for side, outer, inwards in (("left", feet[0], inset), ("right", feet[2], -inset)):
        ends = outer + inwards + 300 * Z, feet[1] + head - inwards - 300 * Z
        parts.append(member(f"{name} {side}", "IfcMember", shape, *ends))
    return parts


def _mats() -> list[BarSet]:
    """D13 at 200 each way, top and bottom. Bars that would meet a steel column stop just short of it."""
    mats = []
    for layer, (along, across, length, width) in enumerate(((X, Y, LENGTH, DEPTH), (Y, X, DEPTH, LENGTH))):
        places = np.arange(100, width, 200)
        blocked = np.abs(places[:, None] - COLUMNS @ across).min(axis=1) < 350
        stops = [-150, *(np.unique(COLUMNS @ along)[:, None] + np.array([-350, 350])).ravel(), length + 150]
        runs = [((-150, length + 150), ~blocked), *((ends, blocked) for ends in zip(stops[::2], stops[1::2]))]
        for face, level in (("top", -30 - 12.7 * layer), ("bottom", 30 + 12.7 * layer - SLAB)):
            for number, ((start, end), chosen) in enumerate(runs, start=1):
                path = straight(level * Z + start * along, level * Z + end * along)
                mats.append(BarSet(f"S1 {face} {'xy'[layer]} {number}", "D13", path, places[chosen, None] * across))
    return mats
