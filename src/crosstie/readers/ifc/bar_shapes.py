"""One geometric item as the centrelines of the bars in it."""

from typing import NamedTuple

import numpy as np
import shapely

from crosstie.model.arrays import Floats, norm, transformed
from crosstie.readers.ifc import kernel
from crosstie.readers.ifc.bulk_disks import Centreline
from crosstie.readers.ifc.curves import Chain, Curves
from crosstie.readers.ifc.faces import FACE_ITEMS, read_faces
from crosstie.readers.ifc.facets import with_arcs, without_repeats
from crosstie.readers.ifc.faults import FARTHEST, Entity, ShapeError
from crosstie.readers.ifc.measures import FileUnits
from crosstie.readers.ifc.placements import direction
from crosstie.readers.ifc.solids import Solids
from crosstie.readers.ifc.trims import trimmed
from crosstie.readers.ifc.tubes import tube_axes

_DIAMETERS = (0.5, 150.0)  # mm; outside this a shape is no bar
_LONGEST = 2e6  # mm; a long spiral stays well under it


class BarShape(NamedTuple):
    points: Floats
    radii: Floats  # per segment
    diameter: float
    doubtful_trim: bool = False


class BarShapes:
    """Reads each item once, however often it is mapped."""

    def __init__(self, solids: Solids, units: FileUnits, plain: dict[int, Centreline]) -> None:
        self.solids, self.placements, self.units = solids, solids.placements, units
        self.curves = Curves(self.placements, units.angle)
        self._read = {
            key: [BarShape(*line)] for key, line in plain.items() if _DIAMETERS[0] <= line[2] <= _DIAMETERS[1]
        }

    def of(self, item: Entity, declared_length: float | None) -> list[BarShape]:
        key = item.id()
        if key not in self._read:
            self._read[key] = self._shapes(item, declared_length)
        return self._read[key]

    def _shapes(self, item: Entity, declared_length: float | None) -> list[BarShape]:
        self.placements.trust(item)
        kind = item.is_a()
        if kind in ("IfcSweptDiskSolid", "IfcSweptDiskSolidPolygonal"):
            return [self._swept(item, declared_length)]
        if kind == "IfcExtrudedAreaSolid":
            return self._extruded(item)
        mesh = read_faces(item, self.units.length) if kind in FACE_ITEMS else kernel.meshed(item)
        return [_shape(axis, np.zeros(len(axis) - 1), 2 * radius) for axis, radius in tube_axes(*mesh)]

    def _swept(self, item: Entity, declared_length: float | None) -> BarShape:
        directrix, radius, _, start, end = (item.get_argument(at) for at in range(5))
        chain: Chain
        doubtful = False
        if directrix.is_a() == "IfcLine":
            chain = self.curves.on_line(directrix, start, end)
        elif directrix.is_a() == "IfcCircle" and None not in (start, end):
            chain = self.curves.on_circle(directrix, *self.curves.turn(start, end))
        else:
            chain, doubtful = trimmed(self.curves.chain(directrix), start, end, self.units, declared_length)
        if item.is_a() == "IfcSweptDiskSolidPolygonal" and item.FilletRadius:
            chain = self.curves.filleted(chain, item.FilletRadius * self.units.length)
        return _shape(np.array(chain.points), np.array(chain.radii), 2 * radius * self.units.length, doubtful)

    def _extruded(self, item: Entity) -> list[BarShape]:
        """A composite profile holds a bar for each of its outer loops."""
        loops = self.solids.outline(item.SweptArea)
        areas = np.array([shapely.Polygon(loop) for loop in loops])
        inner = shapely.STRtree(areas).query(areas, "contains_properly")[1]
        if not loops:
            raise ShapeError("degenerate")
        return [self._rod(item, rim) for at, rim in enumerate(loops) if at not in inner]

    def _rod(self, item: Entity, rim: Floats) -> BarShape:
        rim = rim[:-1] if np.allclose(rim[0], rim[-1]) else rim
        radii = norm(rim - rim.mean(axis=0))
        if radii.min() < 0.8 * radii.max() or np.ptp(rim, axis=0).min() < radii.max():
            raise ShapeError("not-a-tube")
        start = np.append(rim.mean(axis=0), 0)
        end = start + np.array(direction(item.ExtrudedDirection)) * item.Depth * self.units.length
        axis = transformed(np.array([start, end]), self.placements.position(item.Position))
        return _shape(axis, np.zeros(1), 2 * float(radii.mean()))


def _shape(points: Floats, radii: Floats, diameter: float, doubtful_trim: bool = False) -> BarShape:
    if not _DIAMETERS[0] <= diameter <= _DIAMETERS[1]:
        raise ShapeError("diameter", diameter=diameter)
    points, radii = without_repeats(points, radii)
    if len(points) < 2 or not (np.abs(points - points[0]).max() < _LONGEST and abs(points[0].sum()) < FARTHEST):
        raise ShapeError("degenerate")
    if len(points) > 2 and not radii.any():
        points, radii = with_arcs(points, diameter)
    return BarShape(points, radii, diameter, doubtful_trim)
