"""Faults of the sample `walls`."""

import numpy as np

from samples.catalogue import fault
from samples.kit import Design
from samples.walls.coupled import add_diagonals
from samples.walls.squat import add_trimmers


def _drop(design: Design, *words: str) -> None:
    design.bars = [bars for bars in design.bars if not all(word in bars.name for word in words)]


@fault
def lean_wall(design: Design) -> None:
    """In walls: the horizontal bars of W2 are 400 mm apart."""
    bars = design.bar_set("1F W2 horizontal")
    bars.offsets = [at for at in bars.offsets if round(at[2]) % 400 == 100]


@fault
def short_trimmers(design: Design) -> None:
    """In walls: the bars round the window of W3 run 250 mm past its corners."""
    _drop(design, "trimmers")
    add_trimmers(design, 250)


@fault
def sparse_boundary_hoops(design: Design) -> None:
    """In walls: the ties at the outer end of W1 are 300 mm apart."""
    first = np.asarray(design.bar_set("1F W1 outer hoops").offsets)[0, 2]
    for bars in design.bars:
        if bars.name.startswith("W1 outer") and bars.size == "D13":
            bars.offsets = [at for at in bars.offsets if round(at[2] - first) % 300 == 0]


@fault
def short_diagonals(design: Design) -> None:
    """In walls: the diagonals of CB1 run 500 mm into the walls."""
    _drop(design, "CB1 diagonals")
    _drop(design, "CB1 cage")
    for sense in (1, -1):
        add_diagonals(design, sense, 4, 500)
