"""Match today's failures with the earlier topics, and decide what becomes of each."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import Literal

import numpy as np

from crosstie import units
from crosstie.model.arrays import Floats, Mask, norm
from crosstie.model.findings import Finding
from crosstie.model.outcome import Outcome
from crosstie.reports.review.marks import Mark, digest, topic_key
from crosstie.reports.review.previous import OldTopic, Previous

State = Literal["new", "open", "reopened", "accepted"]
OPEN, RESOLVED, CLOSED = "Open", "Resolved", "Closed"
_CLOSED = ("closed", "accepted", "wontfix", "關閉", "已關閉", "結案", "已結案")
_RESOLVED = ("resolved", "fixed", "done", "solved", "已解決")
_WORSE = 0.005  # of the limit; less is rounding
_NEAR = 600.0  # mm
_SAME_MIDDLE = 150.0
_SAME_JOINT = 1500.0


@dataclass(frozen=True)
class Issue:
    guid: str
    mark: Mark
    state: State
    old: OldTopic | None = None


@dataclass
class Review:
    previous: Previous | None
    issues: dict[Finding, Issue] = field(default_factory=dict)  # one for each failure
    mended: list[OldTopic] = field(default_factory=list)
    unchecked: list[OldTopic] = field(default_factory=list)  # still open, and nothing is known of them this time

    def counts(self) -> dict[str, int]:
        states = Counter(issue.state for issue in self.issues.values())
        return {
            "new": states["new"],
            "open": states["open"] + states["reopened"] + len(self.unchecked),
            "resolved": sum(not is_closed(topic) and not _is_resolved(topic) for topic in self.mended),
            "reopened": states["reopened"],
            "accepted": states["accepted"],
            "not_checked": len(self.unchecked),
        }


def is_closed(topic: OldTopic) -> bool:
    return _plain_status(topic) in _CLOSED


def _is_resolved(topic: OldTopic) -> bool:
    return _plain_status(topic) in _RESOLVED


def _plain_status(topic: OldTopic) -> str:
    return "".join(filter(str.isalpha, topic.status.lower()))


def reviewed(outcome: Outcome, previous: Previous | None) -> Review:
    keys = _keys(outcome)
    places, failures = _Places(outcome), (each for each in outcome.findings if each.verdict == "fail")
    marks = {each: Mark.of(outcome.model, each, keys[each], places.sees_plates(each.rule)) for each in failures}
    ours = _ours(previous.topics if previous else [], {key: finding.rule for finding, key in keys.items()})
    matched = _matched(marks, ours, places)
    review, taken = Review(previous), {topic.guid.lower() for topic in previous.topics} if previous else set()
    for finding, mark in marks.items():
        if old := matched.get(finding):
            review.issues[finding] = Issue(old.guid, mark, _state(old, mark), old)
        else:
            spares = (topic_key(outcome.model, finding, repeat) for repeat in count(1000))
            guid = mark.key if mark.key not in taken else next(each for each in spares if each not in taken)
            review.issues[finding] = Issue(guid, mark, "new")
    claimed, verdicts = (
        {old.folder for old in matched.values()},
        {keys[each]: each.verdict for each in outcome.findings},
    )
    for topic, mark in ours:
        if topic.folder in claimed or (mark.mended and (is_closed(topic) or _is_resolved(topic))):
            continue
        if places.is_mended(topic, mark, verdicts.get(mark.key), previous):
            review.mended.append(topic)
        elif not (is_closed(topic) or _is_resolved(topic)):
            review.unchecked.append(topic)
    return review


def _ours(topics: list[OldTopic], rules: dict[str, str]) -> list[tuple[OldTopic, Mark]]:
    """A topic that has lost its mark, its author and its label is still known by its GUID."""
    known = (
        replace(topic, mark=Mark(rules[guid], guid))
        if (guid := topic.guid.lower()) in rules and not topic.mark
        else topic
        for topic in topics
    )
    return [(topic, topic.mark) for topic in known if topic.mark]


def _keys(outcome: Outcome) -> dict[Finding, str]:
    seen: Counter[str] = Counter()  # two members may share a GlobalId
    keys = {}
    for finding in outcome.findings:
        first = topic_key(outcome.model, finding)
        keys[finding] = topic_key(outcome.model, finding, seen[first]) if seen[first] else first
        seen[first] += 1
    return keys


def _state(old: OldTopic, now: Mark) -> State:
    before = old.mark or now
    if is_closed(old):
        # With no record of what was accepted, nothing shows that this is no worse.
        worse = before.margin is None or (now.margin or 0) < before.margin - _WORSE or now.cases > before.cases
        another = before.fault not in ("", now.fault)  # what was accepted is not what fails now
        return "reopened" if before.mended or worse or another else "accepted"
    return "reopened" if _is_resolved(old) else "open"


def _matched(
    marks: dict[Finding, Mark], ours: list[tuple[OldTopic, Mark]], places: "_Places"
) -> dict[Finding, OldTopic]:
    # A topic that a person copied carries the same mark; the original has the key for its GUID.
    by_key = {mark.key: topic for topic, mark in sorted(ours, key=lambda pair: pair[0].guid.lower() == pair[1].key)}
    matched = {finding: by_key[mark.key] for finding, mark in marks.items() if mark.key in by_key}
    claimed = {topic.folder for topic in matched.values()}
    waiting: dict[tuple[str, int], list[Finding]] = defaultdict(list)
    for finding in (each for each in marks if each not in matched):
        for member in finding.members or (-1,):
            waiting[finding.rule, member].append(finding)
    options: list[tuple[bool, float, int, Finding, OldTopic]] = []
    for topic, mark in ours:
        if topic.folder not in claimed and mark.at and not (mark.hosts and places.has_all(mark.hosts)):
            for member in places.members_at(mark) if mark.hosts else (-1,):
                for finding in waiting.get((mark.rule, member), ()):
                    apart = _apart(marks[finding].at, mark.at)
                    # One column may run through many joints, so sharing it is not enough.
                    at_home = len(mark.hosts) == 1 or _apart(marks[finding].home, mark.home) < _SAME_MIDDLE
                    if at_home or apart < (_SAME_JOINT if mark.hosts else _NEAR):
                        options.append((digest(finding.part) != mark.part, apart, len(options), finding, topic))
    for *_, finding, topic in sorted(options):
        if finding not in matched and topic.folder not in claimed:
            matched[finding] = topic
            claimed.add(topic.folder)
    return matched


def _apart(one: tuple[float, ...], other: tuple[float, ...]) -> float:
    return float(norm(np.subtract(one, other))) * units.M if one and other else np.inf


class _Places:
    """What today's check says of the place of an earlier topic."""

    def __init__(self, outcome: Outcome) -> None:
        self.outcome, self.model = outcome, outcome.model
        self._bounds = np.array([member.solid.bounds for member in self.model.members]).reshape(-1, 2, 3)
        self._middles = self._bounds.mean(axis=1)
        self._index = {member.id: at for at, member in enumerate(self.model.members)}
        self._verdicts: dict[tuple[str, int], set[str]] = defaultdict(set)
        self._plateless = {each.rule for each in outcome.findings if each.summary.key.endswith(".missing.plates")}
        for finding in outcome.findings:
            for member in finding.members or (-1,):
                self._verdicts[finding.rule, member].add(finding.verdict)
                if finding.summary.key == "missing.bars":
                    self._verdicts["", member].add(finding.verdict)

    def sees_plates(self, rule: str) -> bool:
        return rule.startswith(("src.", "steel.")) and rule not in self._plateless

    def has_all(self, hosts: tuple[str, ...]) -> bool:
        return all(host in self._index for host in hosts)

    def members_at(self, mark: Mark) -> list[int]:
        """The one that stands where its host stood, or else those round the fault.

        The reach lets a beam that was cut by its slab answer for the bars above it.
        """
        same = []
        if len(mark.hosts) == 1 and mark.home:
            home = np.array(mark.home) * units.M - self.model.origin
            same = self._of_its_kinds(mark, norm(self._middles - home) < _SAME_MIDDLE)
        return same or self._of_its_kinds(mark, self._within(self._bounds, mark, 250))

    def _of_its_kinds(self, mark: Mark, among: Mask) -> list[int]:
        found: list[int] = np.flatnonzero(among).tolist()
        return [at for at in found if not mark.kinds or self.model.members[at].kind in mark.kinds]

    def is_mended(self, topic: OldTopic, mark: Mark, verdict: str | None, previous: Previous | None) -> bool:
        if (
            mark.rule not in self.outcome.rules
            or verdict in ("fail", "not_checked")
            or self._lost(topic, mark, previous)
            or (mark.plates and not self.sees_plates(mark.rule))  # a pass now says nothing of the plates
        ):
            return False
        if verdict == "pass":
            return True
        loose = self._verdicts[mark.rule, -1]
        if not mark.hosts:
            bars_there = bool(mark.at and self._within(self.model.bars.bounds, mark, _NEAR).any())
            return loose == {"pass"} and (bars_there or mark.rule.startswith("model."))
        known = self.has_all(mark.hosts)
        hosts = [self._index[host] for host in mark.hosts] if known else self.members_at(mark) if mark.at else []
        said = set().union(*(self._verdicts[rule, host] for host in hosts for rule in (mark.rule, "")))
        if not hosts or "not_checked" in said | loose:
            return False
        # Silence means that the rule no longer applies, unless a file was left out or the member is another.
        return "pass" in said or (self._has_all_files(topic) and (known or mark.rule.startswith("model.")))

    def _lost(self, topic: OldTopic, mark: Mark, previous: Previous | None) -> bool:
        """Whether something that the topic selects could not be read this time, or was in a file now left out."""
        if previous is None:
            return False
        if not self._has_all_files(topic) and not previous.selected(topic) <= self._present:
            return True
        if not self._unreadable or mark.rule == "model.bar-unreadable":
            return False
        return not self._unreadable.isdisjoint([*mark.hosts, *previous.selected(topic)])

    def _has_all_files(self, topic: OldTopic) -> bool:
        return len(self.model.sources) >= topic.files_checked

    @cached_property
    def _present(self) -> set[str]:
        return {*self._index, *(key for each in self.model.bar_products for key in (each.id, each.group))}

    @cached_property
    def _unreadable(self) -> set[str]:
        return {each.element.id for each in (*self.model.unreadable_bars, *self.model.unreadable_members)}

    def _within(self, bounds: Floats, mark: Mark, reach: float) -> Mask:
        point = np.array(mark.at) * units.M - self.model.origin
        return np.asarray(((bounds[:, 0] - reach <= point) & (point <= bounds[:, 1] + reach)).all(axis=1))
