"""crosstie in Blender's 3D view: sidebar, tab "crosstie"."""

import bpy

from . import operators, panel, properties, session

_CLASSES = (*properties.CLASSES, *operators.CLASSES, *panel.CLASSES)


def register() -> None:
    for each in _CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Scene.crosstie = bpy.props.PointerProperty(type=properties.Check)


def unregister() -> None:
    session.stop()
    del bpy.types.Scene.crosstie
    for each in reversed(_CLASSES):
        bpy.utils.unregister_class(each)
