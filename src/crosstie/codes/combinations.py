"""The codes' combinations of dead, live, earthquake and wind load.

The strength combinations are the same in both concrete editions (2011: 2.4.2; 2023: 5.3.1) and in the SRC code (2.5).
"""

from dataclasses import dataclass

FU_CAP = 2.5
# Table 10.1 of the SRC draft.
SYSTEM_FACTORS = {
    "ordinary": 1.33,
    "ductile": 0.67,
    "concentric": 1.0,
    "eccentric": 0.8,
    "dual-concentric": 0.8,
    "dual-eccentric": 0.67,
}


@dataclass(frozen=True)
class Combination:
    """Earthquake and wind act either way, and never together."""

    D: float
    L: float = 0.0
    E: float = 0.0
    W: float = 0.0


def strength(heavy_live_load: bool | None) -> list[Combination]:
    """The live load beside E or W may be halved only where it is known not to be heavy."""
    live = _companion_live(heavy_live_load)
    return [
        Combination(1.4),
        Combination(1.2, 1.6),
        Combination(1.2, live, W=1.6),
        Combination(1.2, live, E=1.0),
        Combination(0.9, W=1.6),
        Combination(0.9, E=1.0),
    ]


def gravity_with_earthquake(heavy_live_load: bool | None) -> list[Combination]:
    return [Combination(1.2, _companion_live(heavy_live_load))]


def _companion_live(heavy_live_load: bool | None) -> float:
    return 0.5 if heavy_live_load is False else 1.0


def allowable_stress(amplification: float = 1.0) -> list[Combination]:
    """Steel 2.2-1 to 2.2-5."""
    quake = 0.8 * amplification
    return [
        Combination(1.0, 1.0),
        Combination(1.0, 0.75, W=0.75 * 1.25),
        Combination(1.0, 0.75, E=0.75 * quake),
        Combination(0.7, W=1.25),
        Combination(0.7, E=quake),
    ]


def amplified(amplification: float, heavy_live_load: bool | None) -> list[Combination]:
    """Steel 13.3, SRC 9.3 and the draft's 10.3."""
    return [Combination(1.2, 1.0 if heavy_live_load else 0.5, E=amplification), Combination(0.9, E=amplification)]


def amplification_by_fu(fu: float) -> float:
    return 1.4 * min(fu, FU_CAP)


def amplification_by_k(k: float) -> float:
    return 3 / k


def system_factor(system: str, encased_beams: bool, encased_columns: bool) -> float:
    """K = Ks αB αC."""
    return SYSTEM_FACTORS[system] * (1.1 if encased_beams else 1.0) * (1.05 if encased_columns else 1.0)
