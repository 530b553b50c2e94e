"""What a file says about its products: storeys, materials, types, groups and properties."""

import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from crosstie.model.elements import Properties
from crosstie.readers.ifc.escapes import recoded
from crosstie.readers.ifc.faults import ELEMENT_FAULTS, MAX_NESTING, Entity
from crosstie.readers.ifc.measures import FileUnits, in_si


class Relations:
    def __init__(self, file: Any, units: FileUnits, source: int) -> None:
        self.units, self.source = units, source
        self.container = _index(file, "IfcRelContainedInSpatialStructure", 4, 5)
        self.parent = _index(file, "IfcRelAggregates", 5, 4)
        self.type = _index(file, "IfcRelDefinesByType", 4, 5)
        self.group = _index(file, "IfcRelAssignsToGroup", 4, 6)
        self._material = _index(file, "IfcRelAssociatesMaterial", 4, 5)
        self.features: dict[int, list[Entity]] = defaultdict(list)  # openings and projections
        for shaping in (*file.by_type("IfcRelVoidsElement"), *file.by_type("IfcRelProjectsElement")):
            if shaping[4] and shaping[5]:
                self.features[shaping[4].id()].append(shaping[5])
        self.file = file
        self._sets: dict[int, Properties] = {}
        self._storeys: dict[int, str] = {}
        self._main_materials: dict[int, Entity | None] = {}

    def identity(self, product: Entity) -> dict[str, Any]:
        """The fields that every element has."""
        key = product.id()
        kind, parent, material = self.type.get(key), self.parent.get(key), self.material(product)
        return {
            "id": text(product.get_argument(0)) or f"#{key}",
            "ifc_class": product.is_a(),
            "name": text(product.get_argument(2)),
            "type_name": text(product.get_argument(4)) or (text(kind.get_argument(2)) if kind else ""),
            "tag": text(product.get_argument(7)),
            "storey": self._storey(key),
            "material": text(material.get_argument(0)) if material else "",
            "assembly": text(parent.get_argument(0)) if parent and parent.is_a("IfcElement") else "",
            "source": self.source,
        }

    def material(self, product: Entity) -> Entity | None:
        if (assigned := self._assigned(product)) is None:
            return None
        if assigned.id() not in self._main_materials:
            self._main_materials[assigned.id()] = None
            with suppress(*ELEMENT_FAULTS):  # a spoilt material is an unknown one
                self._main_materials[assigned.id()] = _main_material(assigned)
        return self._main_materials[assigned.id()]

    def materials(self, product: Entity) -> list[Entity]:
        """Every one of a list or set."""
        assigned = self._assigned(product)
        return [each for each in self.file.traverse(assigned) if each.is_a("IfcMaterial")] if assigned else []

    def layers(self, product: Entity) -> list[tuple[str, float]]:
        """The material and the thickness in mm of each layer that has any."""
        with suppress(*ELEMENT_FAULTS):
            assigned = self._assigned(product)
            listed = getattr(getattr(assigned, "ForLayerSet", assigned), "MaterialLayers", ())
            found = [(text(getattr(each.Material, "Name", None)), each.LayerThickness) for each in listed]
            return [(name, thickness * self.units.length) for name, thickness in found if thickness > 0]
        return []

    def _assigned(self, product: Entity) -> Entity | None:
        kind = self.type.get(product.id())
        if own := self._material.get(product.id()) or (self._material.get(kind.id()) if kind else None):
            return own
        # A part of an element that is all of one material is of that material.
        whole = self.parent.get(product.id()) if product.is_a() == "IfcBuildingElementPart" else None
        shared = self._material.get(whole.id()) if whole else None
        return shared if shared and shared.is_a("IfcMaterial") else None

    def features_of(self, product: Entity) -> list[Entity]:
        """Its own, and the openings of all that it is a part of: they go through every part."""
        wholes = (self.features.get(key, ()) for key in sorted(self.wholes([product])))
        inherited = (each for found in wholes for each in found if not each.is_a("IfcFeatureElementAddition"))
        return [*self.features.get(product.id(), ()), *inherited]

    def wholes(self, parts: Iterable[Entity]) -> set[int]:
        """The numbers of all that the parts are aggregated into."""
        found: set[int] = set()
        for part in parts:
            while (part := self.parent.get(part.id())) and part.id() not in found:
                found.add(part.id())
        return found

    def properties(self, product: Entity, material: Entity | None = None) -> Properties:
        """Those of the material, then the type, then the product itself: the later win."""
        material, kind = material or self.material(product), self.type.get(product.id())
        found = dict(self._material_properties(material)) if material else {}
        sets = list(kind.HasPropertySets or ()) if kind else []
        for relation in product.IsDefinedBy:
            if relation.is_a("IfcRelDefinesByProperties") and (defined := relation.get_argument(5)):
                sets += defined.wrappedValue if defined.is_a("IfcPropertySetDefinitionSet") else [defined]
        for properties in sets:
            if properties.is_a("IfcPropertySet"):
                if properties.id() not in self._sets:
                    self._sets[properties.id()] = self._values(properties.get_argument(4))
                found.update(self._sets[properties.id()])
        return found

    def _material_properties(self, material: Entity) -> Properties:
        if material.id() not in self._sets:
            found: Properties = {}
            for described in self.file.get_inverse(material):
                if described.is_a("IfcMaterialProperties"):
                    listed = getattr(described, "Properties", None) or getattr(described, "ExtendedProperties", ())
                    found.update(self._values(listed))
                    for name in ("CompressiveStrength", "YieldStress"):
                        if value := getattr(described, name, None):
                            found[name.lower()] = value * self.units.pressure
            self._sets[material.id()] = found
        return self._sets[material.id()]

    def _values(self, properties: tuple[Entity, ...] | None) -> Properties:
        found: Properties = {}
        for single in properties or ():
            if single.is_a() != "IfcPropertySingleValue" or (measure := single.get_argument(2)) is None:
                continue
            value, kind, unit = measure.get_argument(0), measure.is_a(), single.get_argument(3)
            if kind.endswith("LengthMeasure"):
                value *= in_si(unit) * 1000 if unit else self.units.length
            elif kind == "IfcPressureMeasure":
                value *= in_si(unit) / 1e6 if unit else self.units.pressure
            if isinstance(value, str):
                value = text(value)
            if isinstance(value, str | float | int) and value != "":
                found[re.sub(r"[\W_]", "", text(single.get_argument(0))).lower()] = value
        return found

    def _storey(self, key: int) -> str:
        for _ in range(MAX_NESTING):
            above = self.container.get(key) or self.parent.get(key)
            if above is None:
                break
            key = above.id()
            if key not in self._storeys and above.is_a() == "IfcBuildingStorey":
                self._storeys[key] = text(above.Name)
            if key in self._storeys:
                return self._storeys[key]
        return ""


def text(value: object) -> str:
    if not isinstance(value, str):
        return ""
    return (value if value.isascii() else recoded(value)).strip()


def _index(file: Any, relation: str, many: int, one: int) -> dict[int, Entity]:
    found: dict[int, Entity] = {}
    for each in file.by_type(relation):
        related, relating = each.get_argument(many), each.get_argument(one)
        if isinstance(related, tuple) and hasattr(relating, "is_a"):
            found.update((entity.id(), relating) for entity in related)
    return found


def _main_material(assigned: Entity, depth: int = 0) -> Entity | None:
    """Of a layered or mixed material, the thickest layer or the first part."""
    if assigned.is_a("IfcMaterial"):
        return assigned
    if assigned.is_a("IfcMaterialLayerSet"):
        layers = [layer for layer in assigned.MaterialLayers or () if layer.Material]
        return _main_material(max(layers, key=lambda layer: layer.LayerThickness or 0).Material) if layers else None
    for name in ("ForLayerSet", "ForProfileSet", "MaterialProfiles", "MaterialConstituents", "Materials", "Material"):
        if depth < MAX_NESTING and (inner := getattr(assigned, name, None)):
            return _main_material(inner[0] if isinstance(inner, tuple) else inner, depth + 1)
    return None
