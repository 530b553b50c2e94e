"""How a product is placed, classed and related to others, in one file or several."""

import numpy as np
import pytest

from crosstie import check
from crosstie.readers.ifc import read_model
from crosstie.wording import Style
from tests.readers.snippets import BEAM, bar, read, step_file

BLOCK = "#99=IFCBLOCK(#5,1000.,400.,600.);"
ROD = "#30=IFCCARTESIANPOINT((1000.,0.,0.));#32=IFCPOLYLINE((#4,#30));#99=IFCSWEPTDISKSOLID(#32,6.,$,$,$);"
# 100 × 400 × 600, from x = 950
FEATURE = """#50=IFCCARTESIANPOINT((950.,0.,0.));#51=IFCAXIS2PLACEMENT3D(#50,$,$);#52=IFCBLOCK(#51,100.,400.,600.);
#53=IFCSHAPEREPRESENTATION(#6,'BODY','',(#52));#54=IFCPRODUCTDEFINITIONSHAPE($,$,(#53));"""
OPENING = FEATURE + "#55=IFCOPENINGELEMENT('55',$,$,$,$,#8,#54,$,$);#56=IFCRELVOIDSELEMENT('56',$,$,$,#20,#55);"
# Axis A runs up x = 2000 and axis 1 along y = 3000, in a grid that stands at z = 500.
GRID = """#60=IFCCARTESIANPOINT((2000.,0.));#61=IFCCARTESIANPOINT((2000.,900.));#62=IFCPOLYLINE((#60,#61));
#63=IFCCARTESIANPOINT((0.,3000.));#64=IFCCARTESIANPOINT((900.,3000.));#65=IFCPOLYLINE((#63,#64));
#66=IFCGRIDAXIS('A',#62,{sense});#67=IFCGRIDAXIS('1',#65,.T.);
#68=IFCCARTESIANPOINT((0.,0.,500.));#69=IFCAXIS2PLACEMENT3D(#68,$,$);#70=IFCLOCALPLACEMENT($,#69);
#71=IFCGRID('71',$,$,$,$,#70,$,(#66),(#67),$,$);#72=IFCVIRTUALGRIDINTERSECTION((#66,#67),(100.,200.,30.));
#73=IFCVIRTUALGRIDINTERSECTION((#66,#67),(700.,200.));#74=IFCGRIDPLACEMENT(#72,{towards});"""


def notes(model):
    return {each.key.removeprefix("assume.") for each in model.assumptions}


def together(folder, *files):
    for at in range(len(files)):
        (folder / str(at)).mkdir()
    return read_model([step_file(folder / str(at), *each) for at, each in enumerate(files)])


@pytest.mark.parametrize(
    ("sense", "towards", "ends"),
    [
        (".T.", "$", [[1900, 3200, 530], [1900, 4200, 530]]),
        (".F.", "$", [[2100, 3200, 530], [2100, 2200, 530]]),
        (".T.", "#11", [[1900, 3200, 530], [2900, 3200, 530]]),
        (".T.", "#73", [[1900, 3200, 530], [900, 3200, 530]]),
    ],
)
def test_a_grid_placement(tmp_path, sense, towards, ends):
    model = read(tmp_path, bar().replace("#8", "#74"), ROD + GRID.format(sense=sense, towards=towards))
    assert model.bars.points + model.origin == pytest.approx(np.array(ends))


@pytest.mark.parametrize(
    ("extra", "length"),
    [
        pytest.param(OPENING, 950, id="opening"),
        pytest.param(
            OPENING.replace("#20,#55", "#58,#55") + "#57=IFCELEMENTASSEMBLY('57',$,$,$,$,#8,$,$,$,$);"
            "#58=IFCELEMENTASSEMBLY('58',$,$,$,$,#8,$,$,$,$);"
            "#59=IFCRELAGGREGATES('59',$,$,$,#57,(#20));#60=IFCRELAGGREGATES('60',$,$,$,#58,(#57));",
            950,
            id="opening in an outer assembly",
        ),
        pytest.param(
            FEATURE
            + "#55=IFCPROJECTIONELEMENT('55',$,$,$,$,#8,#54,$,$);#56=IFCRELPROJECTSELEMENT('56',$,$,$,#20,#55);",
            1050,
            id="projection",
        ),
    ],
)
def test_features_shape_a_member(tmp_path, extra, length):
    (member,) = read(tmp_path, BEAM, BLOCK + extra).members
    assert member.solid.volume == pytest.approx(length * 400 * 600, rel=1e-4)


def test_an_opening_with_no_shape_is_told(tmp_path):
    assert "shapeless-opening" in notes(read(tmp_path, BEAM, BLOCK + OPENING.replace("#8,#54", "#8,$")))


def test_a_bar_that_an_opening_cuts_is_reported(tmp_path):
    (lost,) = read(tmp_path, bar(), ROD + OPENING).unreadable_bars
    assert lost.reason.key == "unreadable.cut-bar"


def test_a_bar_with_no_body_whose_parts_are_bars_is_no_loss(tmp_path):
    whole = "#21=IFCREINFORCINGBAR('21',$,$,$,$,#8,$,$,$,$,$,$,$,$);#22=IFCRELAGGREGATES('22',$,$,$,#21,(#20));"
    model = read(tmp_path, bar(), ROD + whole)
    assert (len(model.bars), model.unreadable_bars) == (1, [])


