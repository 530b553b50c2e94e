"""Run by test_blender.py under a Python that has bpy. Arguments: the package, the model, the command."""

import sys
import time
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import bpy
import numpy as np
from bpy_extras.object_utils import world_to_camera_view
from mathutils import Vector

package, model, command = sys.argv[1:]
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.extensions.package_install_files(filepath=package, repo="user_default", enable_on_install=True)
session = import_module("bl_ext.user_default.crosstie.session")
preferences, scene = bpy.context.preferences.addons["bl_ext.user_default.crosstie"].preferences, bpy.context.scene
check = scene.crosstie


def finish():
    while session.poll():  # Blender as a module runs no timers
        time.sleep(0.1)


assert (bpy.ops.crosstie.check(), check.status) == ({"CANCELLED"}, "Choose an IFC model first.")
check.model, preferences.command = model, "/absent/crosstie"
assert bpy.ops.crosstie.check() == {"CANCELLED"}
assert "not found at /absent/crosstie" in check.status

preferences.command = command
bpy.ops.crosstie.check()
bpy.ops.crosstie.cancel()
assert check.status == "The check was cancelled."

check.config = model
bpy.ops.crosstie.check()
finish()
assert "not valid TOML" in check.status, check.status

check.config = ""
assert (bpy.ops.crosstie.check(), session.is_running(scene)) == ({"FINISHED"}, True)
finish()
check.search = "2f RC.COVER"
(index,) = [at for at, finding in enumerate(check.findings) if check.shows(finding)]
assert check.findings[index].name == "2F 大梁 B12: cover 25 mm, needs 40 mm"

for _ in range(2):  # a second click replaces the first drawing
    check.active = index
drawn = {each["crosstie"]: each for each in bpy.data.collections["crosstie"].objects}
assert sorted(drawn) == ["camera", "fault", "host", "measure"]
assert len(bpy.data.objects) == 4
bpy.context.view_layer.update()
assert np.allclose(drawn["host"].dimensions, (4, 0.4, 0.6), atol=1e-3)
assert (len(drawn["fault"].data.splines), bpy.context.selected_objects) == (8, [drawn["fault"]])
fault = Vector(drawn["measure"].data.splines[0].points[0].co[:3])
assert np.allclose(world_to_camera_view(scene, scene.camera, fault)[:2], 0.5, atol=0.03)

scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 12, False
scene.render.resolution_x, scene.render.resolution_y = 400, 300
scene.render.filepath = str(Path(model).with_name("view.png"))
scene.world = bpy.data.worlds.new("light")
scene.world.color = (1, 1, 1)
bpy.ops.render.render(write_still=True)

# With a stand-in for Bonsai, its own objects are selected by GlobalId and nothing new is drawn.
theirs = bpy.data.objects.new("IfcBeam/B12", None)
scene.collection.objects.link(theirs)
file = SimpleNamespace(by_guid=lambda global_id: global_id)
objects = {drawn["host"]["GlobalId"]: theirs}
sys.modules["bonsai.tool"] = SimpleNamespace(Ifc=SimpleNamespace(get=lambda: file, get_object=objects.get))
bpy.ops.crosstie.show(index=index)
assert bpy.context.selected_objects == [theirs]

bpy.ops.preferences.addon_disable(module="bl_ext.user_default.crosstie")
assert not hasattr(scene, "crosstie")
print("all steps passed", flush=True)
