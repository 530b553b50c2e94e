"""Plain data: what was read from the files, in mm about a local origin."""
