"""Every form in which a bar can be written."""

from math import pi

import ifcopenshell
import numpy as np
import pytest

from crosstie.readers.ifc import kernel, read_model
from crosstie.readers.ifc.facets import with_arcs
from crosstie.readers.ifc.faults import ShapeError
from crosstie.readers.ifc.loose_tubes import axis_from_legs
from crosstie.readers.ifc.tubes import tube_axes
from samples.kit import BarSet, Design, Path, hooked, hoop
from samples.kit.bar_manners import tube
from tests.readers.snippets import CUBE, FACES, bar, read, step_file
from tests.support import POSES

X, Y, Z = np.eye(3)
# 1000 along x, then 500 along y
ELL = """#30=IFCCARTESIANPOINT((1000.,0.,0.));#31=IFCCARTESIANPOINT((1000.,500.,0.));#32=IFCPOLYLINE((#4,#30,#31));"""
# 1000 along x, a quarter circle of radius 100, 500 along y
ARC = """#30=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1000.,0.,0.),
(1070.710678,29.289322,0.),(1100.,100.,0.),(1100.,600.,0.)));
#32=IFCINDEXEDPOLYCURVE(#30,(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4)),IFCLINEINDEX((4,5))),$);"""
CIRCLE = "#31=IFCCIRCLE(#5,100.);"


def disk(start="$", end="$", radius=6.0):
    return f"#99=IFCSWEPTDISKSOLID(#32,{radius},$,{start},{end});"


def trimmed(first, last, sense):
    return (
        CIRCLE
        + f"#32=IFCTRIMMEDCURVE(#31,(IFCPARAMETERVALUE({first})),(IFCPARAMETERVALUE({last})),{sense},.PARAMETER.);"
    )


@pytest.mark.parametrize(
    ("body", "length"),
    [
        pytest.param(ELL + disk(), 1500, id="no trim"),
        pytest.param(ELL + disk("0.", "2."), 1500, id="the standard's count"),
        pytest.param(ELL + disk("0.", "1."), 1500, id="Allplan's 0 to 1"),
        pytest.param(ELL + disk("0.", "1500."), 1500, id="Revit 2015's length"),
        pytest.param(ELL + disk("0.25", "1.5"), 750 + 250, id="a true trim"),
        pytest.param(ARC + disk(), 1500 + 50 * pi, id="indexed arc"),
        pytest.param(ARC + disk("0.", "4."), 1500 + 50 * pi, id="counted from point to point"),
        pytest.param(
            ELL.replace("#32", "#33") + "#34=IFCREPARAMETRISEDCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#33,0.5);"
            "#32=IFCCOMPOSITECURVE((#34),.F.);" + disk("0.125", "0.5"),
            1000,
            id="reparametrised",
        ),
        pytest.param("#30=IFCRIGHTCIRCULARCYLINDER(#5,800.,6.);#99=IFCCSGSOLID(#30);", 800, id="cylinder"),
        pytest.param(
            "#30=IFCCARTESIANPOINT((200.,0.,0.));#31=IFCAXIS1PLACEMENT(#30,#12);"
            f"#32=IFCCIRCLEPROFILEDEF(.AREA.,$,$,6.);#99=IFCREVOLVEDAREASOLID(#32,#5,#31,{2 * pi});",
            400 * pi,
            id="revolved to a ring",
        ),
        pytest.param(trimmed(1.5 * pi, pi / 4, ".T.") + disk(), 75 * pi, id="arc that wraps"),
        pytest.param(trimmed(1.5 * pi, pi / 4, ".F.") + disk(), 125 * pi, id="arc against its circle"),
        pytest.param(trimmed(0.0, 6.2832, ".T.") + disk(), 200 * pi, id="a whole turn rounded up"),
        pytest.param(trimmed(0.0, 90.0, ".T.") + disk(), 50 * pi, id="degrees in a file of radians"),
        pytest.param("#32=IFCCIRCLE(#5,100.);" + disk(), 200 * pi, id="whole circle"),
        pytest.param("#31=IFCVECTOR(#11,2.);#32=IFCLINE(#4,#31);" + disk("10.", "510."), 1000, id="unbounded line"),
        pytest.param(ELL + "#99=IFCSWEPTDISKSOLIDPOLYGONAL(#32,6.,$,$,$,50.);", 1400 + 25 * pi, id="filleted"),
        pytest.param(
            "#32=IFCCIRCLEPROFILEDEF(.AREA.,$,$,6.);#99=IFCEXTRUDEDAREASOLID(#32,#5,#13,800.);", 800, id="extruded"
        ),
    ],
)
def test_length_of_each_form(tmp_path, body, length):
    bars = read(tmp_path, bar(), body).bars
    assert (*bars.length, *bars.diameter) == pytest.approx((length, 12), abs=0.01)


