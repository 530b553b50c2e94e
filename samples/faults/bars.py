"""Faults that any bar can have. Each touches a different member, so that they can be planted together."""

from dataclasses import replace

import numpy as np

from samples.catalogue import fault
from samples.frame.beams import beam_bar, beam_hoop
from samples.frame.sizes import BAY, BEAM_DEPTH, COVER, MAIN, STOREY, TIE, X, Y, Z
from samples.kit import BarSet, Design, Part, box, straight

FLOOR = STOREY * Z


@fault
def thin_cover(design: Design) -> None:
    """The hoops of 2F GA1 are 30 mm too wide."""
    design.bar_set("2F GA1 hoops").path = beam_hoop(FLOOR, X, cover=25)


@fault
def crowded_bars(design: Design) -> None:
    """An extra top bar in 2F GB1 lies 15 mm clear of the middle one."""
    start = FLOOR + (BAY + MAIN + 15) * Y - (COVER + TIE + MAIN / 2) * Z
    design.bars.append(BarSet("GB1 extra", "D25", straight(start + 1000 * X, start + 5000 * X), storey="2F"))


@fault
def clashing_bars(design: Design) -> None:
    """A D13 across the bottom of 2F GA2 has its axis 10 mm above those of the D22 bars."""
    middle = FLOOR + (BAY + 2900) * X + (COVER + TIE + 22.2 / 2 + 10 - BEAM_DEPTH) * Z
    design.bars.append(BarSet("GA2 spacer", "D13", straight(middle - 60 * Y, middle + 60 * Y), storey="2F"))


@fault
def bar_through_plate(design: Design) -> None:
    """A cast-in plate in 2F GB2 stands across the middle top bar."""
    top = FLOOR + (BAY + 2900) * X + BAY * Y
    plate = box(top - 40 * Y - 110 * Z, top + 12 * X + 90 * Y)
    design.parts.append(Part("Embed", "IfcPlate", [plate], "2F", "SN400B"))


@fault
def tight_bend(design: Design) -> None:
    """The top bars of 2F B1A are bent on 4 db."""
    design.bar_set("2F B1A top").path = beam_bar(FLOOR, Y, 1, is_top=True, pin=4)


@fault
def short_hook(design: Design) -> None:
    """The top bars of 2F B2A have tails of 200 mm."""
    design.bar_set("2F B2A top").path = beam_bar(FLOOR + BAY * X, Y, 1, is_top=True, tail=200)


@fault
def stray_bar(design: Design) -> None:
    """A bar floats in the middle of the first room."""
    design.bars.append(BarSet("stray", "D16", straight((2000, 3000, 1500), (4000, 3000, 1500))))


@fault
def duplicate_bar(design: Design) -> None:
    """One bar of footing F1A is there twice."""
    mat = design.bar_set("1F F1A mat 1")
    design.bars.append(replace(mat, name="F1A copy", offsets=mat.offsets[3:4]))


@fault
def wrong_size(design: Design) -> None:
    """The lower mat of footing F2A is declared D19 and drawn 16 mm thick."""
    design.bar_set("1F F2A mat 1").drawn = 16.0


@fault
def empty_bar(design: Design) -> None:
    """A bar of no length."""
    path = straight(FLOOR, FLOOR + X)
    path.pieces = [replace(path.pieces[0], end=np.array(FLOOR))]
    design.bars.append(BarSet("empty", "D13", path, storey="2F"))
