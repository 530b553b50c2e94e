"""Faults of materials, anchorage, splices and mats. Each touches a different member."""

from dataclasses import replace

import numpy as np

from samples.catalogue import fault
from samples.deep_beam import CLEAR, STATIONS, main_bar
from samples.frame.sizes import BAY, BEAM_WIDTH, BOTTOM, COLUMN, LAP, SLAB_BAR, SLAB_COVER, STOREY, X, Y, Z
from samples.kit import BarSet, Design, Part, Path, Prism, circle, straight
from samples.kit.paths import Arc, Vector

COUPLER = 100.0


def _moved(path: Path, first: int, step: Vector) -> None:
    """Stretch the straight piece before `first`, and carry the rest of the path with it."""
    first %= len(path.pieces) + 1
    path.pieces[first - 1] = replace(path.pieces[first - 1], end=path.pieces[first - 1].end + step)
    for at, piece in enumerate(path.pieces[first:], start=first):
        other = "centre" if isinstance(piece, Arc) else "end"
        path.pieces[at] = replace(piece, start=piece.start + step, **{other: getattr(piece, other) + step})


def _column_bars(design: Design, column: str) -> list[tuple[Path, Path]]:
    return [tuple(design.bar_set(f"{column} {name} {at}").path for name in ("starter", "main")) for at in range(1, 13)]


def cut_bars(design: Design, key: str, at: Vector, overlap: float, aside: Vector | None = None) -> None:
    """Cut a set of bars with a hook at each end. The first piece stops `overlap` past `at`, where the second starts."""
    bars = design.bar_set(key)
    *head, body, bend, tail = bars.path.pieces
    along = (body.end - body.start) / np.linalg.norm(body.end - body.start)
    cut = body.start + ((at - body.start) @ along) * along
    second = Path(cut, along)
    bars.path.pieces, second.pieces = (
        [*head, replace(body, end=cut + overlap * along)],
        [replace(body, start=cut), bend, tail],
    )
    offsets = np.add(bars.offsets, 0 if aside is None else aside)
    design.bars.append(replace(bars, name=f"{bars.name} spliced", path=second, offsets=offsets))


def add_coupler(design: Design, name: str, middle: Vector, along: Vector, storey: str = "1F") -> None:
    sleeve = Prism(circle(40, 12), COUPLER, middle - COUPLER / 2 * along, along, np.roll(along, 1), [circle(26, 12)])
    design.parts.append(Part(name, "IfcMechanicalFastener", [sleeve], storey, "S45C steel"))


@fault
def weak_concrete(design: Design) -> None:
    """The roof slab is of f'c 175."""
    design.part("3F S1").material = "Concrete fc'=175"


@fault
def short_lap(design: Design) -> None:
    """The starters of 1F C1A lap by 700 mm."""
    for starter, _ in _column_bars(design, "1F C1A"):
        _moved(starter, -1, (700 - LAP) * Z)


@fault
def column_lap_in_hinge(design: Design) -> None:
    """The laps of 1F C2A begin 300 mm above the footing."""
    for starter, main in _column_bars(design, "1F C2A"):
        drop = (300 - main.pieces[0].start[2]) * Z
        _moved(starter, 3, drop)
        main.pieces[0] = replace(main.pieces[0], start=main.pieces[0].start + drop)


@fault
def beam_lap_in_hinge(design: Design) -> None:
    """The bottom bars of 2F B1A lap for 1000 mm, from 200 mm off the column."""
    cut_bars(design, "2F B1A bottom", (COLUMN / 2 + 200) * Y, 1000, BOTTOM * Z)


@fault
def lapped_d43(design: Design) -> None:
    """Two D43 lap in the middle of 3F B3A."""
    middle = np.array([2 * BAY, BAY / 2, 2 * STOREY - 470])
    for name, start, end, lift in (("one", -2300, 1300, 0), ("other", -1300, 2300, 43)):
        path = straight(middle + start * Y + lift * Z, middle + end * Y + lift * Z)
        design.bars.append(BarSet(f"B3A D43 {name}", "D43", path, storey="3F"))


@fault
def weak_couplers(design: Design) -> None:
    """The bars of 1F C3A are joined by type 1 couplers whose middles are 400 mm above the footing."""
    for number, (starter, main) in enumerate(_column_bars(design, "1F C3A")):
        at = main.pieces[0].start * [1, 1, 0] + 400 * Z
        starter.pieces = [*starter.pieces[:2], replace(starter.pieces[2], end=at)]
        main.pieces[0] = replace(main.pieces[0], start=at)
        add_coupler(design, f"Coupler Type 1 no. {number}", at, Z)


@fault
def short_slab_anchorage(design: Design) -> None:
    """The top bars of 2F S1 along x stop straight, 120 mm into the edge beams."""
    level, inset = (STOREY - SLAB_COVER - SLAB_BAR / 2) * Z, BEAM_WIDTH / 2 - 120
    design.bar_set("2F S1 top x").path = straight(level + inset * X, level + (2 * BAY - inset) * X)


@fault
def lean_footing(design: Design) -> None:
    """The lower mat of F1B is at 200 mm."""
    design.bar_set("1F F1B mat 1").offsets = np.arange(-1000, 1001, 200)[:, None] * Y


@fault
def precast_coupler_at_face(design: Design) -> None:
    """2F B2A is precast, and the type 3 couplers of its bottom bars begin 100 mm from the column."""
    unit = design.part("2F B2A")
    unit.properties["CastingMethod"], unit.cut_solids = "Precast", None
    bars = design.bar_set("2F B2A bottom")
    cut_bars(design, bars.key, (COLUMN / 2 + 100 + COUPLER / 2) * Y, 0)
    for number, offset in enumerate(bars.offsets):
        add_coupler(design, f"Coupler SA no. {number}", bars.path.pieces[-1].end + offset, Y, "2F")


@fault
def sparse_deep_web(design: Design) -> None:
    """In deep-beam: the horizontal web bars are 450 mm apart."""
    web = design.bar_set("1F TG1 web")
    web.offsets = [at for at in web.offsets if round(at[2]) in (360, 810, 1260)]


@fault
def short_deep_tie(design: Design) -> None:
    """In deep-beam: the hooks of the tie reach 250 mm past the faces of the walls."""
    design.bar_set("1F TG1 bottom").path = main_bar(CLEAR / 2 + 250, Z)


@fault
def untied_end_hooks(design: Design) -> None:
    """In deep-beam: the hoops over the walls are 122 mm apart."""
    kept = (np.abs(STATIONS) < CLEAR / 2) | (np.abs(STATIONS) % 122 == CLEAR / 2 % 122)
    design.bar_set("1F TG1 hoops").offsets = STATIONS[kept, None] * X
