"""A set of bars as each kind of exporter writes it. Each function returns the products that it made."""

import numpy as np

from samples.kit.design import DIAMETERS, BarSet
from samples.kit.paths import Arc, Line, Path, Vector, unit
from samples.kit.step import Step, listed, quoted, real

_OVER_RIBS = 1.15


def as_revit(step: Step, bars: BarSet, placement: str) -> list[str]:
    """A product per bar, each with its own composite curve, in degrees, gathered by a group."""
    products, db = [], DIAMETERS[bars.size]
    tag = str(100000 + len(step.lines))
    for number, offset in enumerate(bars.offsets, start=1):
        curves = [_revit_piece(step, piece, np.asarray(offset)) for piece in bars.path.pieces]
        end = sum(piece.degrees if isinstance(piece, Arc) else 1 for piece in bars.path.pieces)
        disk = step.add(
            "IfcSweptDiskSolid", _composite(step, curves), step.length((bars.drawn or db) / 2), "$", "0.", real(end)
        )
        shape = step.shape("AdvancedSweptSolid", [disk])
        products.append(
            _product(step, bars, f"{bars.key} {number}", f"{bars.name}: {number}", placement, shape, tag, db)
        )
    group = step.rooted("IfcGroup", bars.key, bars.name, "$")
    step.related("IfcRelAssignsToGroup", listed(products), "$", group)
    return products


def as_tekla(step: Step, bars: BarSet, placement: str) -> list[str]:
    """One product of mapped items, in radians, drawn over the ribs, with the true size in a property."""
    curves, end = zip(*(_tekla_piece(step, piece) for piece in bars.path.pieces))
    drawn = bars.drawn or round(DIAMETERS[bars.size] * _OVER_RIBS)
    directrix = curves[0] if len(curves) == 1 else _composite(step, list(curves))
    disk = step.add("IfcSweptDiskSolid", directrix, step.length(drawn / 2), "$", "0.", real(sum(end)))
    shape = _mapped(step, bars, "AdvancedSweptSolid", disk)
    product = _product(step, bars, bars.key, bars.name, placement, shape, f"ID{len(step.lines)}", drawn)
    step.properties("Tekla Reinforcement", {"Size": bars.size, "Grade": bars.grade}, [product])
    return [product]


def as_mesh(step: Step, bars: BarSet, placement: str) -> list[str]:
    """Tubes of triangles with their vertices in no order, and no centreline."""
    db = DIAMETERS[bars.size]
    vertices, faces = tube(bars.path, (bars.drawn or db) / 2)
    order = np.random.default_rng(len(vertices)).permutation(len(vertices))
    shape = _mapped(step, bars, "Tessellation", face_set(step, vertices[order], np.argsort(order)[faces]))
    return [_product(step, bars, bars.key, bars.name, placement, shape, f"ID{len(step.lines)}", db)]


def tube(path: Path, radius: float, sides: int = 6) -> tuple[Vector, Vector]:
    """Vertices and triangles, with a mitred ring at each point of the path."""
    tightest = max([piece.radius for piece in path.pieces if isinstance(piece, Arc)], default=1.0)
    points = path.points(min(22.5, 2 * np.degrees(np.arccos(max(1 - 0.4 / tightest, 0)))))
    steps = [unit(each) if each.any() else path.heading for each in np.diff(points, axis=0)]
    x = unit(np.cross(steps[0], (0.3, 0.5, 0.8)))
    angles = np.arange(sides)[:, None] * 2 * np.pi / sides
    rings = [points[0] + radius * (np.cos(angles) * x + np.sin(angles) * np.cross(steps[0], x))]
    for point, into, out in zip(points[1:], steps, [*steps[1:], steps[-1]]):
        rings.append(rings[-1] + ((point - rings[-1]) @ (into + out) / (into @ (into + out)))[:, None] * into)
    here = np.arange((len(rings) - 1) * sides)
    beside = here - here % sides + (here + 1) % sides
    fan = np.array([(0, corner, corner + 1) for corner in range(1, sides - 1)])
    walls = [np.column_stack([here, beside, beside + sides]), np.column_stack([here, beside + sides, here + sides])]
    return np.concatenate(rings), np.concatenate([*walls, fan[:, ::-1], fan + len(here)])


def face_set(step: Step, vertices: Vector, faces: Vector) -> str:
    points = step.add("IfcCartesianPointList3D", listed(map(step.coordinates, vertices)))
    return step.add("IfcTriangulatedFaceSet", points, "$", ".T.", listed(map(listed, (faces + 1).tolist())), "$")


def _revit_piece(step: Step, piece: Line | Arc, offset: Vector) -> str:
    if isinstance(piece, Line):
        return step.add("IfcPolyline", listed([step.point(piece.start + offset), step.point(piece.end + offset)]))
    x = np.cross(piece.normal, unit(piece.start - piece.centre))  # Revit's arcs start at 270° and wrap
    circle = step.add("IfcCircle", step.position(piece.centre + offset, piece.normal, x), step.length(piece.radius))
    return _trimmed(step, circle, 270, (270 + piece.degrees) % 360 or 360)


def _tekla_piece(step: Step, piece: Line | Arc) -> tuple[str, float]:
    if isinstance(piece, Line):
        length = float(np.linalg.norm(piece.end - piece.start))
        heading = step.direction(unit(piece.end - piece.start) if length else (1, 0, 0))
        line = step.add("IfcLine", step.point(piece.start), step.add("IfcVector", heading, "1."))
        return _trimmed(step, line, 0, length / step.scale), length / step.scale
    position = step.position(piece.centre, piece.normal, unit(piece.start - piece.centre))
    sweep = float(np.radians(piece.degrees))
    return _trimmed(step, step.add("IfcCircle", position, step.length(piece.radius)), 0, sweep), sweep


def _trimmed(step: Step, basis: str, start: float, end: float) -> str:
    trims = (f"(IFCPARAMETERVALUE({real(value)}))" for value in (start, end))
    return step.add("IfcTrimmedCurve", basis, *trims, ".T.", ".PARAMETER.")


def _composite(step: Step, curves: list[str]) -> str:
    segments = [step.add("IfcCompositeCurveSegment", ".CONTINUOUS.", ".T.", curve) for curve in curves]
    return step.add("IfcCompositeCurve", listed(segments), ".F.")


def _mapped(step: Step, bars: BarSet, kind: str, item: str) -> str:
    source = step.add("IfcRepresentationMap", step.position(), step.representation(kind, [item]))
    moves = [
        step.add("IfcCartesianTransformationOperator3D", "$", "$", step.point(at), "$", "$") for at in bars.offsets
    ]
    return step.shape("MappedRepresentation", [step.add("IfcMappedItem", source, move) for move in moves])


def _product(
    step: Step, bars: BarSet, key: str, name: str, placement: str, shape: str, tag: str, declared: float
) -> str:
    sizes = step.length(declared), "0.", "$", ".NOTDEFINED.", "$"
    return step.rooted("IfcReinforcingBar", key, name, quoted(bars.size), placement, shape, f"'{tag}'", "$", *sizes)
