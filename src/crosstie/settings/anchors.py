"""Settings for anchors."""

from typing import Annotated, Literal

from pydantic import Field

from crosstie.settings.fields import SteelStrength, Table, quantity

AnchorType = Literal[
    "cast-in", "torqued", "stud", "torque-controlled", "displacement-controlled", "undercut", "screw", "adhesive"
]
SeismicDesign = Literal["ductile", "attachment", "amplified"]
_Area = Annotated[float, quantity("area", 5, 1e6)]
_Bond = Annotated[float, quantity("stress", 0.1, 50)]


class AnchorSettings(Table):
    """`[anchors]`"""

    grade: str | None = None  # where the model is silent
    cracked: bool = True
    reversible: bool = True
    seismic_design: SeismicDesign = "ductile"


class AnchorOverride(Table):
    """Keys of `[[overrides]]`. Rules find them in `element.given`."""

    anchor: bool | None = None
    anchor_type: AnchorType | None = None
    anchor_category: Annotated[int, Field(ge=1, le=3)] | None = None
    anchor_grade: str | None = None
    anchor_fu: SteelStrength | None = None
    anchor_ductile: bool | None = None
    anchor_area: _Area | None = None
    anchor_bearing_area: _Area | None = None
    anchor_hef: Annotated[float, quantity("length", 10, 5000)] | None = None
    anchor_pullout: Annotated[float, quantity("force", 100)] | None = None
    anchor_bond_cracked: _Bond | None = None
    anchor_bond_uncracked: _Bond | None = None
    anchor_cracked: bool | None = None
    anchor_supplementary: bool | None = None
    anchor_shear: bool | None = None
    anchor_seismic_design: SeismicDesign | None = None
