"""Columns that stand alone."""

import numpy as np
import pytest

from samples.frame.sizes import X, Y, Z
from samples.hoops import example_column
from samples.hoops.columns import add_five_spirals, add_round_column, add_tied_column, levels
from samples.hoops.shapes import through
from samples.kit import BarSet, Design, Part, Prism, box, crosstie, hoop, straight
from tests.rules.ties.designs import D13, FC, FY, OWN, about, failed, figures, own, places
from tests.support import EDITION_2011, POSES, failures, only

TF = 9.80665  # kN
HEIGHT = 2400.0
ORDINARY = '[[overrides]]\nselect = { name = "ordinary*" }\nseismic = false\n'


@pytest.mark.parametrize("pose", POSES, ids=lambda pose: pose["manner"])
def test_example_26_3_fails_at_125_mm_and_passes_at_115(check, pose):
    design = example_column(125)
    add_tied_column(design, "C2", (3000, 0, 0), height=4200, cover=37.5, heights=115)
    forces = "element,case,station [m],P [tf]\nC2,E1,0,-208.6\nC2,E2,0,-459\n"
    results = check(design, OWN, settings=EDITION_2011, forces=forces, **pose)
    wide, close = (own(results, "rc.column.confinement", key) for key in ("1F C1", "1F C2"))
    assert figures(wide) == about("fail", 380, 392, abs=0.5)
    assert figures(close) == about("pass", 380, 361, abs=0.5)
    assert (close.working["bc"], close.working["Ach"]) == pytest.approx((512.3, 275625), rel=1e-3)
    spacing = own(results, "rc.column.hoop-spacing", "1F C1")
    assert figures(spacing) == about("pass", 125, 125, abs=0.2)
    assert (spacing.working["lo"], spacing.working["hx"]) == pytest.approx((700, 275), abs=0.5)
    shear = own(results, "rc.column.capacity-shear", "1F C2")  # the example rounds d from 537 to 540
    assert (shear.working["Vc"], shear.working["Vs"]) == pytest.approx((40.63 * TF, 74.96 * TF), rel=0.006)
    assert len(failures(results)) == 1


def _design():
    design, feet = Design(), places()

    def add(name, **more):
        foot = np.array(next(feet))
        add_tied_column(design, name, foot, **{"height": HEIGHT, "heights": 90} | more)
        return foot

    add("sound")
    add("one plane", stacked=False)
    main = design.bar_set("1F one plane main")
    main.offsets = [spot * 0.98 + 3 * X for spot in main.offsets]
    add("loaded", per_face=(5, 5), held=(2,))
    add("alike", per_face=(4, 4))
    for turn in (0, 1):
        design.bar_set(f"1F alike crossties x2 {turn}").offsets = levels(90, HEIGHT)[1 - turn :: 2]
    for name, wide in (("middle 150", 150), ("middle 153", 153)):
        ends = np.arange(50, 700, 90)
        add(name, heights=np.array([*ends, *np.arange(680 + wide, 1700, wide), *(HEIGHT - ends[::-1])])[:, None] * Z)
    add("short lo", heights=np.array([50, 140, 230, 320, *range(470, 2000, 150), 2080, 2170, 2260, 2350])[:, None] * Z)
    add("wide hx", size=(900, 600), tie="D16", main="D32")
    add("in a row", per_face=(6, 3), held=(1, 4), main="D22", size=(500, 500))
    add("heavy", size=(400, 400), main="D36", per_face=(4, 4))
    add("blade", size=(300, 800), per_face=(2, 4))
    add("least", size=(300, 750), per_face=(2, 4))
    add("ordinary", size=(250, 250), main="D16", per_face=(2, 2), tie="D10", heights=250)
    add("ordinary wide", size=(250, 250), main="D16", per_face=(2, 2), tie="D10", heights=253)
    add("ordinary high", size=(250, 250), main="D16", per_face=(2, 2), tie="D10", heights=levels(200, HEIGHT, 200))
    add("bundled", tie="D10")
    main = design.bar_set("1F bundled main")
    main.offsets += [spot - 25.4 * np.sign(spot[0]) * X for spot in main.offsets if abs(spot[0] * spot[1]) > 1]
    add("untied")
    design.bars = [bars for bars in design.bars if not bars.name.startswith(("untied hoops", "untied crossties"))]
    foot = add("stray")
    design.bars.append(
        BarSet("stray bar", "D19", straight(foot + 280 * X + 100 * Y + 40 * Z, foot + 280 * X + 100 * Y + 2360 * Z))
    )
    add("bare corner")
    design.bar_set("1F bare corner main").offsets.pop(0)
    foot = add("welded")
    design.bar_set("1F welded hoops").path = through(foot + 253.65 * np.array([X + Y, Y - X, -X - Y, X - Y, X + Y]))
    foot = add("upright hooks")
    for turn, reach in enumerate((253.65 * X, -253.65 * X)):
        design.bar_set(f"1F upright hooks crossties x1 {turn}").path = crosstie(
            foot + 19 * Y - reach, foot + 19 * Y + reach, Z, 12.7
        )
    for name, pitch in (("shell", 300), ("sparse shell", 400)):
        foot = add(name, size=(840, 840), cover=160)
        design.bars.append(
            BarSet(f"{name} ties", "D10", hoop(foot, X, Y, (760, 760), 9.53), levels(pitch, HEIGHT, 150))
        )
    add("squat", height=1000, main="D32", per_face=(4, 4))
    add("doubtful", height=2000, main="D29")
    for name, pitch in (("spiral", 75), ("slack spiral", 110), ("tight spiral", 35)):
        add_round_column(design, name, next(feet), pitch)
    add_round_column(design, "rings", next(feet), 90, spiral=False)
    add_round_column(design, "short rings", next(feet), 90, spiral=False, bars=5, overlap=30)
    design.bar_set("1F short rings main").size = "D36"
    add_five_spirals(design, "five", next(feet))
    add_five_spirals(design, "five slack", next(feet), small_pitch=110)
    add_five_spirals(design, "five apart", next(feet), small=160)
    foot = np.array(next(feet))
    design.parts.append(Part("empty", "IfcColumn", [box(foot, foot + np.array([600, 600, HEIGHT]))]))
    leaning = Prism([(0, 0), (600, 0), (600, 600), (0, 600)], HEIGHT, next(feet), (0, 0.28, 0.96))
    design.parts.append(Part("leaning", "IfcColumn", [leaning]))
    return design


