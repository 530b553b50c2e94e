"""The cells of an XLSX workbook as text. openpyxl is several times too slow for a tall building's 200,000 rows."""

import html
import io
import re
import zipfile
from collections.abc import Iterator
from functools import cache
from xml.etree import ElementTree

_PREFIX = re.compile(r"(</?)\w+:")
_ROW = re.compile(r"<row\b(?:[^>]*?\sr=[\"'](\d+))?[^>]*>")
# Attributes come in any order, so the column and the type are each found by looking ahead.
_CELL = re.compile(
    r"<c\b(?=(?:[^>]*?\sr=[\"']([A-Z]+))?)(?=(?:[^>]*?\st=[\"'](\w+))?)[^>]*?(?:/>|><v>([^<]*)</v></c>|>(.*?)</c>)",
    re.DOTALL,
)
_TEXT = re.compile(r"<rPh\b.*?</rPh>|<[tv](?:\s[^>/]*)?>([^<]*)<", re.DOTALL)
_UNCALCULATED = "a formula that was never calculated"


def sheets_in(data: bytes) -> Iterator[tuple[str, list[list[str]]]]:
    """Each sheet's title and rows. A formula gives the value that was saved with it."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        paths = {each.attrib["Id"]: _path(each.attrib["Target"]) for each in relations}
        shared = [paths[each.attrib["Id"]] for each in relations if each.attrib["Type"].endswith("/sharedStrings")]
        strings = [text for path in shared for text in _strings(archive.read(path))]
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
            relation = next(value for key, value in sheet.attrib.items() if key.endswith("}id"))
            yield sheet.attrib["name"], _rows(archive.read(paths[relation]).decode("utf-8-sig"), strings)


def _path(target: str) -> str:
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _strings(xml: bytes) -> Iterator[str]:
    for item in ElementTree.fromstring(xml):
        yield "".join(part.text or "" for path in ("{*}t", "{*}r/{*}t") for part in item.iterfind(path))


def _rows(xml: str, strings: list[str]) -> list[list[str]]:
    parts = _ROW.split(xml if "<sheetData" in xml else _PREFIX.sub(r"\1", xml))
    rows: list[list[str]] = []
    for number, cells in zip(parts[1::2], parts[2::2]):
        rows += [[] for _ in range(len(rows) + 1, min(int(number or 0), 2**20))]  # keeps the numbers of lines true
        row: list[str] = []
        for letters, kind, value, other in _CELL.findall(cells):
            if letters and (gap := _column(letters) - len(row)) > 0:
                row += [""] * gap
            if other:
                value = html.unescape("".join(_TEXT.findall(other)))
                value = _UNCALCULATED if not value and "<f" in other and kind != "str" else value
            elif kind == "str":
                value = html.unescape(value)
            row.append(strings[int(value)] if kind == "s" and value else value)
        rows.append(row)
    return rows


@cache
def _column(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters[:3]))) - 1
