"""A reinforced joint gives the same numbers whichever member the exporter gave it to."""

import pytest

from samples.hoops.shapes import bent
from samples.kit import BarSet, Design, Part, box
from tests.rules.frames.builders import AREA, add_portal, example_26_4
from tests.rules.frames.test_beams import RULES
from tests.support import only

SLAB = Part("S", "IfcSlab", [box((-3300, -250, -150), (3300, 3300, 0))])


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
