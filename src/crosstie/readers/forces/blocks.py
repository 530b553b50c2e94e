"""Find the tables on a sheet, among titles, units rows, empty rows and other tables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from crosstie.errors import CrosstieError
from crosstie.readers.forces.headings import ACTIONS, LABELS, REACTIONS, Heading, is_unit, known_headings
from crosstie.readers.forces.sheets import Sheet
from crosstie.wording import Text

_NUMBER = re.compile(r"\s*[-+−(]?[.,]?\d")
_TITLE = re.compile(r"\s*table\s*:", re.IGNORECASE)
# These have the columns of frame forces or reactions, and are neither.
_OTHER_TABLE = re.compile(r"element joint forces|forces - links|^link forces|hinge states|section cut", re.IGNORECASE)


@dataclass
class Block:
    sheet: Sheet
    line: int
    headings: dict[str, Heading]
    title: str = ""
    units: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)

    @cached_property
    def width(self) -> int:
        return len(self.sheet.rows[self.line - 1])

    @cached_property
    def components(self) -> tuple[str, ...]:
        return REACTIONS if self.headings.keys() & REACTIONS[:3] else ACTIONS

    @cached_property
    def holds_forces(self) -> bool:
        return bool(self.headings.keys() & self.components)

    @cached_property
    def label_role(self) -> str:
        return next((role for role in LABELS if role in self.headings), "")

    def cells(self, role: str) -> list[str]:
        if role not in self.headings:
            return [""] * len(self.rows)
        column = self.headings[role].column
        return [row[column] for row in self.rows]

    def place(self, row: int | None = None) -> str:
        return f"{self.sheet.place}, line {self.line if row is None else self.lines[row]}"


def blocks_of(sheet: Sheet, notes: list[Text]) -> list[Block]:
    """A table whose heading is repeated on each page is one block."""
    blocks: list[Block] = []
    for page in _pages(sheet):
        if _OTHER_TABLE.search(page.title):
            notes.append(Text("forces.table-skipped", title=page.title))
        elif blocks and (blocks[-1].headings, blocks[-1].units) == (page.headings, page.units):
            blocks[-1].rows += page.rows
            blocks[-1].lines += page.lines
        elif page.rows:
            blocks.append(page)
    return blocks


def _pages(sheet: Sheet) -> Iterator[Block]:
    block: Block | None = None
    title = ""
    probe = 0  # a column that holds a number in every ordinary row
    for line, row in enumerate(sheet.rows, start=1):
        if block and row and not sheet.separator:
            row += [""] * (block.width - len(row))  # a workbook's row ends at its last filled cell
        if block and len(row) == block.width and block.rows and _NUMBER.match(row[probe]) and not _is_total(row):
            block.rows.append(row)
            block.lines.append(line)
        elif (found := _headed(sheet, line, row)) or (row and _TITLE.match(row[0])):
            if block and found and found.headings == block.headings:
                found.units = block.units  # a new page, unless a units row follows
            if block:
                yield block
            block = found
            if block is None:
                title = " ".join(" ".join(row).partition(":")[2].split())
            else:
                block.title = title
                probe = next(
                    block.headings[role].column for role in (*block.components, "start") if role in block.headings
                )
        elif block:
            _take_unusual(block, line, row)
    if block:
        yield block


def _is_total(row: list[str]) -> bool:
    return row[0].strip().lower() in ("total", "sum", "合計", "總計")


def _headed(sheet: Sheet, line: int, row: list[str]) -> Block | None:
    known = known_headings(row)
    roles = {role for role, _ in known}
    names_something = roles & {*LABELS, "unique", "guid"}
    is_forces = roles & {*ACTIONS, *REACTIONS[:3]} and roles & {"case", "outputcase", "station", "location"}
    if not names_something or not (is_forces or {"start", "end"} <= roles):
        return None
    headings: dict[str, Heading] = {}
    for role, heading in known:
        if roles & set(REACTIONS[:3]):
            role = {"m2": "my", "m3": "mz"}.get(role, role)  # SAP2000 numbers the axes of a joint
        if role in headings and role in (*ACTIONS, *REACTIONS, "station"):
            raise CrosstieError(
                f'{sheet.place}, line {line}: "{headings[role].text}" and "{heading.text}" are one column twice'
            )
        headings.setdefault(role, heading)
    if "location" in headings:  # a pier's Top or Bottom; beside a station, only the side of a point load
        headings.setdefault("station", headings["location"])
    return Block(sheet, line, headings)


def _take_unusual(block: Block, line: int, row: list[str]) -> None:
    filled = [cell for cell in row if cell.strip(" \t-–—=")]
    if len(filled) < 2 and not any(map(is_unit, filled)):
        return  # an empty row, a caption or a footnote
    if _is_total(row) or (row[0].lstrip().startswith("#") and not any(map(_NUMBER.match, filled))):
        return
    if not block.rows and any(map(is_unit, filled)) and not any(map(_NUMBER.match, filled)):
        block.units = row + [""] * block.width
        return
    if block.sheet.separator and any(cell.strip() for cell in row[block.width :]):
        raise CrosstieError(
            f"{block.sheet.place}, line {line}: the row has more cells than the heading; "
            f'put quotes round any cell that holds "{block.sheet.separator}"'
        )
    row = (row + [""] * block.width)[: block.width]
    columns = [block.headings[role].column for role in block.components if role in block.headings]
    if not block.holds_forces or any(row[column].strip() for column in columns):
        block.rows.append(row)
        block.lines.append(line)
