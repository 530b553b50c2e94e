"""The body of a member as one closed solid, less its openings."""

from itertools import pairwise
from math import acos, ceil, pi

import numpy as np
import shapely
from manifold3d import CrossSection, Manifold, OpType

from crosstie.model.arrays import Floats, dot, norm
from crosstie.model.solids import Solid
from crosstie.readers.ifc import kernel
from crosstie.readers.ifc.curves import Chain, Curves
from crosstie.readers.ifc.faces import FACE_ITEMS, read_faces
from crosstie.readers.ifc.faults import FARTHEST, MAX_NESTING, Entity, ShapeError
from crosstie.readers.ifc.placements import Placements, bodies, direction
from crosstie.readers.ifc.shells import closed
from crosstie.units import FOOT

_SAGITTA = 0.2  # mm; a faceted round column loses this much cover
_OVERCUT = 0.002  # mm; without it, rounding leaves a skin across an opening that is flush with the face


class Solids:
    def __init__(self, placements: Placements, angle_unit: float) -> None:
        self.placements, self.scale = placements, placements.scale
        self.curves = Curves(placements, angle_unit, _SAGITTA)
        self._items: dict[int, Manifold] = {}
        self._outlines: dict[int, list[Floats]] = {}

    def of(self, product: Entity, openings: list[Entity], parts: list[Manifold] | None = None) -> Solid:
        """In the world frame; of all its `parts` unless some are given."""
        self.placements.trust(product)
        placement = self.placements.of(product.ObjectPlacement)
        body = Manifold.batch_boolean(parts or self.parts(product), OpType.Add)
        for opening in openings:
            self.placements.trust(opening)
            if bodies(opening):
                relative = np.linalg.solve(placement, self.placements.of(opening.ObjectPlacement))
                for part in self.parts(opening):
                    body = _cut(body, part.transform(relative[:3]))
        if body.is_empty():
            raise ShapeError("degenerate")
        solid = Solid.of(body).moved(placement)
        if not (np.abs(solid.vertices) < FARTHEST).all():
            raise ShapeError("degenerate")
        return solid

    def profile_name(self, product: Entity) -> str:
        for item, _ in self.placements.items(bodies(product)[0]):
            while item.is_a("IfcBooleanResult"):
                item = item.FirstOperand
            if item.is_a("IfcSweptAreaSolid"):
                return item.SweptArea.ProfileName or ""
        return ""

    def outline(self, profile: Entity) -> list[Floats]:
        """The loops of a profile in its own plane."""
        if profile.id() not in self._outlines:
            try:
                self._outlines[profile.id()] = self._read_outline(profile)
            except ShapeError:
                self._outlines[profile.id()] = kernel.outline(profile)
        return self._outlines[profile.id()]

    def parts(self, product: Entity) -> list[Manifold]:
        items = [pair for body in bodies(product) for pair in self.placements.items(body)]
        solids = [(item, matrix) for item, matrix in items if not is_annotation(item)]
        if not solids:
            raise ShapeError("no-body")
        return [self._item(item).transform(matrix[:3]) for item, matrix in solids]

    def _item(self, item: Entity, depth: int = 0) -> Manifold:
        if depth > MAX_NESTING:
            raise ShapeError("cyclic")
        if item.id() not in self._items:
            self.placements.trust(item)
            kind = item.is_a()
            if kind == "IfcExtrudedAreaSolid":
                body = self._extrusion(item)
            elif kind in FACE_ITEMS:
                body = self._faceted(item)
            elif kind == "IfcSweptDiskSolidPolygonal":  # the kernel cannot mesh it
                body = _rod(self.curves.polygonal(item), item.Radius * self.scale)
            elif item.is_a("IfcBooleanResult"):
                body = self._boolean(item, depth)
            else:
                body = closed(*kernel.meshed(item))
            self._items[item.id()] = body
        return self._items[item.id()]

    def _faceted(self, item: Entity) -> Manifold:
        try:
            return closed(*read_faces(item, self.scale))
        except ShapeError as fault:
            try:
                return closed(*kernel.meshed(item))
            except ShapeError:
                raise fault from None

    def _extrusion(self, item: Entity) -> Manifold:
        sweep = np.array(direction(item.ExtrudedDirection)) * item.Depth * self.scale
        return _prism(self.outline(item.SweptArea), np.zeros(3), sweep, self.placements.position(item.Position))

    def _boolean(self, item: Entity, depth: int) -> Manifold:
        first, second = self._item(item.FirstOperand, depth + 1), item.SecondOperand
        if first.is_empty():
            return first
        tool = self._half_space(second, first) if second.is_a("IfcHalfSpaceSolid") else self._item(second, depth + 1)
        if item.Operator == "DIFFERENCE":
            return _cut(first, tool)
        return first + tool if item.Operator == "UNION" else first ^ tool

    def _half_space(self, space: Entity, around: Manifold) -> Manifold:
        """As much of a half space as could meet `around`."""
        if not space.BaseSurface.is_a("IfcPlane"):
            raise ShapeError("unsupported", entity=space.BaseSurface.is_a())
        low, high = np.reshape(around.bounding_box(), (2, 3))
        if space.is_a("IfcPolygonalBoundedHalfSpace"):
            position = self.placements.position(space.Position)
            reach = float(np.linalg.norm(high - low)) + 10
            start = np.array([0, 0, ((low + high) / 2 - position[:3, 3]) @ position[:3, 2] - reach])
            boundary = self._boundary(space.PolygonalBoundary)
            block = _prism([boundary], start, np.array([0, 0, 2 * reach]), position)
        else:
            block = Manifold.cube(high - low + 20).translate(low - 10)
        plane = self.placements.position(space.BaseSurface.Position)
        inward = plane[:3, 2] * (-1 if space.AgreementFlag else 1)
        return block.trim_by_plane(inward, float(dot(inward, plane[:3, 3])))

    def _boundary(self, curve: Entity) -> Floats:
        try:
            return np.array(self.curves.chain(curve).points)[:, :2]
        except ShapeError:
            # Revit 2014 converts the points of such a boundary from feet twice, and its radii once.
            shrunk = Curves(Placements(self.scale**2 / FOOT), self.curves.angle_unit, _SAGITTA)
            shrunk.radius_scale = self.scale
            return np.array(shrunk.chain(curve).points)[:, :2]

    def _read_outline(self, profile: Entity) -> list[Floats]:
        match profile.is_a():
            case "IfcArbitraryClosedProfileDef" | "IfcArbitraryProfileDefWithVoids":
                curves = [profile.OuterCurve, *getattr(profile, "InnerCurves", ())]
                return [np.array(self.curves.chain(curve).points)[:, :2] for curve in curves]
            case "IfcCenterLineProfileDef":
                middle = shapely.LineString(self.curves.chain(profile.Curve).points)
                band = middle.buffer(profile.Thickness * self.scale / 2, cap_style="flat", join_style="mitre")
                return [np.array(ring.coords) for ring in shapely.get_rings(band)]
            case "IfcRectangleProfileDef":
                loops = [np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [profile.XDim, profile.YDim] * self.scale / 2]
            case "IfcCircleProfileDef":
                loops = [_circle(profile.Radius * self.scale)]
            case "IfcCircleHollowProfileDef":
                outer = _circle(profile.Radius * self.scale)
                loops = [outer, outer * (1 - profile.WallThickness / profile.Radius)]
            case other:
                raise ShapeError("unsupported", entity=other)
        position = self.placements.position(profile.Position)
        return [loop @ position[:2, :2].T + position[:2, 3] for loop in loops]


