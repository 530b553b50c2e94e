"""The sound frame passes every rule, and each fault that any bar can have is found with its value."""

import pytest

from samples.catalogue import planted
from samples.frame import frame
from samples.kit import global_id
from tests.support import EDITION_2011, POSES, failures, only

ANY_BAR = "model,rc.cover,rc.spacing,rc.clash,rc.bend,rc.hook.standard"
# fault: rule, an element that it names, provided, required
FAULTS = {
    "thin-cover": ("rc.cover", "2F GA1", 25, 40),
    "crowded-bars": ("rc.spacing.clear", "2F GB1", 15, 25.4),
    "clashing-bars": ("rc.clash.bars", "2F GA2", (22.2 + 12.7) / 2 - 10, 2),
    "bar-through-plate": ("rc.clash.steel", "2F GB2", 25.4, 2),
    "tight-bend": ("rc.bend.diameter", "2F B1A", 4 * 25.4, 6 * 25.4),
    "short-hook": ("rc.hook.standard", "2F B2A", 200, 12 * 25.4),
    "duplicate-bar": ("model.duplicate", "1F F1A", None, None),
    "wrong-size": ("model.diameter-mismatch", None, 16, 19.1),
    "stray-bar": ("model.bar-outside", None, None, None),
    "empty-bar": ("model.bar-unreadable", None, None, None),
}


@pytest.mark.parametrize("pose", POSES, ids=lambda pose: pose["manner"])
@pytest.mark.parametrize("settings", ["", EDITION_2011], ids=["2023", "2011"])
def test_the_sound_frame_gives_no_failure(check, pose, settings):
    results = check(frame(), settings=settings, **pose)
    assert [each.title for each in failures(results)] == []
    covers = [each for each in results if each.rule == "rc.cover"]
    assert [each.verdict for each in covers] == ["pass"] * len(frame().parts)
    for key, cover in (("1F C1A", 40), ("2F GA2", 40), ("3F S1", 20), ("1F F2B", 75)):
        assert only(covers, key=key).provided == pytest.approx(cover, abs=0.1)


@pytest.mark.parametrize("pose", POSES, ids=lambda pose: pose["manner"])
def test_each_planted_fault_gives_its_own_failure_and_no_other(check, pose):
    found = failures(check(planted(frame(), FAULTS), ANY_BAR, **pose))
    assert sorted(each.rule for each in found) == sorted(rule for rule, *_ in FAULTS.values())
    for rule, key, provided, required in FAULTS.values():
        result = only(found, rule)
        assert (result.provided, result.required) == pytest.approx((provided, required), abs=0.1)
        assert key is None or result.elements[0] == global_id(key)