@pytest.mark.parametrize(("declared", "length", "flagged"), [("1000.", 1000, True), ("1500.", 1500, False)])
def test_the_declared_length_settles_an_ambiguous_trim(tmp_path, declared, length, flagged):
    model = read(tmp_path, bar(length=declared), ELL + disk("0.", "1."))
    assert model.bars.length == pytest.approx([length])
    assert ("assume.doubtful-trim" in [each.key for each in model.assumptions]) == flagged


def test_a_trim_that_nothing_bears_out_is_told(tmp_path):
    assert "assume.doubtful-trim" in [each.key for each in read(tmp_path, bar(), ELL + disk("0.", "1.5")).assumptions]


def test_nested_mirrored_and_scaled_maps(tmp_path):
    body = """#98=IFCSWEPTDISKSOLID(#32,6.,$,$,$);
    #40=IFCSHAPEREPRESENTATION(#6,'Body','',(#98));#41=IFCREPRESENTATIONMAP(#5,#40);
    #42=IFCDIRECTION((0.,-1.,0.));#43=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#11,#42,#4,$,#13);
    #44=IFCCARTESIANPOINT((0.,0.,200.));#45=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#44,$,$);
    #46=IFCMAPPEDITEM(#41,#43);#47=IFCMAPPEDITEM(#41,#45);
    #48=IFCSHAPEREPRESENTATION(#6,'Body','',(#46,#47));#49=IFCREPRESENTATIONMAP(#5,#48);
    #50=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#44,2.,$);#99=IFCMAPPEDITEM(#49,#50);"""
    model = read(tmp_path, bar(), ELL + body)
    ends = [model.bars.centreline(at)[-1] + model.origin for at in (0, 1)]
    assert np.array(ends) == pytest.approx(np.array([[2000, -1000, 200], [2000, 1000, 600]]))
    assert (model.bars.index.tolist(), model.bars.diameter.tolist()) == ([0, 1], [24, 24])


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("#32=IFCPOLYLINE((#4,#4));" + disk(), "degenerate"),
        (ELL + disk(radius=0.0), "diameter"),
        (ELL.replace("500.", "500,5") + disk(), "malformed"),
        ("#32=IFCPOLYLINE((#4,#777));" + disk(), ("malformed", "degenerate")),
        ("#33=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#32);#32=IFCCOMPOSITECURVE((#33),.F.);" + disk(), "cyclic"),
        (
            ELL.replace("#32", "#35") + "#36=IFCCARTESIANPOINT((0.,90.,0.));#37=IFCCARTESIANPOINT((0.,900.,0.));"
            "#38=IFCPOLYLINE((#36,#37));#33=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#35);"
            "#34=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#38);#32=IFCCOMPOSITECURVE((#33,#34),.F.);" + disk(),
            "gap",
        ),
        ("#32=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,10.,80.);#99=IFCEXTRUDEDAREASOLID(#32,#5,#13,800.);", "not-a-tube"),
    ],
)
def test_a_bad_item_is_reported_and_its_neighbour_is_read(tmp_path, body, reason):
    good = "#60=IFCCARTESIANPOINT((700.,0.,0.));#61=IFCPOLYLINE((#4,#60));#62=IFCSWEPTDISKSOLID(#61,6.,$,$,$);"
    model = read(tmp_path, bar(), body + good, items="#99,#62")
    assert (model.bars.length.tolist(), model.bars.index.tolist()) == ([700], [1])
    (lost,) = model.unreadable_bars
    assert lost.reason.key.removeprefix("unreadable.") in reason


