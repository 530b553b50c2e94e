"""STEP text, written directly: a tower of millions of entities must take seconds."""

import re
import uuid
from collections.abc import Iterable

import ifcopenshell.guid
import numpy as np
from numpy.typing import ArrayLike

UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}


def global_id(key: str) -> str:
    """The same key gives the same GlobalId in every export."""
    return ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"crosstie sample {key}").hex)


def quoted(text: str) -> str:
    plain = text.replace("\\", "\\\\").replace("'", "''")
    return "'" + re.sub(r"[^ -~]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", plain) + "'"


def real(value: float) -> str:
    text = f"{value:.12f}".rstrip("0")
    return "0." if text == "-0." else text


def listed(items: Iterable[object]) -> str:
    return f"({','.join(map(str, items))})"


class Step:
    def __init__(self, schema: str, unit: str) -> None:
        self.schema, self.unit, self.scale = schema, unit, UNITS[unit]
        self.lines: list[str] = []
        self.owner = self.context = "$"
        self._directions: dict[str, str] = {}

    def add(self, entity: str, *attributes: object) -> str:
        self.lines.append(f"#{len(self.lines) + 1}={entity.upper()}{listed(attributes)};")
        return f"#{len(self.lines)}"

    def rooted(self, entity: str, key: str, name: str | None, *attributes: object) -> str:
        return self.add(entity, f"'{global_id(key)}'", self.owner, quoted(name) if name else "$", "$", *attributes)

    def related(self, entity: str, *attributes: object) -> str:
        return self.rooted(entity, f"relation {len(self.lines)}", None, *attributes)

    def length(self, mm: float) -> str:
        return real(round(mm, 6) / self.scale)

    def coordinates(self, point: ArrayLike) -> str:
        return listed(map(self.length, np.asarray(point, dtype=float).tolist()))

    def point(self, point: ArrayLike) -> str:
        return self.add("IfcCartesianPoint", self.coordinates(point))

    def direction(self, vector: ArrayLike) -> str:
        ratios = listed(map(real, np.asarray(vector, dtype=float).tolist()))
        if ratios not in self._directions:
            self._directions[ratios] = self.add("IfcDirection", ratios)
        return self._directions[ratios]

    def position(self, origin: ArrayLike = (0, 0, 0), z: ArrayLike = (0, 0, 1), x: ArrayLike = (1, 0, 0)) -> str:
        return self.add("IfcAxis2Placement3D", self.point(origin), self.direction(z), self.direction(x))

    def representation(self, kind: str, items: Iterable[str]) -> str:
        return self.add("IfcShapeRepresentation", self.context, "'Body'", f"'{kind}'", listed(items))

    def shape(self, kind: str, items: Iterable[str]) -> str:
        return self.add("IfcProductDefinitionShape", "$", "$", listed([self.representation(kind, items)]))

    def properties(self, name: str, values: dict[str, str | float], products: Iterable[str]) -> None:
        singles = [
            self.add(
                "IfcPropertySingleValue",
                quoted(key),
                "$",
                f"IFCLABEL({quoted(value)})" if isinstance(value, str) else f"IFCREAL({real(value)})",
                "$",
            )
            for key, value in values.items()
        ]
        defined = self.rooted("IfcPropertySet", f"properties {len(self.lines)}", name, listed(singles))
        self.related("IfcRelDefinesByProperties", listed(products), defined)

    def text(self, name: str, exporter: str) -> str:
        head = [
            "ISO-10303-21;",
            "HEADER;",
            "FILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');",
            f"FILE_NAME({quoted(name)},'2026-01-01T00:00:00',(''),(''),'',{quoted(exporter)},'');",
            f"FILE_SCHEMA(('{self.schema}'));",
            "ENDSEC;",
            "DATA;",
        ]
        return "\n".join([*head, *self.lines, "ENDSEC;", "END-ISO-10303-21;", ""])
