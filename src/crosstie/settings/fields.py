"""Building blocks of the settings schema: strict tables and quantities written with their unit."""

from typing import Annotated

from pydantic import BaseModel, BeforeValidator, ConfigDict

from crosstie.units import parse_quantity


class Table(BaseModel):
    """A misspelt key is an error: ignoring it would check the model against the wrong limit."""

    model_config = ConfigDict(extra="forbid", frozen=True)


def quantity(dimension: str, least: float = 0.0, most: float = 1e15) -> BeforeValidator:
    """Reads "40 mm" and the like. The bounds catch a number written with the wrong unit."""

    def read(written: object) -> float:
        value = parse_quantity(str(written), dimension)
        if not least <= value <= most:
            raise ValueError(f'"{written}" is out of the plausible range: check the number and its unit')
        return value

    return BeforeValidator(read)


Length = Annotated[float, quantity("length")]
Stress = Annotated[float, quantity("stress")]
ConcreteStrength = Annotated[float, quantity("stress", 5, 200)]
SteelStrength = Annotated[float, quantity("stress", 150, 2000)]
