"""A beam along x between two plain columns, with U-stirrups and cap ties."""

import numpy as np
from numpy.typing import ArrayLike

from samples.catalogue import sample
from samples.frame.sizes import COVER, TIE, X, Y, Z
from samples.hoops.shapes import bent
from samples.kit import DIAMETERS, BarSet, Design, Part, box, crosstie, hooked
from samples.kit.paths import Vector

SPAN, DEPTH = 5000.0, 600.0


def stations(close: float = 100.0, wide: float = 200.0, first: float = 50.0, hinge: float = 2 * DEPTH) -> Vector:
    ends = np.arange(first, hinge + close, close)
    middle = np.arange(ends[-1] + wide, SPAN - ends[-1] - 1, wide)
    return np.concatenate([ends, middle, SPAN - ends[::-1]])[:, None] * X


def add_capped_beam(
    design: Design,
    name: str,
    top: ArrayLike = (0, 0, 3000),
    *,
    width: float = 400,
    bars: int = 3,
    main: str = "D22",
    offsets: Vector | None = None,
    caps: tuple[int, ...] = (1, -1),
    slab: int = 0,
    columns: bool = True,
) -> None:
    """`top` is the top centre of its first face. `caps` are the sides, along y, on which the 90° ends lie in turn."""
    top, offsets = np.asarray(top, dtype=float), stations() if offsets is None else offsets
    side, db = width / 2 * Y, DIAMETERS[main]
    design.parts.append(Part(name, "IfcBeam", [box(top - side - DEPTH * Z, top + side + SPAN * X)]))
    for end, start in enumerate((top - 600 * X, top + SPAN * X) if columns else ()):
        design.parts.append(
            Part(f"{name} C{end}", "IfcColumn", [box(start - 350 * Y - 3000 * Z, start + 600 * X + 350 * Y)])
        )
    if slab:
        corners = np.sort([top + slab * side - 150 * Z, top + slab * (side + 1500 * Y) + SPAN * X], axis=0)
        design.parts.append(Part(f"{name} slab", "IfcSlab", [box(*corners)]))
    inset, past = COVER + TIE + db / 2, (500 if columns else -COVER - db / 2) * X
    across = [at * Y for at in np.linspace(inset - width / 2, width / 2 - inset, bars)]
    for layer, level, inward in (("top", inset, -Z), ("bottom", DEPTH - inset, Z)):
        reach = past - (layer == "bottom") * 50 * X
        path = hooked(top - level * Z - reach, top - level * Z + SPAN * X + reach, inward, db)
        design.bars.append(BarSet(f"{name} {layer}", main, path, across))
    leg, high, low = side - (COVER + TIE / 2) * Y, top - (COVER + TIE / 2) * Z, top - (DEPTH - COVER - TIE / 2) * Z
    path = bent([high - leg, low - leg, low + leg, high + leg], TIE, X)
    design.bars.append(BarSet(f"{name} stirrups", "D13", path, offsets))
    for turn, towards in enumerate(caps):
        path = crosstie(high - towards * leg + TIE * X, high + towards * leg + TIE * X, -Z, TIE)
        design.bars.append(BarSet(f"{name} caps {turn}", "D13", path, offsets[turn :: len(caps)]))


@sample
def capped_beam() -> Design:
    design = Design()
    add_capped_beam(design, "G1")
    return design
