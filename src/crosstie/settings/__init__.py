"""`crosstie.toml`: its schema, its selectors and how it is read."""

from crosstie.settings.loading import load_settings
from crosstie.settings.schema import Override, Settings, Tolerances

__all__ = ["Override", "Settings", "Tolerances", "load_settings"]
