"""What a force file holds, before it meets a model."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from crosstie.model.arrays import Floats, Ints, Mask
from crosstie.wording import Text

Subject = Literal["element", "frame", "beam", "column", "brace", "pier", "spandrel", "joint"]


class Name(NamedTuple):
    """Everything by which a row names its member. Any part may be empty."""

    storey: str
    label: str
    unique: str
    guid: str

    def __str__(self) -> str:
        return f"{self.storey} {self.label}".strip() if self.label else self.unique or self.guid


class Case(NamedTuple):
    name: str
    type: str  # as the program calls it, in lower case without spaces: "combination", "linstatic"
    bound: str  # "max" or "min" in an envelope
    step: str

    def __str__(self) -> str:
        return " ".join(filter(None, [self.name, self.step, self.bound.title()]))


@dataclass(frozen=True)
class ForceTable:
    subject: Subject
    from_program: bool  # an export of ETABS or SAP2000, not the plain form
    names: list[Name]
    cases: list[Case]
    name: Ints  # per row, into `names`
    case: Ints
    station: Floats  # NaN where none is given
    is_share: Mask  # the station is a share of the length, as "Top" is
    values: Floats  # P V2 V3 T M2 M3, or a joint's FX FY FZ MX MY MZ; NaN where none is given


@dataclass
class ForceFile:
    tables: list[ForceTable] = field(default_factory=list)
    frames_at: dict[str, list[Name]] = field(default_factory=dict)  # the frame objects that end at each joint
    notes: list[Text] = field(default_factory=list)
