"""Ties that the kit's rectangular hoop and crosstie do not cover. All lie round an upright axis unless told."""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from samples.frame.sizes import Z
from samples.kit import Path
from samples.kit.paths import Line, Vector, unit


def bent(corners: ArrayLike, db: float, normal: ArrayLike, angles: tuple[float, float] = (135, 135)) -> Path:
    """Through the corners of a centreline, anticlockwise, with a hook at the first and the last. 0 is no hook."""
    points, radius, tail = np.asarray(corners, dtype=float), 2.5 * db, max(6 * db, 75)
    steps = np.diff(points, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    headings = steps / lengths[:, None]
    turns = np.arccos(np.clip((headings[:-1] * headings[1:]).sum(axis=1), -1, 1))
    cut = [radius * bool(angles[0]), *(radius * np.tan(turns / 2)), radius * bool(angles[1])]
    path = Path(points[0] + cut[0] * headings[0], headings[0])
    if angles[0]:
        path.bend_before(angles[0], radius, normal, tail)
    for at, length in enumerate(lengths):
        path.feed(length - cut[at] - cut[at + 1])
        if at < len(turns):
            path.bend(np.degrees(turns[at]), radius, normal)
    return path.bend(angles[1], radius, normal).feed(tail) if angles[1] else path


def ring(centre: ArrayLike, outside: float, db: float, overlap: float = 200.0, angle: float = 90) -> Path:
    """A circular hoop whose ends pass each other by `overlap` before they hook inwards."""
    radius, tail = (outside - db) / 2, max(6 * db, 75)
    path = Path(np.add(centre, (radius, 0, 0)), (0, 1, 0)).bend_before(angle, 2.5 * db, Z, tail)
    for _ in range(3):
        path.bend(120 + np.degrees(overlap / radius) / 3, radius, Z)
    return path.bend(angle, 2.5 * db, Z).feed(tail)


def helix(foot: ArrayLike, outside: float, db: float, pitch: float, height: float, facets: int = 24) -> Path:
    turns = np.arange(round(height / pitch * facets) + 1) / facets
    round_about = (outside - db) / 2 * np.exp(2j * np.pi * turns)
    return through(np.column_stack([round_about.real, round_about.imag, pitch * turns]) + foot)


def through(points: Vector) -> Path:
    """A bar drawn with sharp corners."""
    path = Path(points[-1], unit(points[-1] - points[-2]))
    path.pieces = [Line(start, end) for start, end in pairwise(points)]
    return path
