"""The part that each bar plays, from its form and how it lies in its host."""

import numpy as np

from crosstie.geometry.boxes import LINEAR, PLANAR, boxes
from crosstie.geometry.envelopes import envelopes
from crosstie.geometry.forms import forms
from crosstie.geometry.hosts import ALONG, hosts, member_axes, member_kinds
from crosstie.geometry.loops import is_closed
from crosstie.geometry.survey import Survey, derived
from crosstie.model.arrays import Ints, Mask, dot, rows_by_group

TRANSVERSE = ("hoop", "stirrup", "crosstie", "spiral")
_DIAGONAL = np.cos(np.radians(8))
_TIE_SIZE = 20.5  # mm; without a beam or column to show otherwise, a thicker bar is no tie
_TIE_SPAN = 1500.0


@derived
def roles(survey: Survey) -> np.ndarray:
    """Per bar: main, skin, diagonal, mat, hoop, stirrup, crosstie or spiral."""
    bars, form, host = survey.bars, forms(survey), hosts(survey).host
    kind, axis = member_kinds(survey)[host], member_axes(survey)[host]
    straight_host = np.isin(kind, LINEAR) & (np.isin(host, list(envelopes(survey))) | (kind == "pile"))
    lengthwise = np.abs(dot(form.direction, axis))
    hooks = np.bincount(form.hooks.bar, minlength=len(bars))
    body_bends = np.bincount(form.bends.bar, form.bends.angle > 45, len(bars)) - hooks
    span = np.zeros(len(bars))
    np.maximum.at(span, form.legs.bar, form.legs.length)
    loose_tie, loose_stirrup = _ties_by_shape(survey, hooks, body_bends, span)
    across = straight_host & (lengthwise < 1 - ALONG) & (np.abs(dot(form.normal, axis)) > ALONG)
    # A crosstie with its hooks to opposite sides winds through nothing, and a bare one has no hooks at all.
    flat_tie = straight_host & (lengthwise < 1 - ALONG) & (body_bends == 0) & (hosts_share(survey) > 0.9)
    is_u = (hooks == 2) & (body_bends == 0) & (_shortest_tail(survey) > 20 * bars.diameter)
    lying = np.isin(kind, PLANAR) & ~((kind != "wall") & (np.abs(form.direction[:, 2]) > 0.9) & (span > 500))
    cases = {
        "spiral": is_closed(survey) & (form.turning > 800),
        "hoop": is_closed(survey)
        & ~(straight_host & (np.abs(dot(form.normal, axis)) < ALONG) & (bars.diameter > _TIE_SIZE)),
        "mat": survey.model.is_wire,
        "stirrup": (across & ((body_bends > 0) | is_u)) | (~straight_host & loose_stirrup),
        "crosstie": across | flat_tie | (~straight_host & loose_tie),
        "diagonal": straight_host & (kind == "beam") & (lengthwise < _DIAGONAL) & (lengthwise > 0.4),
        "skin": _is_skin(survey, np.flatnonzero(straight_host & (kind == "beam") & (lengthwise > ALONG))),
    }
    return np.select(list(cases.values()), list(cases), np.where(lying, "mat", "main"))


@derived
def is_transverse(survey: Survey) -> Mask:
    return np.isin(roles(survey), TRANSVERSE)


def hosts_share(survey: Survey) -> np.ndarray:
    found = hosts(survey)
    return np.bincount(found.bar, found.share * (found.member == found.host[found.bar]), len(survey.bars))


def _shortest_tail(survey: Survey) -> np.ndarray:
    hooks, shortest = forms(survey).hooks, np.full(len(survey.bars), np.inf)
    np.minimum.at(shortest, hooks.bar, hooks.tail)
    return shortest


def _ties_by_shape(survey: Survey, hooks: Ints, body_bends: Ints, span: np.ndarray) -> tuple[Mask, Mask]:
    """Crossties and stirrups where no beam or column gives them away."""
    bars, form, host = survey.bars, forms(survey), hosts(survey).host
    kind = member_kinds(survey)[host]
    thin = np.array(
        [*(box.axes[1 if each == "wall" else 2] for box, each in zip(boxes(survey), member_kinds(survey))), np.zeros(3)]
    )
    small = bars.diameter <= _TIE_SIZE
    past_square = np.bincount(form.hooks.bar, form.hooks.angle > 120, len(bars)) > 0
    half_turns = np.bincount(form.hooks.bar, form.hooks.angle > 160, len(bars)) == 2
    through = np.abs(dot(form.direction, thin[host])) > ALONG
    short = (span < _TIE_SPAN) & (through | ~np.isin(kind, PLANAR) | (past_square & ~half_turns))
    tie = small & (hooks == 2) & (body_bends == 0) & short & (past_square | (through & np.isin(kind, PLANAR)))
    # A U that caps an edge or a set of links: its base is short beside a mat bar's.
    base = bars.length - np.bincount(form.hooks.bar, form.hooks.tail, len(bars))
    u_bar = (
        (hooks == 2)
        & (body_bends == 0)
        & (form.turning > 150)
        & (base < _TIE_SPAN)
        & (_shortest_tail(survey) > 15 * bars.diameter)
    )
    hairpin = (hooks == 1) & (form.turning > 150) & (_shortest_tail(survey) > 15 * bars.diameter)
    wraps = (body_bends > 0) & (form.turning > 170) & (span < 2 * _TIE_SPAN)
    return tie, small & (u_bar | hairpin | wraps)


def _is_skin(survey: Survey, lengthwise: Ints) -> Mask:
    """Bars on a beam's side faces, clear of the top and bottom layers."""
    bars, skin = survey.bars, np.zeros(len(survey.bars), dtype=bool)
    middles = bars.point_at(lengthwise, 0.5)
    for beam, rows in rows_by_group(hosts(survey).host[lengthwise]):
        box, own = envelopes(survey)[beam], lengthwise[rows]
        _, to_side, to_face = (box.size / 2 - np.abs(box.local(middles[rows]))).T
        slender = bars.diameter[own] < 0.8 * bars.diameter[own].max()
        skin[own] = (to_side < 120) & (to_face > np.where(slender, 150, 220))
    return skin
