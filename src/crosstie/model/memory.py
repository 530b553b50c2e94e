"""Give memory back between the stages of a check."""

import ctypes
import sys


def return_freed_memory() -> None:
    """glibc would keep the blocks that one stage freed, though the next needs blocks of other sizes."""
    if sys.platform == "linux" and hasattr(libc := ctypes.CDLL(None), "malloc_trim"):
        libc.malloc_trim(0)
