"""Clause functions and tables, a package per edition. They take and give mm, N and MPa, and know no geometry."""
