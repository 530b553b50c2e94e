"""What a rule is given."""

from typing import TypeVar

from crosstie.geometry.survey import Survey
from crosstie.model.building import Model
from crosstie.settings import Settings
from crosstie.wording import Text

Old = TypeVar("Old")
New = TypeVar("New")


class Context(Survey):
    """The survey, and the list of assumptions that the rules add to."""

    def __init__(self, model: Model, settings: Settings) -> None:
        super().__init__(model, settings)
        self.assumptions = dict.fromkeys(model.assumptions)

    def assume(self, assumption: Text) -> None:
        self.assumptions[assumption] = None

    def concrete_code(self, of_2011: Old, of_2023: New) -> Old | New:
        """Of two editions' modules or values, the one in force."""
        return of_2011 if self.settings.codes.concrete == "tw-rc-2011" else of_2023
