"""Wall clauses against example 26-5: 735 by 45 cm, 44.4 m high, of f'c 280."""

import pytest

from crosstie.codes.tw_rc_2011 import walls as rc2011
from crosstie.codes.tw_rc_2023 import walls as rc2023
from crosstie.units import KGF_CM2, TF

FC, FY = 280 * KGF_CM2, 4200 * KGF_CM2


def test_example_26_5():
    assert rc2011.shear_at(0.53, FC, 7350 * 450) / TF == pytest.approx(293.3, rel=1e-3)
    assert 0.75 * rc2011.shear_at(2.12, FC, 7350 * 450) / TF == pytest.approx(880, rel=1e-3)
    assert rc2011.critical_depth(7350, 44400, 337.5) == pytest.approx(1612, rel=1e-3)
    assert rc2011.boundary_length(1702.5, 7350) == pytest.approx(967.5)


def test_the_least_drift_of_each_edition():
    assert rc2011.critical_depth(7350, 44400, 10) == pytest.approx(7350 / (600 * 0.007))
    assert rc2023.critical_depth(7350, 44400, 10) == pytest.approx(7350 / (600 * 1.5 * 0.005))


def test_limits_by_grade():
    assert [rc2011.slab_ratio(fy * KGF_CM2) for fy in (2800, 4200, 5000, 7000)] == pytest.approx(
        [0.002, 0.0018, 0.001512, 0.0014]
    )
    assert [rc2023.tie_spacing(22.2, fy * KGF_CM2, near_base=False) for fy in (4200, 5000, 5600)] == pytest.approx(
        [177.6, 155.4, 133.2]
    )
    assert rc2023.least_end_ratio(FC, FY) == pytest.approx(1.6 * 280**0.5 / 4200)
    assert [code.needs_two_curtains(250, 1, structural=True) for code in (rc2011, rc2023)] == [True, False]
