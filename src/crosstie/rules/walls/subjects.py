"""Which walls are judged, and the forces on them."""

from collections.abc import Iterator

import numpy as np

from crosstie.codes.tw_rc_2011.walls import shear_at
from crosstie.geometry.construction import constructions
from crosstie.geometry.mats import mats
from crosstie.geometry.walls.panels import Panel, panels
from crosstie.model.findings import Finding
from crosstie.model.forces import Actions
from crosstie.rules.context import Context
from crosstie.rules.detailing.bonds import materials
from crosstie.rules.detailing.slabs import unmeasured_plates
from crosstie.rules.verdicts import not_checked
from crosstie.wording import Text

CHAPTER_15 = "The text of chapter 15 was not found; its limits come from the code committee's slides and the 2023 text."


def measured_walls(context: Context) -> Iterator[Panel | Finding]:
    """Each reinforced concrete wall, or why it cannot be judged."""
    built = constructions(context)
    yield from (each for each in unmeasured_plates(context, ("wall",)) if built[each.members[0]] == "rc")
    for at in mats(context):
        if context.members[at].kind == "wall" and built[at] == "rc":
            yield panels(context).get(at) or not_checked(Text("mats.irregular"), members=(at,))


def seismic_actions(context: Context, member: int, *components: str) -> Actions | None:
    """The rows that hold earthquake load and give these components."""
    actions = context.model.forces.factored.get(member)
    rows = None if actions is None else actions.seismic & actions.has(*components)
    return actions.where(rows) if actions is not None and rows is not None and rows.any() else None


def shear_share(context: Context, panel: Panel) -> float | None:
    """The greatest Vu over λ√f'c Acv, where Acv is the web's length, less openings, times its thickness."""
    actions, made = seismic_actions(context, panel.member, "V2"), materials(context)
    if actions is None or np.isnan(made.fc[panel.member]):
        return None
    levels = [opening[:, 1].mean() for opening in panel.openings]
    open_at = [sum(np.ptp(each[:, 0]) for each in panel.openings if each[0, 1] < at < each[1, 1]) for at in levels]
    area = (panel.length - max(open_at, default=0.0)) * panel.plate.thickness
    return float(
        np.abs(actions.V2).max() / shear_at(1, made.fc[panel.member], area, lightweight=made.lightweight[panel.member])
    )
