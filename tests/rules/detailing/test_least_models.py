"""Lone members with hardly more in them than one rule needs."""

import ifcopenshell
import ifcopenshell.util.schema
import numpy as np
import pytest

import crosstie
from samples.frame.sizes import X, Y, Z
from samples.kit import BarSet, Design, Part, box, hoop, straight
from tests.support import only

LAP_D25 = 1.3 * 4200 * 25.4 / (3.5 * 280**0.5 * 2.5)


def lapped(ifc_class, size, lap, aside, along=X):
    """Two D25 that run the member between them."""
    length, at = np.dot(size, along), 65 * (1 - along)
    one = straight(at + 50 * along, at + (length + lap) / 2 * along)
    other = straight(at + aside + (length - lap) / 2 * along, at + aside + (length - 50) * along)
    return Design([Part("M1", ifc_class, [box((0, 0, 0), size)])], [BarSet("a", "D25", one), BarSet("b", "D25", other)])


def figures(result):
    return result.verdict, result.provided, result.required


@pytest.mark.parametrize(
    ("ifc_class", "size", "aside", "along"),
    [
        ("IfcBeam", (4000, 500, 600), 200 * Y, X),
        ("IfcBeam", (6000, 500, 600), 350 * Y, X),
        ("IfcWall", (4000, 300, 4000), 200 * X, Z),
        ("IfcColumn", (600, 600, 4000), 200 * X, Z),
    ],
    ids=["short beam", "far apart", "wall", "column"],
)
def test_lapped_bars_too_far_apart(check, ifc_class, size, aside, along):
    result = only(check(lapped(ifc_class, size, 1600, aside, along), "rc.lap.arrangement"))
    assert figures(result) == ("fail", pytest.approx(aside.sum()), 150)


@pytest.mark.parametrize(
    ("ifc_class", "size", "along", "rule", "required"),
    [
        ("IfcBeam", (6000, 500, 600), X, "rc.beam.steel-limits", 14 / 4200 * 500 * 0.9 * 600),
        ("IfcColumn", (600, 600, 4000), Z, "rc.column.steel-limits", 0.01),
    ],
)
def test_bars_that_do_not_meet_leave_no_steel_at_the_middle(check, ifc_class, size, along, rule, required):
    result = only(check(lapped(ifc_class, size, -300, 0 * X, along), rule))
    assert figures(result) == ("fail", 0, pytest.approx(required))


def test_without_floors_in_the_model_a_lap_at_the_foot_of_the_upper_column_is_no_lap_at_mid_height(check):
    design = lapped("IfcColumn", (600, 600, 7200), 1200, 25.4 * X, Z)  # the lap runs from 3,000 to 4,200 mm
    design.parts = [
        Part("C1", "IfcColumn", [box((0, 0, 0), (600, 600, 3000))]),
        Part("C2", "IfcColumn", [box((0, 0, 3000), (600, 600, 7200))]),
    ]
    result = only(check(design, "rc.column.lap-location"), key="1F C2")
    assert figures(result) == ("fail", pytest.approx(0, abs=0.01), pytest.approx(4200 / 4))


@pytest.mark.parametrize(
    ("ifc_class", "size", "aside", "along"),
    [("IfcBeam", (6000, 500, 600), 80 * Y, X), ("IfcColumn", (600, 600, 4000), 45 * X, Z)],
)
def test_bars_that_barely_pass_each_other_without_contact_are_a_short_lap(check, ifc_class, size, aside, along):
    result = only(check(lapped(ifc_class, size, 60, aside, along), "rc.lap.length"))
    assert figures(result) == ("fail", pytest.approx(60), pytest.approx(LAP_D25))


def test_a_very_long_lap_is_no_bundle(check):
    result = only(check(lapped("IfcBeam", (9000, 500, 600), 4000, 25.4 * Y), "rc.lap.length"))
    assert figures(result) == ("pass", pytest.approx(4000), pytest.approx(LAP_D25))


def test_a_dowel_that_stands_out_of_a_column_is_lapped_without_contact(check):
    bars = [
        BarSet("main", "D25", straight((65, 65, 50), (65, 65, 3450))),
        BarSet("dowel", "D25", straight((135, 65, -600), (135, 65, 700))),
    ]
    result = only(check(Design([Part("C1", "IfcColumn", [box((0, 0, 0), (600, 600, 3500))])], bars), "rc.lap.length"))
    assert figures(result) == ("fail", pytest.approx(650), pytest.approx(LAP_D25))


def test_a_structural_wall_has_no_compression_laps(check):
    settings = '[[overrides]]\nselect = { name = "M1" }\ncompression_only = true'
    design = lapped("IfcWall", (4000, 300, 4000), 800, 25.4 * X, Z)
    assert only(check(design, "rc.lap.length", settings=settings)).required == pytest.approx(LAP_D25)


def mat(size, pitches, bar="D13", ifc_class="IfcSlab"):
    """`pitches` are of the bars along x and of those along y."""
    length, width, _ = size
    rows = [np.arange(60, extent - 40, pitch)[:, None] for extent, pitch in zip((width, length), pitches)]
    bars = [
        BarSet("x", bar, straight((50, 0, 30), (length - 50, 0, 30)), rows[0] * Y),
        BarSet("y", bar, straight((0, 50, 43), (0, width - 50, 43)), rows[1] * X),
    ]
    return Design([Part("S1", ifc_class, [box((0, 0, 0), size)])], bars)


