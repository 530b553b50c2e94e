"""Write the output folder, so that a failed run leaves the last one's files whole."""

import os
from collections.abc import Callable
from pathlib import Path

from crosstie.errors import CrosstieError
from crosstie.model.outcome import Outcome
from crosstie.model.progress import Progress
from crosstie.reports.bcf import write_bcf
from crosstie.reports.html import html_report
from crosstie.reports.results import Report
from crosstie.wording import Style


def write_outputs(
    folder: Path, outcome: Outcome, report: Report, style: Style, bcf_version: str, progress: Progress
) -> None:
    writers: dict[str, Callable[[Path], object]] = {
        "issues.bcf": lambda path: write_bcf(path, outcome, style, bcf_version, progress),
        "report.html": lambda path: path.write_text(html_report(report, style), encoding="utf-8"),
        "results.json": lambda path: path.write_text(report.model_dump_json(indent=1), encoding="utf-8"),
    }
    staged = {name: folder / f".{name}.{os.getpid()}.part" for name in writers}
    target = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            for name, write in writers.items():
                target = folder / name
                write(staged[name])
            for name, path in staged.items():
                path.replace(target := folder / name)
        finally:
            for path in staged.values():
                path.unlink(missing_ok=True)
    except OSError as error:
        raise CrosstieError(f"{target}: cannot write here: {error.strerror}") from error
