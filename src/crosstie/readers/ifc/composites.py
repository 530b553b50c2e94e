"""Tell the steel from the concrete where one element holds both, as a Revit family of an SRC member does."""

import numpy as np
from manifold3d import Manifold

from crosstie.readers.ifc.booleans import united

_THINNEST = 90.0  # mm, as twice the volume over the surface; a bar of concrete 200 mm square has about 100


def concrete_and_steel(parts: list[Manifold]) -> tuple[list[Manifold], list[Manifold]] | None:
    """Steel is what runs within the massive parts, or round them, for a good share of their length."""
    massive = [part for part in parts if _is_massive(part)] if len(parts) > 1 else []
    if not 0 < len(massive) < len(parts):
        return None
    envelope, thin = Manifold.batch_hull(massive), _others(parts, massive)
    if _share_within(envelope, Manifold.batch_hull(thin)) < 0.5:
        thin = [part for part in thin if _share_within(part, envelope) > 0.5]
    if not thin or max(map(_length, thin)) < 0.25 * _length(envelope):
        return None
    steel = united(thin)
    if steel.volume() > 0.5 * steel.hull().volume():
        return None  # a ledge or a core of the same concrete is solid, and a steel shape is not
    return _others(parts, thin), thin


def _others(parts: list[Manifold], taken: list[Manifold]) -> list[Manifold]:
    return [part for part in parts if not any(part is each for each in taken)]


def _is_massive(part: Manifold) -> bool:
    hull = part.hull()
    return bool(part.volume() > 0.6 * hull.volume() and 2 * hull.volume() > _THINNEST * hull.surface_area())


def _share_within(part: Manifold, envelope: Manifold) -> float:
    return float((part ^ envelope).volume() / max(part.volume(), 1.0))


def _length(part: Manifold) -> float:
    return float(np.linalg.norm(np.ptp(np.reshape(part.bounding_box(), (2, 3)), axis=0)))
