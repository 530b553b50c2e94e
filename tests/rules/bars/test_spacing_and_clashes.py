"""Bars beside and through each other. Bars are D25 unless named."""

import numpy as np
import pytest

import crosstie
from samples.kit import BarSet, Design, Part, Path, Prism, box, circle, global_id, hooked, hoop, straight
from tests.readers.snippets import bar, step_file
from tests.support import POSES, failures, only

X, Y, Z = np.eye(3)
D = 25.4
BEAM = Part("B", "IfcBeam", [box((0, -300, -400), (8000, 300, 400))])
COLUMN = Part("C", "IfcColumn", [box((-300, -300, 0), (300, 300, 3000))])
RULES = "rc.spacing.clear,rc.clash,model.duplicate"


def run(first=100, last=7900, y=0.0, z=0.0):
    return straight((first, y, z), (last, y, z))


def design(*paths, part=BEAM, size="D25"):
    bars = [BarSet(f"bar {at}", *(each if isinstance(each, tuple) else (size, each))) for at, each in enumerate(paths)]
    return Design([part] if part else [], bars)


def upright(x):
    return straight((x, 0, 100), (x, 0, 2900))


@pytest.mark.parametrize(
    ("model", "settings", "verdict", "provided", "required"),
    [
        (design(run(), run(y=D + 60)), "", "pass", 60, D),
        (design(run(), run(y=D + 24.5)), "", "pass", 24.5, D),
        (design(run(), run(y=D + 24.2)), "", "fail", 24.2, D),
        (design(run(), run(y=D + 30)), '[materials]\naggregate = "2.5 cm"', "fail", 30, 100 / 3),
        (design(run(), run(z=32.2 + 26), size="D32"), "", "pass", 26, 25),
        (design(run(), run(y=32.2 + 26), size="D32"), "", "fail", 26, 32.2),
        (design(upright(0), upright(D + 35), part=COLUMN), "", "fail", 35, 40),
        (design(upright(0), upright(32.2 + 45), part=COLUMN, size="D32"), "", "fail", 45, 48.3),
        (design(run(), run(y=D + 10), part=None), "", "fail", 10, D),
        pytest.param(design(run(), run(2000, 3000, y=D + 10)), "", "fail", 10, D, id="wholly beside is no lap"),
        pytest.param(design(run(100, 3000), run(100, 1500, y=D + 10)), "", "fail", 10, D, id="flush ends are no lap"),
        pytest.param(design(run(), run(y=D), run(y=2 * D + 30)), "", "fail", 30, D * 2**0.5, id="beside a bundle"),
        pytest.param(design(*(run(y=at * D) for at in range(5))), "", "fail", 0, D, id="five are no bundle"),
        pytest.param(design(run(), run(y=D - 10)), "", "fail", 0, D, id="cutting into each other"),
        pytest.param(
            design(run(100, 4600), run(3400, 7900, y=D), run(100, 4600, y=2 * D + 12), run(3400, 7900, y=3 * D + 12)),
            *("", "fail", 12, D),
            id="crowded laps",
        ),
    ],
)
def test_clear_spacing(check, model, settings, verdict, provided, required):
    (result,) = check(model, "rc.spacing.clear", settings=settings)
    assert (result.verdict, result.provided, result.required) == (
        verdict,
        pytest.approx(provided, abs=0.01),
        pytest.approx(required, abs=0.01),
    )


def test_hoops_too_close_together(check):
    hoops = BarSet("hoops", "D13", hoop((900, 0, 0), Y, Z, (500, 700), 12.7), [(0, 0, 0), (30, 0, 0)])
    assert only(failures(check(Design([BEAM], [hoops]), RULES))).provided == pytest.approx(30 - 12.7)


def test_curved_bars(check):
    arcs = [Path((radius, 0, 0), Y).bend(40, radius, Z) for radius in (6000, 6000 + D + 10)]
    assert only(failures(check(design(*arcs, part=None), RULES))).provided == pytest.approx(10, abs=0.5)


SOUND = {
    "contact lap": [run(100, 4600), run(3400, 7900, y=D)],
    "lap with a gap": [run(100, 4600), run(3400, 7900, y=D + 10)],
    "bundle of four": [run(y=y, z=z) for y in (0, D) for z in (0, D)],
    "crossing layers": [run(), straight((900, -250, D), (900, 250, D))],
    "end to end": [run(100, 4000), run(4000, 7900)],
    "tails that pass": [hooked((100, 0, 250), (7900, 0, 250), -Z, D), hooked((130, 0, -250), (7870, 0, -250), Z, D)],
    "corner bars in a hoop": [
        ("D13", hoop((900, 0, 0), Y, Z, (500, 700), 12.7)),
        *(run(y=y * (250 - 12.7 - D / 2), z=z * (350 - 12.7 - D / 2)) for y in (-1, 1) for z in (-1, 1)),
    ],
}