PU = 0.5 * 600**2 * FC
FORCES = f"element,case,station [m],P [N]\nloaded,E1,0,{-PU}\nloaded,E2,0,-1e6\n"


@pytest.fixture(scope="module")
def results(check):
    return check(_design(), OWN, settings=ORDINARY, forces=FORCES)


@pytest.fixture(scope="module")
def results_2011(check):
    return check(_design(), OWN, settings=EDITION_2011 + ORDINARY, forces=FORCES, turn=58.0)


def _rho(area, outside, db, pitch):
    return area * np.pi * (outside - db) / (np.pi * outside**2 / 4 * pitch)


@pytest.mark.parametrize("name", ["sound", "one plane", "middle 150", "ordinary", "spiral", "rings", "five"])
def test_sound_columns_fail_nothing_in_either_edition(results, results_2011, name):
    assert failed(results, f"1F {name}") == failed(results_2011, f"1F {name}") == set()


@pytest.mark.parametrize(
    ("rule", "name", "verdict", "provided", "required"),
    [
        ("rc.column.hoop-spacing", "middle 150", "pass", 150, 150),
        ("rc.column.hoop-spacing", "middle 153", "fail", 153, 150),
        ("rc.column.hoop-spacing", "short lo", "fail", 150, 100 + (350 - 234.6) / 3),
        ("rc.column.hoop-spacing", "wide hx", "fail", 450 - 40 - 15.9 - 16.1, 350),
        ("rc.column.hoop-spacing", "untied", "fail", HEIGHT, 150),
        ("rc.column.hoop-spacing", "loaded", "fail", 234.6, 200),
        ("rc.column.confinement", "sound", "pass", 3 * D13, 0.3 * 90 * 520 * (600**2 / 520**2 - 1) * FC / FY),
        # Four corners and the two seismic hooks of a set hold six bars.
        ("rc.column.confinement", "loaded", "fail", 3 * D13, 0.2 * 6 / 4 * PU / (FY * 520**2) * 90 * 520),
        ("rc.column.confinement", "untied", "fail", 0, None),
        ("rc.column.confinement", "spiral", "pass", _rho(D13, 620, 12.7, 75), 0.00813),
        ("rc.column.confinement", "rings", "pass", _rho(D13, 620, 12.7, 90), 0.00813),
        ("rc.column.confinement", "slack spiral", "fail", _rho(D13, 620, 12.7, 110), 0.00813),
        ("rc.tie.size-spacing", "ordinary", "pass", 250, 250),
        ("rc.tie.size-spacing", "ordinary wide", "fail", 253, 250),
        ("rc.tie.size-spacing", "ordinary high", "fail", 200, 125),
        ("rc.tie.size-spacing", "bundled", "fail", 9.53, 12.7),
        ("rc.tie.lateral-support", "bundled", "pass", 0, 150),
        ("rc.tie.size-spacing", "slack spiral", "fail", 110 - 12.7, 75),
        ("rc.tie.size-spacing", "tight spiral", "fail", 35 - 12.7, 25),
        ("rc.tie.lateral-support", "loaded", "fail", 8, 16),
        ("rc.tie.lateral-support", "in a row", "fail", 2, 1),
        ("rc.tie.lateral-support", "stray", "fail", None, None),
        ("rc.tie.lateral-support", "bare corner", "fail", None, None),
        ("rc.tie.lateral-support", "untied", "fail", None, None),
        ("rc.tie.crosstie", "alike", "fail", None, None),
        ("rc.tie.crosstie", "upright hooks", "fail", 0, 2),
        ("rc.hook.seismic", "welded", "not_checked", None, None),
        ("rc.hook.seismic", "rings", "pass", 76.2, 76.2),
        ("rc.column.steel-limits", "heavy", "fail", 12 * 1007 / 400**2, 0.06),
        ("rc.column.steel-limits", "short rings", "fail", 5, 6),
        ("rc.column.steel-limits", "sound", "pass", 8 * 506.7 / 600**2, 0.01),
        ("rc.column.dimensions", "blade", "fail", 300 / 800, 0.4),
        ("rc.column.dimensions", "least", "pass", 300, 300),
        ("rc.column.special-zones", "shell", "pass", 300, 300),
        ("rc.column.special-zones", "sparse shell", "fail", 400, 300),
    ],
)
def test_2023(results, rule, name, verdict, provided, required):
    assert figures(own(results, rule, f"1F {name}")) == about(verdict, provided, required, rel=4e-3)


