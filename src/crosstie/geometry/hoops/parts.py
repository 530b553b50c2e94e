"""One bar of a hoop set, or one turn of a spiral, as it lies in the cross-section."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from crosstie.geometry.boxes import Box
from crosstie.geometry.forms import forms
from crosstie.geometry.roles import roles
from crosstie.geometry.survey import Survey
from crosstie.model.arrays import Floats, norm, unit

_LEAST_CORNER = 42.0  # degrees; a corner holds a bar if its inside angle is 135° or less
_SHARP_RADIUS = 2.5  # bar diameters; of the bend that a corner drawn sharp stands for
_IN_PLANE = 0.5  # cosine; a bend turned further out of the cross-section cannot go round a longitudinal bar
_OUT_OF_ROUND = 0.03  # of the radius


@dataclass(frozen=True)
class Seat:
    """A bend in which a longitudinal bar can sit."""

    centre: Floats
    radius: float  # to the inside of the tie
    end: int  # 0 or 1 in a hook, -1 in the body


@dataclass(frozen=True)
class End:
    angle: float  # of the hook in degrees; 0 where there is none
    tail: float
    heel: Floats  # where the body of the bar stops
    tip: Floats
    heading: Floats  # of the tail; shorter than one where the tail leaves the cross-section


@dataclass(frozen=True, eq=False)
class Part:
    """Points are (y, z) of the box that was searched."""

    role: str
    db: float
    area: float
    fy: float | None
    line: Floats  # the centreline, without hook tails
    body: Floats  # the centreline between the hooks
    seats: list[Seat]
    ends: list[End]  # none on a spiral

    @cached_property
    def hull(self) -> shapely.Geometry:
        return shapely.multipoints(self.line).convex_hull

    @cached_property
    def circle(self) -> tuple[Floats, float] | None:
        """Centre and centreline radius, if it is round."""
        if self.role == "crosstie" or len(self.body) < 8:
            return None
        fit = np.linalg.lstsq(np.column_stack([2 * self.body, np.ones(len(self.body))]), norm(self.body) ** 2)[0]
        radii, middles = norm(self.body - fit[:2]), norm((self.body[1:] + self.body[:-1]) / 2 - fit[:2])
        radius = float(np.median(radii))
        is_round = np.ptp(radii) < _OUT_OF_ROUND * radius + self.db and middles.min() > 0.9 * radius
        return (fit[:2], radius) if is_round else None


def part_of(survey: Survey, bar: int, box: Box, turn: tuple[int, int] | None = None) -> Part:
    """`turn` is the first and last point of one turn of a spiral."""
    bars, form = survey.bars, forms(survey)
    tips = turn or (int(bars.starts[bar]), int(bars.starts[bar + 1]) - 1)
    flat = box.local(bars.points[tips[0] : tips[1] + 1])[:, 1:]
    roots, heels, hooks = list(tips), list(tips), [(0.0, 0.0), (0.0, 0.0)]
    for hook in [] if turn else range(len(form.hooks.bar))[form.hooks.of(bar)]:
        end = int(form.hooks.end[hook])
        roots[end] = int(form.hooks.root[hook])
        heels[end] = int((form.bends.last if end else form.bends.first)[form.hooks.bend[hook]])
        hooks[end] = float(form.hooks.angle[hook]), float(form.hooks.tail[hook])
    role = str(roles(survey)[bar])
    # What looks like a long hook on a U without hooks is its leg.
    is_leg = [role == "stirrup" and tail > 20 * bars.diameter[bar] for _, tail in hooks]
    for end in np.flatnonzero(is_leg).tolist():
        roots[end], heels[end], hooks[end] = tips[end], tips[end], (0.0, 0.0)
    ends = []
    for end, inner in () if turn else ((0, tips[0] + 1), (1, tips[1] - 1)):
        heading = box.axes[1:] @ unit(bars.points[tips[end]] - bars.points[inner])
        ends.append(End(*hooks[end], flat[roots[end] - tips[0]], flat[tips[end] - tips[0]], heading))
    return Part(
        role,
        float(bars.diameter[bar]),
        float(bars.area[bar]),
        survey.model.product_of(bar).fy,
        flat[heels[0] - tips[0] : heels[1] - tips[0] + 1],
        flat[roots[0] - tips[0] : roots[1] - tips[0] + 1],
        _seats(survey, bar, box, tips, roots),
        ends,
    )


def _seats(survey: Survey, bar: int, box: Box, tips: tuple[int, int], roots: list[int]) -> list[Seat]:
    bends, points, db = forms(survey).bends, survey.bars.points, float(survey.bars.diameter[bar])
    seats = []
    for bend in range(len(bends.bar))[bends.of(bar)]:
        first, last, normal = bends.first[bend], bends.last[bend], bends.normal[bend]
        if not tips[0] <= first <= tips[1] or bends.sweeping[bend] or bends.angle[bend] < _LEAST_CORNER:
            continue
        if abs(normal @ box.axes[0]) < _IN_PLANE:
            continue
        end = 0 if last <= roots[0] else 1 if first >= roots[1] else -1
        centre, radius = bends.centre[bend], float(bends.radius[bend])
        if not radius:
            radius = _SHARP_RADIUS * db
            # A sharp hook is drawn from the corner of the cage, however far it turns.
            half = np.radians(min(bends.angle[bend], 120 if end < 0 else 90)) / 2
            back = unit(points[first + (1 if end == 0 else -1)] - centre)
            centre = centre + radius * (np.tan(half) * back + np.cross(normal, back) * (1 if end == 0 else -1))
        seats.append(Seat(box.local(centre)[1:], radius - db / 2, end))
    return seats
