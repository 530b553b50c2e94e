"""Bar centrelines, drawn as a bender makes them: feed, bend, feed."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.spatial.transform import Rotation

Vector = NDArray[np.float64]


def unit(vector: ArrayLike) -> Vector:
    return np.asarray(vector, dtype=float) / np.linalg.norm(vector)


@dataclass(frozen=True)
class Line:
    start: Vector
    end: Vector


@dataclass(frozen=True)
class Arc:
    """Anticlockwise about `normal`."""

    start: Vector
    centre: Vector
    normal: Vector
    degrees: float

    def at(self, share: float) -> Vector:
        turned = Rotation.from_rotvec(self.normal * np.radians(self.degrees) * share)
        return self.centre + turned.apply(self.start - self.centre)

    @property
    def radius(self) -> float:
        return float(np.linalg.norm(self.start - self.centre))


class Path:
    def __init__(self, start: ArrayLike, heading: ArrayLike) -> None:
        self.end, self.heading = np.asarray(start, dtype=float), unit(heading)
        self.pieces: list[Line | Arc] = []

    def feed(self, length: float) -> Self:
        self.pieces.append(Line(self.end, self.end + self.heading * length))
        self.end = self.end + self.heading * length
        return self

    def bend(self, degrees: float, radius: float, normal: ArrayLike) -> Self:
        """`radius` is the centreline's: half of the pin's diameter plus the bar's. Zero draws a sharp corner."""
        axis = unit(normal)
        if radius:
            arc = Arc(self.end, self.end + radius * np.cross(axis, self.heading), axis, degrees)
            self.pieces.append(arc)
            self.end = arc.at(1)
        self.heading = Rotation.from_rotvec(axis * np.radians(degrees)).apply(self.heading)
        return self

    def bend_before(self, degrees: float, radius: float, normal: ArrayLike, tail: float) -> Self:
        """A hook at the start. Call it first: the path then goes on from the point and heading it was given."""
        back = Path(self.end, -self.heading).bend(degrees, radius, -unit(normal)).feed(tail)
        self.pieces += Path(back.end, -back.heading).feed(tail).bend(degrees, radius, normal).pieces
        return self

    def points(self, step: float = 15.0) -> Vector:
        """With each arc in facets of at most `step` degrees."""
        points = [self.pieces[0].start]
        for piece in self.pieces:
            if isinstance(piece, Line):
                points.append(piece.end)
            else:
                count = max(int(np.ceil(piece.degrees / step - 1e-9)), 2)
                points += [piece.at(facet / count) for facet in range(1, count + 1)]
        return np.array(points)


def straight(start: ArrayLike, end: ArrayLike) -> Path:
    step = np.subtract(end, start)
    return Path(start, step).feed(float(np.linalg.norm(step)))


def hooked(
    start: ArrayLike,
    end: ArrayLike,
    towards: ArrayLike,
    db: float,
    angles: tuple[float, float] = (90, 90),
    pin: float = 6,
    tail: float | None = None,
) -> Path:
    """A bar whose centreline reaches from `start` to `end`, hooks included. An angle of 0 leaves that end straight.

    `pin` is the inside diameter in db, and the tail is 12 db unless given in mm.
    """
    step = np.subtract(end, start)
    heading, radius, tail = unit(step), (pin + 1) * db / 2, 12 * db if tail is None else tail
    normal = np.cross(heading, unit(towards))
    first, last = (radius if angle else 0.0 for angle in angles)
    path = Path(start + heading * first, heading)
    if angles[0]:
        path.bend_before(angles[0], radius, normal, tail)
    path.feed(float(np.linalg.norm(step)) - first - last)
    return path.bend(angles[1], radius, normal).feed(tail) if angles[1] else path


def crosstie(
    start: ArrayLike, end: ArrayLike, towards: ArrayLike, db: float, angles: tuple[float, float] = (135, 90)
) -> Path:
    return hooked(start, end, towards, db, angles, pin=4, tail=max(6 * db, 75))


def hoop(
    centre: ArrayLike,
    across: ArrayLike,
    up: ArrayLike,
    size: tuple[float, float],
    db: float,
    angle: float = 135,
    pin: float = 4,
    tail: float | None = None,
) -> Path:
    """A closed hoop of the given outside size. Both hooks lie in its plane, at the corner across and up."""
    x, y, radius = unit(across), unit(up), (pin + 1) * db / 2
    normal, tail = np.cross(x, y), max(6 * db, 75) if tail is None else tail
    width, height = size[0] - db - 2 * radius, size[1] - db - 2 * radius
    path = Path(centre + x * width / 2 + y * (height / 2 + radius), -x).bend_before(angle, radius, normal, tail)
    for side in (width, height, width):
        path.feed(side).bend(90, radius, normal)
    return path.feed(height).bend(angle, radius, normal).feed(tail)
