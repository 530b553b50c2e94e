"""Grades and threads of anchor bolts."""

import re
import unicodedata
from dataclasses import dataclass, replace
from math import pi

from crosstie.model import grades
from crosstie.model.elements import Element
from crosstie.units import INCH, PSI

_KSI = 1000 * PSI
# Pattern, fy and fu in MPa, and whether the standard asks for the 14 % elongation that makes an anchor ductile.
_NAMED = (
    (r"F\s?-?1554\D*36", 36 * _KSI, 58 * _KSI, True),
    (r"F\s?-?1554\D*55", 55 * _KSI, 75 * _KSI, True),
    (r"F\s?-?1554\D*105", 105 * _KSI, 125 * _KSI, True),
    (r"A\s?-?307", 36 * _KSI, 60 * _KSI, True),
    (r"A\s?-?36(?!\d)", 36 * _KSI, 58 * _KSI, True),
    (r"A\s?-?193\W*(GR\w*\W*)?B7", 105 * _KSI, 125 * _KSI, True),
    (r"A\s?-?(449|325)", 81 * _KSI, 105 * _KSI, True),  # the figures for sizes over an inch
    (r"A\s?-?108", 51 * _KSI, 65 * _KSI, True),
    (r"S45C", 345.0, 570.0, True),  # normalised
    (r"(SNR|AB[RM])\s?400", 235.0, 400.0, True),
    (r"(SNR|AB[RM])\s?490", 325.0, 490.0, True),
    (r"SD\s?280", 280.0, 420.0, True),
    (r"SD\s?420", 420.0, 550.0, True),
    (r"A[24]-70", 450.0, 700.0, False),
    (r"A[24]-80", 600.0, 800.0, False),
)
_CLASS = re.compile(r"(?<![\d.=])([3-6]\.[68]|[89]\.8|1[02]\.9)(?![\d.]|\s*[CM]?M(?![A-Z\d]))")
_GRADE_KEYS = ("boltgrade", "anchorgrade", "grade", "steelgrade", "strengthclass", "structuralmaterial", "material")
_FU_KEYS = ("futa", "fu", "ultimatestress", "tensilestrength", "minimumtensilestrength", "ultimatestrength", "抗拉強度")
# Coarse threads: pitch in mm by metric size, and threads per inch by eighths of an inch.
_PITCH = {6: 1.0, 8: 1.25, 10: 1.5, 12: 1.75, 16: 2.0, 22: 2.5, 27: 3.0, 33: 3.5, 39: 4.0, 45: 4.5, 52: 5.0, 60: 5.5}
_PER_INCH = {2: 20, 3: 16, 4: 13, 5: 11, 6: 10, 7: 9, 8: 8, 9: 7, 10: 7, 11: 6, 12: 6, 14: 5, 16: 4.5, 18: 4.5, 20: 4}


@dataclass(frozen=True)
class BoltGrade:
    name: str
    fy: float | None
    fu: float
    ductile: bool | None  # None where only the strengths are known
    metric: bool | None = None  # its standard's threads


def bolt_grade(name: str) -> BoltGrade | None:
    """From names such as `F1554 Gr.36`, `8.8`, `SS400` or `fu=58 fy=36`. Stated figures beat the grade's own."""
    text = unicodedata.normalize("NFKC", name).upper()
    known, plate = _standard(text), grades.steel_grade(text)
    fu, fy = grades.steel_tensile(text), plate.strength if plate else None
    if known and not re.search(r"FU\s*[=:]", text):
        return known
    if known and fu:
        return replace(known, name=name, fu=fu, fy=fy or known.fy)
    if fu and plate and "FY" not in plate.name:
        return BoltGrade(name, fy, fu, True, metric="A5" not in text and "A9" not in text)  # a structural steel
    return BoltGrade(name, fy, fu, None) if fu else None


def _standard(text: str) -> BoltGrade | None:
    for pattern, fy, fu, ductile in _NAMED:
        if found := re.search(rf"(?<![A-Z0-9])(ASTM)?{pattern}", text):
            return BoltGrade(found[0], fy, fu, ductile, not pattern.startswith((r"F\s", r"A\s")))
    if found := _CLASS.search(text):
        hundreds, tenths = map(int, found[1].split("."))
        return BoltGrade(found[1], 10.0 * hundreds * tenths, 100.0 * hundreds, tenths == 6, True)
    return None


def grade_in(element: Element) -> BoltGrade | None:
    """What the model says: properties first, then the material, then the element's own names."""
    stated = (str(element.properties.get(key, "")) for key in _GRADE_KEYS)
    names = (*stated, element.material, element.grade, element.type_name, element.name)
    named = next(filter(None, map(bolt_grade, filter(None, names))), None)
    for value in filter(None, map(element.properties.get, _FU_KEYS)):
        if (fu := grades.steel_tensile(f"fu={value}")) and 150 <= fu <= 2000:
            return replace(named, fu=fu) if named else BoltGrade("fu", element.fy, fu, None)
    return named


def stress_area(diameter: float, metric: bool | None) -> float:
    """Of a coarse thread. A size that could be metric or inch takes the inch thread unless it is known to be metric."""
    eighths = round(diameter / INCH * 8)
    is_inch = eighths in _PER_INCH and abs(diameter - eighths * INCH / 8) < 0.25
    if is_inch and not (metric and abs(diameter - round(diameter / 2) * 2) < 0.15):
        return pi / 4 * ((eighths / 8 - 0.9743 / _PER_INCH[eighths]) * INCH) ** 2
    pitch = next((pitch for size, pitch in _PITCH.items() if diameter < size + 0.5), 6.0)
    return pi / 4 * (diameter - 0.9382 * pitch) ** 2
