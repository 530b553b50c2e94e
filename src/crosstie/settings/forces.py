"""Settings for the force table and the load path."""

from crosstie.settings.fields import Table


class ForceSettings(Table):
    """`[forces]`"""


class ForceOverride(Table):
    """Keys of `[[overrides]]`. Rules find them in `element.given`."""
