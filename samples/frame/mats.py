"""The frame's footings and slabs."""

import numpy as np

from samples.frame.sizes import (
    BAY,
    BEAM_WIDTH,
    FOOTING,
    FOOTING_COVER,
    FOOTING_DEPTH,
    MAT,
    SLAB,
    SLAB_BAR,
    SLAB_COVER,
    X,
    Y,
    Z,
)
from samples.kit import BarSet, Design, Part, box, hooked
from samples.kit.paths import Vector


def add_footing(design: Design, name: str, top: Vector) -> None:
    half, sole = FOOTING / 2 * (X + Y), top - FOOTING_DEPTH * Z
    design.parts.append(Part(name, "IfcFooting", [box(sole - half, top + half)]))
    for layer, (along, across) in enumerate(((X, Y), (Y, X))):
        middle, reach = sole + (FOOTING_COVER + (layer + 0.5) * MAT) * Z, FOOTING / 2 - FOOTING_COVER - MAT / 2
        path = hooked(middle - reach * along, middle + reach * along, Z, MAT)
        design.bars.append(
            BarSet(f"{name} mat {layer + 1}", "D19", path, [at * across for at in range(-1050, 1051, 150)])
        )


def add_slab(design: Design, storey: str, top: Vector, bays: tuple[int, int]) -> None:
    rim, plan = BEAM_WIDTH / 2 * (X + Y), BAY * np.array([*bays, 0])
    design.parts.append(Part("S1", "IfcSlab", [box(top - rim - SLAB * Z, top + plan + rim)], storey))
    for layer, (along, across) in enumerate(((X, Y), (Y, X))):
        offsets = [
            (bay * BAY + at) * across
            for bay in range(bays[1 - layer])
            for at in (*range(450, 3000, 200), *range(3150, 5600, 200))
        ]
        start, end = top - 70 * along, top + (plan @ along + 70) * along
        depth = SLAB_COVER + (layer + 0.5) * SLAB_BAR
        upper = hooked(start - depth * Z, end - depth * Z, -Z, SLAB_BAR)
        lower = hooked(
            start + 25 * along - (SLAB - depth) * Z, end - 25 * along - (SLAB - depth) * Z, Z, SLAB_BAR, (0, 0)
        )
        for face, path in (("top", upper), ("bottom", lower)):
            design.bars.append(BarSet(f"S1 {face} {'xy'[layer]}", "D10", path, offsets, storey))
