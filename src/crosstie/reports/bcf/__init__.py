"""`issues.bcf`, in version 2.1 or 3.0."""

from crosstie.reports.bcf.archive import is_unreviewed, write_bcf

__all__ = ["is_unreviewed", "write_bcf"]
