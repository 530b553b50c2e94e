"""Grades as people write them, in bare steel and in composite members."""

from math import sqrt

import pytest

import crosstie
from samples.composite.lone import add_lone, ring_of_bars
from samples.frame.sizes import X
from samples.kit import Design, Part, box
from samples.steel.shapes import box_plates, h_plates, member
from tests.support import only


def column(grade, plates=None):
    return member("C", "IfcColumn", plates or h_plates(400, 400, 20, 30), (0, 0, 0), (0, 0, 4000), X, grade=grade)


@pytest.mark.parametrize(
    ("grade", "settings", "verdict"),
    [
        ("A572", "", "fail"),
        ("A572", 'grade = "SN490B"', "fail"),
        ("A572", 'grade = "A572 Gr.50"\naccepted_grades = ["ASTM A572-50"]', "pass"),
        ("A572 Gr.50", 'accepted_grades = ["A572 Grade 50"]', "pass"),
        ("Fy=3300", "", "not_checked"),
        ("Fy=3300", 'grade = "SN490B"', "pass"),
        ("SN490YB", "", "not_checked"),
        ("SN490YB", 'accepted_grades = ["SN490YB"]', "pass"),
    ],
)
def test_both_codes_read_a_grade_alike(check, grade, settings, verdict):
    filling = Part("filling", "IfcColumn", [box((-280, -280, 0), (280, 280, 4000))])
    filled = Design([column(grade, box_plates(600, 600, 20)), filling])
    for design, rule in ((Design([column(grade)]), "steel.material.grade"), (filled, "src.material")):
        assert only(check(design, rule, settings=f"[steel]\n{settings}")).verdict == verdict


def test_a_y_grade_has_the_strength_of_its_series(check):
    result = only(check(Design([column("SN490YB")]), "steel.width-thickness"))
    assert (result.provided, result.required) == pytest.approx((200 / 30, 14 / sqrt(325 / 98.0665)), rel=1e-3)


@pytest.mark.parametrize(("fy", "verdict"), [(4200, "pass"), (3500, "not_checked"), (5000, "fail")])
def test_bars_with_only_a_strength_are_the_listed_bars_of_that_strength(export, fy, verdict):
    design = Design()
    add_lone(design, "C", (4000, 800, 800), h_plates(500, 300, 15, 24), ring_of_bars(800, 800), upright=True)
    for bars in design.bars:
        bars.grade = f"fy={fy}"
    report = crosstie.check(export(design), select="src.material")
    assert only(report.results).verdict == verdict
    assert any("CNS 560" in line for line in report.assumptions) == (verdict == "pass")
