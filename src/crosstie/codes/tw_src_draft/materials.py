"""Materials (10.2)."""

import re

from crosstie.units import KGF_CM2

LEAST_FC, MOST_FC, MOST_FILL_FC = 210 * KGF_CM2, 420 * KGF_CM2, 420 * KGF_CM2
MOST_FYS, MOST_FYR = 3520 * KGF_CM2, 4200 * KGF_CM2
# SM41, SM50, SM50Y and the weathering steels by their present names, and the SN steels, which came after the draft.
_LISTED = re.compile(r"(SM(400|490|490Y)|SN(400|490))[ABC]?|SMA490[ABC]?[WP]?|STK\d+")


def lists_steel(grade: str) -> bool:
    return bool(_LISTED.fullmatch(grade))
