"""Anchors in concrete: chapter 17 of 2023 and appendix D of 2011."""
