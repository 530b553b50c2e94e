"""Faults of the composite sample. src.beam.flexure, src.column.axial and src.wall.shear also need its `FORCES`."""

import numpy as np

from samples.catalogue import fault
from samples.composite.building import TUBES, wall_plate
from samples.composite.encased import BAY, BEAM_STEEL, STOREY, beam_steel, column_hoop, column_steel
from samples.composite.tubes import HEIGHT, SPAN, TUBE, tube
from samples.frame.sizes import X, Z
from samples.kit import Design, Part, box
from samples.steel.shapes import h_plates


def _swap(design: Design, *parts: Part) -> None:
    new = {part.key: part for part in parts}
    design.parts = [new.get(part.key, part) for part in design.parts]


def _column_steel(design: Design, line: int, *sizes: float) -> None:
    _swap(design, column_steel(f"C{line}", (line - 1) * BAY * X, 2 * STOREY - 100, h_plates(*sizes)))


def _beam_steel(design: Design, floor: int, span: int, *sizes: float) -> None:
    _swap(
        design, beam_steel(f"G{span}", (span - 1) * BAY * X + (floor - 1) * STOREY * Z, f"{floor}F", h_plates(*sizes))
    )


def _drop(design: Design, key: str, rows: slice | list[int]) -> None:
    bars = design.bar_set(key)
    bars.offsets = np.delete(np.array(bars.offsets), rows, axis=0)


@fault
def src_strong_concrete(design: Design) -> None:
    """In composite, 2F C3 has f'c = 490 kgf/cm²."""
    design.part("2F C3").material = "Concrete fc'=490"


@fault
def src_encased_beam_on_tubes(design: Design) -> None:
    """In composite, the beam between the filled tubes is encased."""
    low, high = (TUBE / 2, -275, HEIGHT - 575), (SPAN - TUBE / 2, 275, HEIGHT + 125)
    design.parts.append(Part("SG1 casing", "IfcBeam", [box(TUBES + low, TUBES + high)], "2F"))


@fault
def src_thin_steel_cover(design: Design) -> None:
    """In composite, the flanges of 3F G1 are 280 mm wide."""
    _beam_steel(design, 3, 1, 512, 280, *BEAM_STEEL[2:])


@fault
def src_thin_tube(design: Design) -> None:
    """In composite, the walls of T1 are 10 mm thick."""
    _swap(design, *tube("T1", TUBES, wall=10))


@fault
def src_missing_beam_hoop(design: Design) -> None:
    """In composite, 2F G2 lacks its fourth hoop."""
    _drop(design, "2F G2 hoops", [3])


@fault
def src_light_beam(design: Design) -> None:
    """In composite, the flanges of 3F G2 are 10 mm thick."""
    _beam_steel(design, 3, 2, *BEAM_STEEL[:3], 10)


@fault
def src_thin_beam_web(design: Design) -> None:
    """In composite, the web of 2F G2 is 3 mm thick."""
    _beam_steel(design, 2, 2, 512, 202, 3, 22)


@fault
def src_light_column(design: Design) -> None:
    """In composite, the steel of C3 is 1.8 % of its section."""
    _column_steel(design, 3, 600, 300, 9, 16)


@fault
def src_weak_column(design: Design) -> None:
    """In composite, the steel of C2 is H600x300x12x18."""
    _column_steel(design, 2, 600, 300, 12, 18)


@fault
def src_thin_column_web(design: Design) -> None:
    """In composite, the web of C1 is 3 mm thick."""
    _column_steel(design, 1, 600, 300, 3, 32)


@fault
def src_weak_tube(design: Design) -> None:
    """In composite, T2 has walls of 6 mm and is filled with concrete of 210 kgf/cm²."""
    _swap(design, *tube("T2", TUBES + SPAN * X, wall=6))
    design.part("1F T2 filling").material = "Concrete fc'=210"


@fault
def src_missing_column_hoop(design: Design) -> None:
    """A hoop is missing at mid height of 2F C3."""
    hoops = design.bar_set("2F C3 hoops")
    hoops.offsets = np.delete(hoops.offsets, 15, axis=0)


@fault
def src_no_auxiliary_bars(design: Design) -> None:
    """In composite, 1F C3 has bars only near its corners."""
    design.bars.remove(design.bar_set("1F C3 auxiliary"))


@fault
def src_thin_hoops(design: Design) -> None:
    """In composite, the hoops of 2F C1 are D13."""
    hoops = design.bar_set("2F C1 hoops")
    hoops.size, hoops.path = "D13", column_hoop(STOREY * Z, "D13")


@fault
def src_missing_joint_hoop(design: Design) -> None:
    """In composite, the joint at the head of 1F C3 lacks its middle hoop."""
    _drop(design, "1F C3 joint hoops", [4])


@fault
def src_thin_wall_plate(design: Design) -> None:
    """In composite, the plate in W1 is 4 mm thick."""
    _swap(design, wall_plate(4))


@fault
def src_lean_wall(design: Design) -> None:
    """In composite, the horizontal bars of W1 are 400 mm apart."""
    _drop(design, "1F W1 horizontal", slice(1, None, 2))
