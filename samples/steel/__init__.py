"""Steel samples: a moment frame and a braced frame."""
