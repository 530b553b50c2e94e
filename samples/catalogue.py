"""Sample models and their faults by name. Every module of this package is imported, so neither needs a listing."""

import importlib
import pkgutil
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeVar

from samples.kit import Design

Builder = TypeVar("Builder", bound=Callable[..., Design])
Fault = Callable[[Design], None]
_SAMPLES: dict[str, Callable[[], Design]] = {}
_FAULTS: dict[str, Fault] = {}


def sample(build: Builder) -> Builder:
    _SAMPLES[build.__name__.replace("_", "-")] = build
    return build


def fault(plant: Fault) -> Fault:
    """Its docstring says what it plants, and in which sample if not the frame."""
    if _FAULTS.setdefault(plant.__name__.replace("_", "-"), plant) is not plant:
        raise ValueError(f"two faults are called {plant.__name__}")
    return plant


def all_samples() -> dict[str, Callable[[], Design]]:
    _import_all()
    return dict(sorted(_SAMPLES.items()))


def all_faults() -> dict[str, Fault]:
    _import_all()
    return dict(sorted(_FAULTS.items()))


def planted(design: Design, names: Iterable[str]) -> Design:
    for name in names:
        all_faults()[name](design)
    return design


def _import_all() -> None:
    for module in pkgutil.walk_packages([str(Path(__file__).parent)], "samples."):
        if module.name != "samples.__main__":
            importlib.import_module(module.name)
