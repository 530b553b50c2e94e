"""Every call into Bonsai, which may be absent."""

import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import bpy


def _ifc() -> Any:
    return getattr(sys.modules.get("bonsai.tool"), "Ifc", None)


def open_file() -> str:
    return (_ifc().get_path() or "") if _ifc() and _ifc().get() else ""


def show(finding: dict[str, Any], issues: Path) -> bool:
    """False if Bonsai holds none of the finding's elements."""
    if not (_ifc() and _ifc().get()):
        return False
    objects = []
    for global_id in finding["elements"]:
        with suppress(RuntimeError):  # not in this file
            objects.append(_ifc().get_object(_ifc().get().by_guid(global_id)))
    if not any(objects):
        return False
    # Only Bonsai knows how far it has shifted a georeferenced model, so it places the camera.
    with suppress(AttributeError, RuntimeError):
        bpy.ops.bim.load_bcf_project(filepath=str(issues))
        bpy.ops.bim.view_bcf_topic(topic_guid=finding["topic"])
        bpy.ops.bim.activate_bcf_viewpoint()
    for each in filter(None, objects):
        each.select_set(True)
    return True
