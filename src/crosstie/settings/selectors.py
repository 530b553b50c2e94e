"""Selectors pick elements by class, name, storey, material or GlobalId."""

import re
from functools import cache
from typing import Annotated, Protocol, Self

from pydantic import BeforeValidator, Field, model_validator

from crosstie.settings.fields import Table

Patterns = Annotated[tuple[str, ...], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]


class Selectable(Protocol):
    id: str
    ifc_class: str
    name: str
    type_name: str
    storey: str
    material: str


class Selector(Table):
    """Every key given must match; within a key, any of its patterns may."""

    ifc_class: Patterns = Field(default=(), alias="class")
    name: Patterns = ()
    storey: Patterns = ()
    material: Patterns = ()
    id: Patterns = ()

    @model_validator(mode="after")
    def _selects_by_something(self) -> Self:
        if not (self.ifc_class or self.name or self.storey or self.material or self.id):
            raise ValueError('give at least one of class, name, storey, material and id; name = "*" selects all')
        return self

    def matches(self, element: Selectable) -> bool:
        plain_class = element.ifc_class.removesuffix("StandardCase").removesuffix("ElementedCase")
        return (
            (not self.id or element.id in self.id)
            and _fits(self.ifc_class, element.ifc_class, plain_class)
            and _fits(self.name, element.name, element.type_name)
            and _fits(self.storey, element.storey)
            and _fits(self.material, element.material)
        )


def _fits(patterns: tuple[str, ...], *texts: str) -> bool:
    return not patterns or any(compiled_patterns(patterns).fullmatch(text) for text in texts)


@cache
def compiled_patterns(patterns: tuple[str, ...]) -> re.Pattern[str]:
    # Not fnmatch: square brackets are common in names and must stay literal.
    options = (re.escape(pattern).replace(r"\*", ".*").replace(r"\?", ".") for pattern in patterns)
    return re.compile("|".join(options), re.IGNORECASE | re.DOTALL)
