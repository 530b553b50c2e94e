"""The index and the distances against brute force, on seeded random data."""

import numpy as np
import pytest

from crosstie.geometry.distances import Triangles, closest_points
from crosstie.geometry.index import BoxTree


def random_boxes(rng, count):
    low = rng.integers(0, 60, (count, 3)) * 50.0
    return np.stack([low, low + rng.choice([0, 10, 120, 2500], (count, 3), p=[0.2, 0.4, 0.3, 0.1])], axis=1)


def overlaps(a, b):
    return ((a[:, None, 0] <= b[:, 1]) & (a[:, None, 1] >= b[:, 0])).all(axis=2)


@pytest.mark.parametrize(("first", "second"), [(0, 5), (1, 1), (2, 300), (777, 33), (500, 500)])
def test_the_tree_finds_exactly_the_overlapping_boxes(first, second):
    rng = np.random.default_rng(first)
    a, b = random_boxes(rng, first), random_boxes(rng, second)
    assert sorted(zip(*BoxTree(a).pairs(BoxTree(b)))) == sorted(zip(*np.nonzero(overlaps(a, b))))
    tree = BoxTree(a)
    assert sorted(map(sorted, zip(*tree.pairs(tree)))) == np.argwhere(np.triu(overlaps(a, a), 1)).tolist()


def along(start, end, count):
    return start[:, None] + np.linspace(0, 1, count)[:, None] * (end - start)[:, None]


def sampled_distance(one, other):
    return np.linalg.norm(one[:, :, None] - other[:, None], axis=3).min(axis=(1, 2))


def test_segment_distances():
    a0, a1, b0, b1 = np.random.default_rng(1).uniform(0, 100, (4, 120, 3))
    b1[:30] = b0[:30] + 0.5 * (a1 - a0)[:30]  # parallel
    p, q = closest_points(a0, a1, b0, b1)
    excess = sampled_distance(along(a0, a1, 150), along(b0, b1, 150)) - np.linalg.norm(p - q, axis=1)
    assert -1e-9 < excess.min() < excess.max() < 0.6


def test_triangle_distances():
    rng = np.random.default_rng(2)
    corners, (a, b) = rng.uniform(0, 100, (40, 3, 3)), rng.uniform(0, 100, (2, 40, 3))
    weights = np.array([(u, v, 50 - u - v) for u in range(51) for v in range(51 - u)]) / 50
    exact = Triangles(corners).nearest(np.arange(40), a, b)[0]
    excess = sampled_distance(along(a, b, 60), weights @ corners) - exact
    assert -1e-9 < excess.min() < excess.max() < 1.5
    assert (exact == 0).any()
