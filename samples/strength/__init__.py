"""The worked examples of strength, and plain members to load, each with nothing round it."""
