"""Measure what was modelled. Nothing here knows a code limit."""
