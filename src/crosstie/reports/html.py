"""`report.html`: one file that needs no network."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from crosstie.reports import tallies
from crosstie.reports.results import Report
from crosstie.wording import Style, Text


def html_report(report: Report, style: Style) -> str:
    environment = Environment(
        loader=PackageLoader("crosstie.reports"), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    return environment.get_template("report.html").render(
        report=report, tallies=tallies, lang=style.lang, say=style.say, word=lambda key: style.say(Text(key))
    )
