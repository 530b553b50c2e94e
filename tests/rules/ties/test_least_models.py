"""Columns with little else in the model, and the shear of worked example 26-3."""

import numpy as np
import pytest

from samples.frame.sizes import X, Y, Z
from samples.hoops.columns import add_bars, add_five_spirals, add_round_column, add_tied_column, levels
from samples.hoops.shapes import bent
from samples.kit import BarSet, Design, Part, Path, Prism, box, circle, hoop, straight
from samples.strength.examples import corbel_example
from tests.rules.frames.builders import TF, add_beam, add_column, add_layer, add_portal
from tests.rules.ties.designs import OWN, about, failed, figures, own, places
from tests.support import EDITION_2011, only

SETTINGS = """
[materials]
aggregate = "25 mm"
[[overrides]]
select = { name = "ordinary*" }
seismic = false
"""


def _add_triangle(design, foot):
    design.parts.append(Part("ordinary triangle", "IfcColumn", [Prism(circle(600, 3), 2400, foot)]))
    add_bars(design, "triangle", foot, circle(600 - 2 * (40 + 12.7 + 16.1) - 19, 3), "D32", 2400)
    first, second, third = (foot + np.append(corner, 0) for corner in circle(600 - 2 * (40 + 6.35), 3))
    ends = 0.35 * first + 0.65 * third, 0.65 * first + 0.35 * third
    path = bent([ends[0], first, second, third, ends[1]], 12.7, Z)
    design.bars.append(BarSet("triangle ties", "D13", path, levels(200, 2400)))


def _add_dowels(design, name, foot, size, spots, low, high):
    design.bars.append(BarSet(f"{name} dowels", size, straight(foot + low * Z, foot + high * Z), spots))


def _design():
    design, feet = Design(), (np.array(each) for each in places())
    add_tied_column(design, "dowelled", foot := next(feet))
    beside = [spot - np.copysign(60, spot[0]) * X if spot[1] else spot + 60 * Y for spot in _spots(design, "dowelled")]
    _add_dowels(design, "dowelled", foot, "D25", beside, -600, 1300)
    add_tied_column(design, "crowded", foot := next(feet), size=(500, 500), main="D36", per_face=(4, 4), height=4000)
    design.bar_set("1F crowded main").path = straight(foot + 40 * Z, foot + 2800 * Z)
    inside = [spot - 35.8 * spot / np.linalg.norm(spot) for spot in _spots(design, "crowded")]
    _add_dowels(design, "crowded", foot, "D36", inside, 1200, 3960)
    add_tied_column(design, "only ties", next(feet), cover=37.5, heights=125)
    design.bars.remove(design.bar_set("1F only ties main"))
    add_tied_column(design, "tight ties", next(feet), height=900, heights=43, stacked=False)
    add_round_column(design, "tight spiral", next(feet), 42)
    add_five_spirals(design, "six bars", next(feet))
    design.bar_set("1F six bars main").offsets = _spots(design, "six bars")[2:]
    design.bar_set("1F six bars main").size = "D43"
    _add_triangle(design, next(feet))
    return design


def _spots(design, name):
    return design.bar_set(f"1F {name} main").offsets


@pytest.fixture(scope="module")
def results(check):
    return check(_design(), OWN, settings=SETTINGS)


def test_dowels_that_do_not_touch_their_bars_are_laps_without_a_footing(results):
    assert not failed(results, "1F dowelled")


def test_both_bars_of_each_lap_stay_within_eight_per_cent(results):
    found = own(results, "rc.column.steel-limits", "1F crowded")
    assert figures(found) == about("fail", 24 * 1007 / 500**2, 0.08, rel=1e-3)


def test_ties_alone_are_judged_where_they_decide(results):
    required = 0.3 * 125 * 525 * (600**2 / 525**2 - 1) * 280 / 4200
    assert figures(own(results, "rc.column.confinement", "1F only ties")) == about("fail", 380.1, required, rel=1e-3)
    assert own(results, "rc.hook.seismic", "1F only ties").verdict == "pass"
    assert own(results, "rc.column.hoop-spacing", "1F only ties").verdict == "not_checked"


def test_ties_alone_fail_a_spacing_that_no_bars_would_allow(check):
    design = Design()
    add_tied_column(design, "C", size=(500, 500), heights=200)
    design.bars.remove(design.bar_set("1F C main"))
    add_portal(design, "G", 1, top=None, bottom=None)  # 600 mm deep, with hoops at 450 mm
    results = check(design, "rc.column.hoop-spacing,rc.beam.hoop-spacing", settings=EDITION_2011)
    assert figures(own(results, "rc.column.hoop-spacing", "1F C")) == about("fail", 200, 500 / 4, abs=0.1)
    assert figures(own(results, "rc.beam.hoop-spacing", "1F G")) == about("fail", 450, 600 / 4)


@pytest.mark.parametrize(("name", "pitch"), [("tight ties", 43), ("tight spiral", 42)])
def test_the_aggregate_passes_between_ties(results, name, pitch):
    found = own(results, "rc.tie.size-spacing", f"1F {name}")
    assert figures(found) == about("fail", pitch - 12.7, 4 / 3 * 25, abs=0.2)


def test_three_bars_will_do_in_triangular_ties_and_a_multi_spiral_needs_eight(results):
    assert not failed(results, "1F ordinary triangle")
    assert own(results, "rc.column.steel-limits", "1F ordinary triangle").working["bars"] == 3
    assert figures(own(results, "rc.column.steel-limits", "1F six bars")) == ("fail", 6, 8)


