"""Faults of the sample column-bases. Each touches a different base, so that they can be planted together."""

import numpy as np

from samples.anchors.column_bases import BOLT, HEF, SPACING, TOP, set_base, spots
from samples.anchors.parts import headed, l_bolt
from samples.catalogue import fault
from samples.frame.sizes import FOOTING
from samples.kit import Design


@fault
def close_anchors(design: Design) -> None:
    """In column-bases, the anchors of B1 stand in pairs 50 mm apart."""
    set_base(design, 1, spots(1, across=50))


@fault
def anchors_at_edge(design: Design) -> None:
    """In column-bases, two anchors of B2 stand 60 mm from the footing's side."""
    set_base(design, 2, list(np.add(spots(2), (0, FOOTING / 2 - SPACING / 2 - 60))))


@fault
def shallow_anchors(design: Design) -> None:
    """In column-bases, the anchors of B3 go only 130 mm deep."""
    set_base(design, 3, shapes=[headed(spot, BOLT, 130, TOP) for spot in spots(3)])


@fault
def short_anchor_hooks(design: Design) -> None:
    """In column-bases, B4 has L-bolts with hooks of 35 mm."""
    set_base(design, 4, shapes=[l_bolt(spot, BOLT, HEF, 35, top=TOP) for spot in spots(4)])


@fault
def brittle_anchors(design: Design) -> None:
    """In column-bases, the anchors of B5 are of class 4.8."""
    set_base(design, 5, grade="Steel 4.8")
