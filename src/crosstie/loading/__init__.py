"""Put a force table on the model: read it, match its rows to members and form the combinations."""

from pathlib import Path

from crosstie.errors import CrosstieError
from crosstie.model.building import Model
from crosstie.settings import Settings


def attach_forces(path: Path, model: Model, settings: Settings) -> None:
    raise CrosstieError(f"{path}: force tables cannot be read yet")
