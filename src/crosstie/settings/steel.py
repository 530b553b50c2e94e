"""Settings for steel frames."""

from crosstie.settings.fields import Table


class SteelSettings(Table):
    """`[steel]`"""


class SteelOverride(Table):
    """Keys of `[[overrides]]`. Rules find them in `element.given`."""
