"""Settings for steel frames."""

from crosstie.settings.fields import SteelStrength, Table


class SteelSettings(Table):
    """`[steel]`: used where the model is silent."""

    grade: str | None = None
    fy: SteelStrength | None = None
    fu: SteelStrength | None = None


class SteelOverride(Table):
    """Keys of `[[overrides]]`. Rules find them in `element.given`."""

    grade: str | None = None
    fu: SteelStrength | None = None
