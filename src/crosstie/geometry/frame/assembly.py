"""The whole frame."""

from crosstie.geometry.frame.columns import lengths_of
from crosstie.geometry.frame.joints import joints_of
from crosstie.geometry.frame.parts import Frame, Span
from crosstie.geometry.frame.spans import spans_with_bearings
from crosstie.geometry.frame.stacks import Stack, stacks
from crosstie.geometry.survey import Survey, derived


@derived
def frame(survey: Survey) -> Frame:
    found = Frame([], [], [])
    meeting: dict[Stack, list[tuple[Span, int]]] = {stack: [] for stack in stacks(survey)}
    for span, bearings in spans_with_bearings(survey):
        found.spans.append(span)
        for end, bearing in enumerate(bearings):
            if bearing and bearing.stack:
                meeting[bearing.stack].append((span, end))
    for stack, ends in meeting.items():
        joints = joints_of(survey, stack, ends)
        found.joints.extend(joints)
        found.columns.extend(lengths_of(survey, stack, joints))
    return found
