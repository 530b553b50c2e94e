"""`crosstie.check()`, and the steps that the commands share with it."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from crosstie.errors import CrosstieError
from crosstie.loading import attach_forces
from crosstie.model.building import Model
from crosstie.model.overrides import apply_settings
from crosstie.model.progress import Progress, silent
from crosstie.readers.ifc import read_model
from crosstie.reports.bcf import BCF_VERSIONS
from crosstie.reports.outputs import write_outputs
from crosstie.reports.results import Report, Result, report_of
from crosstie.rules import chosen_rules, run_rules
from crosstie.settings import Settings, load_settings
from crosstie.wording import LANGUAGES, Style, Text

__all__ = ["Report", "Result", "check"]

SETTINGS_NAME = "crosstie.toml"
PathLike = str | os.PathLike[str]


def check(
    models: PathLike | Iterable[PathLike],
    *,
    config: PathLike | None = None,
    forces: PathLike | None = None,
    out: PathLike | None = None,
    select: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    bcf_version: str = "2.1",
    lang: str = "en",
) -> Report:
    """Check one IFC file, or several as one model, as `crosstie check` does.

    The report holds what `results.json` holds. Files are written only if `out` names a folder.
    Raises CrosstieError if the check cannot run.
    """
    paths = [models] if isinstance(models, str | os.PathLike) else list(models)
    return run_check(Request(paths, config, forces, out, select, ignore, bcf_version, lang), silent)


@dataclass(frozen=True)
class Request:
    models: list[PathLike]
    config: PathLike | None
    forces: PathLike | None
    out: PathLike | None
    select: str | Iterable[str]
    ignore: str | Iterable[str]
    bcf_version: str
    lang: str


def run_check(request: Request, progress: Progress) -> Report:
    for name, value, allowed in (("lang", request.lang, LANGUAGES), ("bcf_version", request.bcf_version, BCF_VERSIONS)):
        if value not in allowed:
            raise CrosstieError(f"{name} must be {' or '.join(allowed)}, not {value!r}")
    rules = chosen_rules(_ids(request.select), _ids(request.ignore))
    model, settings = load(request.models, request.config, progress)
    if request.forces is not None:
        attach_forces(Path(request.forces), model, settings)
    outcome = run_rules(model, settings, rules, progress)
    style = Style(request.lang, code_units=settings.report.units == "code")
    report = report_of(outcome, style)
    if request.out is not None:
        write_outputs(Path(request.out), outcome, report, style, request.bcf_version, progress)
    return report


def load(models: Iterable[PathLike], config: PathLike | None, progress: Progress) -> tuple[Model, Settings]:
    """Without `config`, a settings file beside the first model is used, or else one in the working folder."""
    paths = list({Path(model).resolve(): Path(model) for model in models}.values())
    if not paths:
        raise CrosstieError("no model was given")
    found = (path for path in (paths[0].parent / SETTINGS_NAME, Path(SETTINGS_NAME)) if path.is_file())
    settings_path = next(found, None) if config is None else Path(config)
    settings = load_settings(settings_path) if settings_path else Settings()
    model = read_model(paths, progress)
    if settings_path:
        model.assumptions.insert(0, Text("assume.settings", file=str(settings_path)))
    apply_settings(model, settings)
    return model, settings


def _ids(given: str | Iterable[str]) -> list[str]:
    listed = ",".join([given] if isinstance(given, str) else given)
    return [part.strip() for part in listed.split(",") if part.strip()]
