"""The one exception that users see."""


class CrosstieError(Exception):
    """The check could not run. The message names the cause and, where there is one, the way out."""
