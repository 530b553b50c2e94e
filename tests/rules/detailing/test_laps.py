"""Laps in a beam built to the figures of example 16-1, and in variations of it."""

import numpy as np
import pytest

from crosstie.inspection import described
from samples.faults.detailing import add_coupler
from samples.frame.sizes import X, Y, Z
from samples.kit import DIAMETERS, BarSet, Design, Part, box, hoop, straight
from tests.support import EDITION_2011, POSES, only

DB, TOP = 28.7, 800 - 75 - 12.7 - 28.7 / 2
PLACES = np.linspace(-1, 1, 5) * (375 - 75 - 12.7 - DB / 2)
BASIC = 0.28 * 4200 * DB / 280**0.5


def beam(lap, aside=-DB * Z, *, lapped=(0, 4), stirrups=True, grade="SD420W epoxy", second="D29", concrete="fc'=280"):
    """75 cm wide with 5-D29 on top, two of them lapped at midspan."""
    design = Design([Part("B1", "IfcBeam", [box((-5000, -375, 0), (5000, 375, 800))], material=f"Concrete {concrete}")])
    for number, y in enumerate(PLACES):
        at = y * Y + TOP * Z
        pieces = (
            [("D29", -4900, lap / 2, at), (second, -lap / 2, 4900, at + aside)]
            if number in lapped
            else [("D29", -4900, 4900, at)]
        )
        for piece, (size, start, end, origin) in enumerate(pieces):
            design.bars.append(
                BarSet(f"top {number} {piece}", size, straight(origin + start * X, origin + end * X), grade=grade)
            )
    if stirrups:
        stations = np.arange(-4900, 4901, 350)[:, None] * X
        design.bars.append(BarSet("stirrups", "D13", hoop(400 * Z, Y, Z, (600, 650), DIAMETERS["D13"]), stations))
    return design


def override(*lines):
    return "\n".join([EDITION_2011, '[[overrides]]\nselect = { name = "*" }', *lines])


@pytest.mark.parametrize("pose", POSES, ids=lambda pose: pose["manner"])
def test_example_16_1_from_a_model(check, pose):
    # The example leaves its stirrups out of Ktr. With them the bracket reaches its cap of 2.5.
    bare, tied = (
        only(check(beam(1700, stirrups=each), "rc.lap.length", settings=EDITION_2011, **pose)) for each in (False, True)
    )
    assert (bare.verdict, bare.provided, bare.required) == (
        "fail",
        pytest.approx(1700, abs=0.1),
        pytest.approx(1875, rel=2e-3),
    )
    expected = {
        "clear": 107.8,
        "cover": 87.7,
        "ld_simple": 2327,
        "ld_detailed": 1442,
        "psi_t": 1.3,
        "psi_e": 1.5,
        "share_spliced": 0.4,
    }
    assert {key: bare.working[key] for key in expected} == pytest.approx(expected, rel=2e-3)
    assert tied.working["Ktr"] == pytest.approx(2 * 126.7 * 4200 / (105 * 350 * 2), rel=2e-3)
    assert tied.required == pytest.approx(1.3 * 1.7 * BASIC / 2.5, rel=1e-3)


@pytest.mark.parametrize(("lap", "verdict"), [(1874.5, "pass"), (1872, "fail")])
def test_a_lap_at_the_limit(check, lap, verdict):
    assert only(check(beam(lap, stirrups=False), "rc.lap.length", settings=EDITION_2011)).verdict == verdict