@pytest.mark.parametrize(
    ("product", "radius", "diameter", "area", "contradicted"),
    [
        pytest.param(bar("25.4"), 12.7, 25.4, 506.7, None, id="CNS size"),
        pytest.param(bar("25.", name="'D25'"), 12.5, 25.4, 506.7, None, id="D25 typed in as 25"),
        pytest.param(bar("25."), 12.5, 25, pi * 625 / 4, None, id="European 25"),
        pytest.param(bar(name="'#4'"), 7, 12.7, 126.7, None, id="name alone, drawn over the ribs"),
        pytest.param(bar("12.7"), 12.7, 25.4, 506.7, 12.7, id="drawn twice as thick"),
        pytest.param(bar("41.8", name="'#10'"), 20.9, 41.8, pi * 20.9**2, None, id="a name that cannot be"),
    ],
)
def test_nominal_size(tmp_path, product, radius, diameter, area, contradicted):
    model = read(tmp_path, product, ELL + disk(radius=radius))
    assert (*model.bars.diameter, *model.bars.area) == pytest.approx((diameter, area))
    assert model.bar_products[0].declared_size == contradicted


def test_millimetres_declared_in_a_metre_file_are_a_known_habit(tmp_path):
    model = read(tmp_path, bar("12."), ELL.replace("000.", ".") + disk(radius=0.006), prefix="$")
    assert (model.bars.diameter.tolist(), model.bar_products[0].declared_size) == ([12], None)


@pytest.mark.parametrize("pose", POSES, ids=lambda pose: pose["manner"])
def test_a_hoop_has_the_same_length_and_size_in_every_manner(export, pose):
    design = Design(bars=[BarSet("hoops", "D13", hoop((0, 0, 0), X, Y, (400, 600), 12.7), [(0, 0, 0), (0, 0, 100)])])
    model = read_model([export(design, **pose)])
    radius = 2.5 * 12.7
    length = 2 * (1000 - 2 * 12.7 - 4 * radius) + 3 * pi * radius + 2 * 76.2
    assert model.bars.length == pytest.approx([length] * 2, abs=0.05)
    assert model.bars.diameter.tolist() == [12.7, 12.7]
    assert (model.bar_products[0].grade, model.bar_products[0].fy) == ("SD420W", pytest.approx(4200 * 0.0980665))


@pytest.mark.parametrize("sides", [4, 6, 16])
@pytest.mark.parametrize("form", ["indexed", "soup", "open ends"])
def test_the_axis_of_a_tube_in_any_vertex_order(sides, form):
    path = hoop((0, 0, 0), X, Y, (300, 500), 12)
    vertices, faces = tube(path, 6, sides)
    rng = np.random.default_rng(sides)
    faces = rng.permutation(faces[: -2 * (sides - 2)] if form == "open ends" else faces)
    if form == "soup":  # welding then fuses the two hooks, which share rings round one corner
        vertices, faces = vertices[faces].reshape(-1, 3), np.arange(faces.size).reshape(-1, 3)
    order = rng.permutation(len(vertices))
    ((axis, radius),) = tube_axes(vertices[order], np.argsort(order)[faces])
    length = np.linalg.norm(np.diff(axis, axis=0), axis=1).sum()
    assert (radius, length) == pytest.approx((6, 2 * (776 - 120) + 90 * pi + 150), rel=0.003)


@pytest.mark.parametrize("facets", [1, 2])
def test_a_coarse_hook_keeps_its_radius(facets):
    line, arc, tail = Path((0, 0, 0), X).feed(300).bend(135, 30, Z).feed(80).pieces
    points = np.array([line.start, *(arc.at(step / facets) for step in range(facets + 1)), tail.end])
    assert with_arcs(points, 12)[1] == pytest.approx([0, *[30] * facets, 0])


@pytest.mark.parametrize(("axes", "end"), [("#42,$,#4,$,$", (-1000, 500, 0)), ("#12,$,#4,$,$", (-500, 1000, 0))])
def test_an_operator_without_its_second_axis_stays_on_the_side_of_y(tmp_path, axes, end):
    body = f"""#98=IFCSWEPTDISKSOLID(#32,6.,$,$,$);#40=IFCSHAPEREPRESENTATION(#6,'Body','',(#98));
    #41=IFCREPRESENTATIONMAP(#5,#40);#42=IFCDIRECTION((-1.,0.,0.));
    #43=IFCCARTESIANTRANSFORMATIONOPERATOR3D({axes});#99=IFCMAPPEDITEM(#41,#43);"""
    model = read(tmp_path, bar(), ELL + body)
    assert model.bars.points[-1] + model.origin == pytest.approx(end)


