"""A sound sample with a force table: a corbel as an element, another in its column's solid, and a deep beam."""

import numpy as np

from samples.catalogue import sample
from samples.deep_beam import deep_beam
from samples.frame.sizes import X, Y, Z
from samples.hoops.columns import add_tied_column, levels
from samples.kit import BarSet, Design, Part, Prism, box, hooked, hoop, straight

FEET = {1: np.array([-2000.0, 3000, -3000]), 2: np.array([2000.0, 3000, -3000])}
FACE, LEDGE, HEIGHT = 300.0, 2060.0, 3020.0  # from a column's centre and foot
_PROFILE = [(FACE, LEDGE - 500), (FACE + 400, LEDGE - 380), (FACE + 400, LEDGE), (FACE, LEDGE)]


@sample
def corbels() -> Design:
    design = deep_beam()
    for number, foot in FEET.items():
        add_tied_column(design, f"C{number}", foot, height=HEIGHT, heights=levels(100, HEIGHT, first=60))
        _add_corbel_steel(design, number, foot)
    design.parts.append(Part("K1", "IfcBeam", [Prism(_PROFILE, 500, FEET[1] + 250 * Y, -Y, X)]))
    whole = [(-FACE, HEIGHT), (-FACE, 0), (FACE, 0), *_PROFILE, (FACE, HEIGHT)]
    design.part("1F C2").solids = [Prism(whole, 600, FEET[2] + 300 * Y, -Y, X)]
    return design


def _add_corbel_steel(design: Design, number: int, foot: np.ndarray) -> None:
    """4-D19 on a cross bar and two D13 ties, between the column's hoops. The plate is 100 to 250 mm from the face."""
    corner = foot + FACE * X + LEDGE * Z
    plate = box(corner + np.array([100, -150, 0]), corner + np.array([250, 150, 20]))
    design.parts.append(Part(f"PL{number}", "IfcPlate", [plate], material="SN400B"))
    front, level = corner + 355 * X - 60 * Z, foot + 2000 * Z
    main = hooked(level - 215 * X, front, -Z, 19.1, (90, 0))
    cross = straight(front - 200 * Y, front + 200 * Y)
    design.bars += [
        BarSet(f"K{number} main", "D19", main, np.outer([-160, -100, 100, 160], Y)),
        BarSet(f"K{number} cross bar", "D19", cross, [-15 * X - 19.1 * Z]),
        BarSet(f"K{number} ties", "D13", hoop(level + 240 * X, X, Y, (820, 400), 12.7), np.outer([-100, -200], Z)),
    ]
