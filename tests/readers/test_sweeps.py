"""Solids that IfcOpenShell's kernel cannot build, or builds wrongly. Expected values are by arithmetic."""

from math import pi

import numpy as np
import pytest

from tests.readers.snippets import BEAM, CUBE, FACES, read

# 400 × 600 about (50, 100)
OFFSET = """#30=IFCCARTESIANPOINT((50.,100.));#31=IFCAXIS2PLACEMENT2D(#30,$);
#32=IFCRECTANGLEPROFILEDEF(.AREA.,$,#31,400.,600.);"""
ALONG_X = "#40=IFCCARTESIANPOINT((4000.,0.,0.));#41=IFCPOLYLINE((#4,#40));"
QUARTER = """#40=IFCCIRCLE(#5,5000.);
#41=IFCTRIMMEDCURVE(#40,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.5707963268)),.T.,.PARAMETER.);"""
HALVED = """#33=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#30,0.5);
#34=IFCDERIVEDPROFILEDEF(.AREA.,$,#32,#33,$);"""
EXTRUDED = "#99=IFCEXTRUDEDAREASOLID(#34,#5,#13,1000.);"


def fixed(reference, ends="$,$"):
    return f"#99=IFCFIXEDREFERENCESWEPTAREASOLID(#32,#5,#41,{ends},{reference});"


def shell(number, corners, faces):
    points = "".join(
        f"#{number + 1 + at}=IFCCARTESIANPOINT({tuple(each)});" for at, each in enumerate(corners.tolist())
    )
    for at, face in enumerate(faces, 1):
        key = number + 10 * at
        points += f"#{key}=IFCPOLYLOOP(({','.join(f'#{number + 1 + each}' for each in face)}));"
        points += f"#{key + 1}=IFCFACEOUTERBOUND(#{key},.T.);#{key + 2}=IFCFACE((#{key + 1}));"
    listed = ",".join(f"#{number + 10 * at + 12}" for at in range(len(faces)))
    return points + f"#{number}=IFCCLOSEDSHELL(({listed}));"


def measured(model):
    (member,) = model.members
    return member.solid.volume, (member.solid.bounds + model.origin).ravel()


@pytest.mark.parametrize(
    ("body", "volume", "bounds"),
    [
        pytest.param(OFFSET + ALONG_X + fixed("#12"), 96e7, (0, -150, -200, 4000, 250, 400), id="x towards y"),
        pytest.param(OFFSET + ALONG_X + fixed("#13"), 96e7, (0, -400, -150, 4000, 200, 250), id="x towards z"),
        pytest.param(
            OFFSET + ALONG_X + "#42=IFCPLANE(#5);#99=IFCSURFACECURVESWEPTAREASOLID(#32,#5,#41,0.25,0.5,#42);",
            24e7,
            (1000, -400, -150, 2000, 200, 250),
            id="trimmed sweep",
        ),
        pytest.param(OFFSET + QUARTER + fixed("#13"), 24e4 * 2550 * pi, (0, 0, -150, 5400, 5400, 250), id="on an arc"),
        pytest.param(
            OFFSET + "#41=IFCCIRCLE(#5,5000.);" + fixed("#13"),
            24e4 * 10200 * pi,
            (-5400, -5400, -150, 5400, 5400, 250),
            id="ring",
        ),
        pytest.param(OFFSET + HALVED + EXTRUDED, 6e7, (-25, 0, 0, 175, 300, 1000), id="scaled profile"),
        pytest.param(
            OFFSET + "#34=IFCMIRROREDPROFILEDEF(.AREA.,$,#32,*,$);" + EXTRUDED,
            24e7,
            (-250, -200, 0, 150, 400, 1000),
            id="mirrored profile",
        ),
        pytest.param(
            OFFSET + "#33=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,400.,100.);"
            "#34=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#32,#33),$);" + EXTRUDED,
            (24e4 + 50 * 100) * 1000,
            (-200, -200, 0, 250, 400, 1000),
            id="parts of a profile that overlap",
        ),
        pytest.param(
            OFFSET + HALVED + "#99=IFCEXTRUDEDAREASOLIDTAPERED(#32,#5,#13,1000.,#34);",
            (24e4 + 12e4 + 6e4) * 1000 / 3,
            (-150, -200, 0, 250, 400, 1000),
            id="frustum",
        ),
        pytest.param(
            "#32=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,400.,400.,20.,$,$);"
            "#34=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,300.,300.,20.,$,$);"
            "#99=IFCEXTRUDEDAREASOLIDTAPERED(#32,#5,#13,1000.,#34);",
            4 * 330 * 20 * 1000,
            (-200, -200, 0, 200, 200, 1000),
            id="tapered tube",
        ),
        pytest.param(
            "#30=IFCBLOCK(#5,900.,900.,900.);#31=IFCRIGHTCIRCULARCYLINDER(#5,900.,400.);"
            "#32=IFCBOOLEANRESULT(.DIFFERENCE.,#30,#31);#99=IFCCSGSOLID(#32);",
            (81e4 - 4e4 * pi) * 900,
            (0, 0, 0, 900, 900, 900),
            id="less a cylinder",
        ),
        *(
            pytest.param(
                shell(200, 3 * CUBE, FACES)
                + shell(400, CUBE + 100, FACES[:, ::way])
                + "#99=IFCFACETEDBREPWITHVOIDS(#200,(#400));",
                26e6,
                (0, 0, 0, 300, 300, 300),
                id=f"void wound {way}",
            )
            for way in (1, -1)
        ),
    ],
)
def test_volume_and_bounds(tmp_path, body, volume, bounds):
    found = measured(read(tmp_path, BEAM, body))
    assert found[0] == pytest.approx(volume, rel=3e-4)
    assert found[1] == pytest.approx(np.array(bounds), abs=0.3)


def test_a_sweep_trimmed_by_length(tmp_path):
    body = OFFSET + ALONG_X + fixed("#12", "IFCLENGTHMEASURE(500.),IFCLENGTHMEASURE(1500.)")
    assert measured(read(tmp_path, BEAM, body, schema="IFC4X3"))[1][::3] == pytest.approx([500, 1500])


def test_one_solid_in_several_open_items(tmp_path):
    body = shell(200, CUBE, FACES[:5]) + shell(400, CUBE, FACES[5:])
    body += "#98=IFCSHELLBASEDSURFACEMODEL((#200));#99=IFCSHELLBASEDSURFACEMODEL((#400));"
    assert measured(read(tmp_path, BEAM, body, items="#98,#99"))[0] == pytest.approx(1e6)


def test_the_kernel_prints_nothing(tmp_path, capfd):
    body = """#32=IFCCIRCLEPROFILEDEF(.AREA.,$,$,900.);#34=IFCCIRCLEPROFILEDEF(.AREA.,$,$,300.);
    #99=IFCEXTRUDEDAREASOLIDTAPERED(#32,#5,#13,1000.,#34);"""
    assert measured(read(tmp_path, BEAM, body))[0] == pytest.approx(pi * 117e4 * 1000 / 3, rel=0.01)
    assert capfd.readouterr().out == ""
