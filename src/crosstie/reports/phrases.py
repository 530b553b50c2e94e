"""A finding in words, the same in every report."""

import re

from crosstie.model.building import Model
from crosstie.model.elements import Element
from crosstie.model.findings import Finding
from crosstie.wording import Style, Text

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_PLAIN_WORD = re.compile("(a|it|no|[a-z]{3,}) ")  # symbols such as fy keep their case


def printable(text: str) -> str:
    """Control characters from a model would break XML, or command a terminal."""
    return _UNPRINTABLE.sub("\ufffd", text)


def elements_of(model: Model, finding: Finding) -> list[Element]:
    """Hosts first, then bars, then any others."""
    products = dict.fromkeys(model.bars.product[list(finding.bars)].tolist())
    hosts = [model.members[at] for at in finding.members]
    return list(dict.fromkeys([*hosts, *(model.bar_products[at] for at in products), *finding.others]))


def subject(model: Model, finding: Finding, style: Style) -> str:
    """Such as "2F B12"."""
    if finding.members:
        named: list[Element] = [model.members[at] for at in finding.members]
    elif len(finding.others) == 1:
        named = list(finding.others)
    else:
        return style.say(Text("report.bars" if finding.part else "report.model"))
    names = " / ".join(list(dict.fromkeys(each.name or each.type_name or each.id for each in named))[:3])
    return printable(" ".join(f"{named[0].storey} {names}".split()))


def title(model: Model, finding: Finding, style: Style) -> str:
    return printable(style.say(Text("report.titled", subject=subject(model, finding, style), summary=finding.summary)))


def message(finding: Finding, style: Style) -> str:
    opening = style.say(Text("report.sentence", summary=finding.summary))
    sentences = [opening.capitalize()[0] + opening[1:] if _PLAIN_WORD.match(opening) else opening]
    if finding.detail:
        sentences.append(style.say(finding.detail))
    if finding.verdict == "fail" and finding.cases > 1 and finding.provided is not None:
        sentences.append(style.say(Text("report.cases", count=finding.cases)))
    return printable(" ".join(sentences))


def remedy(finding: Finding, style: Style) -> str | None:
    return printable(style.say(finding.remedy)) if finding.remedy and finding.verdict == "fail" else None
