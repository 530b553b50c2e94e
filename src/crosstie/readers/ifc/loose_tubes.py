"""The axis of a tube whose vertices do not lie in rings, as general-purpose meshers write it."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra

from crosstie.model.arrays import Floats, Ints
from crosstie.readers.ifc.faults import ShapeError


def axis_by_slicing(vertices: Floats, faces: Ints, end_rings: list[Ints]) -> tuple[Floats, float]:
    raise ShapeError("not-a-tube")
