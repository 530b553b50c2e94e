"""Settings for the strength of concrete members."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from crosstie.settings.fields import Length, Table, quantity

Offset = Annotated[float, quantity("length", -1e6, 1e6)]
Force = Annotated[float, quantity("force", -1e12, 1e12)]
Share = Annotated[float, Field(ge=0, le=1)]


class StrengthSettings(Table):
    """`[strength]`"""

    sway: bool | None = None  # the frame is not braced against sidesway
    second_order: bool = False  # the table's moments already hold the sway (P-Δ) effect
    sustained_share: Share = 0.6  # βdns: of a column's factored axial load
    torsion: Literal["equilibrium", "compatibility"] = "equilibrium"


class TrussNode(Table):
    """A point in the plane of a deep beam or corbel: x along it, z up."""

    x: Offset
    z: Offset
    load: Force = 0.0  # factored, downwards
    pull: Force = 0.0  # factored, along +x
    support: Literal["pin", "roller"] | None = None
    bearing: Length | None = None  # length of the plate or column through which the load or reaction enters


class Truss(Table):
    """A strut-and-tie model. Its forces follow from equilibrium, so it must be statically determinate."""

    nodes: dict[str, TrussNode]
    members: tuple[tuple[str, str], ...]

    @model_validator(mode="after")
    def _is_connected(self) -> Self:
        if not any(node.support for node in self.nodes.values()):
            raise ValueError('no node of the truss has a `support`: give "pin" or "roller"')
        if not any(node.load or node.pull for node in self.nodes.values()):
            raise ValueError("no node of the truss has a `load` or a `pull`")
        for ends in self.members:
            if unknown := [name for name in ends if name not in self.nodes]:
                raise ValueError(f'the truss has no node "{unknown[0]}"')
            first, second = (self.nodes[name] for name in ends)
            if (first.x, first.z) == (second.x, second.z):
                raise ValueError(f"the truss member {ends[0]}-{ends[1]} has no length")
        return self


class StrengthOverride(Table):
    """Keys of `[[overrides]]`. Rules find them in `element.given`."""

    sway: bool | None = None
    column_k: Annotated[float, Field(ge=0.5, le=10)] | None = None
    torsion: Literal["equilibrium", "compatibility"] | None = None
    bearing_length: Length | None = None
    shear_span: Length | None = None  # av of a corbel
    corbel_pull: Share | None = None  # the least Nuc over Vu
    truss: Truss | None = None
