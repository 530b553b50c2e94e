"""Sound structural walls."""

from samples.walls.building import WALL_FORCES, walls

__all__ = ["WALL_FORCES", "walls"]
