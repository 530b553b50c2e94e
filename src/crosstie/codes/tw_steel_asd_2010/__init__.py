"""The steel code for allowable stress design, 2010. Its constants take Fy in tf/cm²."""
