"""Steel frames: moment frames, concentric braces and links."""
