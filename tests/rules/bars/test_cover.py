"""Cover, through IFC files. Bars are D25 (radius 12.7) unless named."""

from math import hypot

import numpy as np
import pytest

from samples.kit import BarSet, Design, Part, Path, Prism, box, circle, global_id, hooked, hoop, straight
from tests.support import EDITION_2011, POSES, only

X, Y, Z = np.eye(3)
R = 12.7


def beam(**more):
    return Part("B", "IfcBeam", [box((0, 0, 0), (4000, 400, 600))], **more)


def bottom_bar(cover, size="D25", radius=R):
    return BarSet("bar", size, straight((200, 200, cover + radius), (3800, 200, cover + radius)))


@pytest.fixture(params=POSES, ids=lambda pose: pose["manner"])
def cover(request, check):
    def measure(parts, paths, key=None, size="D25", settings=""):
        bars = [BarSet(f"bar {number}", size, path) for number, path in enumerate(paths)]
        results = check(Design(parts, bars), "rc.cover", settings=settings, **request.param)
        return only([each for each in results if each.verdict != "not_checked"], key=key)

    return measure


@pytest.mark.parametrize(("provided", "verdict"), [(45, "pass"), (39.1, "pass"), (38.8, "fail")])
@pytest.mark.parametrize(("settings", "clause"), [("", "tw-rc-2023 20.5.1.3"), (EDITION_2011, "tw-rc-2011 13.6")])
def test_the_limit_and_its_tolerance(check, provided, verdict, settings, clause):
    (result,) = check(Design([beam()], [bottom_bar(provided)]), "rc.cover", settings=settings, shift=(5000, 0, 3000))
    assert (result.verdict, result.provided, result.required, result.unit) == (verdict, provided, 40, "mm")
    assert (result.clause, result.elements) == (clause, [global_id("1F B"), global_id("1F bar")])
    assert result.location[1:] == pytest.approx([0.2, 3 + (provided + R) / 1000])


@pytest.mark.parametrize(
    ("ifc_class", "override", "size", "required"),
    [
        ("IfcSlab", "", "D36", 20),
        ("IfcWall", "", "D43", 40),
        ("IfcFooting", "", "D13", 75),
        ("IfcSlab", 'exposure = "weather"', "D16", 40),
        ("IfcSlab", 'exposure = "weather"', "D19", 50),
        ("IfcBeam", 'exposure = "corrosive"', "D19", 100),
        ("IfcBeam", 'kind = "footing"', "D19", 75),
        ("IfcFooting", 'exposure = "sheltered"', "D19", 40),
        ("IfcBeam", "precast = true", "D25", 25.4),
        ("IfcSlab", "precast = true", "D25", 16),
    ],
)
def test_the_table(check, ifc_class, override, size, required):
    part = Part("B", ifc_class, beam().solids)
    settings = f'[[overrides]]\nselect = {{ name = "b" }}\n{override}'
    assert check(Design([part], [bottom_bar(30, size)]), "rc.cover", settings=settings)[0].required == required


def test_a_cut_end_has_no_radius(cover):
    assert cover([beam()], [straight((22, 200, 300), (3000, 200, 300))]).provided == pytest.approx(22, abs=0.05)


@pytest.mark.parametrize("gap", [-100, 0, 1.5], ids=["overlapping", "touching", "a hair apart"])
def test_the_plane_between_two_members_is_no_surface(cover, gap):
    column = Part("C", "IfcColumn", [box((4000 + gap, -100, -1500), (4600, 500, 2000))])
    result = cover([beam(), column], [straight((200, 200, 70), (4300, 200, 70))])
    assert (result.verdict, result.provided) == ("pass", pytest.approx(70 - R, abs=0.05))


def test_the_nearest_point_may_be_the_edge_of_an_opening_in_mid_bar(cover):
    holed = beam(openings=[box((1900, 230, 320), (2100, 500, 500))])
    result = cover([holed], [straight((200, 200, 300), (3800, 200, 300))])
    assert result.provided == pytest.approx(hypot(30, 20) - R, abs=0.05)


def test_a_bar_across_an_opening_fails(cover):
    holed = beam(openings=[box((1700, -50, 200), (2300, 450, 400))])
    assert cover([holed], [straight((200, 200, 300), (3800, 200, 300))]).provided < 0


def test_a_round_column(cover):
    ring = Path((260 - 6.35, 0, 500), Y).bend(200, 260 - 6.35, Z).bend(200, 260 - 6.35, Z)
    column = Part("C", "IfcColumn", [Prism(circle(600, 96), 3000)])
    assert cover([column], [ring], size="D13").provided == pytest.approx(40, abs=0.4)


def test_a_dowel_is_measured_to_the_sides_only(cover):
    result = cover([beam()], [straight((2000, 65, 100), (2000, 65, 1500))])
    assert (result.verdict, result.provided) == ("pass", pytest.approx(65 - R, abs=0.05))


