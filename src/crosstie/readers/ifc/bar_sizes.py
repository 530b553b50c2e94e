"""Weigh the witnesses of a bar's size: a property, the attribute, the name and the drawing."""

from dataclasses import dataclass

from crosstie.model.elements import BarProduct
from crosstie.model.sizes import named_diameter, nominal

SIZE_KEYS = ("size", "diameternominal", "nominaldiameter", "barsize", "bardiameter", "鋼筋號數", "鋼筋直徑", "钢筋直径")
# Tekla draws a bar over its ribs: up to 1.25 times its size (10 mm for 8), and 13 mm for a D10.
_OVER_RIBS = 1.27
_RIB_HEIGHT = 3.5
_ROUNDING = 0.06


@dataclass(frozen=True)
class Size:
    diameter: float
    area: float
    drawn: float
    contradicted: float | None = None  # a declared size that the drawing rules out
    misnamed: bool = False


def bar_size(product: BarProduct, attribute: float | None, drawn: float, scale: float) -> Size:
    """`attribute` is NominalDiameter as written; `scale` is the file's length unit in mm."""
    if product.is_mesh and attribute and _near(2 * attribute * scale, drawn):
        drawn /= 2  # Revit writes a wire's diameter as its radius
    declared = _attribute(attribute, drawn, scale)
    stated = _property(product, drawn, scale)
    names = product.type_name, product.name.split(" : ")[0]  # Revit appends the shape's name
    named = next(filter(None, map(named_diameter, names)), None)
    if stated is None and declared and named and _near(declared, named):
        stated = named  # a D25 typed in as 25 mm is a D25
    if witness := stated or declared:
        fits = _fits(witness, drawn)
        misnamed = stated is None and named is not None and not _fits(named, drawn)
        return Size(*nominal(witness if fits else drawn), drawn, None if fits else witness, misnamed)
    if named and _fits(named, drawn):
        return Size(*nominal(named), drawn)
    return Size(*nominal(drawn), drawn, misnamed=named is not None)


def _attribute(written: float | None, drawn: float, scale: float) -> float | None:
    if not written or written <= 0:
        return None
    # Allplan 2016 writes millimetres in a metre file.
    return written if not _fits(written * scale, drawn) and _fits(written, drawn) else written * scale


def _property(product: BarProduct, drawn: float, scale: float) -> float | None:
    for value in filter(None, map(product.properties.get, SIZE_KEYS)):
        try:
            number = float(str(value).lower().removesuffix("mm"))
        except ValueError:
            if named := named_diameter(str(value).upper()):
                return named
            continue
        if number > 0:
            return number * scale if not _fits(number, drawn) and _fits(number * scale, drawn) else number
    return None


def _fits(size: float, drawn: float) -> bool:
    return size * (1 - _ROUNDING) <= drawn <= max(size * _OVER_RIBS, size + _RIB_HEIGHT)


def _near(a: float, b: float) -> bool:
    return abs(a - b) <= _ROUNDING * b
