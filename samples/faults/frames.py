"""Faults of beams and joints. Each touches a different line of beams or joint, so that they can be planted together."""

from dataclasses import replace

import numpy as np

from samples.catalogue import fault
from samples.frame.beams import beam_bar
from samples.frame.sizes import BAY, BEAM_DEPTH, BEAM_WIDTH, COLUMN, COVER, MAIN, SLAB, STOREY, TIE, X, Y, Z
from samples.kit import Design, Path, box, hooked, hoop, straight
from samples.kit.paths import Vector

FLOOR, ROOF = STOREY * Z, 2 * STOREY * Z


def _embedded(start: Vector, length: float) -> Path:
    """A top bar along y whose hooks end this far past the column faces."""
    level, reach = start - (COVER + TIE + 1.5 * MAIN) * Z, length - MAIN / 2 - COLUMN / 2
    return hooked(level - reach * Y, level + (BAY + reach) * Y, -Z, MAIN)


@fault
def short_anchorage(design: Design) -> None:
    """The top bars of 2F B1A are hooked 300 mm into their columns."""
    design.bar_set("2F B1A top").path = _embedded(FLOOR, 300)


@fault
def near_side_hooks(design: Design) -> None:
    """The top bars of 2F B2A have their ldh, but stop 420 mm into columns of 700."""
    design.bar_set("2F B2A top").path = _embedded(FLOOR + BAY * X, 420)


@fault
def hooks_turned_out(design: Design) -> None:
    """The bottom bars of 2F B3A are hooked down into the columns."""
    bars = design.bar_set("2F B3A bottom")
    points = bars.path.points()
    low, high = points.min(axis=0), points.max(axis=0)
    bars.path = hooked(low, [low[0], high[1], low[2]], -Z, 22.2)


@fault
def unhooked_bars(design: Design) -> None:
    """The bottom bars of 3F B1A end straight."""
    design.bar_set("3F B1A bottom").path = beam_bar(ROOF, Y, 1, is_top=False, angles=(0, 0))


@fault
def light_bottom_steel(design: Design) -> None:
    """3F B2A has two D13 at the bottom."""
    bars = design.bar_set("3F B2A bottom")
    bars.size, bars.offsets = "D13", bars.offsets[::2]


@fault
def cut_top_bars(design: Design) -> None:
    """Two of the three top bars of 3F B3A leave out the middle metre."""
    whole, start = design.bar_set("3F B3A top"), ROOF + 2 * BAY * X
    whole.offsets, outer = whole.offsets[1:2], whole.offsets[::2]
    level, reach = start - (COVER + TIE + 1.5 * MAIN) * Z, COLUMN / 2 - COVER - TIE - 2 * MAIN
    for name, hook, tip in (("first", -reach, BAY / 2 - 500), ("last", BAY + reach, BAY / 2 + 500)):
        path = hooked(level + hook * Y, level + tip * Y, -Z, MAIN, (90, 0))
        design.bars.append(replace(whole, name=f"B3A top {name}", path=path, offsets=outer))


@fault
def joint_without_hoops(design: Design) -> None:
    """The joint at the head of 1F C2A has no hoops or crossties."""
    for bars in design.bars:
        if bars.key.startswith(("1F C2A hoops", "1F C2A crossties")):
            bars.offsets = [offset for offset in bars.offsets if np.asarray(offset)[2] < STOREY - BEAM_DEPTH]


@fault
def thick_through_bars(design: Design) -> None:
    """An extra D36 passes through the joint between 3F GA1 and GA2."""
    middle = ROOF + BAY * X - 135 * Z
    path = straight(middle - 2500 * X, middle + 2500 * X)
    design.bars.append(replace(design.bar_set("3F GA1 top"), name="GA extra", size="D36", path=path, offsets=[0 * Y]))


@fault
def overloaded_joint(design: Design) -> None:
    """Four extra D32 at the top and four at the bottom pass through the joint between 2F GB1 and GB2."""
    middle, offsets = FLOOR + BAY * (X + Y), [at * Y for at in (-130, -43, 43, 130)]
    for name, level in (("top", 135), ("bottom", BEAM_DEPTH - 135)):
        path = straight(middle - level * Z - 2500 * X, middle - level * Z + 2500 * X)
        like = design.bar_set(f"2F GB1 {name}")
        design.bars.append(replace(like, name=f"GB extra {name}", size="D32", path=path, offsets=offsets))


@fault
def narrow_beam(design: Design) -> None:
    """3F GB1 and GB2 are 240 mm wide."""
    for span, name in enumerate(("GB1", "GB2")):
        at = ROOF + BAY * (span * X + Y)
        low, high = at + COLUMN / 2 * X - 120 * Y - BEAM_DEPTH * Z, at + (BAY - COLUMN / 2) * X + 120 * Y
        part = design.part(f"3F {name}")
        part.solids, part.cut_solids = [box(low, high)], [box(low, high - SLAB * Z)]
        size = 240 - 2 * COVER, BEAM_DEPTH - 2 * COVER
        design.bar_set(f"3F {name} hoops").path = hoop(at - BEAM_DEPTH / 2 * Z, Y, Z, size, TIE)
    for layer in ("top", "bottom"):
        bars = design.bar_set(f"3F GB1 {layer}")
        bars.offsets = [offset - np.sign(offset) * (BEAM_WIDTH - 240) / 2 for offset in np.array(bars.offsets)]


@fault
def short_column_bars(design: Design) -> None:
    """The bars of 2F C3A stop 50 mm under the roof, without hooks."""
    for bars in design.bars:
        if bars.key.startswith("2F C3A main"):
            start = bars.path.points()[0]
            bars.path = straight(start, [start[0], start[1], ROOF[2] - 50])
