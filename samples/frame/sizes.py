"""The frame's dimensions, in mm."""

import numpy as np

from samples.kit import DIAMETERS

BAY, STOREY = 6000.0, 3600.0
COLUMN, STUB = 700.0, 600.0  # columns run on above the roof, to anchor their bars without hooks
BEAM_WIDTH, BEAM_DEPTH, SLAB = 400.0, 600.0, 150.0
FOOTING, FOOTING_DEPTH = 2400.0, 900.0
COVER, SLAB_COVER, FOOTING_COVER = 40.0, 20.0, 75.0
TIE, MAIN, BOTTOM, MAT, SLAB_BAR = (DIAMETERS[size] for size in ("D13", "D25", "D22", "D19", "D10"))
LAP = 1200.0
HOOP_PITCH, FIRST_JOINT_HOOP = 120.0, 123.0  # these put the joint's hoops between the layers of beam bars
X, Y, Z = np.eye(3)
