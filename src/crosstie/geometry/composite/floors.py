"""The levels at which steel beams enter concrete columns that hold steel. A column's clear height ends there."""

from collections import defaultdict

import numpy as np

from crosstie.geometry.boxes import Box
from crosstie.geometry.composite.pairs import box_of, pairs
from crosstie.geometry.extents import boxes_round, member_boxes
from crosstie.geometry.index import BoxTree
from crosstie.geometry.steel.members import SteelMember, steel_shapes
from crosstie.geometry.survey import Survey, derived
from crosstie.model.arrays import UP

_ENTERS = 20.0  # mm; a beam that stops at the concrete's face hangs on a cast-in plate, and makes no joint


@derived
def steel_floors(survey: Survey) -> dict[int, list[tuple[float, float]]]:
    """By the concrete column's index: the levels of the underside and the top of each beam."""
    columns = sorted({pair.concrete for pair in pairs(survey) if pair.steel.role == "column" and not pair.fills})
    beams = [shape for shape in steel_shapes(survey) if shape.role == "beam"] if columns else []
    corners = np.reshape([box_of(survey, at).corners for at in columns], (-1, 8, 3))
    near = BoxTree(boxes_round(survey, corners)).pairs(BoxTree(member_boxes(survey)[[beam.index for beam in beams]]))
    found = defaultdict(list)
    for column, beam in zip(*near):
        if levels := _levels(box_of(survey, columns[column]), beams[beam]):
            found[columns[column]].append(levels)
    return dict(found)


def _levels(column: Box, beam: SteelMember) -> tuple[float, float] | None:
    nearest = beam.at(float(np.clip(beam.local(column.centre)[0], 0, beam.length)))
    if (np.abs(column.local(nearest)[1:]) > column.size[1:] / 2 - _ENTERS).any():
        return None
    low, high = (nearest[2] + beam.facing(UP).bounds[:, 1]).tolist()
    return low, high
