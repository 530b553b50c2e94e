"""Rules for any bar, whatever member it is in."""
