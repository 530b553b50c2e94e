"""A cantilever from a thick wall, a slab between beams, and a column on its footing."""

import numpy as np
import pytest

from samples.faults.detailing import cut_bars
from samples.frame import frame
from samples.frame.sizes import X, Y, Z
from samples.kit import BarSet, Design, Part, Prism, box, circle, hooked, straight
from tests.rules.frames.builders import add_portal
from tests.support import EDITION_2011, failures, only

DB, LEVEL = 25.4, 500.0
LD = 0.28 * 4200 * DB / 280**0.5 / 2.5
LDH = 0.075 * 4200 * DB / 280**0.5


def cantilever(embedded, end="straight", reach=2900, wall=1500):
    parts = [
        Part("W1", "IfcWall", [box((-wall, -2000, -2000), (0, 2000, 2000))]),
        Part("CG1", "IfcBeam", [box((0, -300, 0), (3000, 300, 600))]),
    ]
    start, tip = LEVEL * Z - embedded * X, LEVEL * Z + reach * X
    path = hooked(start + DB / 2 * X, tip, -Z, DB, (90, 0)) if end == "hook" else straight(start, tip)
    places = [y * Y for y in (-180, 0, 180)]
    if isinstance(end, float):
        parts += [
            Part(
                f"T{at[1]}",
                "IfcDiscreteAccessory",
                [Prism(circle(end), 25, start + at - 20 * X, X, Y)],
                material="Steel",
            )
            for at in places
        ]
    return Design(parts, [BarSet("top", "D25", path, places)])


def judged(check, design, key="1F CG1", **options):
    result = only(check(design, "rc.development", **options), key=key)
    return result.verdict, result.provided, result.required


@pytest.mark.parametrize(("embedded", "verdict"), [(1.3 * LD - 0.5, "pass"), (1.3 * LD - 3, "fail")])
def test_a_straight_top_bar(check, embedded, verdict):
    assert judged(check, cantilever(embedded), settings=EDITION_2011) == (
        verdict,
        pytest.approx(embedded),
        pytest.approx(1.3 * LD),
    )


def test_a_hook_is_measured_to_its_outside(check):
    expected = "fail", pytest.approx(300), pytest.approx(0.7 * LDH)
    assert judged(check, cantilever(300, "hook"), settings=EDITION_2011) == expected
    # With 40 mm over its tail the former formula loses its 0.7, and the current one is the shorter.
    assert judged(check, cantilever(300, "hook", wall=340))[2] == pytest.approx(383, rel=2e-3)


def off_a_column(embedded, end, side=600):
    design = cantilever(embedded, end)
    design.parts[0] = Part("C1", "IfcColumn", [box((-side, -400, -2000), (0, 400, 2000))])
    return design


@pytest.mark.parametrize(
    ("embedded", "end", "required"), [(300, "straight", 1.3 * LD), (200, "hook", 0.7 * LDH), (-40, "straight", 300)]
)
def test_a_cantilever_off_a_column_does_not_pass_on_the_length_of_its_span(check, embedded, end, required):
    found = judged(check, off_a_column(embedded, end), settings=EDITION_2011)
    assert found == ("fail", pytest.approx(max(embedded, 0)), pytest.approx(required))


def test_a_hook_that_is_long_enough_for_a_ductile_joint_will_do(check):
    # With 40 mm over its tail the general clause asks LDH = 478 mm, and the joint's 0.06/0.075 of that, 383 mm.
    assert judged(check, off_a_column(400, "hook", side=440), settings=EDITION_2011)[0] == "pass"


@pytest.mark.parametrize(("reach", "verdict"), [(400, "fail"), (900, "pass")])
def test_a_ductile_beam_s_bottom_bar_is_developed_into_the_span(check, reach, verdict):
    design = Design()
    add_portal(design, "G", 0, bottom=(2, "D22"))
    design.bars.append(BarSet("added", "D25", hooked((-470, 0, -500), (reach, 0, -500), Z, DB, (90, 0))))
    assert judged(check, design, "1F G", settings=EDITION_2011) == (verdict, pytest.approx(reach), pytest.approx(LD))


