"""The strength of joints (10.7.2, 10.7.3)."""

from crosstie.codes.tw_src_2011.shear import root

PHI_RC, PHI_PANEL = 0.85, 0.8
FACTORS = {"four": 5.3, "opposite": 3.98, "other": 3.18}


def panel_strength(Fy: float, dc: float, tp: float, bcf: float, tcf: float, db: float) -> float:
    """(10.7-4)"""
    return 0.55 * PHI_PANEL * Fy * (dc * tp + 3 * bcf * tcf**2 / db)


def least_panel(dz: float, wz: float) -> float:
    """(10.7-5)"""
    return (dz + wz) / 90


def Vnrc(confined: str, fc: float, Aj: float, steel: float, squash: float) -> float:
    """(10.7-6)"""
    return FACTORS[confined] * root(fc) * Aj


def panel_moment(Vns: float, db: float, H: float) -> float:
    """The denominator of (10.7-8b)."""
    return Vns * db * H / (H - db)
