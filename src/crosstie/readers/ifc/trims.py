"""What a swept disk's StartParam and EndParam mean. Each exporter counts the whole bar in its own way."""

from math import isclose, pi

import numpy as np

from crosstie.readers.ifc.curves import Chain, chain_length
from crosstie.readers.ifc.faults import ShapeError
from crosstie.readers.ifc.measures import FileUnits


def trimmed(
    chain: Chain, start: float | None, end: float | None, units: FileUnits, declared_length: float | None
) -> tuple[Chain, bool]:
    """The part of the directrix that is the bar, and whether that is in doubt."""
    total = sum(chain.spans)
    start, end = start or 0.0, total if end is None else end
    if end > total * 1.001 or (start == 0 and end >= total * 0.999):
        return chain, False
    if end <= start:
        raise ShapeError("degenerate")
    whole, part = chain_length(chain), _between(chain, start, end)
    if declared_length and isclose(declared_length, whole, rel_tol=0.01):
        return chain, not (start == 0 and _counts_whole(chain, end, units))
    if declared_length and isclose(declared_length, chain_length(part), rel_tol=0.001):
        return part, start == 0 and _counts_whole(chain, end, units)
    if start == 0 and _counts_whole(chain, end, units):
        return chain, False
    return part, True


def _counts_whole(chain: Chain, end: float, units: FileUnits) -> bool:
    """Whether `end` is the whole curve by some exporter's habit: 1, a length, a count, or another angle unit."""
    arcs = sum(span for span, radius in zip(chain.spans, chain.radii) if radius) * units.angle
    lines = sum(span for span, radius in zip(chain.spans, chain.radii) if not radius)
    habits = [1.0, chain.pieces, chain.steps, chain_length(chain) / units.length, lines + arcs, lines + arcs * 180 / pi]
    return any(isclose(end, habit, rel_tol=0.003) for habit in habits)


def _between(chain: Chain, start: float, end: float) -> Chain:
    at = np.concatenate([[0.0], np.cumsum(chain.spans)])
    kept = np.concatenate([[start], at[(at > start) & (at < end)], [end]])
    x, y, z = (np.interp(kept, at, column).tolist() for column in np.array(chain.points).T)
    chords = np.clip(np.searchsorted(at, kept[:-1], side="right") - 1, 0, len(chain.radii) - 1)
    return Chain(list(zip(x, y, z)), [chain.radii[chord] for chord in chords], np.diff(kept).tolist())
