"""A sound seismic frame, small or as a tower."""

from samples.frame.building import frame, tower

__all__ = ["frame", "tower"]
