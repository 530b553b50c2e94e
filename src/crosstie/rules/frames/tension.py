"""Where gravity puts a span's steel in tension, told from how the span is supported."""

from collections.abc import Iterator

from crosstie.geometry.frame import BOTTOM, TOP, Section, Side, Span, section_at
from crosstie.rules.context import Context

_INTO_NEXT_SPAN = 300.0  # mm past a girder, from which top bars make a beam continuous over it


def tension_zones(context: Context, span: Span) -> Iterator[tuple[Section, Side]]:
    """The bottom at midspan, and the top at each end that is built in or continuous."""
    if not span.is_cantilever:
        yield section_at(context, span, span.length / 2), BOTTOM
    for end, support in enumerate(span.supports):
        face = section_at(context, span, end * span.length)
        runs_on = (face.reach[face.near(TOP), end] > support.length + _INTO_NEXT_SPAN).any()
        if support.kind != "free" and (span.is_cantilever or support.kind == "column" or runs_on):
            yield face, TOP
