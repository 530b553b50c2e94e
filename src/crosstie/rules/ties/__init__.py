"""Ties and hoops: their hooks, their spacing, the bars that they hold, the core that they confine, and shear."""
