"""The SRC code of 2011."""