@pytest.mark.parametrize("pose", POSES, ids=lambda pose: pose["manner"])
@pytest.mark.parametrize("name", SOUND)
def test_sound_details_pass(check, name, pose):
    results = check(design(*SOUND[name]), RULES, **pose)
    assert [each.verdict for each in results] == ["pass"] * 3


@pytest.mark.parametrize(("depth", "verdict"), [(1, "pass"), (2, "pass"), (2.2, "fail"), (D, "fail")])
def test_bar_through_bar(check, depth, verdict):
    (result,) = check(design(run(), straight((900, -250, D - depth), (900, 250, D - depth))), "rc.clash.bars")
    assert (result.verdict, result.provided) == (verdict, pytest.approx(depth))
    assert result.location == pytest.approx([0.9, 0, (D - depth) / 2000], abs=1e-4)


def test_a_corner_bar_pushed_further_than_the_legs_allow_fails(check):
    model = design(SOUND["corner bars in a hoop"][0], run(y=-(250 - 12.7 - D / 2) - 5, z=-(350 - 12.7 - D / 2) - 5))
    assert check(model, "rc.clash.bars")[0].verdict == "fail"


@pytest.mark.parametrize(("inset", "verdict"), [(19.05, "pass"), (45, "fail")])
@pytest.mark.parametrize("step", [1, -1])
def test_a_hook_drawn_as_a_sharp_corner_may_cut_only_the_bar_in_that_corner(tmp_path, inset, verdict, step):
    """A D25 that touches both legs of a D13 lies (25.4 + 12.7) / 2 = 19.05 mm inside each."""
    corners = [(60.0, 60.0), (0.0, 0.0), (400.0, 0.0), (400.0, 400.0), (0.0, 400.0), (0.0, 100.0)][::step]
    tie = ",".join(f"({x},{y},500.)" for x, y in corners)
    body = (
        f"#30=IFCCARTESIANPOINTLIST3D(({tie}));#31=IFCINDEXEDPOLYCURVE(#30,$,$);#98=IFCSWEPTDISKSOLID(#31,6.35,$,$,$);"
    )
    body += f"#32=IFCCARTESIANPOINTLIST3D((({inset:f},{inset:f},0.),({inset:f},{inset:f},1000.)));"
    body += "#33=IFCINDEXEDPOLYCURVE(#32,$,$);#99=IFCSWEPTDISKSOLID(#33,12.7,$,$,$);"
    results = crosstie.check(step_file(tmp_path, bar(), body, items="#98,#99"), select="rc.clash.bars").results
    assert {each.verdict for each in results} == {verdict}


def test_a_copy_is_reported_as_a_copy_only_whichever_way_it_was_drawn(check):
    found = only(failures(check(design(run(), run(7900, 100)), RULES)))
    assert (found.rule, len(found.elements)) == ("model.duplicate", 3)


def test_a_member_twice(check):
    found = only(failures(check(Design([BEAM, Part("twin", "IfcBeam", BEAM.solids)]), RULES)))
    assert found.elements == [global_id("1F B"), global_id("1F twin")]


def test_a_model_exported_twice_is_one_fault(check):
    parts = [
        Part(f"B{at}", "IfcBeam", [box((0, at // 2 * 900, 0), (3000, at // 2 * 900 + 400, 600))]) for at in range(60)
    ]
    assert len(only(failures(check(Design(parts), RULES))).elements) == 60


def plate(hole, x=3000):
    return Prism(
        [(-150, -150), (150, -150), (150, 150), (-150, 150)], 20, (x, 0, 0), X, Y, [circle(hole)] if hole else []
    )


@pytest.mark.parametrize(
    ("solid", "path", "verdict", "provided"),
    [
        pytest.param(plate(0), run(), "fail", D, id="no hole"),
        pytest.param(plate(35), run(), "pass", 0, id="hole"),
        pytest.param(plate(D - 3.6), run(), "pass", 1.8, id="hole barely too small"),
        pytest.param(plate(35), run(y=9), "fail", 9 + D / 2 - 17.5, id="off its hole"),
        pytest.param(plate(0), run(100, 3000), "pass", 0, id="butted"),
        pytest.param(Prism(circle(40), 120, (2940, 0, 0), X, Y), run(100, 3000), "pass", 0, id="in its coupler"),
        pytest.param(Prism(circle(40), 120, (2940, 0, 0), X, Y), run(), "fail", D, id="through a coupler"),
    ],
)
def test_bar_through_steel(check, solid, path, verdict, provided):
    model = design(path)
    model.parts.append(Part("steel", "IfcBeam", [solid], material="SN400B"))
    (result,) = check(model, "rc.clash.steel")
    assert (result.verdict, result.provided) == (verdict, pytest.approx(provided, abs=0.1))
    assert verdict == "pass" or global_id("1F steel") in result.elements