def is_annotation(item: Entity) -> bool:
    return any(item.is_a(kind) for kind in ("IfcCurve", "IfcGeometricSet", "IfcPoint", "IfcBoundingBox"))


def _cut(body: Manifold, tool: Manifold) -> Manifold:
    return body if tool.is_empty() else body - Solid.of(tool).grown(_OVERCUT).body


def _circle(radius: float) -> Floats:
    if not 0 < radius < 1e7:
        raise ShapeError("degenerate")
    count = max(32, 4 * ceil(pi / acos(max(1 - _SAGITTA / radius, 0)) / 4))
    angles = np.arange(count) * 2 * pi / count
    return radius * np.stack([np.cos(angles), np.sin(angles)], axis=1)


def _rod(axis: Chain, radius: float) -> Manifold:
    points, disk, rims = np.array(axis.points), _circle(radius), []
    for start, end in pairwise(points[np.append(True, norm(np.diff(points, axis=0)) > 0.01)]):
        ring = disk @ np.linalg.svd((end - start)[None])[2][1:]
        rims += [start + ring, end + ring]
    # Each leg reaches into the next, so that the two unite.
    legs = [np.concatenate(rims[at : at + 3]) for at in range(0, len(rims), 2)]
    return Manifold.batch_boolean([Manifold.hull_points(leg) for leg in legs], OpType.Add)


def _prism(loops: list[Floats], start: Floats, sweep: Floats, position: Floats) -> Manifold:
    if not loops or abs(sweep[2]) < 1e-6:
        raise ShapeError("degenerate")
    corner = loops[0][0]
    section = CrossSection.even_odd([loop - corner for loop in loops])
    if section.is_empty():
        raise ShapeError("degenerate")
    height = abs(sweep[2])
    shear = np.eye(4)
    shear[:3, 2], shear[:3, 3] = sweep / height, start + np.append(corner, 0)
    return section.extrude(height).transform((position @ shear)[:3])
