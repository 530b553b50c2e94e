"""A steel column that ends in a basement column: its box, cross, base plate, bolts and studs."""

from collections.abc import Sequence

import numpy as np

from samples.kit import Part, Prism, box, circle
from samples.steel.shapes import GRADE, box_plates, cross_plates, h_plates, member

HEIGHT = 3500.0
SIDE, WALL, WEB = 600.0, 28.0, 25.0
BOX_FOOT = -1400.0
PLATE = 50.0
X, Y, Z = np.eye(3)


def encasement(name: str, at: np.ndarray, half: Sequence[float] = (550, 550)) -> Part:
    return Part(name, "IfcColumn", [box(at - [*half, HEIGHT], np.add(at, [*half, 0]))], "B1")


def base(name: str, foot: np.ndarray, half: Sequence[float], bolts: Sequence[Sequence[float]]) -> list[Part]:
    """A plate under the steel, and D42 bolts with heads."""
    parts = [Part(f"{name} plate", "IfcPlate", [box(foot - [*half, PLATE], np.add(foot, [*half, 0]))], "B1", GRADE)]
    for number, offset in enumerate(bolts, start=1):
        tip = np.add(foot, [*offset, -PLATE - 1100])
        solids = [Prism(circle(80, 6), 30, tip), Prism(circle(42, 16), 1100 + PLATE + 50, tip + 30 * Z)]
        parts.append(Part(f"{name} anchor {number}", "IfcMechanicalFastener", solids, "B1", "A307"))
    return parts


def studs(name: str, at: np.ndarray, levels: Sequence[float]) -> Part:
    """One of 22 mm on each flange at each level."""
    ways = ((X, Y), (-X, Y), (Y, X), (-Y, X))
    solids = [
        Prism(circle(22, 12), 100, at + SIDE / 2 * out + level * Z, out, side) for level in levels for out, side in ways
    ]
    return Part(f"{name} studs", "IfcMechanicalFastener", solids, "B1", "SS400")


def webs(name: str, at: np.ndarray, length: float) -> list[Part]:
    """The cross's webs carried on inside the box, and the diaphragm on top of them."""
    inner, low = SIDE / 2 - WALL, at + BOX_FOOT * Z
    arms = [
        ((-inner, -WEB / 2), (inner, WEB / 2)),
        ((-WEB / 2, WEB / 2), (WEB / 2, inner)),
        ((-WEB / 2, -inner), (WEB / 2, -WEB / 2)),
    ]
    parts = [
        Part(f"{name} web {number}", "IfcPlate", [box(np.add(low, [*a, 0]), np.add(low, [*b, length]))], "B1", GRADE)
        for number, (a, b) in enumerate(arms, start=1)
    ]
    lid = box(np.add(low, [-inner, -inner, length]), np.add(low, [inner, inner, length + 25]))
    return [*parts, Part(f"{name} diaphragm", "IfcPlate", [lid], "B1", GRADE)]


def transfer_column(name: str, at: np.ndarray) -> list[Part]:
    foot, cut = at + (PLATE - HEIGHT) * Z, at + BOX_FOOT * Z
    corners = [(x, y) for x in (-330, 330) for y in (-330, 330)]
    return [
        encasement(name, at),
        member(f"{name} cross", "IfcColumn", cross_plates(SIDE, 300, WEB, WALL), foot, cut, X, "B1"),
        member(f"{name} box", "IfcColumn", box_plates(SIDE, SIDE, WALL), cut, at + HEIGHT * Z, X),
        *webs(name, at, 550),
        *base(name, foot, (400, 400), corners),
        studs(name, at, np.arange(-2700, -1500, 150).tolist()),
    ]


def bolt_example(bolts: int) -> list[Part]:
    """BH850x250x12x19, with 3.5 m from its foot to the floor, on D42 bolts."""
    at, foot = np.zeros(3), -HEIGHT * Z
    column = Part("RC", "IfcColumn", [box((-700, -450, -HEIGHT - PLATE), (700, 450, 0))], "B1")
    footing = Part("F", "IfcFooting", [box((-2000, -2000, -5100), (2000, 2000, -HEIGHT - PLATE))], "B1")
    steel = member("SC", "IfcColumn", h_plates(850, 250, 12, 19), foot, at + HEIGHT * Z, X)
    corners = [(x, y) for x in (-300, 300) for y in (-150, 150)]
    return [column, footing, steel, *base("SC", foot, (475, 220), corners[:bolts])]
