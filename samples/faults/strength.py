"""Faults of strength. All are planted in the corbels sample, and need its force table to show."""

import numpy as np

from samples.catalogue import fault
from samples.frame.sizes import Y
from samples.kit import Design, box
from samples.strength.corbels import FACE, FEET, LEDGE


@fault
def light_corbel(design: Design) -> None:
    """Corbels: K1 has two main bars, not four."""
    design.bar_set("1F K1 main").offsets = np.outer([-160, 160], Y)


@fault
def corbel_short_of_ties(design: Design) -> None:
    """Corbels: the one on C2 has one closed tie, not two."""
    ties = design.bar_set("1F K2 ties")
    ties.offsets = ties.offsets[:1]


@fault
def small_bearing(design: Design) -> None:
    """Corbels: plate PL2 is 100 mm square."""
    corner = FEET[2] + np.array([FACE + 100, -50, LEDGE])
    design.part("1F PL2").solids = [box(corner, corner + np.array([100, 100, 20]))]


@fault
def light_tie(design: Design) -> None:
    """Corbels: the deep beam TG1 has three bottom bars, not four."""
    bottom = design.bar_set("1F TG1 bottom")
    bottom.offsets = bottom.offsets[[0, 1, 3]]
