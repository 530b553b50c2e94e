"""The built extension, installed into a real Blender."""

import os
import subprocess
import tomllib
import zipfile
from pathlib import Path

import numpy as np
from PIL import Image

import crosstie


def test_install_check_filter_draw_and_render(packages, project, command, needed, tmp_path):
    python = needed(os.environ.get("CROSSTIE_BPY_PYTHON"), "CROSSTIE_BPY_PYTHON, a Python that has bpy")
    words = [python, Path(__file__).with_name("in_blender.py"), packages["blender"], project / "模型 1.ifc", command]
    done = subprocess.run(
        words, capture_output=True, text=True, env={**os.environ, "BLENDER_USER_RESOURCES": str(tmp_path)}
    )
    assert "all steps passed" in done.stdout, done.stdout + done.stderr
    middle = np.array(Image.open(project / "view.png").convert("RGB"), dtype=int)[120:180, 170:230]
    assert (middle[..., 0] - middle[..., 1] > 50).mean() > 0.05


def test_the_extension_carries_the_projects_version(packages):
    manifest = tomllib.loads(zipfile.ZipFile(packages["blender"]).read("blender_manifest.toml").decode())
    assert manifest["version"] == crosstie.__version__