def test_a_head_counts_in_2023_if_it_is_large_enough(check):
    assert judged(check, cantilever(300, 60.0)) == ("pass", pytest.approx(295), pytest.approx(275, rel=2e-3))
    assert judged(check, cantilever(300, 50.0))[::2] == ("fail", pytest.approx(1.3 * LD / 0.28 / 3.5))
    assert judged(check, cantilever(300, 60.0), settings=EDITION_2011)[0] == "not_checked"


def test_a_top_bar_that_stops_too_soon_in_the_span(check):
    assert judged(check, cantilever(1200, reach=600), settings=EDITION_2011) == (
        "fail",
        pytest.approx(600),
        pytest.approx(1.3 * LD),
    )


def test_spare_steel_shortens_it_outside_the_seismic_system(check):
    settings = EDITION_2011 + '[[overrides]]\nselect = { name = "CG1" }\nsteel_demand = 0.6'
    assert judged(check, cantilever(600), settings=settings) == (
        "pass",
        pytest.approx(600),
        pytest.approx(0.6 * 1.3 * LD),
    )


def slab(into):
    """Two spans over three beams. The bottom bars of each span end in the beams, and staggered top bars cross one."""
    beams = [Part(f"G{x}", "IfcBeam", [box((x - 200, 0, -600), (x + 200, 3000, 0))]) for x in (0, 4000, 8000)]
    design, rows = (
        Design([*beams, Part("S1", "IfcSlab", [box((-200, 0, -150), (8200, 3000, 0))])]),
        np.arange(100, 2900, 400)[:, None] * Y,
    )
    for name, start, end, y, z in (
        ("left", 200 - into, 3800 + into, 0, -125),
        ("right", 4200 - into, 7800 + into, 10, -125),
        ("top", 2900, 4800, 0, -25),
        ("staggered", 3200, 5100, 200, -25),
    ):
        design.bars.append(BarSet(name, "D10", straight((start, y, z), (end, y, z)), rows))
    return design


def test_bars_that_only_pass_each_other_are_no_laps(check):
    results = check(slab(260), "rc.lap,rc.development")
    assert [(each.rule, each.verdict) for each in results if "S1" in each.title] == [("rc.development", "pass")]


def test_bottom_bars_run_150_mm_into_a_support(check):
    assert judged(check, slab(100), "1F S1") == ("fail", pytest.approx(100), 150)


def test_a_slab_with_bars_one_way_only(check):
    assert only(check(slab(260), "rc.slab.reinforcement")).verdict == "fail"


@pytest.fixture(scope="module")
def footings(check):
    design = frame((1, 1), 1)
    design.bars = [bars for bars in design.bars if not bars.name.startswith("C1A starter")]
    design.part("1F F2A").solids = [box((4800, -1200, -900), (7200, 1200, -250))]
    design.part("1F C2A").solids = [box((5650, -350, -250), (6350, 350, 4200))]
    design.bar_set("1F F1B mat 1").path = straight((-600, 6000, -815), (1100, 6000, -815))
    design.part("1F F1B").solids = [box((-900, 4800, -900), (1200, 7200, 0))]
    design.part("1F C2B").material = "Concrete fc'=245"
    design.bar_set("2F GA1 top").grade = "SD690"
    design.bar_set("2F GB1 top").grade = "SD420"
    design.bar_set("2F B1A hoops").grade = "SR240"
    return check(design, "rc.development,rc.material")


def test_a_column_without_starters(footings):
    result = only(footings, "rc.development", "1F C1A")
    assert (result.verdict, result.provided, result.required) == ("fail", 0, pytest.approx(0.005 * 700**2))


def test_only_the_straight_part_of_a_starter_counts_in_compression(footings):
    result = only(footings, "rc.development", "1F C2A")
    assert (result.provided, result.required) == pytest.approx((650 - 75 - 2 * 19.1 - 4 * DB, LDH), abs=0.1)