@pytest.mark.parametrize(
    ("name", "rest", "kind"),
    [("BUILTELEMENT", "", "other"), ("ELEMENTASSEMBLY", ",$,$", "other"), ("CAISSONFOUNDATION", ",$", "pile")],
)
def test_concrete_of_a_rare_class(tmp_path, name, rest, kind):
    material = "#21=IFCMATERIAL('C30/37',$,$);#22=IFCRELASSOCIATESMATERIAL('22',$,$,$,(#20),#21);"
    (member,) = read(tmp_path, f"#20=IFC{name}('20',$,$,$,$,#8,#9,${rest});", BLOCK + material, schema="IFC4X3").members
    assert (member.kind, member.fc) == (kind, 30)


def test_a_part_is_of_the_material_of_its_whole(tmp_path):
    whole = """#21=IFCBEAM('21',$,$,$,$,#8,$,$,$);#22=IFCRELAGGREGATES('22',$,$,$,#21,(#20));
    #23=IFCMATERIAL('C30/37',$,$);#24=IFCRELASSOCIATESMATERIAL('24',$,$,$,(#21),#23);"""
    (member,) = read(tmp_path, BEAM.replace("BEAM", "BUILDINGELEMENTPART"), BLOCK + whole).members
    assert (member.kind, member.fc) == ("beam", 30)


@pytest.mark.parametrize(("name", "told"), [("Rebar D13", True), ("箍筋", True), ("Rebar coupler", False)])
def test_a_bar_exported_as_a_proxy_is_told(tmp_path, name, told):
    model = read(tmp_path, f"#20=IFCBUILDINGELEMENTPROXY('20',$,'{name}',$,$,#8,#9,$,$);", ROD)
    assert ("misclassed-bars" in notes(model)) == told


@pytest.mark.parametrize("order", [1, -1])
def test_a_member_in_two_files_keeps_its_opening(tmp_path, order):
    files = [(BEAM, BLOCK), (BEAM, BLOCK + OPENING.replace("950.", "450."))][::order]
    (member,) = together(tmp_path, *files).members
    assert member.solid.volume == pytest.approx(900 * 400 * 600, rel=1e-4)


@pytest.mark.parametrize(("length", "lengths"), [("1000.", [1000]), ("1200.", [1000, 1200])])
def test_a_bar_in_two_files_counts_once_unless_it_differs(tmp_path, length, lengths):
    model = together(tmp_path, (bar(), ROD), (bar(), ROD.replace("1000.", length)))
    assert (model.bars.length.tolist(), "differing-copies" in notes(model)) == (lengths, len(lengths) > 1)


@pytest.mark.parametrize(("height", "told"), [("10.", False), ("10.1", True)])
def test_files_with_different_base_points_are_told(tmp_path, height, told):
    mapped = """#80=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#81=IFCPROJECTEDCRS('EPSG:3826',$,$,$,$,$,#80);
    #82=IFCMAPCONVERSION(#6,#81,300000.,2700000.,{},1.,0.,$);"""
    model = together(tmp_path, (BEAM, BLOCK + mapped.format("10.")), (bar(), ROD + mapped.format(height)))
    assert ("base-points" in notes(model)) == told


WALL = "#20=IFCWALL('20',$,'{}',$,$,#8,#9,$,$);"


def test_finishes_within_a_solid_are_told(tmp_path):
    layers = """#21=IFCMATERIAL('Plaster',$,$);#22=IFCMATERIAL('C30/37',$,$);#23=IFCMATERIALLAYER(#21,15.,$,$,$,$,$);
    #24=IFCMATERIALLAYER(#22,355.,$,$,$,$,$);#25=IFCMATERIALLAYERSET((#23,#24,#23,#23),$,$);
    #26=IFCRELASSOCIATESMATERIAL('26',$,$,$,(#20),#25);"""
    (note,) = read(tmp_path, WALL.format("W"), BLOCK + layers).assumptions
    assert "up to 30 mm in W" in Style().say(note)


@pytest.mark.parametrize(("cover", "verdict"), [(15, "fail"), (44, "not_checked"), (45, "pass")])
def test_a_cover_does_not_pass_on_plaster(tmp_path, cover, verdict):
    """The wall is 400 thick with 25 of plaster, and needs 20; 1 mm is allowed."""
    layers = """#21=IFCMATERIAL('Plaster',$,$);#22=IFCMATERIAL('C30/37',$,$);#23=IFCMATERIALLAYER(#21,25.,$,$,$,$,$);
    #24=IFCMATERIALLAYER(#22,375.,$,$,$,$,$);#25=IFCMATERIALLAYERSET((#23,#24),$,$);
    #26=IFCRELASSOCIATESMATERIAL('26',$,$,$,(#20),#25);"""
    y = cover - 0.5 + 8
    rod = f"""#61=IFCCARTESIANPOINTLIST3D(((100.,{y},300.),(900.,{y},300.)));#62=IFCINDEXEDPOLYCURVE(#61,$,$);
    #63=IFCSWEPTDISKSOLID(#62,8.,$,$,$);#64=IFCSHAPEREPRESENTATION(#6,'Body','',(#63));
    #65=IFCPRODUCTDEFINITIONSHAPE($,$,(#64));#66=IFCREINFORCINGBAR('66',$,$,$,$,#8,#65,$,$,$,$,$,$,$);"""
    (result,) = check(step_file(tmp_path, WALL.format("W"), BLOCK + layers + rod), select="rc.cover").results
    assert result.verdict == verdict


@pytest.mark.parametrize(("name", "substance"), [("1B磚牆", "other"), ("Brick wall", "other"), ("W40", "concrete")])
def test_a_wall_with_no_material_but_named_as_brick_gives_no_cover(tmp_path, name, substance):
    assert read(tmp_path, WALL.format(name), BLOCK).members[0].substance == substance