def test_what_2023_added_fails_nothing_in_2011(results, results_2011):
    assert failed(results_2011, "1F loaded") | failed(results_2011, "1F alike") <= {"rc.column.capacity-shear"}
    assert own(results_2011, "rc.tie.lateral-support", "1F short rings").verdict == "pass"
    overlap = own(results, "rc.tie.lateral-support", "1F short rings")
    assert figures(overlap) == about("fail", 30 + 2 * 3 * 12.7, 150, abs=1)


def test_each_spiral_of_five_is_judged(results):
    result = own(results, "rc.column.confinement", "1F five slack")
    assert (result.verdict, result.provided) == about("fail", _rho(71.33, 280, 9.53, 110), rel=0.005)
    assert result.required == pytest.approx(0.45 * (800**2 / 488300 - 1) * FC / FY, rel=0.025)


def test_spirals_interlock_from_2023(results, results_2011):
    # The centres lie 280√2 apart, and the insides have radii of 344.1 and 70.47.
    overlap = 344.1 + 70.47 - 280 * 2**0.5
    assert figures(own(results, "rc.tie.size-spacing", "1F five apart")) == about("fail", overlap, 60, abs=0.5)
    assert own(results_2011, "rc.tie.size-spacing", "1F five apart").required != 60


def test_capacity_shear_without_forces_decides_only_what_no_axial_load_could_change(results):
    verdicts = [own(results, "rc.column.capacity-shear", f"1F {name}").verdict for name in ("squat", "doubtful")]
    assert verdicts == ["fail", "not_checked"]


@pytest.mark.parametrize("name", ["empty", "leaning"])
def test_a_column_that_cannot_be_measured_is_never_passed(results, name):
    for rule in ("rc.hook.seismic", "rc.tie.size-spacing", "rc.column.dimensions", "rc.column.confinement"):
        assert own(results, rule, f"1F {name}").verdict == "not_checked"


def test_without_strengths_the_geometry_is_still_judged(check):
    design = Design()
    add_tied_column(design, "close", height=HEIGHT, main="D22", heights=100)
    add_tied_column(design, "open", (3000, 0, 0), height=HEIGHT, main="D22", heights=120)  # between 5 db and 6 db
    for part in design.parts:
        part.material = "Concrete"
    for bars in design.bars:
        bars.grade = "Rebar"
    results = check(design, OWN)
    assert only(results, "rc.column.hoop-spacing", "1F close").verdict == "pass"
    assert only(results, "rc.column.hoop-spacing", "1F open").verdict == "not_checked"
    assert only(results, "rc.column.confinement", "1F close").verdict == "not_checked"
    assert only(results, "rc.column.capacity-shear", "1F close").verdict == "not_checked"
