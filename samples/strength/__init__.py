"""The worked examples of strength, plain members to load, and the `corbels` sample with its force table."""

from pathlib import Path

FORCES = Path(__file__).with_name("forces.csv")
