"""Which members the seismic chapter governs."""

import numpy as np

from crosstie.geometry.frame import frame
from crosstie.geometry.survey import Survey, derived
from crosstie.model.arrays import Mask
from crosstie.model.elements import Member


def is_structural_wall(member: Member) -> bool:
    """A wall resists earthquakes unless the settings, or else its LoadBearing property, say otherwise."""
    bears = member.properties.get("loadbearing") is not False if member.seismic is None else member.seismic
    return member.kind == "wall" and member.is_concrete and bears


@derived
def is_seismic(survey: Survey) -> Mask:
    """Per member, then False for bars in no concrete."""
    seismic = np.array([*(is_structural_wall(member) for member in survey.members), False])
    for run in (*frame(survey).spans, *frame(survey).columns):
        seismic[list(run.members)] |= run.ductile
    return seismic
