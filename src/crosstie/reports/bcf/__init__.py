"""`issues.bcf`, in version 2.1 or 3.0."""

from crosstie.reports.bcf.archive import BCF_VERSIONS, is_unreviewed, write_bcf

__all__ = ["BCF_VERSIONS", "is_unreviewed", "write_bcf"]
