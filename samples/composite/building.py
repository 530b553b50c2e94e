"""Columns C1 to C3 and beams G1 and G2 are encased, W1 holds a plate, and T1 and T2 are filled."""

import numpy as np

from samples.catalogue import sample
from samples.composite.encased import BAY, BEAM_DEPTH, COLUMN, STOREY, add_beams, add_column
from samples.composite.tubes import SPAN, add_tube_frame
from samples.frame.mats import add_footing
from samples.frame.sizes import FOOTING, FOOTING_COVER, FOOTING_DEPTH, MAT, TIE, X, Y, Z
from samples.kit import BarSet, Design, Part, box, hooked, straight
from samples.steel.shapes import GRADE

WALL, PLATE = 450.0, 10.0
TUBES = 8000 * Y
# One factored combination with earthquake load, which the sound sample carries.
FORCES = "element,case,station [m],P [kN],V2 [kN],V3 [kN],M2 [kN-m],M3 [kN-m]\n" + "".join(
    f"{key},U1,{row}\n"
    for keys, rows in (
        ([f"{floor}F G{span}" for floor in (2, 3) for span in (1, 2)], ("0,0,-120,0,0,-900", "6.1,0,120,0,0,-500")),
        ([f"1F C{line}" for line in (1, 2, 3)], ("0,-3000,400,0,0,700", "3.2,-3000,400,0,0,-580")),
        ([f"2F C{line}" for line in (1, 2, 3)], ("0,-1000,400,0,0,640", "3.2,-1000,400,0,0,-640")),
        (["1F T1", "1F T2"], ("0,-6000,100,0,0,200", "3.55,-6000,100,0,0,-155")),
        (["1F W1"], ("0,0,14000,0,0,0",)),
    )
    for key in keys
    for row in rows
)


@sample
def composite(storeys: int = 2) -> Design:
    design = Design()
    for line in range(3):
        add_column(design, f"C{line + 1}", line * BAY * X, storeys)
    for level in range(1, storeys + 1):
        add_beams(design, ["G1", "G2"], level * STOREY * Z, f"{level + 1}F")
    _add_wall(design)
    _add_strip_footing(design)
    add_tube_frame(design, TUBES)
    for name, top in (("F3", 2 * BAY * X), ("FT1", TUBES), ("FT2", TUBES + SPAN * X)):
        add_footing(design, name, top)
    return design


def wall_plate(thickness: float) -> Part:
    solid = box((COLUMN / 2, -thickness / 2, 0), (BAY - COLUMN / 2, thickness / 2, STOREY - BEAM_DEPTH))
    return Part("W1 plate", "IfcPlate", [solid], material=GRADE)


def _add_wall(design: Design) -> None:
    first, last, height = COLUMN / 2, BAY - COLUMN / 2, STOREY - BEAM_DEPTH
    design.parts.append(Part("W1", "IfcWall", [box((first, -WALL / 2, 0), (last, WALL / 2, height))]))
    design.parts.append(wall_plate(PLATE))
    levels = [side * (150 + TIE) * Y + z * Z for side in (-1, 1) for z in np.arange(100, height, 200)]
    design.bars.append(BarSet("W1 horizontal", "D13", straight((first - 700) * X, (last + 700) * X), levels))
    stations = [side * 150 * Y + x * X for side in (-1, 1) for x in np.arange(first + 125, last, 150)]
    design.bars.append(BarSet("W1 vertical", "D13", straight(-650 * Z, (height + 650) * Z), stations))


def _add_strip_footing(design: Design) -> None:
    half, sole = FOOTING / 2, -FOOTING_DEPTH * Z
    design.parts.append(Part("F1", "IfcFooting", [box(sole - half * (X + Y), BAY * X + half * (X + Y))]))
    reach, lower, upper = (
        half - FOOTING_COVER - MAT / 2,
        *(sole + (FOOTING_COVER + each * MAT) * Z for each in (0.5, 1.5)),
    )
    along = hooked(lower - reach * X, lower + (BAY + reach) * X, Z, MAT)
    design.bars.append(BarSet("F1 mat 1", "D19", along, np.outer(np.arange(-1050, 1051, 150), Y)))
    across = hooked(upper - reach * Y, upper + reach * Y, Z, MAT)
    design.bars.append(BarSet("F1 mat 2", "D19", across, np.outer(np.linspace(-1050, BAY + 1050, 62), X)))
