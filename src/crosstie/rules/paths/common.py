"""What the load-path rules share: how they cite advice, and the forces at a level."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from crosstie.geometry.paths.uprights import STOREY, Upright
from crosstie.model.arrays import Floats
from crosstie.model.elements import Element
from crosstie.model.forces import Actions
from crosstie.rules.context import Context

_BOUNDS = re.compile(r" (Max|Min)\b| \(P [^)]*\)")
Shears = dict[str, Floats]  # by case: the least and the greatest


def advice(section: str) -> dict[str, Any]:
    return {"clause": f"advice {section}", "advisory": True}


def elements(context: Context, members: Iterable[int]) -> list[Element]:
    return [context.members[at] for at in dict.fromkeys(members) if at >= 0]


def names(context: Context, members: Iterable[int]) -> str:
    return ", ".join(dict.fromkeys(each.name or each.id for each in elements(context, members)))


def is_said(context: Context, members: Iterable[int], key: str) -> bool:
    return any(context.members[at].given.get(key) for at in members)


def outline_at(plan: Any, level: float) -> Floats:
    corners = np.array(plan.convex_hull.exterior.coords)
    return np.column_stack([corners, np.full(len(corners), level)])


def storey_shears(context: Context, uprights: list[Upright], along: Floats, level: float, side: int) -> Shears | None:
    """The shear along a direction that these carry together just above (+1) or below (-1) a level.
    None if any of them lacks forces. A wall may have its forces on one of the parts that it is drawn in."""
    total: Shears = {}
    for upright in uprights:
        found = [
            _shears(context.model.forces.factored[at], along, upright, level, side)
            for at in upright.members
            if at in context.model.forces.factored
        ]
        if not found or None in found:
            return None
        for shears in filter(None, found):
            for case, bounds in shears.items():
                total[case] = total.get(case, 0.0) + bounds
    return total


def _shears(actions: Actions, along: Floats, upright: Upright, level: float, side: int) -> Shears | None:
    beyond = side * (actions.points()[:, 2] - level) > 1
    if not beyond.any() and upright.bottom + STOREY < level < upright.top - STOREY:
        return None  # it passes through the floor, and all its rows are on the other side
    nearest = (actions.where(beyond) if beyond.any() else actions).nearest(np.append(upright.centre, level))
    shares = np.abs(nearest.axes[:, :2] @ along)
    nearest = nearest.where(nearest.has(("P", "V2", "V3")[int(np.argmax(shares)) if upright.kind != "bay" else 0]))
    shear = nearest.force_vectors()[:, :2] @ along * np.sign(nearest.axes[0, 2])
    cases = np.array([_BOUNDS.sub("", case) for case in nearest.case])
    return {case: np.array([shear[cases == case].min(), shear[cases == case].max()]) for case in set(cases)} or None
