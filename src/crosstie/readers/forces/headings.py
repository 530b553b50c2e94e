"""Which column is which, and the unit that it is in."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from crosstie import units

ACTIONS = ("p", "v2", "v3", "t", "m2", "m3")
REACTIONS = ("fx", "fy", "fz", "mx", "my", "mz")
# In order of preference: ETABS and SAP2000 also print an "Element", which is a piece of the meshed frame.
LABELS = ("beam", "column", "brace", "pier", "spandrel", "frame", "joint", "label", "element", "name", "tag")
_SPELLINGS = {
    "element": "member 構件 構材 桿件 構件編號",
    "name": "mark 名稱",
    "label": "jointlabel columnbay 編號",
    "joint": "point 節點",
    "frame": "line",
    "unique": "uniquename",
    "guid": "globalid ifcguid",
    "storey": "story level floor 樓層",
    "case": "loadcase combo combination loadcombination loadcombo load 載重組合 載重 組合 工況",
    "outputcase": "loadcasecombo",
    "casetype": "",
    "steptype": "",
    "step": "stepnumber stepnum",
    "station": "loc 測站",
    "location": "位置",
    "start": "jointi uniquepti",
    "end": "jointj uniqueptj",
    "fx": "f1",
    "fy": "f2",
    "fz": "f3",
    "mx": "m1",
}
_ROLES = {word: word for word in (*ACTIONS, *REACTIONS, *LABELS)} | {
    word: role for role, words in _SPELLINGS.items() for word in (role, *words.split())
}
_BRACKETED = re.compile(r"(.*?)\s*[\[({](.*)[\])}]")
_TRAILING = re.compile(r"(\w+?)[\s_,/]+(.+)")
_LIKE_AN_ACTION = {
    "force": re.compile(
        r"[npvq]u?(?:[xyz]|1|22?|33?)?u?|f[xyz123]|axial(?:force|load)?|shear(?:force)?[xyz23]?|軸力|剪力"
    ),
    "moment": re.compile(r"[mt]u?(?:[xyzt]|1|22?|33?)?u?|moment[xyz23]?|torsion|torque|彎矩|扭[矩力]"),
}
_FORCES = {"t": "tf", "ton": "tf", "tonne": "tf", "噸": "tf", "公噸": "tf", "kg": "kgf", "kips": "kip", "lb": "lbf"}


@dataclass(frozen=True)
class Heading:
    column: int
    text: str
    unit: str


def known_headings(cells: Sequence[str]) -> list[tuple[str, Heading]]:
    """The role of each cell that is a heading."""
    parsed = ((column, cell, _parsed(cell)) for column, cell in enumerate(cells) if len(cell) < 60)
    return [(found[0], Heading(column, cell.strip(), found[1])) for column, cell, found in parsed if found]


@cache
def _parsed(cell: str) -> tuple[str, str] | None:
    text = unicodedata.normalize("NFKC", cell).strip().lstrip("#").strip()
    if role := _ROLES.get(_squeezed(text)):
        return role, ""
    if (found := _BRACKETED.fullmatch(text)) and (role := _ROLES.get(_squeezed(found[1]))):
        return role, found[2].strip()
    if (found := _TRAILING.fullmatch(text)) and (role := _ROLES.get(_squeezed(found[1]))) and is_unit(found[2]):
        return role, found[2]
    return None


def _squeezed(text: str) -> str:
    return re.sub(r"[\s_/-]", "", text).lower()


def dimension_of(role: str) -> str:
    return "length" if role == "station" else "force" if role in (*ACTIONS[:3], *REACTIONS[:3]) else "moment"


def dimension_named(cell: str) -> str | None:
    """Of a heading that names an action in any notation, such as Pu, Mx or Shear."""
    text = unicodedata.normalize("NFKC", cell[:60]).strip()
    found = _BRACKETED.fullmatch(text) or _TRAILING.fullmatch(text)
    word = _squeezed(found[1] if found and is_unit(found[2]) else text)
    return next((dimension for dimension, names in _LIKE_AN_ACTION.items() if names.fullmatch(word)), None)


def is_unit(text: str) -> bool:
    return any(size_of(text, dimension) for dimension in ("length", "force", "moment"))


def size_of(unit: str, dimension: str) -> float | None:
    """Moments are written in many ways: kN-m, kN·m, kN*m, kNm, tonf m."""
    word = re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", unit)).lower()
    if dimension != "moment":
        return units.unit_size(_FORCES.get(word, word), dimension)
    halves = ((size_of(word[:cut], "force"), size_of(word[cut:], "length")) for cut in range(1, len(word)))
    return next((force * length for force, length in halves if force and length), None)
