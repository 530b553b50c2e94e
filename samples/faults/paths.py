"""Faults in the load path. All are planted in the transfer storey."""

import numpy as np

from samples.catalogue import fault
from samples.kit import Design, Part, box
from samples.transfer.columns import webs
from samples.transfer.storey import COLUMNS, DEPTH, LENGTH, beam, braced_bay


def remove(design: Design, *keys: str) -> None:
    for key in keys:
        design.parts.remove(design.part(key))


def open_floor(design: Design, low: tuple[float, float], high: tuple[float, float]) -> None:
    design.part("1F S1").openings.append(box((*low, -300), (*high, 100)))


@fault
def planted_column(design: Design) -> None:
    """Transfer storey: a column stands in the middle of beam B1."""
    design.parts.append(Part("C9", "IfcColumn", [box((11800, 1400, 0), (12200, 1800, 3500))]))


@fault
def wall_on_beam(design: Design) -> None:
    """Transfer storey: wall W1 stands on a beam, with no wall under it."""
    remove(design, "B1 W1")
    design.parts.append(beam("B3", (12000, 3000), (12000, 9000)))


@fault
def stopped_bay(design: Design) -> None:
    """Transfer storey: a second braced bay stands on the slab."""
    design.parts += braced_bay("D", np.array([15000, 2500, 0]))


@fault
def too_few_bolts(design: Design) -> None:
    """Transfer storey: C1 has two anchor bolts instead of four."""
    remove(design, "B1 C1 anchor 1", "B1 C1 anchor 4")


@fault
def short_webs(design: Design) -> None:
    """Transfer storey: the webs of C2 run only 250 mm into its box."""
    for part in webs("C2", COLUMNS[1], 250):
        design.part(part.key).solids = part.solids


@fault
def no_diaphragm(design: Design) -> None:
    """Transfer storey: the box of C1 has no diaphragm on its webs."""
    remove(design, "B1 C1 diaphragm")


@fault
def shafts_beside_wall(design: Design) -> None:
    """Transfer storey: shafts lie along both sides of W1, and no beam collects for it."""
    remove(design, "1F B1", "1F B2")
    open_floor(design, (9800, 3000), (11800, 9000))
    open_floor(design, (12200, 3000), (14200, 9000))


@fault
def open_floor_bays(design: Design) -> None:
    """Transfer storey: two voids of 4.4 m by 11 m take a third of the floor."""
    open_floor(design, (700, 500), (5100, 11500))
    open_floor(design, (18900, 500), (23300, 11500))


@fault
def stepped_chord(design: Design) -> None:
    """Transfer storey: the south wall is gone, and the middle third of the edge beam is set back by 1.5 m."""
    remove(design, "B1 South")
    for third, offset in enumerate((0, DEPTH / 8, 0)):
        design.parts.append(beam(f"G{third + 1}", (third * LENGTH / 3, offset), ((third + 1) * LENGTH / 3, offset)))
