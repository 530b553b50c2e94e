"""Write the output folder, so that a failed run leaves the last one's files whole."""

import os
import shutil
import time
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from crosstie.errors import CrosstieError
from crosstie.model.outcome import Outcome
from crosstie.model.progress import Progress
from crosstie.reports import host_data
from crosstie.reports.results import Report
from crosstie.reports.review import Review
from crosstie.wording import Style

BCF_VERSIONS = ("2.1", "3.0")


@dataclass(frozen=True)
class Wanted:
    folder: Path
    bcf_version: str
    xlsx: bool = False
    host_data: bool = False


def check_writable(folder: Path) -> None:
    """Before the check, which may take minutes."""
    nearest = next(each for each in (folder.absolute(), *folder.absolute().parents) if os.path.lexists(each))
    if not nearest.is_dir() or not os.access(nearest, os.W_OK):
        raise CrosstieError(f"{folder}: cannot write here: {nearest} is not a folder that may be written to")


def write_outputs(
    wanted: Wanted, outcome: Outcome, review: Review, report: Report, style: Style, progress: Progress
) -> None:
    # The writers' libraries load only now, when the check has given its memory back.
    from crosstie.reports.bcf import is_unreviewed, write_bcf
    from crosstie.reports.html import html_report

    writers: dict[str, Callable[[Path], object]] = {
        "issues.bcf": lambda path: write_bcf(path, outcome, review, style, wanted.bcf_version, progress),
        "report.html": lambda path: path.write_bytes(html_report(outcome, report, style).encode()),
        "results.json": lambda path: path.write_bytes(report.model_dump_json(indent=1).encode()),
    }
    if wanted.xlsx:
        from crosstie.reports.spreadsheet import write_spreadsheet  # openpyxl is slow to load

        writers["findings.xlsx"] = lambda path: write_spreadsheet(path, report, style)
    if wanted.host_data:
        writers["findings.tsv"] = lambda path: path.write_bytes(host_data.findings_table(outcome, report).encode())
        writers["scene.json"] = lambda path: path.write_bytes(host_data.scene(outcome, report).encode())
    folder = target = wanted.folder
    staged = {name: folder / f".{name}.{os.getpid()}.part" for name in writers}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            for name, write in writers.items():
                target = folder / name
                write(staged[name])
                with staged[name].open("r+b") as written:
                    os.fsync(written.fileno())  # a full disk may show only now
            for name in writers:  # one that a spreadsheet holds open must not leave the others half replaced
                if (target := folder / name).exists():
                    target.open("r+b").close()
            if zipfile.is_zipfile(existing := folder / "issues.bcf") and not is_unreviewed(existing):
                _keep_reviewed(existing, review)
            for name, path in staged.items():
                path.replace(target := folder / name)
        finally:
            for path in staged.values():
                path.unlink(missing_ok=True)
    except FileExistsError as error:
        raise CrosstieError(f"{folder}: this is a file; name a folder to write into") from error
    except OSError as error:
        raise CrosstieError(f"{target}: cannot write here: {error.strerror}") from error


def _keep_reviewed(existing: Path, review: Review) -> None:
    """A file that may hold people's comments is set aside, unless they were carried into the new one."""
    if review.previous and existing.samefile(review.previous.path):
        return
    saved = time.strftime("%Y%m%d-%H%M%S", time.localtime(existing.stat().st_mtime))
    shutil.copy2(existing, existing.with_name(f"issues-{saved}.bcf"))
