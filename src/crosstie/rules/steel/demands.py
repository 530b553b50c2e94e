"""Forces on steel members. Most tables hold factored combinations only, so each kind of force says what stands in."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from crosstie.geometry.steel.columns import ColumnStorey
from crosstie.geometry.steel.members import SteelMember
from crosstie.model.arrays import Floats
from crosstie.model.findings import Finding
from crosstie.model.forces import Actions
from crosstie.rules.context import Context
from crosstie.rules.steel.scope import Missing
from crosstie.wording import Text


class Gravity(NamedTuple):
    actions: Actions
    exact: bool  # or else an upper bound, from other combinations


def rows_of(table: dict[int, Actions], member: SteelMember, *components: str) -> Actions | None:
    """The rows that give those components; None if there are none."""
    actions = next((table[part] for part in member.parts if part in table), None)
    return actions.where(actions.has(*components)) if actions and actions.has(*components).any() else None


def seismic_rows(actions: Actions | None) -> Actions | None:
    return actions.where(actions.seismic) if actions and actions.seismic.any() else actions


def factored(context: Context, member: SteelMember, *components: str) -> Actions | None:
    return rows_of(context.model.forces.factored, member, *components)


def amplified(context: Context, member: SteelMember, *components: str) -> Actions | None:
    return rows_of(context.model.forces.amplified, member, *components)


def service(context: Context, member: SteelMember, *components: str) -> Actions | None:
    """Factored forces stand in as they are, which errs on the safe side."""
    found = rows_of(context.model.forces.service, member, *components)
    if found is None and (found := factored(context, member, *components)):
        context.assume(Text("steel.assume.factored"))
    return found


def gravity(context: Context, member: SteelMember, *components: str) -> Gravity | None:
    if found := rows_of(context.model.forces.gravity, member, *components):
        return Gravity(found, True)
    if found := factored(context, member, *components):
        return Gravity(found if found.seismic.all() else found.where(~found.seismic), False)
    return None


def with_gravity(
    judge: Callable[[float], Finding], load: Gravity | None, effect: Callable[[Actions], float]
) -> Finding:
    """Judged without gravity where that already fails, and left open where only a bound on it fails."""
    alone = judge(0.0)
    loaded = judge(effect(load.actions)) if load else None
    if load and loaded and (load.exact or loaded.verdict == "pass"):
        return loaded
    if alone.verdict == "fail":
        return alone
    raise Missing(Text("steel.missing.gravity" if load else "missing.forces"), working=alone.working)


def required(actions: Actions | None, **fields: object) -> Actions:
    if actions is None:
        raise Missing(Text("missing.forces"), **fields)
    return actions


def within(actions: Actions, first: Floats, last: Floats) -> Actions:
    """The rows between two points of the member, or failing those the nearest."""
    low, high = np.sort((np.array([first, last]) - actions.start) @ actions.axes[0])
    inside = (actions.station >= low - 1) & (actions.station <= high + 1)
    return actions.where(inside) if inside.any() else actions.nearest((first + last) / 2)


def in_storey(actions: Actions, storey: ColumnStorey) -> Actions:
    return within(actions, *(storey.run.at(station) for station in storey.clear))


def compression(actions: Actions) -> float:
    return max(float(-actions.P.min()), 0.0)


def tension(actions: Actions) -> float:
    return max(float(actions.P.max()), 0.0)


def greatest(values: Floats) -> float:
    return float(np.abs(values).max())


def upright_shear(actions: Actions) -> float:
    return greatest(actions.V2)