def test_a_footing_bar_is_measured_from_the_column(footings):
    result = only(footings, "rc.development", "1F F1B")
    assert (result.provided, result.required) == pytest.approx(
        (250, 0.8 * 4200 * 19.1 / (3.5 * 280**0.5 * 2.5)), abs=0.1
    )


def test_materials_of_a_ductile_frame(footings):
    titles = sorted(each.title for each in failures(footings) if each.rule == "rc.material")
    assert titles == [
        "1F C2B: f'c 24 MPa, needs 27.5 MPa",
        "2F B1A: SR240 bars are plain, which only a spiral may be",
        "2F GA1: fy 686.5 MPa, at most 550 MPa",
    ]


def precast_frame(check, forces=None, settings=""):
    design = frame((1, 1), 1)
    design.part("2F GA1").properties["CastingMethod"] = "Precast"
    return only(check(design, "rc.precast.connection", forces=forces, settings=settings))


def test_a_ductile_connection_carries_twice_the_capacity_shear(check):
    # Avf fy = 3 (5.067 + 3.871) × 4200 = 112.6 tf, and Ve is about (39.3 + 30.5)/5.3 = 13.2 tf + gravity.
    assert precast_frame(check).verdict == "not_checked"
    table = "element,case,station [m],V2 [kN]\n2F GA1,1.2D+1.0L,0,{0}\n2F GA1,1.2D+1.0L,5.3,-{0}\n"
    light, heavy = (precast_frame(check, table.format(shear)) for shear in (100, 500))
    assert (light.verdict, heavy.verdict) == ("pass", "fail")
    assert (heavy.provided, heavy.required) == (
        pytest.approx(1104.4, rel=1e-3),
        pytest.approx(2 * (129 + 500), rel=0.01),
    )


def test_a_strong_connection_must_outlast_the_span(check):
    result = precast_frame(check, settings='[[overrides]]\nselect = { name = "GA1" }\nprecast_connection = "strong"')
    assert (result.verdict, result.unit) == ("fail", "kN-m")


def test_bars_hooked_into_a_joint_from_both_sides_are_no_lap(check):
    design = frame((2, 1), 1)
    through = design.bar_set("2F GA1 bottom")
    level = through.path.pieces[2].start * Z
    through.path = hooked(level - 220 * X, level + 6220 * X, Z, 22.2)
    design.bars.append(BarSet("GA2 bottom", "D22", through.path, np.add(through.offsets, (6000, 23, 0)), "2F"))
    cut_bars(design, "2F GB1 bottom", 5500 * X, 1000, 22.2 * Z)
    found = failures(check(design, "rc.beam.lap-location"))
    assert [(each.title[:6], round(each.provided)) for each in found] == [("2F GB1", -850), ("2F GB2", -850)]


def test_bars_of_two_spans_that_meet_in_a_support_are_not_spliced(check):
    design = slab(200)
    design.bar_set("1F right").path = straight((4000, 0, -125), (8000, 0, -125))
    assert [each.rule for each in check(design, "rc.splice,rc.development") if "S1" in each.title] == ["rc.development"]


def test_spare_steel_does_not_shorten_a_straight_end_in_an_end_support_in_2023(check):
    spare = '[[overrides]]\nselect = { name = "CG1" }\nsteel_demand = 0.5\nseismic = false'
    assert judged(check, cantilever(600), settings=EDITION_2011 + spare)[2] == pytest.approx(0.5 * 1.3 * LD)
    assert judged(check, cantilever(600), settings=spare)[2] == pytest.approx(1.3 * LD / (0.28 * 3.5))


def test_a_precast_columns_connection_carries_twice_its_shear(check):
    design = frame((1, 1), 1)
    design.part("1F C1A").properties["CastingMethod"] = "Precast"
    forces = "element,case,station [m],P [kN],V2 [kN]\n1F C1A,E1,0,-1000,1300\n"
    result = only(check(design, "rc.precast.connection", forces=forces))
    # Avf fy = 12 × 506.7 × 411.88
    assert (result.verdict, result.provided, result.required) == ("fail", pytest.approx(2504.4, rel=1e-3), 2 * 1300)
