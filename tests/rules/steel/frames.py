"""Small steel frames in the plane y = 0, drawn from centre to centre as design models are."""

from samples.kit import Design
from samples.steel.grid import X, plate
from samples.steel.shapes import box_plates, h_plates, member

SPAN, HEIGHT = 6000, 4000
BEAM, BOX = (500, 250, 10, 20), (500, 500, 25)
BEAM_Z = 250 * 20 * 480 + 10 * 460**2 / 4
PINNED = '[steel]\nconnection = "pinned"\n'
DRAFT = '[codes]\nsrc = "tw-src-draft"\n'
CASES = '[forces.cases]\nD = "D"\nE = "E"\n'


def line(name, plates, start, end, ifc_class="IfcMember", y=0):
    upright = start[0] == end[0]
    ends = (start[0], y, start[1]), (end[0], y, end[1])
    return member(name, ifc_class, plates, *ends, X if upright else (0, 0, 1))


def portal(*more, storeys=1, column=None, beam=BEAM):
    """Beams G1, G2 ... have their axes at the floors' levels."""
    top = storeys * HEIGHT + beam[0] / 2
    columns = [
        line(name, column or box_plates(*BOX), (x, 0), (x, top), "IfcColumn") for name, x in (("C1", 0), ("C2", SPAN))
    ]
    levels = {f"G{n}": n * HEIGHT for n in range(1, storeys + 1)}
    beams = [line(name, h_plates(*beam), (0, z), (SPAN, z), "IfcBeam") for name, z in levels.items()]
    return Design([*columns, *beams, *more])


def joist(x, size=(300, 150, 7, 12), z=HEIGHT + 100):
    return member(f"J{x:g}", "IfcBeam", h_plates(*size), (x, 130, z), (x, 3000, z))


def any_plate():
    """It makes the model a detailed one."""
    return plate("Lug", "1F", (-250, -5, 2000), (-400, 5, 2200))


def table(*rows, columns="P [kN]"):
    return "\n".join([f"element,case,station [m],{columns}", *rows])


def of(results, rule):
    return [each for each in results if each.rule == f"steel.{rule}"]


def verdicts(results):
    return sorted(each.verdict for each in results)
