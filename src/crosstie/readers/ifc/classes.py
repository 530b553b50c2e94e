"""Which of a file's products are members, and of what kind their class makes them."""

import re
from typing import Any

from crosstie.readers.ifc.faults import Entity
from crosstie.readers.ifc.relations import text
from crosstie.settings.schema import Kind

KINDS: dict[str, Kind] = {
    "IfcBeam": "beam",
    "IfcColumn": "column",
    "IfcWall": "wall",
    "IfcSlab": "slab",
    "IfcRoof": "slab",
    "IfcStair": "slab",
    "IfcStairFlight": "slab",
    "IfcRamp": "slab",
    "IfcRampFlight": "slab",
    "IfcFooting": "footing",
    "IfcPile": "pile",
    "IfcCaissonFoundation": "pile",
    "IfcMember": "brace",
    "IfcPlate": "plate",
    "IfcMechanicalFastener": "fastener",
    "IfcDiscreteAccessory": "accessory",
    "IfcBuildingElementPart": "other",
    "IfcBuildingElementProxy": "other",
    "IfcChimney": "other",
    "IfcCivilElement": "other",
}
# These two stand for a member only where no subclass says more.
_BARE_KINDS: dict[str, Kind] = {"IfcBuiltElement": "other", "IfcDeepFoundation": "pile"}
_SINCE = {
    **dict.fromkeys(("IfcChimney", "IfcCivilElement"), "IFC4"),
    **dict.fromkeys(("IfcCaissonFoundation", *_BARE_KINDS), "IFC4X3"),
}
_ANCHOR = re.compile(r"anchor|anker|bolt|\brod\b|[錨锚螺][栓桿杆]|アンカー", re.IGNORECASE)
_JOINING = re.compile(r"weld|glue|mortar|schwei|soldadura|soudure|\blas\b|[銲焊]|溶接|砂[漿浆]", re.IGNORECASE)


def member_products(file: Any) -> list[tuple[Entity, Kind]]:
    found = {entity.id(): (entity, kind) for name, kind in KINDS.items() for entity in _all(file, name)}
    found |= {entity.id(): (entity, kind) for name, kind in _BARE_KINDS.items() for entity in _all(file, name, False)}
    found |= {each.id(): (each, "other") for each in file.by_type("IfcElementAssembly") if each.get_argument(6)}
    for entity in file.by_type("IfcFastener"):
        said = " ".join(text(entity.get_argument(at)) for at in (2, 4, len(entity) - 1))
        if _ANCHOR.search(said) or (not _JOINING.search(said) and entity.get_argument(6)):
            found[entity.id()] = entity, "fastener"
    return [found[key] for key in sorted(found)]


def _all(file: Any, name: str, with_subclasses: bool = True) -> list[Entity]:
    if file.schema < _SINCE.get(name, ""):
        return []
    return list(file.by_type(name, with_subclasses))
