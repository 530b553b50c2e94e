"""Forces from an analysis, matched to members. All are in N and mm."""

from dataclasses import dataclass, field

from crosstie.model.arrays import Floats, Mask


@dataclass(frozen=True)
class Actions:
    """A row per load combination and station of one member, in the signs of ETABS.

    Tension is positive, and positive M3 sags a beam. A column that the table lacks is NaN, never zero.
    """

    case: list[str]
    station: Floats  # from `start` along axis 1
    P: Floats
    V2: Floats
    V3: Floats
    T: Floats
    M2: Floats
    M3: Floats
    seismic: Mask  # the combination holds earthquake load, or the table does not say
    start: Floats  # the point of the model at station 0
    axes: Floats  # rows are the local axes 1, 2 and 3 in the model

    def points(self) -> Floats:
        return self.start + self.station[:, None] * self.axes[0]


@dataclass
class Forces:
    """Each table is keyed by index into Model.members. A member that has no entry has no forces of that kind."""

    factored: dict[int, Actions] = field(default_factory=dict)  # for strength design: concrete, SRC, anchors
    service: dict[int, Actions] = field(default_factory=dict)  # for allowable stress design of steel
    gravity: dict[int, Actions] = field(default_factory=dict)  # the factored gravity load that acts with earthquake
    amplified: dict[int, Actions] = field(default_factory=dict)  # factored, with the earthquake amplified
    amplified_service: dict[int, Actions] = field(default_factory=dict)
    loads: dict[int, Actions] = field(default_factory=dict)  # unfactored; each case is "D", "L", "E" or "W"
