"""The commented settings file that `crosstie init` writes."""

import json
from collections import Counter
from collections.abc import Iterator
from importlib.resources import files

from crosstie.model.building import Model
from crosstie.reports.phrases import printable
from crosstie.units import KGF_CM2


def starter_settings(model: Model) -> str:
    head = (files("crosstie.reports") / "templates" / "crosstie.toml").read_text(encoding="utf-8")
    return head + "\n".join(["", "# The materials of this model:", *_materials(model), ""])


def _materials(model: Model) -> Iterator[str]:
    used = Counter(
        (member.substance, member.material, member.fc if member.substance == "concrete" else member.fy)
        for member in model.members
    )
    rows = Counter({(str(what), name, strength): count for (what, name, strength), count in used.items()})
    rows.update(("bars", product.material, product.fy) for product in model.bar_products)
    for (what, name, strength), count in sorted(rows.items(), key=lambda row: row[0][:2]):
        quoted = json.dumps(printable(name), ensure_ascii=False)
        key = "fc" if what == "concrete" else "fy"
        line = f"\n# {quoted if name else 'No material'}: {count} element(s), "
        if what == "other":
            yield f"{line}not structural."
        elif strength:
            yield f"{line}{what}, {key} read as {strength / KGF_CM2:.0f} kgf/cm2."
        else:
            yield f"{line}{what}, {key} unknown. Fill it in here, or under [materials]:"
            only_bars = ', class = "IfcReinforcing*"' if what == "bars" else ""
            yield f'# [[overrides]]\n# select = {{ material = {quoted}{only_bars} }}\n# {key} = "... kgf/cm2"'
