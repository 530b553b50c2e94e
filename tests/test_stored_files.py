"""What a release wrote must open in every later one. Add a folder to `stored` per format, and never change one."""

import json
from pathlib import Path

import pytest

import crosstie

STORED = sorted(Path(__file__).with_name("stored").iterdir())
SAMPLES = Path(__file__).parents[1] / "samples"


def holds(new, old):
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


@pytest.mark.parametrize("folder", STORED, ids=lambda folder: folder.name)
def test_stored_results_open_whole(folder):
    text = (folder / "results.json").read_text(encoding="utf-8")
    assert holds(crosstie.Report.model_validate_json(text).model_dump(mode="json"), json.loads(text))


@pytest.mark.parametrize("folder", STORED, ids=lambda folder: folder.name)
def test_stored_settings_apply_and_a_stored_topic_carries_on(folder):
    old = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    (topic,) = (each["topic"] for each in old["results"] if each["verdict"] == "fail")
    report = crosstie.check(
        SAMPLES / "frame-faults.ifc",
        config=folder / "crosstie.toml",
        select=old["rules"],
        previous=folder / "issues.bcf",
    )
    (failure,) = (each for each in report.results if each.verdict == "fail")
    assert (failure.topic, failure.review) == (topic, "open")
    assert "36 cm" in failure.message  # the stored settings ask for the code's units


def test_the_sound_sample_in_the_repository_passes():
    assert crosstie.check(SAMPLES / "frame.ifc").exit_status == 0
