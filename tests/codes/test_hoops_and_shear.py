"""The clause functions for hoops and shear, against worked examples. These are in kgf and cm."""

import pytest

from crosstie.codes.tw_rc_2011 import hoops as hoops2011
from crosstie.codes.tw_rc_2011 import shear as shear2011
from crosstie.codes.tw_rc_2023 import hoops as hoops2023
from crosstie.codes.tw_rc_2023 import shear as shear2023
from crosstie.units import KGF_CM2, TF

FC, FY = 280 * KGF_CM2, 4200 * KGF_CM2


def test_example_26_3():
    bc = hoops2011.bc(525, 12.7)
    assert (hoops2011.lo(600, 4200), bc) == pytest.approx((700, 512.3))
    assert hoops2011.column_hinge_spacing(600, 25.4, FY, hx=275) == pytest.approx(125)
    ratio = hoops2011.Ash_ratio(600**2, 525**2, FC, FY)
    assert [ratio * bc * s for s in (125, 115)] == pytest.approx([392, 361], abs=0.5)
    assert shear2011.Vc(FC, 600, 540, Nu=208.6 * TF, Ag=600**2) == pytest.approx(40.63 * TF, rel=1e-3)
    assert shear2011.Vs(3 * 126.7, FY, 540, 115) == pytest.approx(74.96 * TF, rel=1e-3)


def test_the_2013_national_exam():
    ratio = hoops2023.Ash_ratio(500**2, 420**2, FC, 2800 * KGF_CM2)
    assert ratio * hoops2023.bc(420, 12.7) == pytest.approx(5.26, abs=0.005)
    assert hoops2023.Ash_ratio(420**2, 420**2, FC, 2800 * KGF_CM2) * 420 == pytest.approx(3.78)  # the 0.09 alone
    assert hoops2023.column_hinge_spacing(500, 32.2, FY, hx=100) == 125
    assert ratio * 420 * 120 == pytest.approx(631, abs=0.5)


def test_example_10_1():
    fc, fyt = 210 * KGF_CM2, 2800 * KGF_CM2
    assert shear2011.PHI * shear2011.Vc(fc, 350, 500) == pytest.approx(10.08 * TF, rel=1e-3)
    assert shear2011.Vs(2 * 126.7, fyt, 500, 159.5) == pytest.approx(22.29 * TF, rel=5e-3)
    assert shear2011.Av_min(fc, 350, 580.6, fyt) == pytest.approx(254, rel=1e-3)


@pytest.mark.parametrize(
    ("facts", "kgf_cm2"),
    [
        ({}, 0.53 * 280**0.5),
        ({"rho_w": 0.027}, 2.12 * 0.3 * 280**0.5),
        ({"rho_w": 0.008, "least_steel": False}, (2 / 3) ** 0.5 * 2.12 * 0.2 * 280**0.5),
        ({"Nu": 60 * KGF_CM2, "Ag": 1}, 0.53 * 280**0.5 + 10),
        ({"Nu": 120 * KGF_CM2, "Ag": 1}, 1.33 * 280**0.5),
        ({"Nu": -60 * KGF_CM2, "Ag": 1}, 0),
        ({"lightweight": True}, 0.75 * 0.53 * 280**0.5),
    ],
)
def test_table_22_5_5_1(facts, kgf_cm2):
    assert shear2023.Vc(FC, 1, 500, **facts) / 500 == pytest.approx(kgf_cm2 * KGF_CM2)


@pytest.mark.parametrize(("fy", "times"), [(2800, 6), (4200, 6), (5000, 5.5), (5600, 5)])
def test_stronger_bars_need_closer_hoops_from_2023(fy, times):
    assert hoops2023.beam_hinge_spacing(800, 20, 12.7, fy * KGF_CM2) == times * 20
    assert hoops2011.beam_hinge_spacing(800, 20, 12.7, fy * KGF_CM2) == 8 * 20


def test_high_axial_load_counts_from_2023_and_from_three_tenths():
    Ag, Ach = 600**2, 520**2
    usual = 0.3 * (Ag / Ach - 1) * 280 / 4200
    assert hoops2023.Ash_ratio(Ag, Ach, FC, FY, Pu=0.3 * Ag * FC, nl=4) == pytest.approx(usual)
    assert hoops2011.Ash_ratio(Ag, Ach, FC, FY, Pu=0.5 * Ag * FC, nl=4) == pytest.approx(usual)
    loaded = 0.5 * 280 / 4200 * Ag / Ach
    assert hoops2023.Ash_ratio(Ag, Ach, FC, FY, Pu=0.5 * Ag * FC, nl=8) == pytest.approx(0.2 * 8 / 6 * loaded)
    assert hoops2023.rho_s(Ag, Ach, FC, FY, Pu=0.5 * Ag * FC) == pytest.approx(0.35 * loaded)
    assert hoops2023.kf(875 * KGF_CM2) == pytest.approx(1.1)
