"""The strength of joints (8.4.2, 9.6.1, 9.7.1)."""

from crosstie.codes.tw_src_2011.shear import root

STRONG_COLUMN = 1.2
PART_RATIO, STEEL_BEAM_RATIO, SMOOTH_RATIO = 0.6, 1.0, 0.7  # 8.4.2
CONFINING = 0.75  # of the column's width
PHI_RC = 0.75
FACTORS = {"four": 5.3, "opposite": 4.0, "other": 3.2}


def panel_strength(Fy: float, dc: float, tp: float, bcf: float, tcf: float, db: float) -> float:
    """φvs Vns, which 9.7.1 takes from the limit state code for steel."""
    return 0.9 * 0.6 * Fy * dc * tp


def Vnrc(confined: str, fc: float, Aj: float, steel: float, squash: float) -> float:
    """(9.7-3) to (9.7-5), from As Fys and (Pn)u."""
    return FACTORS[confined] * root(fc) * Aj * (1 - steel / (2 * squash))
