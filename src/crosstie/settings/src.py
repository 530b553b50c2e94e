"""Settings for steel-reinforced concrete and filled tubes."""

from crosstie.settings.fields import ConcreteStrength, Table


class SrcSettings(Table):
    """`[src]`: the engineer's word on what the code allows only by exception."""

    tested_concrete: bool = False  # tests justify an f'c above the limit
    smooth_transfer: bool = False  # analysis shows that steel beams pass their moment on, so 0.7 serves for 1.0
    flange_holes: bool = False  # holes for bars in flanges cannot be avoided


class SrcOverride(Table):
    """Keys of `[[overrides]]`. Rules find them in `element.given`."""

    fill_fc: ConcreteStrength | None = None  # a tube is filled with this concrete, which is not modelled
