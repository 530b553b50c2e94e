"""Settings for beams, columns and joints."""

from crosstie.settings.fields import Table


class FrameSettings(Table):
    """`[frames]`"""


class FrameOverride(Table):
    """Keys of `[[overrides]]`. Rules find them in `element.given`."""
