"""Two filled box columns with a steel beam between them."""

import shapely

from samples.frame.sizes import X, Y, Z
from samples.kit import Design, Part, Prism, box, circle
from samples.kit.paths import Vector
from samples.steel.shapes import GRADE, box_plates, h_plates, member

TUBE, WALL, HEIGHT, SPAN = 500.0, 22.0, 4000.0, 3700.0
BEAM = (450, 300, 12, 20)


def tube(name: str, base: Vector, wall: float = WALL) -> list[Part]:
    """The tube, its filling and its two diaphragms."""
    top, inner = base + (HEIGHT + 100) * Z, TUBE / 2 - wall
    steel = member(name, "IfcColumn", box_plates(TUBE, TUBE, wall), base, top, X)
    steel.properties["SeamWeld"] = "CJP"
    filling = Part(
        f"{name} filling",
        "IfcColumn",
        [box(base - inner * (X + Y), top + inner * (X + Y))],
        material="Concrete fc'=420",
    )
    bore = list(shapely.box(-inner, -inner, inner, inner).exterior.coords)[:-1]
    plates = [
        Part(
            f"{name} {level} diaphragm",
            "IfcPlate",
            [Prism(bore, BEAM[3], base + z * Z, holes=[circle(200, 24)[::-1]])],
            material=GRADE,
        )
        for level, z in (("lower", HEIGHT - BEAM[0]), ("upper", HEIGHT - BEAM[3]))
    ]
    return [steel, filling, *plates]


def add_tube_frame(design: Design, base: Vector) -> None:
    design.parts += [*tube("T1", base), *tube("T2", base + SPAN * X)]
    axis = base + (HEIGHT - BEAM[0] / 2) * Z
    design.parts.append(
        member("SG1", "IfcBeam", h_plates(*BEAM), axis + TUBE / 2 * X, axis + (SPAN - TUBE / 2) * X, storey="2F")
    )
