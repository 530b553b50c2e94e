"""The strength of concrete members under the forces of a table."""
