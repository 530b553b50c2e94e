"""The frame's beams."""

import numpy as np

from samples.frame.sizes import BAY, BEAM_DEPTH, BEAM_WIDTH, BOTTOM, COLUMN, COVER, MAIN, SLAB, TIE, X, Y, Z
from samples.kit import DIAMETERS, BarSet, Design, Part, Path, box, hooked, hoop
from samples.kit.paths import Vector


def beam_hoop(top: Vector, along: Vector, cover: float = COVER, **hooks: float) -> Path:
    """The hoop of a beam whose top centre is at `top`. Along y it is shallower, since those bars lie inside."""
    over, under = (COVER + MAIN, COVER + BOTTOM) if along[1] else (COVER, COVER)
    size = BEAM_WIDTH - 2 * cover, BEAM_DEPTH - over - under
    return hoop(top - (over + size[1] / 2) * Z, np.cross(Z, along), Z, size, TIE, **hooks)


def beam_bar(start: Vector, along: Vector, spans: int, is_top: bool, **hooks: float) -> Path:
    """A bar through all spans from the first column's centre, hooked at the far side of the end joints."""
    db, inward = (MAIN, -Z) if is_top else (BOTTOM, Z)
    level = start - (0 if is_top else BEAM_DEPTH) * Z + (COVER + TIE + (0.5 + along[1]) * db) * inward
    reach = COLUMN / 2 - COVER - TIE - 2 * MAIN - (0 if is_top else MAIN)
    return hooked(level - reach * along, level + (spans * BAY + reach) * along, inward, db, **hooks)


def add_beam_line(design: Design, names: list[str], storey: str, start: Vector, along: Vector) -> None:
    across = X + Y - along
    hinge = np.arange(COLUMN / 2 + 50, COLUMN / 2 + 2 * BEAM_DEPTH + 100, 100)
    stations = np.concatenate([hinge, np.arange(hinge[-1] + 200, BAY - hinge[-1] - 1, 200), BAY - hinge[::-1]])
    for span, name in enumerate(names):
        at = start + span * BAY * along
        low = at + COLUMN / 2 * along - BEAM_WIDTH / 2 * across - BEAM_DEPTH * Z
        high = at + (BAY - COLUMN / 2) * along + BEAM_WIDTH / 2 * across
        design.parts.append(Part(name, "IfcBeam", [box(low, high)], storey, cut_solids=[box(low, high - SLAB * Z)]))
        design.bars.append(BarSet(f"{name} hoops", "D13", beam_hoop(at, along), stations[:, None] * along, storey))
    for layer, size in (("top", "D25"), ("bottom", "D22")):
        edge = BEAM_WIDTH / 2 - COVER - TIE - DIAMETERS[size] / 2
        path = beam_bar(start, along, len(names), layer == "top")
        design.bars.append(BarSet(f"{names[0]} {layer}", size, path, [at * across for at in (-edge, 0, edge)], storey))
