"""`results.json`, which is also what `crosstie.check()` returns."""

import math
from typing import Literal

import numpy as np
from pydantic import BaseModel

from crosstie import units
from crosstie.model.findings import Finding, Verdict
from crosstie.model.outcome import Outcome
from crosstie.reports import phrases
from crosstie.version import __version__
from crosstie.wording import Style

_UNITS = {
    "length": ("mm", 1.0),
    "area": ("mm2", 1.0),
    "force": ("kN", units.KN),
    "moment": ("kN-m", units.KN_M),
    "stress": ("MPa", 1.0),
    "angle": ("degrees", 1.0),
    "ratio": ("ratio", 1.0),
}
Scalar = bool | int | float | str | None


class Result(BaseModel):
    """One rule's worst case on one member, joint or group."""

    rule: str
    verdict: Verdict
    elements: list[str]
    provided: float | None
    required: float | None
    unit: str | None
    clause: str
    location: list[float] | None
    message: str
    working: dict[str, Scalar]
    title: str = ""
    storey: str = ""
    remedy: str | None = None


class File(BaseModel):
    name: str
    ifc_schema: str
    exporter: str


class Inventory(BaseModel):
    members: int
    bars: int
    unreadable_members: int
    unreadable_bars: int


class Report(BaseModel):
    format: Literal[1] = 1
    crosstie: str
    exit_status: int
    files: list[File]
    codes: dict[str, str]
    rules: list[str]
    inventory: Inventory
    assumptions: list[str]
    results: list[Result]


def report_of(outcome: Outcome, style: Style) -> Report:
    model = outcome.model
    return Report(
        crosstie=__version__,
        exit_status=outcome.exit_status,
        files=[File(name=each.name, ifc_schema=each.schema, exporter=each.exporter) for each in model.sources],
        codes=outcome.settings.codes.model_dump(),
        rules=outcome.rules,
        inventory=Inventory(
            members=len(model.members),
            bars=len(model.bars),
            unreadable_members=len(model.unreadable_members),
            unreadable_bars=sum(each.count for each in model.unreadable_bars),
        ),
        assumptions=[phrases.printable(style.say(each)) for each in outcome.assumptions],
        results=[_result(outcome, finding, style) for finding in outcome.findings],
    )


def _result(outcome: Outcome, finding: Finding, style: Style) -> Result:
    model, point = outcome.model, finding.point
    elements = phrases.elements_of(model, finding)
    unit, size = _UNITS[finding.dimension] if finding.dimension else (None, 1.0)
    if point is None and finding.members:
        point = model.members[finding.members[0]].solid.bounds.mean(axis=0)
    return Result(
        rule=finding.rule,
        verdict=finding.verdict,
        elements=list(dict.fromkeys(element.id for element in elements)),
        provided=None if finding.provided is None else _rounded(finding.provided / size),
        required=None if finding.required is None else _rounded(finding.required / size),
        unit=unit,
        clause=finding.clause or "",
        location=None if point is None else (np.round((point + model.origin) / units.M, 4) + 0.0).tolist(),
        message=phrases.message(finding, style),
        working={name: plain(value) for name, value in finding.working.items()},
        title=phrases.title(model, finding, style),
        storey=elements[0].storey if elements else "",
        remedy=phrases.remedy(finding, style),
    )


def plain(value: Scalar | np.generic) -> Scalar:
    python = value.item() if isinstance(value, np.generic) else value
    return _rounded(python) if isinstance(python, float) else python


def _rounded(value: float) -> float | None:
    """Enough digits for any limit, and few enough that a turned model gives the same file."""
    return round(value, 3 if abs(value) >= 10 else 5) + 0.0 if math.isfinite(value) else None
