"""Couplers and welded splices."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from crosstie.geometry.frame import ColumnLength
from crosstie.geometry.splices.fittings import couplers
from crosstie.geometry.splices.partners import member_of_pairs
from crosstie.geometry.splices.places import placed_couplers
from crosstie.geometry.walls.panels import panels
from crosstie.model.arrays import Floats, Ints, dot, norm, rows_by_group, unit
from crosstie.model.findings import Finding
from crosstie.model.traits import splice_type
from crosstie.rules.context import Context
from crosstie.rules.detailing.bonds import development_code, given
from crosstie.rules.detailing.locations import hinge_distances
from crosstie.rules.detailing.seismic import is_seismic
from crosstie.rules.registry import Clause, rule
from crosstie.rules.subjects import identity, subjects_of, worst_cases
from crosstie.rules.verdicts import at_least, not_checked
from crosstie.wording import Text

_FROM_SLIDES = "The text of chapter 15 was not found; the limits are those of the code committee's slides."


@rule("rc.splice.mechanical", {"tw-rc-2011": Clause("15.3", _FROM_SLIDES), "tw-rc-2023": "18.2.7-18.2.8"})
def mechanical_splices(context: Context) -> Iterator[Finding]:
    """Within twice a ductile member's depth of a joint's face, or twice a slender wall's length of its base, a splice
    is a coupler of type 2 (2011) or type 3 (2023), and never a weld. The 2023 code lets any coupler stand in the middle
    half of a column. In a member marked `tension_tie = true`, neighbouring splices are staggered by 750 mm.

    A coupler is a steel part on a bar's end. Its type comes from its name or properties (Type 3, SA, 第三類), or from
    `splice_type`. Bars that meet end to end with no part are not checked until `splice_type` says what joins them.
    """
    found, code = couplers(context), development_code(context)
    point, bars = found.point, np.where(found.bar >= 0, found.bar, found.bar[:, :1])
    member = member_of_pairs(context, found.bar, point)
    kind = _types(context, member)
    member, distance, least = _hinges(context, member, kind)
    subjects = np.where(member >= 0, member, subjects_of(context, bars[:, 0], point))
    in_hinge = distance < least - context.tolerances.limit
    strong = given(context, "precast_connection", bars[:, 0], member, "ductile") == "strong"
    allowed = np.isin(kind, code.splice_types(in_hinge=True)) | (strong & (kind == "type-2"))
    undecided = (kind == "") & (in_hinge | (found.part < 0) | (member < 0))
    failed = in_hinge & ~allowed & ~undecided
    rows = np.flatnonzero(~undecided)
    margins = np.where(np.isfinite(distance), distance / least, 1e6)
    for worst in worst_cases(context, subjects[rows], bars[rows], margins[rows], failed[rows]):
        row = rows[worst.row]
        named = Text(f"rc.splice.mechanical.{kind[row] or 'unknown'}")
        if not failed[row]:
            summary = Text("rc.splice.mechanical.pass", type=named)
            yield Finding(verdict="pass", summary=summary, margin=1e6, point=point[row], **worst.about)
            continue
        wanted = Text(f"rc.splice.mechanical.{code.splice_types(in_hinge=True)[0]}")
        yield at_least(
            context,
            Text("rc.splice.mechanical.what", type=named),
            distance[row],
            least[row],
            "length",
            **worst.about,
            **_shown(context, row, np.flatnonzero(failed & (subjects == subjects[row]))),
            detail=Text("rc.splice.mechanical.detail", wanted=wanted),
            remedy=Text("rc.splice.mechanical.remedy", wanted=wanted, least=least[row]),
            working={"type": kind[row], "depth": least[row] / 2},
        )
    yield from _undecided(context, subjects, np.flatnonzero(undecided))
    yield from _staggers(context, subjects, np.flatnonzero(given(context, "tension_tie", bars[:, 0], member, False)))
    if ((found.part < 0) & (kind != "")).any():
        context.assume(Text("assume.butted", count=int(((found.part < 0) & (kind != "")).sum())))


def _undecided(context: Context, subjects: Ints, rows: Ints) -> Iterator[Finding]:
    found = couplers(context)
    for subject, own in rows_by_group(subjects[rows]):
        reason, bars = "butted" if (found.part[rows[own]] < 0).any() else "untyped", np.unique(found.bar[rows[own]])
        about = {"bars": bars[bars >= 0], "point": found.point[rows[own[0]]], **identity(context, subject)}
        yield not_checked(Text(f"rc.splice.mechanical.{reason}"), **about)


def _types(context: Context, members: Ints) -> np.ndarray:
    """The coupler's own word first, then its bar's or member's override, then the project's."""
    found = couplers(context)
    overridden = given(context, "splice_type", found.bar[:, 0], members, "      ")
    stated = [splice_type(context.members[part]) if part >= 0 else None for part in found.part.tolist()]
    fallback = context.settings.detailing.splice_type or ""
    return np.array([own or other.strip() or fallback for own, other in zip(stated, overridden.tolist())], dtype="U6")


def _hinges(context: Context, members: Ints, kind: np.ndarray) -> tuple[Ints, Floats, Floats]:
    """The member that answers for each splice, its distance from a section that may yield, and the least allowed."""
    found, members = couplers(context), members.copy()
    distance, least = np.full(len(members), np.inf), np.ones(len(members))
    for at, rows in rows_by_group(members):
        panel = panels(context).get(at)
        if panel and is_seismic(context)[at] and panel.slenderness >= 2:
            rows = rows[np.abs(found.direction[rows, 2]) > 0.9]
            distance[rows], least[rows] = found.ends[rows, :, 2].min(axis=1) - panel.base, 2 * panel.length
    for run, placed in placed_couplers(context).items():
        if run.ductile:
            members[placed.row], distance[placed.row] = run.member, hinge_distances(context, run, placed).min(axis=1)
            least[placed.row] = 2 * run.depth
            if isinstance(run, ColumnLength) and context.settings.codes.concrete == "tw-rc-2023":
                coupled = placed.row[kind[placed.row] != "welded"]
                least[coupled] = min(2 * run.depth, run.length / 4)
    return members, distance, least


def _shown(context: Context, row: int, faulty: Ints) -> dict[str, Any]:
    found = couplers(context)
    view = np.cross(found.direction[row], [0.0, 0.0, 1.0] if abs(found.direction[row, 2]) < 0.9 else [1.0, 0.0, 0.0])
    parts = [context.members[part] for part in found.part[faulty].tolist() if part >= 0]
    return {"point": found.point[row], "view": unit(view), "reach": 900.0, "others": parts}


def _staggers(context: Context, subjects: Ints, tied: Ints) -> Iterator[Finding]:
    """Each splice against that of the nearest other bar."""
    found, least = couplers(context), development_code(context).TIE_STAGGER
    for subject, rows in rows_by_group(subjects[tied]):
        rows = tied[rows]
        way = found.point[rows] - found.point[rows, None]
        along = np.abs(dot(way, found.direction[rows, None]))
        aside = norm(np.cross(way, found.direction[rows, None]))
        aside[aside < 5] = np.inf  # itself, or the next splice of the same line of bars
        along[~np.isfinite(aside) | (aside > aside.min(axis=1, keepdims=True) + 5)] = np.inf
        one, other = np.unravel_index(along.argmin(), along.shape)
        if np.isfinite(along[one, other]):
            pair = rows[[one, other]]
            yield at_least(
                context,
                Text("rc.splice.mechanical.stagger"),
                along[one, other],
                least,
                "length",
                **identity(context, subject),
                bars=found.bar[pair, 0],
                **_shown(context, pair[0], pair),
                remedy=Text("rc.splice.mechanical.stagger-remedy", least=least),
            )
