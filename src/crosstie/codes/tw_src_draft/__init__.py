"""The earlier SRC draft. Its constants take Fy in tf/cm²."""
