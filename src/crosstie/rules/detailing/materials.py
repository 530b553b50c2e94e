"""The strength of the concrete and the grade of the bars."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from crosstie.codes.tw_rc_2011 import materials as rc2011
from crosstie.codes.tw_rc_2023 import materials as rc2023
from crosstie.geometry.anchorage.supports import homes
from crosstie.geometry.concrete import concrete_members
from crosstie.geometry.construction import constructions
from crosstie.geometry.passages import full_boxes
from crosstie.geometry.roles import is_transverse, roles
from crosstie.geometry.survey import Survey, derived
from crosstie.model.arrays import Ints, Mask, rows_by_group
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.detailing.bonds import materials
from crosstie.rules.detailing.seismic import is_seismic, seismic_coupling_beams
from crosstie.rules.registry import Clause, rule
from crosstie.rules.subjects import all_subjects, members_without_bars
from crosstie.rules.verdicts import at_least, at_most, not_checked
from crosstie.wording import Text

_UNCONFIRMED = (
    "The text of chapter 15 was not found; the 4,200 kgf/cm² on seismic bars follows from its list of grades."
)


@rule("rc.material", {"tw-rc-2011": Clause("1.7.2, 15.3", _UNCONFIRMED), "tw-rc-2023": "19.2.1.1, 20.2.2"})
def material(context: Context) -> Iterator[Finding]:
    """f'c is at least 210 kgf/cm², and in 2023 280 in ductile frames, structural walls, their coupling beams and
    piles; slabs, footings and other beams keep 210. Lightweight concrete in the seismic system and its footings is 350
    at most.

    The lengthwise bars of ductile frames and structural walls are SD280W or SD420W, and in 2023 also SD490W or SD550W.
    SD280 and SD420, and bars of no CNS 560 grade whose fy is within the limit, pass on condition of their mill tests.
    Other bars have fy up to 5,600 kgf/cm², ties up to 7,000, and only spirals may be plain.
    """
    code, made, built = context.concrete_code(rc2011, rc2023), materials(context), constructions(context)
    reinforced = set(all_subjects(context))
    for at in concrete_members(context).tolist():
        if built[at] != "rc":
            continue
        # Without bars nothing shows that a member is meant to be ductile, and a whole building would fail on a default.
        member, seismic = context.members[at], bool(_in_seismic_system(context)[at]) and at in reinforced
        about: dict[str, Any] = {"members": (at,), "point": full_boxes(context).centre[at], "reach": 900.0}
        if not member.fc:
            yield not_checked(Text("missing.fc"), members=(at,))
            continue
        least = code.least_fc(seismic=seismic, pile=member.kind == "pile")
        detail = Text("rc.material.seismic-concrete" if seismic else "rc.material.concrete")
        remedy = Text("rc.material.stronger", fc=least)
        yield at_least(
            context, Text("rc.material.fc"), member.fc, least, "stress", detail=detail, remedy=remedy, **about
        )
        most, founds = code.MOST_SEISMIC_LIGHTWEIGHT, member.kind == "footing" and member.seismic is not False
        if (seismic or founds) and made.lightweight[at] and member.fc > most:
            remedy = Text("rc.material.lighter", fc=most)
            yield at_most(context, Text("rc.material.lightweight"), member.fc, most, "stress", remedy=remedy, **about)
    yield from _grades(context)
    yield from (each for each in members_without_bars(context) if built[each.members[0]] == "rc")


@derived
def _in_seismic_system(survey: Survey) -> Mask:
    """Per member. A coupling beam is a part of its walls (18.7.1.1)."""
    seismic = is_seismic(survey).copy()
    seismic[[beam.members[0] for beam in seismic_coupling_beams(survey)]] = True
    return seismic


def _grades(context: Context) -> Iterator[Finding]:
    kinds: dict[tuple[str, float | None], int] = {}
    kind = np.array(
        [kinds.setdefault((each.grade, each.fy), len(kinds)) for each in context.model.bar_products], dtype=int
    )
    home, use = homes(context), is_transverse(context) * 1 + (roles(context) == "spiral")
    hosted = np.flatnonzero(home >= 0)
    for _, rows in rows_by_group(((home * len(kinds) + kind[context.bars.product]) * 3 + use)[hosted]):
        if constructions(context)[home[hosted[rows[0]]]] == "rc":
            yield from _grade(context, int(home[hosted[rows[0]]]), hosted[rows])


def _grade(context: Context, member: int, bars: Ints) -> Iterator[Finding]:
    """Failures only, so that a pass shows the concrete's figures."""
    code, product = context.concrete_code(rc2011, rc2023), context.model.product_of(bars[0])
    tie = bool(is_transverse(context)[bars[0]])
    seismic = bool(_in_seismic_system(context)[member]) and not tie
    if not product.fy:
        yield not_checked(Text("missing.fy"), members=(member,))
        return
    most, grade = code.most_fy(seismic=seismic, tie=tie), product.grade
    allowed = ", ".join(code.SEISMIC_GRADES)
    about: dict[str, Any] = {"members": (member,), "bars": bars, "working": {"grade": grade, "fy": product.fy}}
    remedy = Text("rc.material.regrade", grades=allowed)
    if product.fy > most:
        point = context.bars.point_at(bars[:1], 0.5)[0]
        yield at_most(context, Text("rc.material.fy"), product.fy, most, "stress", point=point, remedy=remedy, **about)
    elif (grade.startswith("SR") and roles(context)[bars[0]] != "spiral") or (
        seismic and grade.startswith("SD") and grade not in code.SEISMIC_GRADES + code.CERTIFIED_GRADES
    ):
        summary = Text("rc.material.plain" if grade.startswith("SR") else "rc.material.grade", grade=grade)
        yield Finding(
            verdict="fail", summary=summary, point=context.bars.point_at(bars[:1], 0.5)[0], remedy=remedy, **about
        )
    elif seismic and grade not in code.SEISMIC_GRADES:
        context.assume(Text("assume.mill-tests", grade=grade or "?", grades=allowed))
