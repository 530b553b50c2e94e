"""A model together with everything measured on it so far."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from crosstie.model.building import Model
from crosstie.model.memory import return_freed_memory
from crosstie.settings import Settings

T = TypeVar("T")


class Survey:
    def __init__(self, model: Model, settings: Settings) -> None:
        self.model, self.settings = model, settings
        self.bars, self.members, self.tolerances = model.bars, model.members, settings.tolerances
        self.measured: dict[object, Any] = {}


def derived(measure: Callable[[Survey], T]) -> Callable[[Survey], T]:
    """Measure once per survey, and only if some rule asks."""

    @wraps(measure)
    def remembered(survey: Survey) -> T:
        if remembered not in survey.measured:
            survey.measured[remembered] = measure(survey)
            return_freed_memory()
        return survey.measured[remembered]

    return remembered
