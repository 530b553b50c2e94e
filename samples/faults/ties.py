"""Faults of hoops and ties. Each touches a different member of the frame, so that they can be planted together."""

import numpy as np

from samples.catalogue import fault
from samples.frame.beams import beam_hoop
from samples.frame.sizes import BAY, COLUMN, COVER, STOREY, TIE, X, Y, Z
from samples.kit import BarSet, Design, Part, box, crosstie, hoop

FLOOR = STOREY * Z


def _named(design: Design, start: str) -> list[BarSet]:
    return [bars for bars in design.bars if bars.key.startswith(start)]


def _leave_out(bars: BarSet, axis: np.ndarray, low: float, high: float) -> None:
    bars.offsets = [offset for offset in bars.offsets if not low < offset @ axis < high]


@fault
def square_hoop_hooks(design: Design) -> None:
    """The hoops of 2F GA1 have 90° hooks."""
    design.bar_set("2F GA1 hoops").path = beam_hoop(FLOOR, X, angle=90)


@fault
def short_hoop_hooks(design: Design) -> None:
    """The hoops of 1F C1A have tails of 50 mm."""
    design.bar_set("1F C1A hoops").path = hoop(np.zeros(3), X, Y, (COLUMN - 2 * COVER,) * 2, TIE, tail=50)


@fault
def late_first_hoop(design: Design) -> None:
    """The first hoop of 2F GA2 stands 120 mm from the column."""
    hoops = design.bar_set("2F GA2 hoops")
    hoops.offsets = [hoops.offsets[0] + 70 * X, *hoops.offsets[1:]]


@fault
def missing_beam_hoop(design: Design) -> None:
    """One hoop is left out of a hinge of 2F GB1, which leaves 200 mm."""
    _leave_out(design.bar_set("2F GB1 hoops"), X, 650, 750)


@fault
def weak_beam_hoops(design: Design) -> None:
    """The hoops of 2F GB2 are D10 of SD280, and every other one is left out."""
    hoops = design.bar_set("2F GB2 hoops")
    hoops.size, hoops.grade, hoops.offsets = "D10", "SD280", [*hoops.offsets[:-1:2], hoops.offsets[-1]]


@fault
def missing_column_hoop(design: Design) -> None:
    """Two sets are left out at mid-height of 1F C2A, which leaves 360 mm."""
    for bars in _named(design, "1F C2A hoops") + _named(design, "1F C2A crossties"):
        _leave_out(bars, Z, 1400, 1600)


@fault
def missing_crossties(design: Design) -> None:
    """1F C3A has no crossties along x."""
    design.bars = [bars for bars in design.bars if not bars.key.startswith("1F C3A crossties x")]


@fault
def crosstie_on_hoop(design: Design) -> None:
    """In 1F C1B, one line of crossties stands 60 mm beside its bars, and hooks only the hoop."""
    for bars in _named(design, "1F C1B crossties x+1"):
        bars.offsets = np.asarray(bars.offsets) - 60 * Y


@fault
def crossties_one_way(design: Design) -> None:
    """In 1F C2B, one line of crossties has all its 90° hooks on one side."""
    first, second = _named(design, "1F C2B crossties y-1")
    second.path = first.path


@fault
def square_crosstie_hooks(design: Design) -> None:
    """In 2F C1A, one line of crossties has 90° hooks at both ends."""
    for bars in _named(design, "2F C1A crossties x+1"):
        middle, reach = FLOOR + bars.path.pieces[2].start * Y + TIE * Z, (COLUMN / 2 - COVER - TIE / 2) * X
        bars.path = crosstie(middle - reach, middle + reach, Y, TIE, (90, 90))


@fault
def thin_ties(design: Design) -> None:
    """2F C2A has D36 bars, and D10 crossties."""
    for bars in _named(design, "2F C2A main"):
        bars.size = "D36"
    for bars in _named(design, "2F C2A crossties"):
        bars.size = "D10"


@fault
def light_column(design: Design) -> None:
    """The bars of 2F C3B are D19."""
    for bars in _named(design, "2F C3B main"):
        bars.size = "D19"


@fault
def thin_column(design: Design) -> None:
    """A column of 250 by 500 mm stands beside the frame."""
    design.parts.append(Part("C9", "IfcColumn", [box((-4000, 0, 0), (-3750, 500, 3000))]))


@fault
def thick_shell(design: Design) -> None:
    """1F C3B is 100 mm wider on its outer face, with the same cage."""
    half, foot = COLUMN / 2 * (X + Y), 2 * BAY * X + BAY * Y
    design.part("1F C3B").solids = [box(foot - half, foot + half + 100 * X + FLOOR)]


@fault
def stopped_wall(design: Design) -> None:
    """A wall stands on 2F GA1, and the hoops of 1F C1A stop at the top of its footing."""
    design.parts.append(Part("W1", "IfcWall", [box((350, -100, STOREY), (BAY - 350, 100, STOREY + 3000))], "2F"))
    for bars in _named(design, "1F C1A hoops") + _named(design, "1F C1A crossties"):
        _leave_out(bars, Z, -1000, -100)
