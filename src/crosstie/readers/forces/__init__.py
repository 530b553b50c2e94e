"""Force tables as engineers have them, read into plain arrays in N and mm."""

from crosstie.readers.forces.records import ForceFile, ForceTable, Name
from crosstie.readers.forces.tables import read_forces

__all__ = ["ForceFile", "ForceTable", "Name", "read_forces"]
