"""IFC to the model. Attributes are read by position where it matters: that is four times faster than by name."""

from crosstie.readers.ifc.assembling import read_model

__all__ = ["read_model"]
