"""Faults in steel. Those of one sample touch different members, so that they can be planted together."""

from collections.abc import Iterable

import numpy as np

from samples.catalogue import fault
from samples.kit import Design, Part, Prism, box, circle
from samples.steel import braced, moment
from samples.steel.grid import BAY, STOREY, X, Y, plate
from samples.steel.shapes import box_plates, member


def replace(design: Design, prefix: str, parts: Iterable[Part] = ()) -> None:
    """Every part whose key starts so."""
    kept = [part for part in design.parts if not part.key.startswith(prefix)]
    if len(kept) == len(design.parts):
        raise StopIteration(prefix)  # as Design.part does for a key of another sample
    design.parts = [*kept, *parts]


@fault
def unweldable_steel(design: Design) -> None:
    """In steel-moment-frame, 4F GB1 is of SS400."""
    design.part("4F GB1").material = "SS400"


@fault
def thin_flanges(design: Design) -> None:
    """In steel-moment-frame, 4F GA1 has flanges of 15 mm, on a web of 9."""
    replace(design, "4F GA1", [moment.girder("4F", 3 * STOREY, "A", 1, (600, 250, 9, 15))])


@fault
def heavy_web(design: Design) -> None:
    """In steel-moment-frame, 2F GB1 has a web of 17 mm."""
    replace(design, "2F GB1", [moment.girder("2F", STOREY, "B", 1, (600, 250, 17, 20))])


@fault
def opening_in_hinge(design: Design) -> None:
    """In steel-moment-frame, a duct of 200 mm passes through 3F GA2, 800 mm from the column's face."""
    centre = (BAY + moment.FACE + 800, -50, 2 * STOREY - 300)
    design.part("3F GA2").openings.append(Prism(circle(200), 100, centre, Y))


@fault
def missing_joist(design: Design) -> None:
    """In steel-moment-frame, 2F J21 is left out."""
    replace(design, "2F J21")


@fault
def low_splice(design: Design) -> None:
    """In steel-moment-frame, C1A is spliced 700 mm above the beam."""
    replace(design, "1F C1A")
    replace(design, "2F C1A", moment.columns(1, "A", STOREY + 700))


@fault
def missing_doubler(design: Design) -> None:
    """In steel-moment-frame, the joint at 3F C2A has no doubler."""
    replace(design, "3F Doubler")


@fault
def thin_continuity_plate(design: Design) -> None:
    """In steel-moment-frame, one continuity plate at 2F C3A is 12 mm thick."""
    corners = (2 * BAY - 264, 11, STOREY - 16), (2 * BAY + 264, 225, STOREY - 4)
    replace(design, "2F CP3 top north", [plate("CP3 top north", "2F", *corners)])


@fault
def weak_column(design: Design) -> None:
    """In steel-moment-frame, C2B is a box of only 400 by 20, of SN400B."""
    ends = (BAY, BAY, 0), (BAY, BAY, 3 * STOREY)
    replace(design, "1F C2B")
    replace(design, "2F C2B", [member("C2B", "IfcColumn", box_plates(400, 400, 20), *ends, X, grade="SN400B")])


@fault
def traditional_connection(design: Design) -> None:
    """In steel-moment-frame, 3F GB2 has whole flanges and the untested traditional connection."""
    beam = design.part("3F GB2")
    beam.openings, beam.properties = [], {"Connection type": "unreinforced"}


@fault
def unrestrained_column(design: Design) -> None:
    """In steel-moment-frame, no beam holds C3A across its frame at 2F."""
    replace(design, "2F T3")
    replace(design, "2F Tab3")


@fault
def slender_brace(design: Design) -> None:
    """In steel-braced-frame, the braces 4F V1 are tubes of 60.5 by 4."""
    replace(design, "4F V1", braced.inverted_v("V1", braced.long_bay("4F", "A", 1), plates=braced.tube(60.5, 4)))


@fault
def tight_gusset(design: Design) -> None:
    """In steel-braced-frame, the brace 2F X1 whole stops 10 mm from the lines of restraint."""
    bay = braced.end_bay("2F", 1)
    replace(design, "2F X1 whole", braced.gusseted("X1 whole", bay, ((0, bay.foot), (BAY, bay.head)), clearance=10))


@fault
def one_way_bracing(design: Design) -> None:
    """In steel-braced-frame, 3F X3 has lost one of its diagonals."""
    replace(design, "3F X3 lower")
    replace(design, "3F X3 upper")


@fault
def heavy_chevron(design: Design) -> None:
    """In steel-braced-frame, the braces 3F V2 are boxes of 250 by 16, too strong for their beam."""
    replace(design, "3F V2", braced.inverted_v("V2", braced.long_bay("3F", "A", 2), plates=box_plates(250, 250, 16)))


@fault
def k_bracing(design: Design) -> None:
    """In steel-braced-frame, 4F X1 is a K."""
    bay = braced.end_bay("4F", 1)
    middle = (BAY, (bay.foot + bay.head) / 2)
    lower, upper = ((0, bay.foot), middle), (middle, (0, bay.head))
    replace(design, "4F X1", [*braced.gusseted("K lower", bay, lower), *braced.gusseted("K upper", bay, upper)])


@fault
def hole_in_link(design: Design) -> None:
    """In steel-braced-frame, a pipe of 100 mm passes through the link of 2F GB1."""
    centre = np.array([BAY / 2 + 94, BAY, STOREY - 250])
    design.part("2F GB1").openings.append(box(centre - 50, centre + 50))


@fault
def missing_link_stiffener(design: Design) -> None:
    """In steel-braced-frame, the link of 3F GB1 lacks its middle stiffener."""
    replace(design, "3F E1 S2")


@fault
def weak_link_brace(design: Design) -> None:
    """In steel-braced-frame, the braces 4F E2 are boxes of 160 by 12."""
    replace(design, "4F E2", braced.eccentric("E2", braced.long_bay("4F", "B", 2), (160, 160, 12)))
