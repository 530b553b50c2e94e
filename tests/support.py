"""Small things that many tests say."""

from samples.kit import global_id

EDITION_2011 = '[codes]\nconcrete = "tw-rc-2011"\n'
# One of each manner, between them turned, thousands of kilometres from the origin and in other units.
POSES = [
    {"manner": "revit", "turn": 33.0, "shift": (3.28e9, 2.5e8, 4.0e4), "unit": "m"},
    {"manner": "tekla"},
    {"manner": "mesh", "turn": 201.5, "shift": (-6.0e6, 1.0e6, 0.0), "unit": "ft"},
]


def only(results, rule=None, key=None):
    """The one result of that rule on the part with that key, such as "2F GA1"."""
    found = [each for each in results if rule in (None, each.rule) and (key is None or global_id(key) in each.elements)]
    assert len(found) == 1, [each.title for each in found]
    return found[0]


def failures(results):
    return [each for each in results if each.verdict == "fail"]
