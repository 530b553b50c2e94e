"""Which rows of a force table may speak for a storey, a connection or a link."""

import pytest

from samples.steel.shapes import box_plates
from tests.rules.steel.frames import BEAM_Z, BOX, HEIGHT, SPAN, line, portal, table
from tests.support import only

CASES = '[forces.cases]\nD = "D"\nL = "L"\nE = "E"\n'
SHEARS = {"D": 100, "L": 40, "E": 200}


def _connection(check, station, strength, more=""):
    settings = '[steel]\nconnection = "reduced"\nconnection_moment = "9000 kN-m"\nplastic_rotation = 0.09\n'
    settings += f'connection_shear = "{strength} kN"\n' + CASES + more
    forces = table(*(f"G1,{case},{station},{shear}" for case, shear in SHEARS.items()), columns="V2 [kN]")
    return only(check(portal(), "steel.joint.connection", settings=settings, forces=forces), key="1F C1")


@pytest.mark.parametrize(
    ("more", "live"), [("", 0.5), ('[[overrides]]\nselect = { name = "G1" }\nheavy_live_load = true\n', 1.0)]
)
def test_a_connection_carries_half_the_live_load(check, more, live):
    hinges = 2 * BEAM_Z * 325 / (SPAN - BOX[0]) / 1e3
    assert _connection(check, 0.25, 600, more).required == pytest.approx(hinges + 1.2 * 100 + live * 40)


def test_a_row_at_mid_span_passes_no_connection(check):
    assert _connection(check, 3, 600).verdict == "not_checked"


@pytest.mark.parametrize(
    ("station", "shear", "verdict"), [(3, 900, "pass"), (2.5, 900, "pass"), (1, 200, "not_checked"), (1, 990, "fail")]
)
def test_a_link_needs_a_row_of_its_own(check, station, shear, verdict):
    # Vp = 0.6 × 325 × 500 × 10 = 975 kN, from 2.5 m to 3.5 m.
    ends = ((0, 0), (2500, HEIGHT)), ((SPAN, 0), (3500, HEIGHT))
    design = portal(*(line(f"B{n}", box_plates(200, 200, 12), *each) for n, each in enumerate(ends)))
    forces = table(f"G1,U,{station},{shear}", columns="V2 [kN]")
    result = only(check(design, "steel.link.section", settings="[steel]\ndrift = 0.001", forces=forces))
    assert result.verdict == verdict


@pytest.mark.parametrize(("station", "verdict"), [(0, "pass"), (6, "not_checked")])
def test_an_upper_storeys_force_does_not_pass_a_lower_one(check, station, verdict):
    settings, forces = '[forces.cases]\namplified = "A"\n', table(f"C1,A,{station},-1000")
    results = check(portal(storeys=2), "steel.column.axial", settings=settings, forces=forces)
    assert only(results, key="1F C1").verdict == verdict
