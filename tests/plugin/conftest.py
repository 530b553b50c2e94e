import os
import shutil
import sys
from pathlib import Path

import pytest

from plugin.build import build
from samples.kit import BarSet, Design, Part, box, hoop, write_ifc

# A beam whose hoops have 25 mm of cover on the side at y = 0.2 m.
BEAM = Part("大梁 B12", "IfcBeam", [box((0, -200, 0), (4000, 200, 600))], "2F")
HOOPS = BarSet(
    "hoops",
    "D13",
    hoop((300, 7.5, 300), (0, 1, 0), (0, 0, 1), (335, 520), 12.7),
    [(at * 100, 0, 0) for at in range(8)],
    "2F",
)


@pytest.fixture(scope="session")
def packages(tmp_path_factory):
    return build(tmp_path_factory.mktemp("packages"))


@pytest.fixture(scope="session")
def command():
    return shutil.which("crosstie", path=os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]))


@pytest.fixture
def project(tmp_path):
    """A folder with a space and Chinese in its name, holding the model as 模型 1.ifc."""
    folder = tmp_path / "工程 A"
    folder.mkdir()
    write_ifc(Design([BEAM], [HOOPS]), folder / "模型 1.ifc", "revit", shift=(30000, 0, 0))
    return folder


@pytest.fixture(scope="session")
def needed():
    def require(found, what):
        if not found:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")
        return found

    return require
