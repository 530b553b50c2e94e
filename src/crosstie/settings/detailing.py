"""Settings for laps, anchorage, walls and slabs."""

from crosstie.settings.fields import Table


class DetailingSettings(Table):
    """`[detailing]`"""


class DetailingOverride(Table):
    """Keys of `[[overrides]]`. Rules find them in `element.given`."""
