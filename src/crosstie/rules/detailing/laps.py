"""The length and arrangement of laps."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from crosstie.codes.bond import Bond
from crosstie.geometry.anchorage.critical import in_ductile_joint
from crosstie.geometry.anchorage.supports import needs_anchorage
from crosstie.geometry.anchorage.surroundings import Surroundings, surroundings
from crosstie.geometry.hosts import hosts, member_kinds
from crosstie.geometry.parallels import bundles
from crosstie.geometry.passages import full_boxes
from crosstie.geometry.roles import roles
from crosstie.geometry.splices.laps import laps
from crosstie.geometry.splices.shares import spliced_shares
from crosstie.geometry.splices.sheets import cross_wire_overlaps
from crosstie.geometry.survey import Survey, derived
from crosstie.model.arrays import Floats, Ints, Mask, norm, rows_by_group, unit
from crosstie.model.findings import Finding
from crosstie.model.sizes import CNS_560, designation, size_name
from crosstie.rules.context import Context
from crosstie.rules.detailing.bonds import (
    bond_working,
    bonds,
    development_code,
    given,
    ld_in_words,
    per_bond,
    too_few_ties,
    unknown_strengths,
)
from crosstie.rules.detailing.seismic import is_seismic
from crosstie.rules.registry import rule
from crosstie.rules.subjects import identity, members_without_bars, subjects_of, tabulated, worst_cases
from crosstie.rules.verdicts import at_least, at_most, not_checked
from crosstie.wording import Text

_CROSS_WIRES = 50.0  # mm


@dataclass(frozen=True)
class _Needs:
    """Per lap."""

    subject: Ints
    kind: np.ndarray  # A, B, compression or mesh
    bond: list[Bond | None]  # of the bar that governs
    required: Floats
    is_lap: Mask  # False where two bars merely end in one support


@rule("rc.lap.length", {"tw-rc-2011": "5.16-5.19", "tw-rc-2023": "25.5.2-25.5.5"})
def lap_length(context: Context) -> Iterator[Finding]:
    """A lap is 1.3 ld long (class B), and 300 mm at least; in 2023 it is also multiplied by ψg.

    ld is the shorter of the simple and the detailed method, with the cover, the clear spacing to the next bar, the
    concrete cast below and the ties all measured at the lap. Bars of two sizes also need the larger one's ld, and
    bars in bundles of three or four 20 % or 33 % more. Sheets of mesh are taken to be of deformed wire.

    Class A (1.0 ld) needs twice the steel that analysis asks, which `steel_demand = 0.5` or less declares, and no more
    than half of the face's steel spliced. `compression_only = true` gives the compression lap, reduced in a well-tied
    column, but not in the seismic system. A ductile column's laps are always class B.
    """
    lap, needs, share = laps(context), _needs(context), spliced_shares(context)
    rows = np.flatnonzero(np.isfinite(needs.required) & needs.is_lap)
    length, required = lap.length, needs.required
    failed = length < required - context.tolerances.limit
    for worst in worst_cases(context, needs.subject[rows], lap.bar[rows], (length / required)[rows], failed[rows]):
        row = rows[worst.row]
        bond = cast(Bond, needs.bond[row])
        yield at_least(
            context,
            Text("rc.lap.length.what"),
            length[row],
            required[row],
            "length",
            **worst.about,
            **shown_lap(context, row),
            detail=Text(f"rc.lap.length.{needs.kind[row]}", ld=ld_in_words(context, bond), share=share[row]),
            remedy=Text("rc.lap.length.remedy", required=10 * np.ceil(required[row] / 10)),
            working={"class": needs.kind[row], "share_spliced": share[row], **bond_working(context, bond)},
        )
    yield from too_few_ties(context, needs.subject, lap.bar[:, 0], lap.point, needs.bond)
    for side in (0, 1):
        yield from unknown_strengths(context, needs.subject, lap.bar[:, side], lap.member)
    for subject in np.unique(needs.subject[lap.member < 0]).tolist():
        yield not_checked(Text("detailing.no-concrete"), **identity(context, subject))
    yield from members_without_bars(context)
    if ((needs.kind == "B") & (share <= 0.5))[rows].any():
        context.assume(Text("assume.class-b"))


@rule("rc.lap.arrangement", {"tw-rc-2011": "5.15.2", "tw-rc-2023": "25.5.1"})
def lap_arrangement(context: Context) -> Iterator[Finding]:
    """Bars larger than D36 are not lapped, unless in compression to a smaller bar. The bars of a non-contact lap in a
    member that bends (a beam, slab, footing, ductile column or structural wall) lie at most a fifth of the lap and
    150 mm apart, between centres. The bars of a bundle are lapped one at a time. A member marked `tension_tie = true`
    has no laps at all.
    """
    lap, needs, code = laps(context), _needs(context), development_code(context)
    db = context.bars.diameter[lap.bar]
    barred = tabulated(designation, db.max(axis=1)) > code.LARGEST_LAPPED
    barred &= (needs.kind != "compression") | (tabulated(designation, db.min(axis=1)) > code.LARGEST_LAPPED)
    in_tie = given(context, "tension_tie", lap.bar[:, 0], lap.member, False)
    for faulty, reason in ((barred, "large"), (in_tie, "tie"), (_whole_bundles(context), "bundle")):
        rows = np.flatnonzero(faulty & needs.is_lap)
        for worst in worst_cases(context, needs.subject[rows], lap.bar[rows], -db[rows].max(axis=1), faulty[rows]):
            yield _barred(context, rows[worst.row], reason, worst.about)
    yield from _offsets(context)


def _offsets(context: Context) -> Iterator[Finding]:
    lap, needs, code = laps(context), _needs(context), development_code(context)
    db, offset = context.bars.diameter[lap.bar], lap.offset
    # The 2023 text takes a fifth of the lap that is required, the 2011 text of the lap.
    limit = tabulated(code.widest_lap, context.concrete_code(lap.length, needs.required).round(1))
    limit = np.where(np.isnan(limit), np.minimum(lap.length / 5, 150.0), limit)
    bends = ~np.isin(member_kinds(context)[lap.member], ("column", "wall", "pile")) | is_seismic(context)[lap.member]
    failed = bends & (offset > limit + context.tolerances.limit) & (offset > 1.2 * db.max(axis=1))
    rows = np.flatnonzero(needs.is_lap & (failed | (offset <= limit + context.tolerances.limit)))
    for worst in worst_cases(context, needs.subject[rows], lap.bar[rows], -(offset / limit)[rows], failed[rows]):
        row = rows[worst.row]
        yield at_most(
            context,
            Text("rc.lap.arrangement.offset"),
            offset[row],
            limit[row],
            "length",
            **worst.about,
            **shown_lap(context, row) | {"lines": [np.array([lap.point[row], lap.point[row] + lap.step[row]])]},
            detail=Text("rc.lap.arrangement.offset-detail"),
            remedy=Text("rc.lap.arrangement.offset-remedy", limit=limit[row]),
            working={"db": db[row].max(), "lap": lap.length[row], "kind": lap.kind[row]},
        )


def shown_lap(context: Context, row: int) -> dict[str, Any]:
    """Seen from the side on which its two bars lie apart."""
    lap, ends = laps(context), laps(context).ends[row]
    view = np.cross(ends[1] - ends[0], lap.step[row])
    if norm(view) < 1:
        view = np.cross(ends[1] - ends[0], [0.3, 0.2, 1.0])
    reach = max(0.7 * float(norm(ends[1] - ends[0])), 450.0)
    return {"point": ends.mean(axis=0), "lines": [ends], "view": unit(view), "reach": reach}


def _barred(context: Context, row: int, reason: str, about: dict[str, Any]) -> Finding:
    db, largest = context.bars.diameter[laps(context).bar[row]].max(), development_code(context).LARGEST_LAPPED
    sizes: dict[str, Any] = {"provided": db, "required": CNS_560[largest][1], "dimension": "length"}
    return Finding(
        verdict="fail",
        summary=Text(f"rc.lap.arrangement.{reason}", size=size_name(db)),
        margin=-10.0,
        remedy=Text(f"rc.lap.arrangement.{reason}-remedy", lap=laps(context).length[row]),
        working={"db": db},
        **about,
        **shown_lap(context, row),
        **(sizes if reason == "large" else {}),
    )


def _whole_bundles(context: Context) -> Mask:
    """Laps that overlap another lap of the same bundle."""
    lap, bundle = laps(context), bundles(context)
    found, point, length = np.zeros(len(lap.bar), dtype=bool), lap.point, lap.length
    row, side = np.nonzero(bundle.size[lap.run] > 1)
    for _, rows in rows_by_group(bundle.label[lap.run[row, side]]):
        own = np.unique(row[rows])
        overlap = (
            norm(point[own] - point[own, None]) < (length[own] + length[own, None]) / 2 - context.bars.diameter.max()
        )
        found[own] |= overlap.sum(axis=1) > 1
    return found


@derived
def _needs(survey: Survey) -> _Needs:
    context, lap = cast(Context, survey), laps(survey)
    code, share = development_code(context), spliced_shares(survey)
    ends = [lap.ends, lap.ends + lap.step[:, None]]
    around = [surroundings(survey, lap.bar[:, side], ends[side]) for side in (0, 1)]
    pair = [bonds(context, lap.bar[:, side], around[side], share) for side in (0, 1)]
    kind, reduction = _kinds(context), _column_reductions(context, around[0])

    def required(mine: Bond, other: Bond | None, of: str, factor: float) -> float | None:
        if other is None:
            return None
        if of == "mesh":
            return code.mesh_lap(mine, mine.clear + mine.db)
        larger = mine.size > other.size
        if of == "compression":
            return code.ldc(mine) if larger else code.compression_lap(mine, factor)
        return code.ld(mine) if larger else code.tension_lap(mine, class_a=of == "A")

    lengths = np.array([per_bond(required, pair[at], pair[1 - at], kind.tolist(), reduction.tolist()) for at in (0, 1)])
    governs = [pair[side][row] for row, side in enumerate(np.nan_to_num(lengths).round(3).argmax(axis=0).tolist())]
    subject = np.where(lap.member >= 0, lap.member, subjects_of(context, lap.bar[:, 0], lap.point))
    is_lap = ~needs_anchorage(survey)[lap.bar[:, 0], lap.end[:, 0]] | in_ductile_joint(survey, lap.point)
    return _Needs(subject, kind, governs, lengths.max(axis=0), is_lap)


def _kinds(context: Context) -> np.ndarray:
    lap = laps(context)
    seismic = is_seismic(context)[lap.member]
    ductile_column = seismic & (member_kinds(context)[lap.member] == "column")
    spare = given(context, "steel_demand", lap.bar[:, 0], lap.member, 1.0) <= 0.5
    cases = {
        "mesh": cross_wire_overlaps(context) >= _CROSS_WIRES - context.tolerances.limit,
        "compression": ~seismic & given(context, "compression_only", lap.bar[:, 0], lap.member, False),
        "A": ~ductile_column & spare & (spliced_shares(context) <= 0.501),
    }
    return np.select(list(cases.values()), list(cases), "B")


def _column_reductions(context: Context, around: Surroundings) -> Floats:
    """0.83 for ties of 0.0015 h s, and 0.75 inside a spiral."""
    in_column = member_kinds(context)[around.member] == "column"
    tied = around.tie_area >= 0.0015 * full_boxes(context).size[around.member, 1:].max(axis=1)
    coiled = np.isin(around.member, hosts(context).host[roles(context) == "spiral"]) & np.isfinite(around.tie_gap)
    return np.select([in_column & coiled, in_column & tied], [0.75, 0.83], 1.0)
