"""The code committee's worked examples of shear, torsion, corbels and strut-and-tie models."""

import numpy as np

from samples.frame.sizes import X, Y, Z
from samples.kit import BarSet, Design, Part, Path, Prism, box, hooked, hoop, straight
from samples.strength.members import along_x, layer

FC_210, FC_350 = "Concrete fc'=210", "Concrete fc'=350"


def shear_example(close: float = 150) -> Design:
    """10-1: B spans 9 m with bw = 350 and d = 500. Two-leg D13 stop 3.8 m from each end."""
    half = np.concatenate([np.arange(50, 1551, close), np.arange(1800, 3801, 250)])
    stirrup = hoop(282.7 * Z, Y, Z, (270, 485.4), 12.7)
    return Design(
        [Part("B", "IfcBeam", [box((0, -175, 0), (9000, 175, 565.4))], material=FC_210)],
        [
            layer("bottom", "D25", 4, 219.2, 65.4, (40, 8960)),
            layer("top", "D13", 2, 219.2, 506.3, (40, 8960)),
            BarSet("stirrups", "D13", stirrup, along_x(np.concatenate([half, 9000 - half])), grade="SD280"),
        ],
    )


def torsion_example(pitch: float = 150) -> Design:
    """11-2: B is 400 by 800 with a ledge of 150 by 200, and d = 735. The hoops' centreline is 36.5 mm in."""
    outline = [(-200, 0), (350, 0), (350, 200), (200, 200), (200, 800), (-200, 800)]
    inset, stations = 2 * 36.5 - 9.53, along_x(np.arange(75, 9000, pitch))
    sides = [y * Y + z * Z for y in (-152, 152) for z in (290, 520, 752)]
    return Design(
        [Part("B", "IfcBeam", [Prism(outline, 9000, along=X, across=Y)], material=FC_350)],
        [
            layer("bottom", "D32", 4, 280, 65, (40, 8960)),
            BarSet("sides", "D13", straight((40, 0, 0), (8960, 0, 0)), sides),
            BarSet("top", "D13", straight((40, 0, 752), (8960, 0, 752))),
            BarSet("ledge", "D13", straight((40, 300, 0), (8960, 300, 0)), [52 * Z, 150 * Z]),
            BarSet("hoops", "D10", hoop(400 * Z, Y, Z, (400 - inset, 800 - inset), 9.53), stations),
            BarSet(
                "ledge hoops", "D10", hoop(np.array([10, 75, 100]), Y, Z, (550 - inset, 200 - inset), 9.53), stations
            ),
        ],
    )


def _with_corbel(side: float, profile: list[tuple[float, float]], is_separate: bool) -> Design:
    """Column C with its face at x = 0, and a corbel whose top is at z = 0."""
    if is_separate:
        shaft = box((-side, -side / 2, -1500), (0, side / 2, 1500))
        bracket = Part("K", "IfcBeam", [Prism(profile, side, (0, side / 2, 0), -Y, X)], material=FC_350)
        parts = [Part("C", "IfcColumn", [shaft], material=FC_350), bracket]
    else:
        whole = [(-side, 1500), (-side, -1500), (0, -1500), *profile, (0, 1500)]
        parts = [Part("C", "IfcColumn", [Prism(whole, side, (0, side / 2, 0), -Y, X)], material=FC_350)]
    corners = [(x, y * (side / 2 - 60), 0) for x in (-60, 60 - side) for y in (-1, 1)]
    ties = hoop(-side / 2 * X, X, Y, (side - 70, side - 70), 9.53)
    levels = np.outer(np.arange(-1430, 1500, 150), Z)
    return Design(
        parts,
        [BarSet("bars", "D25", straight(-1460 * Z, 1460 * Z), corners), BarSet("ties", "D10", ties, levels)],
    )


def corbel_example(*, is_separate: bool = True, main_bars: int = 3) -> Design:
    """14-1: 350 wide and 310 deep with d = 285, under plate PL of 65 by 350. The main bars end on a cross bar.

    Their hooks have 50 mm of cover, without which they are too short for the 2023 edition.
    """
    design = _with_corbel(350, [(0, -310), (170, -160), (170, 0), (0, 0)], is_separate)
    design.parts.append(Part("PL", "IfcPlate", [box((25, -175, 0), (90, 175, 10))], material="SN400B"))
    main = hooked((-287.3, 0, -25), (140, 0, -25), -Z, 25.4, (90, 0))
    design.bars += [
        BarSet("main", "D25", main, np.outer(np.linspace(-85, 85, main_bars), Y)),
        BarSet("cross bar", "D25", straight((125, -130, -50.4), (125, 130, -50.4))),
        BarSet("corbel ties", "D10", hoop(-95 * X, X, Y, (440, 280), 9.53), np.outer([-85, -135, -185], Z)),
    ]
    return design


def strut_tie_corbel() -> Design:
    """Strut-and-tie 2: 400 wide, 300 out and 500 deep, with 4-D16 held by a D32 and D13 ties at 100."""
    design = _with_corbel(400, [(0, -500), (300, -250), (300, 0), (0, 0)], is_separate=False)
    main = Path((-350, 0, -900), Z).feed(850 - 56).bend(90, 56, Y).feed(620 - 112).bend(90, 56, Y).feed(120)
    design.bars += [
        BarSet("main", "D16", main, np.outer(np.linspace(-100, 100, 4), Y)),
        BarSet("cross bar", "D32", straight((225, -150, -76), (225, 150, -76))),
        *(
            BarSet(f"tie {z}", "D13", hoop(np.array([(tip - 365) / 2, 0, z]), X, Y, (tip + 365, 330), 12.7))
            for z, tip in ((-120, 260), (-220, 260), (-320, 170), (-420, 60))
        ),
    ]
    return design


def deep_beam(*, confined: bool = True, per_layer: int = 3, web: bool = True) -> Design:
    """Strut-and-tie 1: B is 500 by 1500 on 400 mm columns 4 m apart, with column T on its middle.

    9-D32 lie in three layers whose centroid is 125 mm up. `confined` puts close stirrups round their hooks.
    """
    parts = [
        Part("B", "IfcBeam", [box((0, -250, 0), (4400, 250, 1500))]),
        Part("C1", "IfcColumn", [box((0, -250, -3000), (400, 250, 0))]),
        Part("C2", "IfcColumn", [box((4000, -250, -3000), (4400, 250, 0))]),
        Part("T", "IfcColumn", [box((1950, -250, 1500), (2450, 250, 4500))]),
    ]
    across, pitch = np.outer(np.linspace(-165, 165, per_layer), Y), 75 if confined else 150
    ends = np.arange(60, 700, pitch)
    stations = np.concatenate([ends, np.arange(ends[-1] + 150, 4400 - ends[-1] - 75, 150), 4400 - ends])
    sides = [y * Y + z * Z for y in (-189, 189) for z in np.arange(450, 1400, 300)]
    bars = [BarSet(f"tie {z}", "D32", hooked((64, 0, z), (4336, 0, z), Z, 32.2, pin=8), across) for z in (68, 125, 182)]
    bars.append(layer("top", "D16", 2, 378, 1439, (50, 4350)))
    if web:
        bars.append(BarSet("stirrups", "D13", hoop(750 * Z, Y, Z, (420, 1422), 12.7), along_x(stations)))
        bars.append(BarSet("sides", "D16", straight((50, 0, 0), (4350, 0, 0)), sides))
    return Design(parts, bars)
