"""The built macro, compiled by mono as C# 5 against a stand-in for Tekla, with the real command."""

import os
import shutil
import subprocess
import uuid
import zipfile
from pathlib import Path

import ifcopenshell.guid
import pytest

from samples.kit import global_id
from tests.plugin.conftest import BEAM


@pytest.fixture(scope="module")
def macro(packages, needed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("macro")
    source = zipfile.ZipFile(packages["tekla"]).extract("crosstie.cs", folder)
    options = [
        "-langversion:5",
        "-warnaserror",
        "-r:System.Windows.Forms",
        "-r:System.Drawing",
        f"-out:{folder}/macro.exe",
    ]
    subprocess.run(
        [needed(shutil.which("mcs"), "mono's mcs"), *options, source, Path(__file__).with_name("TeklaStandIn.cs")],
        check=True,
    )

    def run(*words):
        done = subprocess.run(
            ["mono", folder / "macro.exe", *words], capture_output=True, env={**os.environ, "LC_ALL": "C.UTF-8"}
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.decode().splitlines()

    return run


def test_export_check_list_select_and_zoom(macro, project, command):
    lines = macro(project, command, "wait")
    assert lines[:3] == [
        "tag 5535ec03-0000-0014-3134-323935393732",
        "running True",
        f"2F {BEAM.name}：保護層 25 mm，至少須 40 mm [rc.cover]",
    ]
    assert lines[3] == f"selected {uuid.UUID(ifcopenshell.guid.expand(global_id(BEAM.key)))}"
    assert lines[-1] == "zoomed 30300"


def test_a_missing_program_a_cancel_and_a_failed_run(macro, project, command):
    assert "crosstie was not found at absent." in macro(project, "absent", "wait")[-1]
    assert macro(project, command, "cancel")[-1] == "The check was cancelled."
    (project / "crosstie.toml").write_text("[codez]")
    assert "unknown key codez" in macro(project, command, "wait")[-1]
