"""What hangs on a missing entity. The parser leaves it out, which would move or shorten an element unnoticed."""

import re
from collections.abc import Iterator
from typing import Any

from crosstie.readers.ifc.faults import Entity

_DANGLING = re.compile(r"#(\d+) used by instance #(\d+) at attribute index (\d+) not found")
_GEOMETRY = (
    *("IfcRepresentationItem", "IfcRepresentationMap", "IfcProductRepresentation", "IfcObjectPlacement"),
    "IfcProfileDef",
)
_FEATURES = ("IfcRelVoidsElement", "IfcRelProjectsElement")
# Of these, only some attributes shape an element: a placement and a shape, the items, the opening.
_SHAPING = {"IfcProduct": (5, 6), "IfcRepresentation": (3,), **dict.fromkeys(_FEATURES, (5,))}
_LISTS = (("IfcRelContainedInSpatialStructure", 4), ("IfcRelAggregates", 5))
_NO_BODIES = ("Axis", "FootPrint", "Box", "Profile", "Annotation")


def dangling(errors: list[str]) -> dict[int, set[int]]:
    """For each entity that refers to a missing one, the places of the attributes that do."""
    found: dict[int, set[int]] = {}
    for each in filter(None, map(_DANGLING.search, errors)):
        found.setdefault(int(each[2]), set()).add(int(each[3]))
    return found


def missing_products(file: Any, errors: list[str]) -> list[int]:
    """The numbers that a storey or an assembly lists, but that the file lacks or the schema does not know."""
    found = (each for each in map(_DANGLING.search, errors) if each)
    return sorted({int(each[1]) for each in found if (file.by_id(int(each[2])).is_a(), int(each[3])) in _LISTS})


def damaged_entities(file: Any, errors: list[str]) -> frozenset[int]:
    """The numbers of the geometric items, and of the products, that cannot be trusted."""
    broken = [(file.by_id(key), attributes) for key, attributes in dangling(errors).items()]
    waiting = [entity for entity, attributes in broken if _is_geometry(entity) or _shapes(entity, attributes)]
    found: set[int] = set()
    while waiting:
        entity = waiting.pop()
        if entity.id() not in found:
            found.add(entity.id())
            waiting += _dependants(file, entity)
    return frozenset(found)


def _is_geometry(entity: Entity) -> bool:
    return any(entity.is_a(kind) for kind in _GEOMETRY)


def _shapes(entity: Entity, attributes: set[int]) -> bool:
    return any(entity.is_a(kind) and attributes.intersection(shaping) for kind, shaping in _SHAPING.items())


def _dependants(file: Any, entity: Entity) -> Iterator[Entity]:
    if entity.is_a() in _FEATURES:
        yield from filter(None, [entity.get_argument(4)])
    elif not (entity.is_a("IfcRepresentation") and entity.RepresentationIdentifier in _NO_BODIES):
        for user in file.get_inverse(entity):
            if user.is_a("IfcRepresentation"):
                if entity.is_a("IfcMappedItem"):  # any other item spoils only itself
                    yield user
            elif user.is_a() in _FEATURES or user.is_a("IfcProduct") or _is_geometry(user):
                yield user
