"""Named faults to plant in the sound samples."""
