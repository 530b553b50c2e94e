"""Write a design as an IFC file."""

import pathlib
from collections import defaultdict

import ifcopenshell.ifcopenshell_wrapper as schemas
import numpy as np
from manifold3d import CrossSection
from numpy.typing import ArrayLike

from samples.kit.bar_manners import as_mesh, as_revit, as_tekla, face_set
from samples.kit.design import Design, Part, Prism
from samples.kit.paths import unit
from samples.kit.step import Step, listed, quoted

MANNERS = {"revit": as_revit, "tekla": as_tekla, "mesh": as_mesh}
_METRIC = {"mm": ".MILLI.", "cm": ".CENTI.", "m": "$"}


def write_ifc(
    design: Design,
    path: pathlib.Path,
    manner: str = "tekla",
    *,
    turn: float = 0.0,
    shift: ArrayLike = (0, 0, 0),
    unit: str = "mm",
) -> pathlib.Path:
    """The model is turned by `turn` degrees about the vertical, then moved by `shift` mm."""
    step = Step("IFC4" if manner == "mesh" else "IFC2X3", unit)
    project = _project(step, in_degrees=manner == "revit")
    bearing = (np.cos(np.radians(turn)), np.sin(np.radians(turn)), 0)
    site = step.add("IfcLocalPlacement", "$", step.position(shift, x=bearing))
    placement = step.add("IfcLocalPlacement", site, step.position())
    storeys: dict[str, list[str]] = defaultdict(list)
    materials: dict[str, list[str]] = defaultdict(list)
    for part in design.parts:
        product = _part(step, part, manner, placement)
        storeys[part.storey].append(product)
        materials[part.material].append(product)
    for bars in design.bars:
        products = MANNERS[manner](step, bars, placement)
        storeys[bars.storey] += products
        materials[bars.grade] += products
    for name, products in materials.items():
        if name:
            step.related("IfcRelAssociatesMaterial", listed(products), _filled(step, "IfcMaterial", quoted(name)))
    _building(step, project, site, storeys)
    path.write_text(step.text(path.name, f"crosstie samples, {manner} manner"), encoding="ascii", newline="\n")
    return path


def _filled(step: Step, entity: str, *attributes: object, key: str | None = None, name: str | None = None) -> str:
    """An entity whose remaining attributes are unset."""
    count = schemas.schema_by_name(step.schema).declaration_by_name(entity).as_entity().attribute_count()
    unset = ["$"] * (count - len(attributes) - (4 if key else 0))
    return step.rooted(entity, key, name, *attributes, *unset) if key else step.add(entity, *attributes, *unset)


def _project(step: Step, in_degrees: bool) -> str:
    maker = _filled(step, "IfcOrganization", "$", "'crosstie'")
    user = _filled(step, "IfcPersonAndOrganization", _filled(step, "IfcPerson", "$", "'crosstie'"), maker)
    program = step.add("IfcApplication", maker, "'1'", "'crosstie samples'", "'crosstie'")
    step.owner = step.add("IfcOwnerHistory", user, program, "$", ".NOCHANGE.", "$", "$", "$", 0)
    length = step.add("IfcSIUnit", "*", ".LENGTHUNIT.", _METRIC.get(step.unit, ".MILLI."), ".METRE.")
    if step.unit not in _METRIC:
        length = _converted(step, length, "LENGTHUNIT", {"in": "INCH", "ft": "FOOT"}[step.unit], step.scale)
    angle = step.add("IfcSIUnit", "*", ".PLANEANGLEUNIT.", "$", ".RADIAN.")
    if in_degrees:
        angle = _converted(step, angle, "PLANEANGLEUNIT", "DEGREE", np.pi / 180)
    step.context = step.add("IfcGeometricRepresentationContext", "$", "'Model'", 3, "1.E-05", step.position(), "$")
    units = step.add("IfcUnitAssignment", listed([length, angle]))
    return step.rooted("IfcProject", "project", "Sample", "$", "$", "$", listed([step.context]), units)


def _converted(step: Step, base: str, kind: str, name: str, factor: float) -> str:
    exponents = step.add("IfcDimensionalExponents", int(kind == "LENGTHUNIT"), 0, 0, 0, 0, 0, 0)
    size = step.add("IfcMeasureWithUnit", f"IFCRATIOMEASURE({factor:.15f})", base)
    return step.add("IfcConversionBasedUnit", exponents, f".{kind}.", f"'{name}'", size)


def _building(step: Step, project: str, placement: str, storeys: dict[str, list[str]]) -> None:
    def space(entity: str, name: str) -> str:
        return _filled(step, entity, "$", placement, "$", "$", ".ELEMENT.", key=f"space {name}", name=name)

    site, building = space("IfcSite", "Site"), space("IfcBuilding", "Building")
    levels = [space("IfcBuildingStorey", name) for name in storeys]
    for whole, parts in ((project, [site]), (site, [building]), (building, levels)):
        step.related("IfcRelAggregates", whole, listed(parts))
    for level, products in zip(levels, storeys.values()):
        step.related("IfcRelContainedInSpatialStructure", listed(products), level)


def _part(step: Step, part: Part, manner: str, placement: str) -> str:
    solids = part.cut_solids if manner == "revit" and part.cut_solids else part.solids
    if manner == "mesh":
        shape = step.shape("Tessellation", [_meshed(step, prism) for prism in solids])
    else:
        shape = step.shape("SweptSolid", [_extruded(step, prism) for prism in solids])
    typed = [".NOTDEFINED."] if part.ifc_class == "IfcFooting" else []
    product = _filled(
        step, part.ifc_class, "$", placement, shape, f"'{len(step.lines)}'", *typed, key=part.key, name=part.name
    )
    for number, prism in enumerate(part.openings):
        shape = step.shape("SweptSolid", [_extruded(step, prism)])
        opening = _filled(step, "IfcOpeningElement", "$", placement, shape, key=f"{part.key} opening {number}")
        step.related("IfcRelVoidsElement", product, opening)
    if part.properties:
        step.properties("Structural", part.properties, [product])
    return product


def _extruded(step: Step, prism: Prism) -> str:
    loops = []
    for loop in (prism.outline, *prism.holes):
        points = [step.point(corner) for corner in loop]
        loops.append(step.add("IfcPolyline", listed([*points, points[0]])))
    if prism.holes:
        profile = step.add("IfcArbitraryProfileDefWithVoids", ".AREA.", "$", loops[0], listed(loops[1:]))
    else:
        profile = step.add("IfcArbitraryClosedProfileDef", ".AREA.", "$", loops[0])
    position = step.position(prism.origin, unit(prism.along), unit(prism.across))
    return step.add("IfcExtrudedAreaSolid", profile, position, step.direction((0, 0, 1)), step.length(prism.depth))


def _meshed(step: Step, prism: Prism) -> str:
    section = CrossSection.even_odd([np.array(loop, dtype=float) for loop in (prism.outline, *prism.holes)])
    mesh = section.extrude(prism.depth).to_mesh64()
    x, z = unit(prism.across), unit(prism.along)
    vertices = np.array(mesh.vert_properties) @ [x, np.cross(z, x), z] + prism.origin
    return face_set(step, vertices, np.array(mesh.tri_verts, dtype=int))
