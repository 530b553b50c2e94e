"""crosstie checks the structural detailing in an IFC model. The names here are its whole public API."""

from typing import TYPE_CHECKING, Any

from crosstie.errors import CrosstieError
from crosstie.version import __version__

if TYPE_CHECKING:
    from crosstie.api import Report, Result, check

__all__ = ["CrosstieError", "Report", "Result", "__version__", "check"]


def __getattr__(name: str) -> Any:
    # The geometry libraries take a second to load, which `crosstie --help` must not wait for.
    if name in ("Report", "Result", "check"):
        from crosstie import api

        return getattr(api, name)
    raise AttributeError(f"module 'crosstie' has no attribute {name!r}")
