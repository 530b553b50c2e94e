"""docs/crosstie.ids, run by ifctester."""

from dataclasses import replace
from pathlib import Path

import ifcopenshell
import pytest
from ifctester import ids

from samples.kit import BarSet, Design, Part, box, straight

BEAM = Part("B1", "IfcBeam", [box((0, 0, 0), (4000, 400, 600))])
BAR = BarSet("bar", "D25", straight((99, 99, 99), (3900, 99, 99)))


@pytest.mark.parametrize("manner", ["revit", "mesh"])
@pytest.mark.parametrize(
    ("design", "unmet"),
    [
        (Design([BEAM], [BAR]), []),
        (Design([BEAM]), ["Bars are exported"]),
        (Design([BEAM], [replace(BAR, grade="Rebar")]), ["Bars name their grade"]),
        (Design([replace(BEAM, material="Concrete, grey")], [BAR]), ["Members name their strength"]),
        (Design([replace(BEAM, name="")], [BAR]), ["Members have a name and a tag"]),
    ],
)
def test_it_names_what_an_export_lacks(export, design, unmet, manner):
    wanted = ids.open(Path(__file__).parents[1] / "docs" / "crosstie.ids", validate=True)
    wanted.validate(ifcopenshell.open(export(design, manner)))
    assert [each.name for each in wanted.specifications if each.status is False] == unmet
