"""The review loop: what has become of the topics of an earlier BCF file."""

from crosstie.reports.review.matching import Review, reviewed
from crosstie.reports.review.previous import Previous, read_previous

__all__ = ["Previous", "Review", "read_previous", "reviewed"]
