"""What each case of a table is: a load, a factored combination, or something to leave out."""

import re
from functools import cache

from crosstie.errors import CrosstieError
from crosstie.loading.remarks import Remarks
from crosstie.readers.forces import ForceTable
from crosstie.readers.forces.records import Case
from crosstie.settings.forces import Cases
from crosstie.settings.selectors import compiled_patterns

LOADS = ("D", "L", "E", "W")
_ROLES = (*LOADS, "service", "gravity", "amplified", "ignore")
_NO_FORCES = re.compile(r"mod(e|al)|buckling")
_TERM = r"[-+]?\d*\.?\d*\*?(?:s?dl?|ll?|lr|w[xy]?)"
_WITHOUT_EARTHQUAKE = re.compile(rf"(?=.*\d\.\d)(?:{_TERM})+")
_GRAVITY_WITH_EARTHQUAKE = re.compile(r"1\.20?dl?\+(?:1\.00?|0\.50?|1)?ll?")
_LOOKS_LIKE_A_LOAD = re.compile(r"dead|live|s?dl?|ll?|e[qxy]*|w[xy]?|wind|quake")


class CaseBook:
    def __init__(self, tables: list[ForceTable], named: Cases, remarks: Remarks) -> None:
        self.named, self.remarks = named, remarks
        cases = list(dict.fromkeys(case for table in tables for case in table.cases))
        self._has_combinations = any(case.type == "combination" for case in cases)
        self.role = {case: self._role(case) for case in cases}
        self.loads = {case.name for case in cases if self.role[case] in LOADS}
        absent = [
            each for role in LOADS for each in getattr(named, role) if not any(_fits((each,), n) for n in self.loads)
        ]
        if absent and self.loads:
            raise CrosstieError(
                f"the force table has no case {', '.join(absent)}, which [forces.cases] names as a load; "
                f"its cases are {', '.join(dict.fromkeys(case.name for case in cases))}"
            )

    def _role(self, case: Case) -> str:
        """One of _ROLES, or "factored"."""
        roles = [role for role in _ROLES if _fits(getattr(self.named, role), case.name)]
        if len(roles) > 1 and "ignore" not in roles:
            raise CrosstieError(f'[forces.cases] names the case "{case.name}" as both {roles[0]} and {roles[1]}')
        if roles:
            return roles[-1]
        is_single_load = case.type not in ("", "combination")
        has_better = self._has_combinations or any(getattr(self.named, role) for role in LOADS)
        if _NO_FORCES.search(case.type) or (is_single_load and has_better):
            self.remarks.add("case-left-out", case.name)
            return "ignore"
        if is_single_load or _LOOKS_LIKE_A_LOAD.fullmatch(case.name.lower()):
            self.remarks.add("case-unfactored", case.name)
        return "factored"

    def is_seismic(self, case: Case) -> bool:
        """Unless the settings say otherwise, or its name is a formula without E."""
        return not (
            self.is_gravity(case)
            or _fits(self.named.non_seismic, case.name)
            or _WITHOUT_EARTHQUAKE.fullmatch(_formula(case.name))
        )

    def is_gravity(self, case: Case) -> bool:
        is_spelt_out = self.role[case] == "factored" and _GRAVITY_WITH_EARTHQUAKE.fullmatch(_formula(case.name))
        return self.role[case] == "gravity" or bool(is_spelt_out)


def _formula(name: str) -> str:
    return name.lower().replace(" ", "")[:60]


@cache
def _fits(patterns: tuple[str, ...], name: str) -> bool:
    return bool(patterns and compiled_patterns(patterns).fullmatch(name))
