"""A braced frame with pinned beams: inverted Vs on line A, links on line B, and Xs across both ends."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from samples.catalogue import sample
from samples.kit import Design, Part, Prism, circle
from samples.steel.grid import BAY, JOIST, LINES, SETBACK, STOREY, STOREYS, X, Y, Z, floors, joist, plate
from samples.steel.shapes import GRADE, Plates, box_plates, h_plates, member

COLUMN = (450, 450, 22)
BEAMS = {"A": (800, 300, 14, 26), "B": (500, 250, 10, 20)}
LINK = 750
LINK_BRACE = (250, 250, 16)
GUSSET, CLEARANCE = 16, 40
FACE = COLUMN[0] / 2
_FOOT = 400  # the height of a work point at the ground
Point = tuple[float, float]


def tube(diameter: float, wall: float) -> Plates:
    return [shapely.Polygon(circle(diameter, 24), [circle(diameter - 2 * wall, 24)])]


TUBE = tube(165.2, 7.1)


@dataclass(frozen=True)
class Bay:
    """One storey of one bay, with points given along it from its first column and up from the ground."""

    storey: str
    top: float
    origin: NDArray[np.float64]
    along: NDArray[np.float64]
    depth: float  # of its beams

    @property
    def head(self) -> float:
        return self.top - self.depth / 2

    @property
    def foot(self) -> float:
        return max(self.head - STOREY, _FOOT)

    @property
    def frame(self) -> list[shapely.Polygon]:
        beams = [shapely.box(0, top - self.depth, BAY, top) for top in (self.top, self.top - STOREY) if top]
        return [*beams, *(shapely.box(x - FACE, -500, x + FACE, self.top + 500) for x in (0, BAY))]

    def at(self, point: NDArray[np.float64]) -> NDArray[np.float64]:
        return self.origin + point[0] * self.along + point[1] * Z

    def slab(self, outline: shapely.Polygon, thickness: float) -> Prism:
        normal = np.cross(self.along, Z)
        corners = list(shapely.orient_polygons(outline).exterior.coords)[:-1]
        return Prism(corners, thickness, self.origin - normal * thickness / 2, normal, self.along)


def long_bay(storey: str, line: str, number: int) -> Bay:
    return Bay(storey, dict(floors())[storey], (number - 1) * BAY * X + LINES[line] * Y, X, BEAMS[line][0])


def end_bay(storey: str, number: int) -> Bay:
    return Bay(storey, dict(floors())[storey], (number - 1) * BAY * X, Y, JOIST[0])


@sample
def steel_braced_frame() -> Design:
    parts = [
        member(f"C{n + 1}{line}", "IfcColumn", box_plates(*COLUMN), (n * BAY, y, 0), (n * BAY, y, STOREYS * STOREY), X)
        for n in range(3)
        for line, y in LINES.items()
    ]
    for storey, top in floors():
        beams = [joist(f"T{n + 1}", storey, n * BAY, top, (FACE, FACE)) for n in range(3)]
        for number in (1, 2):
            beams += [beam(f"G{line}{number}", long_bay(storey, line, number), BEAMS[line]) for line in LINES]
            for name, side in (("west", -1), ("east", 1)):
                x = (number - 0.5) * BAY + side * LINK / 2
                beams.append(joist(f"J{number} {name}", storey, x, top, (BEAMS["A"][1] / 2, BEAMS["B"][1] / 2)))
            parts += inverted_v(f"V{number}", long_bay(storey, "A", number))
            parts += eccentric(f"E{number}", long_bay(storey, "B", number))
        for each in beams:
            each.properties = {"Connection type": "pinned"}
        parts += [*beams, *crossed("X1", end_bay(storey, 1)), *crossed("X3", end_bay(storey, 3))]
    return Design(parts)


def beam(name: str, bay: Bay, size: tuple[float, ...], span: Point = (FACE + SETBACK, BAY - FACE - SETBACK)) -> Part:
    ends = (bay.at(np.array([x, bay.head])) for x in span)
    return member(name, "IfcBeam", h_plates(*size), *ends, storey=bay.storey)


def gusseted(
    name: str, bay: Bay, ends: tuple[Point, Point], plates: Plates = TUBE, clearance: float = CLEARANCE
) -> list[Part]:
    """A brace between two work points. Each gusset is a strip along it, and the brace stops clear of the frame."""
    frame, tips, gussets = shapely.union_all(bay.frame), [], []
    for label, (work, far) in zip(("foot", "head"), (np.array(ends), np.array(ends[::-1]))):
        way = (far - work) / np.linalg.norm(far - work)
        held = shapely.get_coordinates(_strip(work, way, 1500).intersection(frame))
        stop = ((held - work) @ way).max() + clearance if len(held) else 110
        tips.append(bay.at(work + stop * way))
        if len(held):
            outline = max(shapely.get_parts(_strip(work, way, stop + 300).difference(frame)), key=shapely.area)
            gussets.append(Part(f"{name} {label}", "IfcPlate", [bay.slab(outline, GUSSET)], bay.storey, GRADE))
    return [member(name, "IfcMember", plates, *tips, storey=bay.storey, grade="STK400"), *gussets]


def _strip(start: NDArray[np.float64], way: NDArray[np.float64], length: float) -> shapely.Polygon:
    return shapely.LineString([start, start + length * way]).buffer(180, cap_style="flat")


def inverted_v(name: str, bay: Bay, **options: float | Plates) -> Iterator[Part]:
    for side, x in (("west", 0), ("east", BAY)):
        yield from gusseted(f"{name} {side}", bay, ((x, bay.foot), (BAY / 2, bay.head)), **options)


def crossed(name: str, bay: Bay) -> Iterator[Part]:
    middle = (BAY / 2, (bay.foot + bay.head) / 2)
    yield from gusseted(f"{name} whole", bay, ((0, bay.foot), (BAY, bay.head)))
    yield from gusseted(f"{name} lower", bay, ((BAY, bay.foot), middle))
    yield from gusseted(f"{name} upper", bay, (middle, (0, bay.head)))


def eccentric(name: str, bay: Bay, brace: tuple[float, ...] = LINK_BRACE, length: float = LINK) -> Iterator[Part]:
    """Two braces welded straight to the frame, and the stiffeners of the link between them."""
    for side, x, work in (("west", 0, (BAY - length) / 2), ("east", BAY, (BAY + length) / 2)):
        ends = (bay.at(np.array(point)) for point in ((x, bay.foot), (work, bay.head)))
        part = member(f"{name} {side}", "IfcMember", box_plates(*brace), *ends, storey=bay.storey)
        part.openings = [bay.slab(outline, 600) for outline in bay.frame]
        yield part
    for number, x in enumerate(np.linspace(BAY - length, BAY + length, 5) / 2):
        yield from stiffener(f"{name} S{number}", bay, x, (1, -1) if number in (0, 4) else (1,))


def stiffener(name: str, bay: Bay, x: float, sides: tuple[int, ...], thickness: float = 10) -> Iterator[Part]:
    depth, width, web, flange = BEAMS["B"]
    centre = bay.at(np.array([x, bay.head]))
    for side in sides:
        corners = centre + np.array(
            [
                [-thickness / 2, side * web / 2, flange - depth / 2],
                [thickness / 2, side * width / 2, depth / 2 - flange],
            ]
        )
        yield plate(f"{name}{'n' if side > 0 else 's'}", bay.storey, *corners)
