"""A plan of each storey, with each member in the colour of its worst verdict."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from crosstie.model.outcome import Outcome
from crosstie.reports.phrases import printable
from crosstie.reports.svg import path_data
from crosstie.reports.tallies import VERDICTS

_WORST_FIRST = (VERDICTS[0], VERDICTS[2], VERDICTS[1])
_UNDERNEATH = ("slab", "footing", "blinding")


@dataclass(frozen=True)
class Outline:
    member: int
    name: str
    verdict: str  # empty if no rule said anything
    underneath: bool
    data: str


@dataclass(frozen=True)
class Plan:
    storey: str
    view_box: str
    outlines: list[Outline]


def storey_plans(outcome: Outcome) -> list[Plan]:
    members = outcome.model.members
    verdicts: dict[int, set[str]] = defaultdict(set)
    for finding in outcome.findings:
        for at in finding.members:
            verdicts[at].add(finding.verdict)
    storeys: dict[str, list[int]] = defaultdict(list)
    for at, member in enumerate(members):
        if verdicts[at] or (member.substance != "other" and np.ptp(member.solid.bounds, axis=0).max() > 1000):
            storeys[member.storey].append(at)
    plans = []
    for storey, shown in sorted(
        storeys.items(), key=lambda each: np.median([members[at].solid.bounds[0, 2] for at in each[1]])
    ):
        bounds = np.array([members[at].solid.bounds[:, :2] for at in shown])
        low, high = bounds[:, 0].min(axis=0) - 400, bounds[:, 1].max(axis=0) + 400
        shadows = {at: members[at].solid.body.project().simplify(5) for at in shown}
        outlines = [
            Outline(
                at,
                printable(members[at].name),
                next((verdict for verdict in _WORST_FIRST if verdict in verdicts[at]), ""),
                members[at].kind in _UNDERNEATH,
                path_data(((ring - (low[0], high[1])) * (0.1, -0.1) for ring in shadows[at].to_polygons()), True, 0),
            )
            # The larger go first, so that a column can be clicked on its beam and a beam on its slab.
            for at in sorted(shown, key=lambda at: -shadows[at].area())
        ]
        plans.append(Plan(printable(storey), "0 0 {:.0f} {:.0f}".format(*(high - low) / 10), outlines))
    return plans
