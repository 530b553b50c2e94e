"""The corbels sample with its force table."""

import numpy as np
import pytest

from samples.catalogue import planted
from samples.strength import FORCES
from samples.strength.corbels import corbels
from tests.rules.strength.tables import D13, D25, FC, FY
from tests.support import EDITION_2011, POSES, failures, only

D19 = 286.5


@pytest.mark.parametrize(("pose", "settings"), list(zip(POSES, ("", EDITION_2011))))
def test_it_passes_every_rule_and_corbels_leave_their_columns_checked(check, pose, settings):
    results = check(corbels(), forces=FORCES.read_text(), settings=settings, **pose)
    assert [each.title for each in failures(results)] == []
    assert [each.verdict for each in results if each.rule in ("rc.corbel", "rc.column.confinement")] == ["pass"] * 4
    assert only(results, "rc.strut-tie", key="1F TG1").verdict == "pass"


def test_each_fault_fails_with_its_value(check):
    design = planted(corbels(), ["light-corbel", "corbel-short-of-ties", "small-bearing", "light-tie"])
    found = failures(check(design, "rc.strength,rc.corbel,rc.strut-tie", FORCES.read_text()))
    expected = {
        ("rc.corbel", "1F K1"): 2 * D19,
        ("rc.corbel", "1F C2"): 2 * D13,
        ("rc.strength.bearing", "1F PL2"): 0.65 * 0.85 * FC * 100**2 * np.sqrt(4) / 1000,
        ("rc.strut-tie", "1F TG1"): 0.75 * 3 * D25 * FY / 1000,
    }
    assert {each: only(found, each[0], key=each[1]).provided for each in expected} == pytest.approx(expected, rel=0.001)
