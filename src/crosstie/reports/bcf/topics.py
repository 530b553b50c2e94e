"""A topic for each failure, in terms that both BCF versions share."""

import uuid
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from crosstie.model.building import Model
from crosstie.model.elements import BarProduct, Element
from crosstie.model.findings import Finding
from crosstie.model.outcome import Outcome
from crosstie.reports import phrases
from crosstie.reports.results import plain
from crosstie.reports.scenes import Scenes
from crosstie.reports.snapshots import snapshot
from crosstie.reports.views import View, view_of
from crosstie.rules import find_rule
from crosstie.wording import Style, Text

# Stored BCF files depend on this and on `topic_guid`: neither may ever change.
NAMESPACE = uuid.UUID("8f0b6c0e-52f1-4f0c-9d55-3c1f7f6c2a41")
_MOST_COMPONENTS = 1000  # BCF 3.0 advises no more


@dataclass(frozen=True)
class Topic:
    guid: str
    title: str
    description: str
    priority: str
    labels: list[str]
    finding: Finding
    view: View
    selected: list[Element]
    coloured: list[Element]
    hidden: list[Element]
    picture: bytes


def topic_guid(model: Model, finding: Finding, repeat: int = 0) -> str:
    hosts = ",".join(sorted(model.members[at].id for at in finding.members))
    return str(uuid.uuid5(NAMESPACE, f"{finding.rule}|{hosts}|{finding.part}|{repeat}"))


def topics(outcome: Outcome, style: Style) -> Iterator[Topic]:
    model, scenes = outcome.model, Scenes(outcome.model)
    seen: Counter[str] = Counter()  # two members may share a GlobalId
    for finding in outcome.findings:
        if finding.verdict != "fail":
            continue
        first = topic_guid(model, finding)
        view, elements = view_of(model, finding), phrases.elements_of(model, finding)
        hosts = [model.members[at] for at in finding.members]
        coloured = ([each for each in elements if each not in hosts] or elements)[: _MOST_COMPONENTS // 2]
        # Revit knows a set of bars only by its group's GlobalId.
        sets = {each.group: each.tag for each in coloured if isinstance(each, BarProduct) and each.group}
        groups = [Element(id=group, ifc_class="IfcGroup", tag=tag) for group, tag in sets.items()]
        in_the_way = [model.members[at] for at in scenes.members(view) if model.members[at].substance != "steel"]
        yield Topic(
            guid=topic_guid(model, finding, seen[first]),
            title=phrases.title(model, finding, style),
            description=_description(finding, style),
            priority="High" if finding.margin < -0.25 or finding.rule.startswith("model.") else "Normal",
            labels=[finding.rule],
            finding=finding,
            view=view,
            selected=list(dict.fromkeys([*coloured, *hosts, *groups]))[:_MOST_COMPONENTS],
            coloured=coloured,
            hidden=[each for each in in_the_way if each not in coloured],
            picture=snapshot(scenes, finding, view, style),
        )
        seen[first] += 1


def _description(finding: Finding, style: Style) -> str:
    lines = []
    if finding.clause:
        lines.append(Text("report.clause", clause=finding.clause))
        clause = find_rule(finding.rule).clauses.get(finding.clause.split()[0])
        lines += [Text("report.unconfirmed", rule=finding.rule)] if clause and clause.unconfirmed else []
    if working := [f"{name} = {plain(value)}" for name, value in finding.working.items() if value is not None]:
        lines.append(Text("report.working", working=", ".join(working)))
    if finding.remedy:
        lines.append(Text("report.remedy", remedy=finding.remedy))
    return phrases.printable("\n".join([phrases.message(finding, style), *map(style.say, lines)]))
