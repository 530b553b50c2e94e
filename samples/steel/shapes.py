"""Steel sections as plates, and members made of them. A section's second coordinate runs along its depth."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import ArrayLike

from samples.kit import Part, Prism

Plates = list[shapely.Polygon]
GRADE = "SN490B"


def h_plates(d: float, bf: float, tw: float, tf: float) -> Plates:
    inner = d / 2 - tf
    flanges = [shapely.box(-bf / 2, side * inner, bf / 2, side * d / 2) for side in (-1, 1)]
    return [shapely.box(-tw / 2, -inner, tw / 2, inner), *flanges]


def box_plates(d: float, b: float, t: float) -> Plates:
    webs = [shapely.box(side * (b / 2 - t), t - d / 2, side * b / 2, d / 2 - t) for side in (-1, 1)]
    return [*webs, *h_plates(d, b, t, t)[1:]]


def cross_plates(d: float, bf: float, tw: float, tf: float) -> Plates:
    """An H, then the web and flange of each of the two Ts welded to it."""
    tees = [
        shapely.box(side * near, -half, side * far, half)
        for side in (-1, 1)
        for near, far, half in ((tw / 2, d / 2 - tf, tw / 2), (d / 2 - tf, d / 2, bf / 2))
    ]
    return [*h_plates(d, bf, tw, tf), *tees]


def swept(outline: shapely.Polygon, start: ArrayLike, end: ArrayLike, depth: ArrayLike = (0, 0, 1)) -> Prism:
    """The outline's depth lies in the plane of the member and `depth`."""
    along = np.subtract(end, start).astype(float)
    holes = [list(ring.coords)[:-1] for ring in outline.interiors]
    ring = list(shapely.orient_polygons(outline).exterior.coords)[:-1]
    return Prism(ring, float(np.linalg.norm(along)), start, along, np.cross(depth, along), holes)


def member(
    name: str,
    ifc_class: str,
    plates: Sequence[shapely.Polygon],
    start: ArrayLike,
    end: ArrayLike,
    depth: ArrayLike = (0, 0, 1),
    storey: str = "1F",
    grade: str = GRADE,
) -> Part:
    outlines = shapely.get_parts(shapely.union_all(plates).simplify(0))
    return Part(name, ifc_class, [swept(outline, start, end, depth) for outline in outlines], storey, grade)
