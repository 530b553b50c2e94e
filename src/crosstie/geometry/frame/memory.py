"""Measure each span, column or joint once."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from crosstie.geometry.survey import Survey

S = TypeVar("S", bound=Survey)
P = ParamSpec("P")
T = TypeVar("T")


def remembered(measure: Callable[Concatenate[S, P], T]) -> Callable[Concatenate[S, P], T]:
    """As `derived`, for a function that takes further arguments, all hashable."""

    @wraps(measure)
    def recall(survey: S, /, *args: P.args, **named: P.kwargs) -> T:
        known: dict[Any, T] = survey.measured.setdefault(measure, {})
        key = args, *named.items()
        if key not in known:
            known[key] = measure(survey, *args, **named)
        return known[key]

    return recall
