"""The full size of beams and columns that the exporter stopped under a slab or a beam."""

import numpy as np

from crosstie.geometry.boxes import Box, boxes
from crosstie.geometry.concrete import concrete_members, pours
from crosstie.geometry.extents import members_at
from crosstie.geometry.survey import Survey, derived
from crosstie.model.arrays import Floats

_LEAST_FILL = 0.45  # of its box; a member that fills less is curved or branched, and its box means nothing
_PROBE = 4.0  # mm past the face
_PROBES = 5
_MOST_ADDED = {"beam": 1000.0, "column": 2500.0}


@derived
def envelopes(survey: Survey) -> dict[int, Box]:
    """For each straight concrete beam and column, its box carried up through what was cut out of it."""
    members, tight = survey.members, boxes(survey)
    found = {
        at: tight[at]
        for at in concrete_members(survey).tolist()
        if members[at].kind in _MOST_ADDED and members[at].solid.volume >= _LEAST_FILL * tight[at].size.prod()
    }
    rising = list(found)
    for _ in range(3):  # a column may stop under a beam that stops under a slab
        rising = _raise(survey, found, rising)
    return found


def _raise(survey: Survey, found: dict[int, Box], rising: list[int]) -> list[int]:
    members, pour = survey.members, pours(survey)
    probes = np.array([_probes(found[at], members[at].kind) for at in rising]).reshape(-1, 3)
    added: dict[int, float] = {}
    blocked = set()
    for probe, above in zip(*(each.tolist() for each in members_at(survey, probes, concrete_members(survey)))):
        at = rising[probe // _PROBES]
        kind, above_kind = members[at].kind, members[above].kind
        if kind == "column" and above_kind == "column":
            blocked.add(at)
        elif pour[at] == pour[above] and (above_kind == "slab" or (kind, above_kind) == ("column", "beam")):
            up = found[at].axes[_up_axis(kind)]
            hits = members[above].solid.body.ray_cast(probes[probe], probes[probe] + up * _MOST_ADDED[kind])
            if hits:
                added[at] = max(added.get(at, 0.0), float((hits[0].position - probes[probe]) @ up) + _PROBE)
    for at in added.keys() - blocked:
        found[at] = found[at].extended(_up_axis(members[at].kind), added[at])
    return [at for at in added if at not in blocked and members[at].kind == "column"]


def _up_axis(kind: str) -> int:
    return 0 if kind == "column" else 2


def _probes(box: Box, kind: str) -> Floats:
    """Points just above the top face."""
    spread = np.array([0.0, -0.4, 0.4, -0.2, 0.2])
    shares = np.column_stack([spread, spread[[0, 3, 4, 2, 1]], spread]) * box.size
    shares[:, _up_axis(kind)] = box.size[_up_axis(kind)] / 2 + _PROBE
    return box.world(shares)
