"""Single columns and beams with every kind of hoop set."""

from samples.hoops.beams import capped_beam
from samples.hoops.columns import example_column, five_spiral_column, spiral_column

__all__ = ["capped_beam", "example_column", "five_spiral_column", "spiral_column"]
