"""A reinforced joint gives the same numbers whichever member the exporter gave it to."""

import pytest

from samples.hoops.shapes import bent
from samples.kit import BarSet, Design, Part, box, hoop
from tests.rules.frames.builders import AREA, add_lone_beam, add_portal, example_26_4
from tests.rules.frames.test_beams import RULES
from tests.support import EDITION_2011, only

SLAB = Part("S", "IfcSlab", [box((-3300, -250, -150), (3300, 3300, 0))])


def near(value):
    return pytest.approx(value, rel=0.002)


def _divided(columns, in_line, across, top=0):
    design = example_26_4()
    design.parts = [
        SLAB,
        *(Part(f"C {low}", "IfcColumn", [box((-300, -300, low), (300, 300, high))]) for low, high in columns),
        *(Part(f"G {low}", "IfcBeam", [box((low, -250, -600), (high, 250, top))]) for low, high in in_line),
        Part("B", "IfcBeam", [box((-250, across, -600), (250, 3300, top))]),
    ]
    return design


def _numbers(results):
    return sorted(
        {(each.rule, each.verdict, round(each.provided or 0, 1), round(each.required or 0, 1)) for each in results}
    )


@pytest.fixture(scope="module")
def plain(check):
    return _numbers(check(_divided([(-4800, 3600)], [(-3300, -300), (300, 3300)], 300), f"{RULES},rc.joint"))


@pytest.mark.parametrize(
    "idiom",
    [
        ([(-4800, 0), (0, 3600)], [(-3300, 0), (0, 3300)], 0),
        ([(-4800, -150), (0, 3600)], [(-3300, -300), (300, 3300)], 300, -150),
        ([(-4800, -600), (0, 3600)], [(-3300, 3300)], 250, -150),
    ],
    ids=["overlapping", "under the slab", "the beam owns it"],
)
def test_the_results_do_not_depend_on_who_owns_the_joint(check, plain, idiom):
    assert {verdict for rule, verdict, *_ in plain if rule != "rc.joint.strong-column"} == {"pass"}
    assert _numbers(check(_divided(*idiom), f"{RULES},rc.joint", turn=15)) == plain


def test_a_bar_that_doubles_back_is_both_top_and_bottom_steel(check):
    design = Design()
    add_portal(design, "B", 0, top=None, bottom=None)
    corners = [(6500, 0, -65), (-500, 0, -65), (-500, 0, -535), (6450, 0, -535)]
    offsets = [(0, y, 0) for y in (-135, 0, 135)]
    design.bars.append(BarSet("B bars", "D22", bent(corners, 22.2, (0, -1, 0), (90, 90)), offsets))
    results = check(design, "rc.beam.steel-limits,rc.tie.lateral-support")
    assert only(results, "rc.tie.lateral-support", "1F B").verdict == "pass"
    found = only(results, "rc.beam.steel-limits")
    assert (found.verdict, found.provided) == ("pass", pytest.approx(3 * AREA["D22"]))


@pytest.mark.parametrize("gap", [50, 280])
def test_a_beam_drawn_short_of_its_column_is_joined_to_it_by_its_bars(check, gap):
    design = example_26_4(pitch=125, faces="x")
    design.part("1F G1").solids = [box((-3300, -250, -600), (-300 - gap, 250, 0))]
    design.part("1F G2").solids = [box((300 + gap, -250, -600), (3300, 250, 0))]
    found = only(check(design, "rc.joint.confinement", settings=EDITION_2011))
    assert (found.verdict, found.provided, found.required) == ("fail", *map(near, (380, 392)))  # example 26-3


def test_a_beam_across_an_expansion_joint_is_not(check):
    design = Design([Part("C", "IfcColumn", [box((-650, -300, -4800), (-50, 300, 3600))])])
    add_lone_beam(design, "B", 0)
    assert {each.rule for each in check(design, "rc.joint,rc.beam.steel-limits")} == {"rc.beam.steel-limits"}


def test_hoops_that_follow_a_shrinking_column_answer_for_a_shrinking_section(check):
    design = example_26_4(pitch=100, faces="x", top=0)
    design.parts.append(Part("above", "IfcColumn", [box((-250, -250, 0), (250, 250, 3600))]))
    design.bars = [each for each in design.bars if each.name != "C hoops"]
    for way in (0, 1):
        design.bar_set(f"1F C ties {way}").offsets = [(0, 0, z) for z in range(-620, 200, 100)]
    for z, core in zip(range(-620, 200, 100), (525, 525, 525, 515, 485, 455, 425, 425, 425)):
        design.bars.append(BarSet(f"hoop {z}", "D13", hoop((0, 0, z), (1, 0, 0), (0, 1, 0), (core, core), 12.7)))
    found = only(check(design, "rc.joint.confinement"))
    # 600² × 425²/525² is under 500², so Ag is that of the column above.
    required = 0.3 * 100 * 425 * (500**2 / 425**2 - 1) * 280 / 4200
    assert (found.verdict, found.provided, found.required) == ("pass", near(3 * AREA["D13"]), near(required))
