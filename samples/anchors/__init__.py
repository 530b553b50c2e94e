"""Steel column bases, and the parts to build others from."""
