"""A sound, fully reinforced seismic frame of any size: pad footings, columns, beams and slabs.

Columns are named by grid (C1A), beams by direction and grid (GA1 along x, B1A along y). A column belongs to the
storey that it stands on, and beams and slabs to the storey whose floor they are.
"""

from itertools import product

import numpy as np

from samples.catalogue import sample
from samples.frame.beams import add_beam_line
from samples.frame.columns import add_column
from samples.frame.mats import add_footing, add_slab
from samples.frame.sizes import (
    BAY,
    STOREY,
    X,
    Y,
    Z,
)
from samples.kit import Design


@sample
def frame(bays: tuple[int, int] = (2, 1), storeys: int = 2) -> Design:
    design = Design()
    for i, j in product(range(bays[0] + 1), range(bays[1] + 1)):
        name, base = f"{i + 1}{_letter(j)}", np.array([i * BAY, j * BAY, 0])
        add_footing(design, f"F{name}", base)
        for level in range(storeys):
            add_column(design, f"C{name}", base + level * STOREY * Z, level, storeys)
    for level in range(1, storeys + 1):
        top, storey = level * STOREY * Z, f"{level + 1}F"
        for j in range(bays[1] + 1):
            add_beam_line(design, [f"G{_letter(j)}{i + 1}" for i in range(bays[0])], storey, top + j * BAY * Y, X)
        for i in range(bays[0] + 1):
            add_beam_line(design, [f"B{i + 1}{_letter(j)}" for j in range(bays[1])], storey, top + i * BAY * X, Y)
        add_slab(design, storey, top, bays)
    return design


def tower(bars: int) -> Design:
    """A frame with about this many bars."""
    side = 1 if bars < 5000 else 2 if bars < 20000 else 4
    one, two = (frame((side, side), storeys).bar_count for storeys in (1, 2))
    return frame((side, side), max(1, 1 + round((bars - one) / (two - one))))


def _letter(number: int) -> str:
    return chr(ord("A") + number % 26) * (1 + number // 26)
