"""Beams with U-stirrups and cap ties, between plain columns or alone."""

import numpy as np
import pytest

from samples.frame import frame
from samples.frame.sizes import X, Y, Z
from samples.hoops.beams import add_capped_beam, stations
from samples.kit import BarSet, Design, Path, crosstie, global_id, straight
from tests.rules.ties.designs import D13, FC, FY, OWN, about, failed, figures, own, places
from tests.support import EDITION_2011

D = 600 - 40 - 12.7 - 11.1
PULL = 1.25 * FY * 3 * 387.1
VP = 2 * PULL * (D - PULL / (0.85 * FC * 400) / 2) / 5000 / 1000  # kN, from the tension steel alone
VC = 0.53 * 280**0.5 * 0.0980665 * 400 * D / 1000
DUCTILE = '[[overrides]]\nselect = { name = "ductile alone" }\nseismic = true\n'
FORCES = """element,case,station [m],P [kN],V2 [kN]
sound,1.2D+1.0L,0,0,-80
sound,1.2D+1.0L,5,0,80
heavy,1.2D+1.0L,0,0,-500
heavy,1.2D+1.0L,5,0,500
swayed,1.2D+1.0L+E,0,0,-130
swayed,1.2D+1.0L+E,5,0,30
one end,E1,0,0,130
strut,E1,0,-700,0
skinned,1.2D+1.0L,2.5,0,0
"""


def _vs(pitch):
    return 2 * D13 * FY * D / pitch / 1000


def _design():
    design, tops = Design(), places(3000.0)

    def add(name, **more):
        top = np.array(next(tops))
        add_capped_beam(design, name, top, **more)
        return top

    for name in ("sound", "heavy", "swayed", "one end", "strut"):
        add(name)
    top = add("skinned")
    skin = straight(top - 300 * Z, top - 300 * Z + 5000 * X)
    design.bars.append(BarSet("skin", "D10", skin, [142 * Y, -142 * Y]))
    spacer = crosstie(top - 280 * Z - 153 * Y, top - 280 * Z + 153 * Y, -Z, 9.53, (90, 90))
    design.bars.append(BarSet("spacers", "D10", spacer, stations()[::3] - 12 * X))
    add("first 51", offsets=stations(first=50.9))
    add("first 53", offsets=stations(first=53))
    add("at 133", offsets=stations(close=133))
    add("D19", main="D19", offsets=stations(close=125))
    add("short hinge", offsets=stations(hinge=850))
    add("nearly 2h", offsets=stations(hinge=1150))
    add("wide middle", offsets=stations(wide=280))
    add(
        "across 2h",
        offsets=np.array([*range(50, 1200, 100), *range(1440, 3800, 200), *range(3850, 5000, 100)])[:, None] * X,
    )
    add("open", caps=())
    start = add("splayed", caps=()) - 153.65 * Y - 78.1 * Z
    splayed = Path(start, -Z).bend_before(135, 31.75, -X, 76.2)
    for side in (443.8, 243.8):
        splayed.feed(side).bend(90, 31.75, X)
    design.bar_set("1F splayed stirrups").path = splayed.feed(443.8).bend(135, 31.75, X).feed(76.2)
    add("one way", caps=(1,))
    add("slab side", caps=(1,), slab=1)
    add("wrong side", caps=(1,), slab=-1)
    add("two bars", width=500, bars=2)
    add("three bars", width=500)
    add("alone", columns=False, caps=(), offsets=stations(close=300))
    add("ductile alone", columns=False, offsets=stations(close=150))
    return design


@pytest.fixture(scope="module")
def results(check):
    return check(_design(), OWN, settings=DUCTILE, forces=FORCES)


@pytest.fixture(scope="module")
def results_2011(check):
    return check(_design(), OWN, settings=EDITION_2011 + DUCTILE, turn=212.0)


@pytest.mark.parametrize("name", ["sound", "skinned", "first 51", "at 133", "nearly 2h", "slab side"])
def test_sound_beams_fail_nothing_in_either_edition(results, results_2011, name):
    assert failed(results, f"1F {name}") == failed(results_2011, f"1F {name}") == set()