@pytest.mark.parametrize(
    ("length", "pitches", "verdict", "limit"),
    [(4000, (400, 200), "fail", 3 * 120), (7000, (400, 200), "pass", 450), (7000, (200, 400), "fail", 3 * 120)],
    ids=["two-way", "shrinkage bars", "main bars"],
)
def test_only_the_shrinkage_bars_of_a_one_way_slab_may_be_5_h_apart(check, length, pitches, verdict, limit):
    result = only(check(mat((length, 3000, 120), pitches), "rc.slab"))
    assert figures(result) == (verdict, pytest.approx(400), limit)


def test_a_very_lean_mat_is_still_a_mat(check):
    result = only(check(mat((2000, 2000, 900), (400, 400), "D10", "IfcFooting"), "rc.slab"))
    assert figures(result) == ("fail", pytest.approx(71.33 / (400 * 900), rel=0.01), 0.0018)


def short_beam(depth):
    corners = [(0, y, z) for y in (-90, 90) for z in (62, depth - 62)]
    stirrup = hoop(depth / 2 * Z, Y, Z, (220, depth - 80), 9.53)
    bars = [
        BarSet("main", "D22", straight(-300 * X, 2300 * X), corners),
        BarSet("stirrups", "D10", stirrup, np.arange(50, 2000, 150)[:, None] * X),
    ]
    return Design([Part("B1", "IfcBeam", [box((0, -150, 0), (2000, 150, depth))])], bars)


def test_a_short_beam_of_ordinary_depth_is_not_failed_as_deep(check):
    assert [only(check(short_beam(depth), "rc.deep-beam")).verdict for depth in (600, 1000)] == ["not_checked", "fail"]
    hung = short_beam(600)
    hung.parts += [Part(f"G{x}", "IfcBeam", [box((x, -4000, -200), (x + 400, 4000, 600))]) for x in (-400, 2000)]
    assert [each.title for each in check(hung, "rc.deep-beam,rc.material") if each.rule == "rc.deep-beam"] == []


@pytest.mark.parametrize(("overhang", "required"), [(25, 200), (100, 300)])
def test_sheets_of_mesh_lap_shorter_where_their_cross_wires_overlap(export, overhang, required):
    # The sheets overlap by 220 mm, and their last cross wires by 170 or 20. 1.3 ld is 284 mm, or 118 with ψw,
    # so the least lengths of mesh and of single wires govern.
    design = Design([Part("S1", "IfcSlab", [box((0, 0, 0), (4000, 1200, 200))])])
    for name, start, level, cross in (("a", 50, 60, 50.5), ("b", 1890, 69.53, 79)):
        along = straight((start, 0, level), (start + 2060, 0, level))
        stations = np.linspace(start + overhang, start + 2060 - overhang, 11)[:, None] * X
        design.bars.append(BarSet(name, "D10", along, np.arange(100, 1200, 200)[:, None] * Y))
        design.bars.append(BarSet(f"{name} cross", "D10", straight((0, 50, cross), (0, 1150, cross)), stations))
    file = ifcopenshell.open(path := export(design))
    wires = sorted(file.by_type("IfcReinforcingBar"), key=lambda each: each.Name)
    for sheet, cross in (wires[:2], wires[2:]):
        sheet.Representation.Representations[0].Items += cross.Representation.Representations[0].Items
        file.remove(cross)
        ifcopenshell.util.schema.reassign_class(file, sheet, "IfcReinforcingMesh")
    file.write(path)
    result = only(crosstie.check(path, select="rc.lap.length").results)
    assert (result.provided, result.required) == pytest.approx((220, required), rel=1e-3)


def test_bars_that_stop_short_of_their_supports(check):
    beam = short_beam(600)
    beam.bars[0].path = straight(40 * X, 1960 * X)
    slab = mat((2000, 3000, 150), (200, 200))
    for design, key in ((beam, "1F B1"), (slab, "1F S1")):
        design.parts += [Part(f"G{x}", "IfcBeam", [box((x, -4000, -200), (x + 400, 4000, 600))]) for x in (-400, 2000)]
        assert figures(only(check(design, "rc.development"), key=key)) == ("fail", 0, 150)


def test_a_cantilever_is_anchored_in_a_ductile_joint(check):
    parts = [Part(f"C{x}", "IfcColumn", [box((x - 600, -300, -3000), (x, 300, 2000))]) for x in (0, -6000)]
    parts += [Part("G1", "IfcBeam", [box((-6000, -200, 0), (-600, 200, 600))])]
    parts += [Part("CG1", "IfcBeam", [box((0, -200, 0), (2500, 200, 600))])]
    design = Design(parts, [BarSet("top", "D25", straight((-400, 0, 535), (2450, 0, 535)), [-120 * Y, 120 * Y])])
    # A top bar's ld is 1.3 times the basic one, as a lap is.
    result = only(check(design, "rc.development"), key="1F CG1")
    assert figures(result) == ("fail", pytest.approx(400), pytest.approx(LAP_D25))


@pytest.mark.parametrize(
    ("ends", "verdicts"), [((700, 3300, 6300), []), ((50, 3970, 6300), []), ((50, 3300, 7950), ["fail"])]
)
def test_a_trimmer_is_not_lapped_to_another_nor_to_a_bar_cut_at_its_window(check, ends, verdicts):
    """The same 100 mm is a lap between bars that run the length of the wall."""
    windows = [box((x, -200, 900), (x + width, 400, 2100)) for x, width in ((1500, 1000), (4000, 1500))]
    bars = [
        BarSet("a", "D16", straight((ends[0], 50, 2150), (ends[1], 50, 2150))),
        BarSet("b", "D16", straight((3200, 50, 2166), (ends[2], 50, 2166))),
    ]
    design = Design([Part("W", "IfcWall", [box((0, 0, 0), (8000, 200, 3000))], openings=windows)], bars)
    results = check(design, "rc.lap.length,rc.cover")
    assert [each.verdict for each in results if each.rule == "rc.lap.length"] == verdicts
