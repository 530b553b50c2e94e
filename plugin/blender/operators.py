"""The buttons."""

from pathlib import Path

import bpy

from . import bonsai_link, drawing, session
from .crosstie_job import ISSUES, REPORT, Job, JobError


class CheckModel(bpy.types.Operator):
    """Check the model in the background"""

    bl_idname, bl_label = "crosstie.check", "Check"

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return not session.is_running(context.scene)

    def execute(self, context: bpy.types.Context) -> set[str]:
        check = context.scene.crosstie
        command = context.preferences.addons[__package__].preferences.command
        command, model, config, forces = map(bpy.path.abspath, (command, check.model, check.config, check.forces))
        try:
            path = Path(model or bonsai_link.open_file()).absolute()
            if not path.is_file():
                raise JobError(f"{model} does not exist." if model else "Choose an IFC model first.")
            session.start(
                context.scene, Job(command, str(path), f"{path.with_suffix('')}.crosstie", config, forces, check.lang)
            )
        except JobError as error:
            check.status = error.args[0]
            self.report({"WARNING"}, check.status)
            return {"CANCELLED"}
        return {"FINISHED"}


class Cancel(bpy.types.Operator):
    """Stop the running check"""

    bl_idname, bl_label = "crosstie.cancel", "Cancel"

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return session.is_running(context.scene)

    def execute(self, context: bpy.types.Context) -> set[str]:
        session.cancel(context.scene)
        return {"FINISHED"}


class Show(bpy.types.Operator):
    """Select the finding's elements and look at it from its BCF viewpoint"""

    bl_idname, bl_label = "crosstie.show", "Show"
    index: bpy.props.IntProperty()

    def execute(self, context: bpy.types.Context) -> set[str]:
        check = context.scene.crosstie
        try:
            results, topic = session.results(check.folder), check.findings[self.index].topic
            finding = next(each for each in results["findings"] if each["topic"] == topic)
        except (OSError, LookupError, StopIteration):
            self.report({"WARNING"}, "This finding is no longer in the results. Check again.")
            return {"CANCELLED"}
        for each in context.selected_objects:
            each.select_set(False)
        if not bonsai_link.show(finding, Path(check.folder, ISSUES)):
            drawing.draw(context, finding, results["solids"])
        return {"FINISHED"}


class OpenReport(bpy.types.Operator):
    """Open the report in the browser"""

    bl_idname, bl_label = "crosstie.report", "Open Report"

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return bool(context.scene.crosstie.folder) and Path(context.scene.crosstie.folder, REPORT).is_file()

    def execute(self, context: bpy.types.Context) -> set[str]:
        return bpy.ops.wm.url_open(url=Path(context.scene.crosstie.folder, REPORT).as_uri())


CLASSES = (CheckModel, Cancel, Show, OpenReport)
