"""The storey in which a steel frame hands over to a concrete basement. `forces.csv` goes with it."""

from pathlib import Path

from samples.transfer.storey import transfer_storey

FORCES = Path(__file__).with_name("forces.csv")

__all__ = ["FORCES", "transfer_storey"]
