"""Concentric bracing: 13.8, with the net area of 4.2 and 4.3."""

from collections.abc import Sequence

from crosstie.codes.tw_steel_asd_2010 import widths
from crosstie.codes.tw_steel_asd_2010.members import Cc, Fa, Ft, Put, root_fy

LOW_RISE = 2  # storeys
ONE_WAY_SHARE = 0.7
GUSSET_CLEARANCE = 2.0  # thicknesses
BRACING_FORCE = 0.02  # of a flange's strength, at the apex of a V
STITCHES = 2
STITCH_SLENDERNESS, UNSHEARED_STITCH_SLENDERNESS = 0.4, 0.75
HOLE_ALLOWANCE = 1.5


def slenderness_limit(fy: float) -> float:
    return 265 / root_fy(fy)


def width_limit(element: widths.Element, fy: float) -> float:
    return widths.plastic_limit(element, fy, axial=1.0)


def compression(slenderness: float, fy: float, area: float, welded_box: bool = False) -> float:
    """Fas A, against service loads."""
    return Fa(slenderness, fy, welded_box) / (1 + slenderness / (2 * Cc(fy))) * area


def tension(fy: float, area: float) -> float:
    return Ft(fy) * area


def buckled(slenderness: float, fy: float, area: float, welded_box: bool = False) -> float:
    return 0.45 * Fa(slenderness, fy, welded_box) * area


def connection_force(fy: float, area: float, amplified: float | None) -> float:
    return Put(fy, area)


def net_share(fy: float, fu: float, area: float, amplified: float | None) -> float:
    """The least Ae/Ag."""
    return 1.2 * fy / fu


def lost_width(holes: Sequence[tuple[float, float, float]]) -> float:
    """Of one plate on its worst zigzag. Each hole is (gauge, station, diameter)."""
    chains: list[tuple[float, float, float]] = []
    for gauge, station, diameter in sorted(holes):
        before = (lost - (station - s) ** 2 / (4 * (gauge - g)) for g, s, lost in chains if gauge - g > diameter / 2)
        chains.append((gauge, station, diameter + HOLE_ALLOWANCE + max([0.0, *before])))
    return max((lost for *_, lost in chains), default=0.0)


def shear_lag(bolts_in_line: int, wide_flanges: bool) -> float:
    """U where some plates are not connected. `wide_flanges`: bolted by flanges at least 2/3 of the depth wide."""
    return 0.75 if bolts_in_line < 3 else 0.9 if wide_flanges else 0.85
