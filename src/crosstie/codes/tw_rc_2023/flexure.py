"""Flexure of beams and columns."""

import numpy as np
from numpy.typing import ArrayLike

from crosstie.codes.sections import ES
from crosstie.model.arrays import Floats


def phi(strain: ArrayLike, fy: float, *, spiral: bool = False) -> Floats:
    """Table 21.2.2, from the net tensile strain."""
    return np.asarray(np.interp(np.asarray(strain), [fy / ES, fy / ES + 0.003], [0.75 if spiral else 0.65, 0.9]))