@pytest.mark.parametrize(
    ("rule", "name", "provided", "required"),
    [
        ("rc.beam.first-hoop", "first 53", 53, 50),
        ("rc.beam.hoop-spacing", "short hinge", 200, 6 * 22.2),
        ("rc.beam.hoop-spacing", "wide middle", 280, D / 2),
        ("rc.beam.hoop-spacing", "across 2h", 290, D / 2),
        ("rc.beam.hoop-spacing", "open", None, None),
        ("rc.beam.hoop-spacing", "ductile alone", 150, 6 * 22.2),
        ("rc.tie.crosstie", "one way", None, None),
        ("rc.tie.crosstie", "wrong side", None, None),
        ("rc.tie.lateral-support", "three bars", 250 - 40 - 12.7 - 11.1 - 22.2, 150),
    ],
)
def test_each_fault_fails_its_own_rule_alone(results, results_2011, rule, name, provided, required):
    assert failed(results, f"1F {name}") == failed(results_2011, f"1F {name}") == {rule}
    assert figures(own(results, rule, f"1F {name}")) == about("fail", provided, required, abs=0.1)


def test_a_seismic_hook_points_into_the_core(results):
    result = own(results, "rc.hook.seismic", "1F splayed")
    assert result.verdict == "fail"
    assert "points out of the core" in result.title


def test_what_2023_tightened(results, results_2011):
    assert figures(own(results, "rc.beam.hoop-spacing", "1F D19")) == about("fail", 125, 6 * 19.1, abs=0.1)
    assert figures(own(results, "rc.tie.lateral-support", "1F two bars")) == about("fail", 372.4, 350, abs=0.1)
    assert failed(results_2011, "1F D19") == failed(results_2011, "1F two bars") == set()


def test_a_beam_that_meets_no_column_is_outside_these_rules(results):
    assert [each.rule for each in results if global_id("1F alone") in each.elements] == []


def test_a_beam_in_compression_needs_a_columns_hoops(results):
    # 700 kN is over Ag f'c/10 = 659 kN. Between the hinges a column's hoops stand at 6 db.
    assert figures(own(results, "rc.beam.hoop-spacing", "1F strut")) == about("fail", 200, 6 * 22.2, abs=0.1)


@pytest.mark.parametrize("name", ["sound", "swayed"])
def test_gravity_shear_adds_to_that_from_mpr(results, name):
    """Both tables hold 32 kN/m, the second beside 50 kN from an earthquake."""
    result = own(results, "rc.beam.capacity-shear", f"1F {name}")
    assert figures(result) == about("pass", 0.75 * _vs(100), VP + 80, rel=0.02)
    assert result.working["Vc"] == 0


def test_where_gravity_outweighs_the_earthquake_vc_counts(results):
    result = own(results, "rc.beam.capacity-shear", "1F heavy")
    assert figures(result) == about("fail", 0.75 * (VC + _vs(100)), VP + 500, rel=0.01)


def test_without_gravity_shear_a_strong_enough_beam_is_not_checked(results, results_2011):
    assert own(results, "rc.beam.capacity-shear", "1F one end").verdict == "not_checked"
    assert own(results, "rc.beam.capacity-shear", "1F skinned").verdict == "not_checked"  # a row at mid-span only
    result = own(results_2011, "rc.beam.capacity-shear", "1F sound")
    assert (result.verdict, result.required) == about("not_checked", VP, rel=0.02)


def test_a_columns_shear_is_limited_by_its_share_of_the_beams(check):
    """An interior column between two floors. Its neighbours are as stiff; the roof has no column above."""
    forces = "element,case,station [m],P [kN],V2 [kN],V3 [kN]\n2F C2A,E1,1,-500,10,10\n2F C2B,E1,1,-500,900,900\n"
    results = check(frame(), "rc.column.capacity-shear,rc.beam.capacity-shear", forces=forces)
    beams = own(results, "rc.beam.capacity-shear", "2F GA1").working
    result = own(results, "rc.column.capacity-shear", "2F C2A")
    total = beams["Mpr1"] + beams["Mpr2"]
    assert (result.verdict, result.required) == about("pass", (total / 2 + total) / 3.0, rel=1e-3)
    assert result.working["Vc"] == 0  # 500 kN is below Ag f'c/20 = 673 kN
    assert own(results, "rc.column.capacity-shear", "2F C2B").required == pytest.approx(900)
