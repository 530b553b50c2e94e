"""Structural walls and coupling beams."""