@pytest.mark.parametrize(("corner", "lengths"), [("1000.,500.", [1500]), ("1500.,0.", [1000, 500])])
def test_legs_are_joined_and_butted_bars_are_not(tmp_path, corner, lengths):
    body = f"""#30=IFCCARTESIANPOINT((1000.,0.,0.));#31=IFCCARTESIANPOINT(({corner},0.));
    #32=IFCPOLYLINE((#4,#30));#33=IFCPOLYLINE((#31,#30));#98=IFCSWEPTDISKSOLID(#33,6.,$,$,$);"""
    assert read(tmp_path, bar(), body + disk(), items="#99,#98").bars.length.tolist() == lengths


def test_a_composite_profile_holds_several_bars(tmp_path):
    body = """#30=IFCCIRCLEPROFILEDEF(.AREA.,$,$,6.);#31=IFCCARTESIANPOINT((100.,0.));#32=IFCAXIS2PLACEMENT2D(#31,$);
    #33=IFCCIRCLEPROFILEDEF(.AREA.,$,#32,6.);#34=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#30,#33),$);
    #99=IFCEXTRUDEDAREASOLID(#34,#5,#13,800.);"""
    assert sorted(read(tmp_path, bar(), body).bars.points[::2, 0]) == pytest.approx([0, 100], abs=0.01)


@pytest.mark.parametrize(
    ("whole", "damaged"),
    [("#4,#30,#31", "#4,#777,#31"), ("PLACEMENT($,#5)", "PLACEMENT(#777,#5)"), ("((0.,0.,0.))", "((1.E300,0.,0.))")],
    ids=["a point", "the parent placement", "an absurd place"],
)
def test_a_bar_that_hangs_on_damage_is_reported(tmp_path, whole, damaged):
    path = step_file(tmp_path, bar(), ELL + disk())
    path.write_text(path.read_text().replace(whole, damaged))
    model = read_model([path])
    assert (len(model.bars), len(model.unreadable_bars)) == (0, 1)


def test_repeated_ids_and_marks_do_not_merge_bars(tmp_path):
    first = bar().replace("#9,$", "#9,'1'")
    grade = """#70=IFCPROPERTYSINGLEVALUE('Grade',$,IFCLABEL('SD280'),$);#71=IFCPROPERTYSET('a',$,'P',$,(#70));
    #72=IFCRELDEFINESBYPROPERTIES('b',$,$,$,(#20),#71);"""
    model = read(tmp_path, first + first.replace("#20=", "#21="), ELL + disk() + grade)
    assert sorted(each.grade for each in model.bar_products) == ["", "SD280"]
    assert "assume.repeated-ids" in [each.key for each in model.assumptions]


def test_a_box_is_no_tube():
    with pytest.raises(ShapeError):
        tube_axes(CUBE * [9, 0.8, 0.2], FACES)


def test_a_tube_meshed_by_an_independent_kernel(tmp_path):
    file = ifcopenshell.open(step_file(tmp_path, bar(), ARC + disk()))
    ((axis, radius),) = tube_axes(*kernel.meshed(file.by_id(99)))
    assert (radius, with_arcs(axis, 12)[1].max()) == pytest.approx((6, 100), abs=0.3)


def test_a_tube_whose_bends_have_no_rings_is_recovered_from_its_legs():
    vertices, faces = tube(hooked((0, 0, 0), (2000, 0, 0), Z, 20, (90, 180)), 10, 8)
    axis, radius = axis_from_legs(vertices, faces, [np.arange(8)])
    length = np.linalg.norm(np.diff(axis, axis=0), axis=1).sum()
    assert (radius, length) == pytest.approx((10, 2000 - 140 + 105 * pi + 480), rel=0.003)


def test_facets_are_told_from_legs():
    # Two bends with a leg between them that is shorter than a facet, then a crank of long equal legs.
    path = Path((0, 0, 0), X).feed(300).bend(90, 40, Z).feed(3).bend(90, 40, Z).feed(500)
    path.bend(10, 0, Z).feed(500).bend(10, 0, Z).feed(500)
    radii = with_arcs(path.points(11.25), 12)[1]
    assert radii == pytest.approx([0, *[40] * 8, 0, *[40] * 8, 0, 0, 0])


def test_a_sharp_corner_meshed_by_an_independent_kernel(tmp_path):
    file = ifcopenshell.open(step_file(tmp_path, bar(), ELL + disk()))
    ((axis, radius),) = tube_axes(*kernel.meshed(file.by_id(99)))
    assert (radius, *sorted(np.linalg.norm(np.diff(axis, axis=0), axis=1))) == pytest.approx((6, 500, 1000), abs=0.1)
