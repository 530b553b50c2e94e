"""Flexure of beams and columns."""

import numpy as np
from numpy.typing import ArrayLike

from crosstie.codes.sections import ES
from crosstie.model.arrays import Floats


def phi(strain: ArrayLike, fy: float, *, spiral: bool = False) -> Floats:
    """From the net tensile strain, between the limits of 3.4.3 and 3.4.4."""
    return np.asarray(np.interp(np.asarray(strain), [fy / ES, 0.005], [0.70 if spiral else 0.65, 0.9]))
