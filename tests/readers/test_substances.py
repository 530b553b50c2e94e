"""Elements whose class and material do not tell all that they are."""

import pytest

from crosstie import check
from tests.readers.snippets import bar, read, step_file

COLUMN = "#20=IFCCOLUMN('0000000000000000000020',$,'C1',$,$,#8,#9,$,$);"
MATERIALS = (
    "#50=IFCMATERIAL('SN490B',$,$);#51=IFCMATERIAL('Concrete fc=350',$,$);#52=IFCMATERIALLIST((#50,#51));"
    "#53=IFCRELASSOCIATESMATERIAL('0000000000000000000053',$,$,$,(#20),#52);"
)
H = "IFCISHAPEPROFILEDEF(.AREA.,$,$,400.,500.,16.,25.,$,$,$)"  # 2 × 400 × 25 + 450 × 16 = 27,200 mm²
TUBE = "IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,840.,840.,20.,$,$)"  # 840² − 800² = 65,600 mm²


def rectangle(width, depth):
    return f"IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{width}.,{depth}.)"


def prism(number, profile, at=(0, 0, 0), height=3000):
    return (
        f"#{number}1={profile};#{number}2=IFCCARTESIANPOINT(({at[0]}.,{at[1]}.,{at[2]}.));"
        f"#{number}3=IFCAXIS2PLACEMENT3D(#{number}2,$,$);#{number}=IFCEXTRUDEDAREASOLID(#{number}1,#{number}3,#13,{height}.);"
    )


BLOCK = prism(98, rectangle(800, 800))


@pytest.mark.parametrize(("profile", "area"), [(H, 27_200), (TUBE, 65_600)])
def test_one_element_with_steel_and_concrete_is_two_members(tmp_path, profile, area):
    model = read(tmp_path, COLUMN + MATERIALS, BLOCK + prism(99, profile), items="#99,#98")
    concrete, steel = model.members
    assert (concrete.substance, steel.substance, steel.grade) == ("concrete", "steel", "SN490B")
    assert [concrete.solid.volume, steel.solid.volume] == pytest.approx([640_000 * 3000, area * 3000])
    assert concrete.fc == pytest.approx(350 * 0.0980665)
    assert [each.key for each in model.assumptions] == ["assume.both-solids"]


@pytest.mark.parametrize("profile", [H, TUBE])
@pytest.mark.parametrize("called", ["C1", "0000000000000000000020"])
def test_it_takes_its_forces_and_the_composite_rules(tmp_path, profile, called):
    path = step_file(tmp_path, COLUMN + MATERIALS, BLOCK + prism(99, profile), items="#98,#99")
    (tmp_path / "forces.csv").write_text(f"element,case,station [m],P [kN],M3 [kN-m]\n{called},U,0,-90000,0\n")
    report = check(path, forces=tmp_path / "forces.csv")
    assert not any("in the force table" in each for each in report.assumptions)
    # The steel and the concrete together crush at under 65,600 × 325 + 640,000 × 34.3 N, which is 43,300 kN.
    verdicts = [each.verdict for each in report.results if each.rule == "src.column.axial"]
    assert verdicts == ["fail" if profile == TUBE else "not_checked"]  # an encased column needs its bars too


@pytest.mark.parametrize(
    "other",
    [
        pytest.param(prism(99, rectangle(100, 100), (450, 0, 0)), id="a ledge"),
        pytest.param(prism(99, rectangle(100, 100)), id="a core"),
        pytest.param(prism(99, H, height=200), id="an insert"),
    ],
)
def test_other_parts_stay_in_one_member(tmp_path, other):
    assert len(read(tmp_path, COLUMN, BLOCK + other, items="#98,#99").members) == 1


def test_a_box_of_thick_plates_is_all_steel(tmp_path):
    plates = prism(96, rectangle(900, 100), (0, 400, 0)) + prism(97, rectangle(900, 100), (0, -400, 0))
    plates += prism(98, rectangle(40, 700), (430, 0, 0)) + prism(99, rectangle(40, 700), (-430, 0, 0))
    assert [each.substance for each in read(tmp_path, COLUMN + MATERIALS, plates, items="#96,#97,#98,#99").members] == [
        "steel"
    ]


def with_body(number, entity, items):
    return (
        f"#{number}1=IFCSHAPEREPRESENTATION(#6,'Body','',({items}));#{number}2=IFCPRODUCTDEFINITIONSHAPE($,$,(#{number}1));"
        f"#{number}={entity}('00000000000000000000{number}',$,$,$,$,#8,#{number}2,$,$);"
    )


@pytest.mark.parametrize(
    ("length", "footing", "expected"), [(2900, False, "concrete"), (600, False, "other"), (2900, True, "other")]
)
def test_a_proxy_is_concrete_if_bars_with_no_other_host_fill_it(tmp_path, length, footing, expected):
    rod = "IFCCIRCLEPROFILEDEF(.AREA.,$,$,12.7)"
    body = BLOCK + prism(96, rod, (300, 300, 50), length) + prism(97, rod, (-300, -300, 50), length)
    body += with_body(60, "IFCBUILDINGELEMENTPROXY", "#98") + with_body(70, "IFCFOOTING", "#98") * footing
    assert read(tmp_path, bar(), body, items="#96,#97").members[0].substance == expected


@pytest.mark.parametrize(("name", "kind", "count"), [("$", "$", 1), ("'Weld'", "$", 0), ("$", ".WELD.", 0)])
def test_a_fastener_is_read_unless_it_is_a_weld(tmp_path, name, kind, count):
    fastener = f"#20=IFCFASTENER('0000000000000000000020',$,{name},$,$,#8,#9,$,{kind});"
    assert len(read(tmp_path, fastener, prism(99, "IFCCIRCLEPROFILEDEF(.AREA.,$,$,12.)")).members) == count


def test_a_beam_with_no_body_is_reported_though_it_aggregates_its_bars(tmp_path):
    beam = "#60=IFCBEAM('0000000000000000000060',$,$,$,$,#8,$,$,$);"
    beam += "#61=IFCRELAGGREGATES('0000000000000000000061',$,$,$,#60,(#20));"
    model = read(tmp_path, bar() + beam, prism(99, "IFCCIRCLEPROFILEDEF(.AREA.,$,$,12.)"))
    assert [each.reason.key for each in model.unreadable_members] == ["unreadable.no-body"]


@pytest.mark.parametrize("inner", ["-1.", "#52"])
def test_a_spoilt_material_is_an_unknown_one(tmp_path, inner):
    materials = MATERIALS.replace("IFCMATERIALLIST((#50,#51))", f"IFCMATERIALPROFILESETUSAGE({inner},8,$)")
    assert [each.material for each in read(tmp_path, COLUMN + materials, BLOCK, items="#98").members] == [""]


def test_a_proxy_is_concrete_if_it_holds_only_the_ends_of_bars(tmp_path):
    """As a corbel does. The bars run from 50 to 3,550 mm up, and the proxy from 3,000 to 3,600."""
    rod = "IFCCIRCLEPROFILEDEF(.AREA.,$,$,12.7)"
    body = BLOCK + prism(96, rod, (300, 300, 50), 3500) + prism(97, rod, (-300, -300, 50), 3500)
    body += prism(95, rectangle(800, 800), (0, 0, 3000), 600)
    body += with_body(60, "IFCBUILDINGELEMENTPROXY", "#95") + with_body(70, "IFCCOLUMN", "#98")
    assert read(tmp_path, bar(), body, items="#96,#97").members[0].substance == "concrete"
