"""Proxies that say nothing of what they are made of."""

import numpy as np

from crosstie.model.arrays import norm
from crosstie.model.bars import Bars
from crosstie.model.elements import Member
from crosstie.readers.ifc.strengths import concrete_strength
from crosstie.wording import Text


def take_as_concrete(unknown: list[Member], members: list[Member], bars: Bars) -> list[Text]:
    """Changes those that are reinforced, and says so."""
    kept = set(members)
    found = _reinforced([each for each in unknown if each in kept], members, bars)
    for proxy in found:
        proxy.substance = "concrete"
        proxy.fc = grade.strength if (grade := concrete_strength(proxy)) else None
    return [Text("assume.reinforced-proxy", count=len(found), example=found[0].name or found[0].id)] if found else []


def _reinforced(unknown: list[Member], members: list[Member], bars: Bars) -> list[Member]:
    """Those of the unknown that are filled by bars which lie in no other concrete. Soil round a footing is not."""
    if not unknown or not len(bars):
        return []
    middle, found = bars.point_at(np.arange(len(bars)), 0.5), []
    concrete = [member for member in members if member.is_concrete]
    bounds = np.reshape([member.solid.bounds for member in concrete], (-1, 2, 3))
    for proxy in unknown:
        low, high = proxy.solid.bounds
        held = np.flatnonzero(((middle > low) & (middle < high)).all(axis=1))
        held = held[np.array(proxy.solid.body.winding_number(middle[held]), dtype=bool)]
        for at in np.flatnonzero(((bounds[:, 0] < high) & (bounds[:, 1] > low)).all(axis=1)) if len(held) else ():
            held = held[~np.array(concrete[at].solid.body.winding_number(middle[held]), dtype=bool)]
        if len(held) > 1 and norm(np.ptp(bars.bounds[held], axis=(0, 1))) > 0.5 * norm(high - low):
            found.append(proxy)
    return found
