"""Grades and threads of anchor bolts."""

import pytest

from crosstie.model.bolts import bolt_grade, stress_area


@pytest.mark.parametrize(
    ("name", "fy", "fu", "ductile"),
    [
        ("ASTM F1554 Gr.36", 248.2, 399.9, True),
        ("F1554-55", 379.2, 517.1, True),
        ("F1554 Grade 105", 723.9, 861.8, True),
        ("A307", 248.2, 413.7, True),
        ("STEEL/A36", 248.2, 399.9, True),
        ("Class 4.6", 240, 400, True),
        ("STEEL/8.8", 640, 800, False),
        ("M20 10.9", 900, 1000, False),
        ("SS400", 245, 400, True),
        ("STEEL/S235JR", 235, 360, True),
        ("S45C", 345, 570, True),
        ("fu=4100 fy=2530", 248.1, 402.1, None),
        ("Rod fy=240 MPa, fu=400 MPa", 240, 400, None),
        ("F1554 Gr.36 fu=4100 kgf/cm2", 248.2, 402.1, True),
        ("A36 Steel Plate/etc: fu=58  fy=36", 248.2, 399.9, True),
    ],
)
def test_grades(name, fy, fu, ductile):
    grade = bolt_grade(name)
    assert (grade.fy, grade.fu, grade.ductile) == pytest.approx((fy, fu, ductile), abs=0.1)


@pytest.mark.parametrize("name", ["Steel", "F1554", "Anchor L=4.6m", "M24", "fy=240", "14.8"])
def test_a_name_that_gives_no_tensile_strength_is_no_grade(name):
    assert bolt_grade(name) is None


@pytest.mark.parametrize(
    ("diameter", "metric", "area"),
    [
        (16, True, 157),
        (16, False, 145.8),
        (16, None, 145.8),
        (19, True, 215.5),
        (20, False, 245),
        (24, None, 353),
        (25.4, None, 391),
        (36, True, 817),
        (42, True, 1121),
    ],
)
def test_stress_areas_are_those_of_the_thread_standards(diameter, metric, area):
    assert stress_area(diameter, metric) == pytest.approx(area, rel=0.003)
