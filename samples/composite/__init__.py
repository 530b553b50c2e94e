"""A sound composite building: an encased frame with a plated wall, and a frame of filled tubes."""

from samples.composite.building import FORCES, composite

__all__ = ["FORCES", "composite"]
