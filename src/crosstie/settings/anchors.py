"""Settings for anchors."""

from crosstie.settings.fields import Table


class AnchorSettings(Table):
    """`[anchors]`"""


class AnchorOverride(Table):
    """Keys of `[[overrides]]`. Rules find them in `element.given`."""