def test_a_bar_that_stands_out_at_both_ends_is_still_measured(cover):
    assert cover([beam()], [straight((2000, 30, -900), (2000, 30, 1500))]).provided == pytest.approx(30 - R, abs=0.05)


def test_a_dowel_may_end_in_a_hook(cover):
    assert cover([beam()], [hooked((2000, 200, 100), (2000, 200, 850), X, 25.4, (0, 180), tail=100)]).verdict == "pass"


@pytest.mark.parametrize(
    ("path", "size", "provided"),
    [
        pytest.param(straight((200, 200, 300), (4030, 200, 300)), "D25", -30, id="end pokes out"),
        pytest.param(hooked((200, 200, 200), (3800, 200, 200), -Z, 25.4), "D25", 200 - 15.5 * 25.4, id="tail too long"),
        pytest.param(hoop((900, 240, 300), Y, Z, (360, 500), 12.7), "D13", -20, id="hoop out of the side"),
    ],
)
def test_steel_that_breaks_the_surface_has_negative_cover(cover, path, size, provided):
    result = cover([beam()], [path], size=size)
    assert (result.verdict, result.provided) == ("fail", pytest.approx(provided, abs=0.05))


@pytest.mark.parametrize(("name", "ifc_class"), [("墊層", "IfcSlab"), ("Z2", "IfcFooting"), ("Z3", "IfcSlab")])
def test_blinding_gives_no_cover(check, name, ifc_class):
    parts = [Part("F", "IfcFooting", [box((0, 0, 0), (4000, 2000, 600))])]
    parts.append(Part(name, ifc_class, [box((-100, -100, -100), (4100, 2100, 0))]))
    (result,) = check(Design(parts, [bottom_bar(50)]), "rc.cover")
    assert (result.provided, result.required) == (50, 75)


def test_the_top_of_a_footing_is_not_cast_against_the_ground(check):
    (result,) = check(Design([Part("F", "IfcFooting", beam().solids)], [bottom_bar(600 - 55 - 2 * R)]), "rc.cover")
    assert (result.verdict, result.provided, result.required) == ("pass", 55, 50)


@pytest.mark.parametrize("order", [1, -1])
def test_a_face_that_two_members_share_takes_the_harsher_exposure(check, order):
    parts = [Part("F", "IfcFooting", [box((-900, -900, 0), (900, 900, 600))])]
    parts.append(Part("C", "IfcColumn", [box((-300, -300, 0), (300, 300, 3000))]))
    design = Design(parts[::order], [BarSet("bar", "D25", straight((0, 0, 50), (0, 0, 2900)))])
    result = only(check(design, "rc.cover"), key="1F C")
    assert (result.provided, result.required) == (50, 75)


def test_a_precast_unit_is_not_united_with_its_neighbour(cover):
    below = Part("W", "IfcWall", [box((0, 0, -2000), (4000, 400, 0))])
    result = cover([beam(material="Precast concrete"), below], [bottom_bar(15).path])
    assert (result.verdict, result.provided) == ("fail", pytest.approx(15, abs=0.05))


def test_a_fault_is_reported_on_the_span_where_it_is(cover):
    second = Part("B2", "IfcBeam", [box((4000, 0, 30), (7000, 400, 600))])
    parts, path = [beam(), second], straight((200, 200, 65), (6800, 200, 65))
    assert cover(parts, [path], key="1F B2").provided == pytest.approx(35 - R, abs=0.05)


def test_a_bundle_needs_its_equivalent_diameter(check):
    pair = BarSet("pair", "D32", bottom_bar(42, radius=16.1).path, [(0, 0, 0), (0, 32.2, 0)])
    (result,) = check(Design([beam()], [pair]), "rc.cover")
    assert (result.verdict, result.required) == ("fail", pytest.approx(32.2 * 2**0.5, abs=0.01))


def test_what_cannot_be_measured_is_not_passed(check):
    for design, missing in ((Design([beam()]), "no bars"), (Design(bars=[bottom_bar(40)]), "no concrete")):
        (result,) = check(design, "rc.cover")
        assert (result.verdict, missing in result.message) == ("not_checked", True)


def test_a_beam_is_no_blinding_by_its_name(check):
    (result,) = check(Design([Part("Lean-to beam", "IfcBeam", beam().solids)], [bottom_bar(25)]), "rc.cover")
    assert (result.verdict, result.provided) == ("fail", 25)


def test_a_bar_beside_its_beam_is_as_far_out_as_it_is_from_the_beam(check):
    """It leaves one column and enters the other 60 mm from the beam's side, and 2 m from either at mid-span."""
    columns = [Part(f"C{x}", "IfcColumn", [box((x, -200, -1000), (x + 800, 600, 1600))]) for x in (-800, 4000)]
    bar = BarSet("bar", "D25", straight((-700, -60, 300), (4700, -60, 300)))
    failed = [each for each in check(Design([beam(), *columns], [bar]), "rc.cover") if each.verdict == "fail"]
    assert {each.provided for each in failed} == {-(60 + R)}
