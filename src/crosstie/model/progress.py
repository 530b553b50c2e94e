"""How long work tells its caller where it stands."""

from collections.abc import Callable

from crosstie.wording import Text

Progress = Callable[[Text, int, int], None]  # the stage, steps done, steps in all


def silent(stage: Text, done: int, total: int) -> None:
    """For callers that show nothing."""
