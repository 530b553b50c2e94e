"""Single encased members of any size, with nothing round them."""

from collections.abc import Sequence

import numpy as np

from samples.frame.sizes import COVER, X, Y, Z
from samples.kit import DIAMETERS, BarSet, Design, Part, box, hoop, straight
from samples.steel.shapes import GRADE, Plates, member


def add_lone(
    design: Design,
    name: str,
    size: tuple[float, float, float],
    plates: Plates,
    bars: Sequence[tuple[float, float]],
    *,
    upright: bool,
    main: str = "D25",
    tie: str = "D13",
    pitch: float = 100,
    grade: str = GRADE,
) -> None:
    """`size` is its length, width and depth. It stands 3 m along y from the last, and its bars are (across, up)."""
    (length, width, depth), start = size, 3000 * sum(part.name.endswith(" steel") for part in design.parts) * Y
    along, up, kind = (Z, X, "IfcColumn") if upright else (X, Z, "IfcBeam")
    half = width / 2 * Y + depth / 2 * up
    design.parts.append(Part(name, kind, [box(start - half, start + half + length * along)]))
    design.parts.append(member(f"{name} steel", kind, plates, start, start + length * along, up, grade=grade))
    path = straight(start + COVER * along, start + (length - COVER) * along)
    design.bars.append(BarSet(f"{name} bars", main, path, [across * Y + height * up for across, height in bars]))
    ring = hoop(start, Y, up, (width - 2 * COVER, depth - 2 * COVER), DIAMETERS[tie])
    design.bars.append(BarSet(f"{name} hoops", tie, ring, np.outer(np.arange(50, length - 45, pitch), along)))


def ring_of_bars(width: float, depth: float, inset: float = 65.4) -> list[tuple[float, float]]:
    """Four to a side, twelve in all."""
    across, up = (np.linspace(-1, 1, 4) * (side / 2 - inset) for side in (width, depth))
    return [(y, z) for i, y in enumerate(across) for j, z in enumerate(up) if {i, j} & {0, 3}]
