"""Which bars close on themselves."""

import numpy as np

from crosstie.geometry.distances import closest_points
from crosstie.geometry.forms import forms
from crosstie.geometry.survey import Survey, derived
from crosstie.model.arrays import Mask, norm

_MEETING = 3.0  # bar diameters within which two ends count as met


@derived
def is_closed(survey: Survey) -> Mask:
    """Per bar: it winds right round, and its first stretch meets its last. A spiral counts."""
    bars, form = survey.bars, forms(survey)
    swept = np.bincount(form.bends.bar, form.bends.sweeping * form.bends.angle, len(bars))
    corners = np.bincount(form.bends.bar, minlength=len(bars))
    candidates = np.flatnonzero((form.turning > 260) & (corners >= 3))
    first, last = bars.starts[candidates], bars.starts[candidates + 1] - 1
    a, b = closest_points(bars.points[first], bars.points[first + 1], bars.points[last - 1], bars.points[last])
    gap = np.full(len(bars), np.inf)
    gap[candidates] = norm(a - b)
    # The tails of two hooks round one corner bar run side by side, a pin's width apart.
    both = np.flatnonzero(np.diff(form.hooks.bar) == 0)
    pins = norm(form.bends.centre[form.hooks.bend[both]] - form.bends.centre[form.hooks.bend[both + 1]])
    hooked = form.hooks.bar[both]
    gap[hooked] = np.where(np.isfinite(gap[hooked]), np.minimum(gap[hooked], pins), np.inf)
    return (gap < _MEETING * bars.diameter) | (swept > 355) | (form.turning > 800)