@pytest.mark.parametrize("is_separate", [True, False])
def test_a_corbel_is_no_beam_and_its_bars_are_no_ties_of_the_column(check, is_separate):
    found = check(corbel_example(is_separate=is_separate), "rc.beam,rc.tie,rc.hook.seismic")
    assert {each.rule: each.verdict for each in found} == dict.fromkeys(
        ["rc.hook.seismic", "rc.tie.lateral-support", "rc.tie.size-spacing"], "pass"
    )


@pytest.mark.parametrize(("tie", "area"), [("D16", 198.6), ("D19", 286.5)])
def test_the_legs_of_a_small_hoop_count_whole(check, tie, area):
    # The bends reach 3 db = 48 or 57 mm into a core of 220 mm, which is over a fifth of it.
    design = Design()
    add_tied_column(design, "small", size=(300, 300), per_face=(2, 2), tie=tie, heights=70)
    (found,) = check(design, "rc.column.confinement")
    required = 0.3 * 70 * 220 * (300**2 / 220**2 - 1) * 280 / 4200
    assert figures(found) == about("pass", 2 * area, required, rel=1e-3)


def test_example_26_3_takes_its_shear_from_the_foot_and_its_share_of_the_beams(check):
    design = Design()
    add_column(design, "C", 0 * X, -5400, 3000)
    design.part("1F C").solids = [box((-300, -300, -4800), (300, 300, 0))]
    design.parts.append(Part("above", "IfcColumn", [box((-300, -300, 0), (300, 300, 3600))]))
    design.parts.append(Part("F", "IfcFooting", [box((-900, -900, -5500), (900, 900, -4800))]))
    for bars in design.bars[1:]:
        bars.offsets = np.arange(-4750, 3550, 115)[:, None] * Z
    design.bar_set("1F C bars").path = straight(-5400 * Z, 3560 * Z)
    for name, sense in (("G1", -1), ("G2", 1)):
        add_beam(design, name, 300 * sense * X, sense * X, 3000)
    for name, z in (("top", -60), ("bottom", -540)):
        add_layer(design, name, z * Z - 3260 * X, z * Z + 3260 * X, 4, "D22")
    forces = "element,case,station [m],P [tf]\nC,E1,1,-208.6\nC,E2,1,-459\n"
    found = own(check(design, "rc.column", forces, settings=EDITION_2011), "rc.column.capacity-shear", "1F C")
    assert found.working["lu"] == pytest.approx(4200)
    # The example's text does not give the column's bars, and eight D25 are a little weaker than its own.
    assert found.working["M_foot"] == pytest.approx(102.4 * TF, rel=0.05)
    assert found.working["M_head"] == pytest.approx(35.8 * TF, rel=0.02)
    assert (found.verdict, found.provided) == about("pass", 86.69 * TF, rel=0.006)
    assert found.required == pytest.approx(32.9 * TF, rel=0.04)


def test_a_small_hoop_on_wide_bends_is_still_a_rectangle(check):
    # Bent on 6 db, a D19 loses (4 - π) 76.4² mm², a tenth, from the square of 220 mm round it.
    design = Design()
    add_tied_column(design, "small", size=(300, 300), per_face=(2, 2), tie="D19", heights=70)
    hoops = design.bar_set("1F small hoops")
    hoops.path = hoop((0, 0, 0), X, Y, (220, 220), 19.1, pin=6)
    (found,) = check(design, "rc.column.confinement")
    required = 0.3 * 70 * 220 * (300**2 / 220**2 - 1) * 280 / 4200
    assert figures(found) == about("pass", 2 * 286.5, required, rel=1e-3)


def test_the_first_hoop_of_a_smaller_column_is_no_inner_hoop_of_the_one_below(check):
    design = Design([Part("S", "IfcSlab", [box((-2000, -2000, 2850), (2000, 2000, 3000))])])
    add_tied_column(design, "lower", size=(700, 700), heights=100)
    add_tied_column(design, "upper", (0, 0, 3000), size=(500, 500), heights=100)
    assert figures(only(check(design, "rc.column.hoop-spacing"), key="1F upper"))[:2] == ("pass", pytest.approx(100))


@pytest.mark.parametrize(("pitch", "verdict"), [(100, "not_checked"), (200, "fail")])
def test_a_post_on_a_floor_needs_no_moment_at_its_tip(check, pitch, verdict):
    # With no axial load Mpr is about 520 kN-m, so Ve is 430 kN from one end of 1.2 m and 860 kN from both.
    # φVs = 0.75 × 3 × 126.7 × 411.9 × 535/s is 628 kN at 100 mm and 314 kN at 200 mm.
    design = Design([Part("S", "IfcSlab", [box((-2000, -2000, -200), (2000, 2000, 0))])])
    add_tied_column(design, "post", (0, 0, -200), height=1400, heights=pitch)
    found = only(check(design, "rc.column.capacity-shear", "element,case,station [m],P [kN]\npost,E1,0,0\n"))
    assert found.verdict == verdict
    assert found.provided == pytest.approx(62800 / pitch, rel=0.05)


def test_a_curved_bar_in_a_plane_along_a_beam_is_no_hoop_of_it(check):
    arc = BarSet("arc", "D25", Path((2000, 200, 200), -Z).bend(180, 100, -Y))
    results = check(Design([Part("B", "IfcBeam", [box((0, 0, 0), (4000, 400, 600))])], [arc]), "rc")
    assert only(results, "rc.cover").provided == pytest.approx(100 - 12.7, abs=0.5)
    assert not [each for each in results if each.rule.startswith(("rc.beam", "rc.tie")) and each.verdict == "pass"]
