"""Bends and hooks."""

import numpy as np
import pytest

from samples.kit import DIAMETERS, BarSet, Design, Part, Path, box, hooked, hoop, straight
from tests.support import EDITION_2011, POSES

X, Y, Z = np.eye(3)
BEAM = Part("B", "IfcBeam", [box((0, -300, -500), (6000, 300, 500))])


def main(size, angle=90, **hook):
    return Design(
        [BEAM], [BarSet("bar", size, hooked((100, 0, 400), (5900, 0, 400), -Z, DIAMETERS[size], (0, angle), **hook))]
    )


def tie(size, **hook):
    return Design([BEAM], [BarSet("hoop", size, hoop((900, 0, 0), Y, Z, (500, 900), DIAMETERS[size], **hook))])


def judged(results):
    (result,) = results
    return result.verdict, pytest.approx(result.provided, abs=0.1), pytest.approx(result.required, abs=0.01)


@pytest.mark.parametrize("pose", POSES, ids=lambda pose: pose["manner"])
@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (main("D25", pin=6), ("pass", 152.4, 152.4)),
        (main("D25", pin=5.95), ("fail", 151.13, 152.4)),
        (main("D29", pin=6), ("fail", 172.2, 8 * 28.7)),
        (main("D43", pin=10), ("pass", 430, 430)),
        (main("D13", pin=4), ("fail", 50.8, 76.2)),
        (tie("D16", pin=4), ("pass", 63.6, 63.6)),
        (tie("D19", pin=4), ("fail", 76.4, 6 * 19.1)),
    ],
)
def test_bend_diameter(check, model, expected, pose):
    assert judged(check(model, "rc.bend.diameter", **pose)) == expected


@pytest.mark.parametrize(
    ("model", "settings", "expected"),
    [
        (main("D25", tail=304), "", ("pass", 304, 304.8)),
        (main("D25", tail=303), "", ("fail", 303, 304.8)),
        (main("D25", 180, tail=102), "", ("pass", 102, 101.6)),
        (main("D13", 180, tail=55), "", ("fail", 55, 65)),
        (main("D25", 135, tail=160), "", ("fail", 160, 304.8)),
        (main("D25", 75), "", ("fail", 75, 90)),
        (main("D25", 88), "", ("pass", 304.8, 304.8)),
        (tie("D10", tail=60), "", ("fail", 60, 75)),
        (tie("D10", tail=60), EDITION_2011, ("pass", 60, 6 * 9.53)),
        (tie("D16", angle=90, tail=96), "", ("pass", 96, 95.4)),
        (tie("D19", angle=90, tail=115, pin=6), "", ("fail", 115, 12 * 19.1)),
        (tie("D19", tail=115, pin=6), "", ("pass", 115, 6 * 19.1)),
    ],
)
def test_standard_hook(check, model, settings, expected):
    assert judged(check(model, "rc.hook.standard", settings=settings, manner="mesh", turn=17)) == expected


def test_bars_with_no_concrete_still_get_bends_and_hooks(check):
    loose = Design(bars=main("D25", pin=4, tail=200).bars)
    assert [each.provided for each in check(loose, "rc.bend,rc.hook.standard")] == pytest.approx([101.6, 200])


# A D25 needs 12 db = 304.8 mm, and the least bend takes 3.5 db = 88.9 mm more from a sharp corner: 393.7 mm.
@pytest.mark.parametrize(
    ("tail", "verdict", "provided"),
    [(300, "fail", 300), (305, "not_checked", None), (390, "not_checked", None), (394, "pass", 394)],
)
def test_a_tail_from_a_sharp_corner_is_judged_where_the_bend_cannot_matter(check, tail, verdict, provided):
    model = Design([BEAM], [BarSet("bar", "D25", Path((100, 0, 400), X).feed(5000).bend(90, 0, Y).feed(tail))])
    bend, hook = check(model, "rc.bend,rc.hook.standard")
    assert (bend.verdict, hook.verdict, hook.provided) == ("not_checked", verdict, pytest.approx(provided))


@pytest.mark.parametrize("sides", [(800, 400, 800, 400), (400, 400, 800, 400, 400), (800, 400, 800)])
def test_the_sides_of_a_plain_loop_or_u_do_not_pass_as_hooks(check, sides):
    path = Path((900, -200, 400 if sides[0] == 800 else 0), -Z).feed(sides[0])
    for side in sides[1:]:
        path.bend(90, 0, X).feed(side)
    (result,) = check(Design([BEAM], [BarSet("tie", "D13", path)]), "rc.hook.standard")
    assert result.verdict == "not_checked"
    assert "without a hook" in result.message


def test_straight_and_cranked_bars_have_no_hook(check):
    crank = Path((100, 0, 0), X).feed(3000).bend(9, 90, Y).feed(150).bend(9, 90, -Y).feed(200)
    bars = [BarSet("crank", "D25", crank), BarSet("plain", "D25", straight((100, 99, 0), (5000, 99, 0)))]
    assert check(Design([BEAM], bars), "rc.hook.standard") == []


def test_the_ring_of_a_slim_column_is_no_hook(check):
    ring = Path((130, 0, 0), (0, 1, 0)).bend(200, 130, (0, 0, 1)).bend(220, 130, (0, 0, 1))  # a radius of 10 db
    assert check(Design(bars=[BarSet("ring", "D13", ring)]), "rc.hook.standard") == []