@pytest.mark.parametrize(
    ("model", "settings", "required"),
    [
        ({}, ["epoxy = false"], 1.3 * 1.3 * BASIC / 2.5),
        ({"grade": "SD420W"}, ["lightweight = true"], 1.3 * 1.3 * 1.3 * BASIC / 2.5),
        ({"concrete": "輕質 fc'=280"}, [], 1.3 * 1.3 * 1.7 * BASIC / 2.5),
        ({}, ["steel_demand = 0.5"], 1.7 * BASIC / 2.5),
        ({"lapped": (0, 2, 4)}, ["steel_demand = 0.5"], 1.3 * 1.7 * BASIC / 2.5),
        ({}, ["compression_only = true"], 0.0071 * 4200 * DB),
        ({"second": "D19", "aside": -24 * Z}, [], 1.7 * BASIC / 2.5),
    ],
    ids=["uncoated", "lightweight", "named lightweight", "class A", "too many for class A", "compression", "two sizes"],
)
def test_what_changes_the_length(check, model, settings, required):
    assert only(check(beam(1700, **model), "rc.lap.length", settings=override(*settings))).required == pytest.approx(
        required, rel=1e-3
    )


@pytest.mark.parametrize(
    ("lap", "offset", "limit", "verdict"), [(1900, 150, 150, "pass"), (1900, 170, 150, "fail"), (500, 110, 100, "fail")]
)
def test_a_non_contact_lap(check, lap, offset, limit, verdict):
    result = only(check(beam(lap, -offset * Z), "rc.lap.arrangement", settings=EDITION_2011))
    assert (result.verdict, result.provided, result.required) == (verdict, pytest.approx(offset), pytest.approx(limit))


def test_a_whole_bundle_is_not_lapped_at_once(check):
    design = beam(2500, lapped=(2,))
    for bars in design.bars[2:4]:
        bars.offsets = [(0, 0, 0), DB * Y]
    assert "one bundle" in only(check(design, "rc.lap.arrangement")).title


def test_without_a_strength_nothing_passes(check):
    assert only(check(beam(3000, grade=""), "rc.lap.length")).verdict == "not_checked"


def test_strong_bars_close_together_need_ties(check):
    result = only(check(beam(3500, stirrups=False, grade="SD550W"), "rc.lap.length"))
    assert (result.verdict, result.provided, result.required) == ("fail", 0, pytest.approx(DB / 2))


def test_bars_that_meet_end_to_end_wait_for_a_splice_type(check):
    assert only(check(beam(0, 0 * Z), "rc.splice.mechanical")).verdict == "not_checked"
    assert (
        only(check(beam(0, 0 * Z), "rc.splice.mechanical", settings='[detailing]\nsplice_type = "welded"')).verdict
        == "pass"
    )


def test_the_couplers_of_a_tension_tie_are_staggered(check, survey):
    design = beam(0, 0 * Z, lapped=(0, 1))
    for number in (0, 1):
        add_coupler(design, f"Sleeve {number}", PLACES[number] * Y + TOP * Z, X)
    result = only(check(design, "rc.splice.mechanical", settings=override("tension_tie = true")))
    assert (result.verdict, result.provided, result.required) == ("fail", 0, 750)
    assert [(row["kind"], len(row["bars"])) for row in described(survey(design))["couplers"]] == [("coupler", 2)] * 2


def test_inspect_lists_the_laps(survey):
    rows = described(survey(beam(1700)))["laps"]
    assert [(row["kind"], row["length"], row["share_spliced"]) for row in rows] == [("contact", 1700, 0.4)] * 2
    assert rows[0]["cb"] == pytest.approx((107.8 + DB) / 2, abs=0.1)


def test_real_couplers_and_laps(survey, shared):
    facts = described(survey(shared / "ifc" / "tekla_wall_cage_couplers.ifc"))
    # 214 coupler parts, of which 16 are second halves that sit on another part.
    assert [row["kind"] for row in facts["couplers"]] == ["open"] * 198
    assert {(32, 32, 1330), (25, 25, 980)} <= {(*row["diameters"], round(row["length"])) for row in facts["laps"]}


def test_the_shortest_overlap_is_still_a_lap(check):
    result = only(check(beam(40), "rc.lap.length"))
    assert (result.verdict, result.provided) == ("fail", pytest.approx(40))


def test_a_gap_in_a_line_of_bars_is_not_passed_over(check):
    assert only(check(beam(-90, 0 * Z), "rc.splice.mechanical")).verdict == "not_checked"
