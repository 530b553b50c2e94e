"""Rules on the longitudinal steel and sizes of beams, and on beam-column joints."""
