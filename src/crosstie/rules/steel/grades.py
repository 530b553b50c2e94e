"""The grades of steel that may resist earthquakes."""

from collections.abc import Iterator

from crosstie.codes.tw_steel_asd_2010 import members as code
from crosstie.geometry.steel.bracing import beam_meetings
from crosstie.geometry.steel.facts import is_seismic
from crosstie.geometry.steel.materials import is_accepted, is_welded_box, specified_grade
from crosstie.geometry.steel.members import SteelMember, steel_shapes
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.registry import rule
from crosstie.rules.steel import scope
from crosstie.rules.steel.scope import ASD, Missing, in_section, judged
from crosstie.wording import Text

_MOST_NAMED = 8


@rule("steel.material.grade", {ASD: "13.2.1"})
def listed_grade(context: Context) -> Iterator[Finding]:
    """Members that resist earthquakes must be of a listed SN, SM, SMA or STK grade; SS grades are not weldable.

    Any welded box column needs SN-B or SN-C, and SN-C where a plate is over 40 mm. SM570M-CHW passes, as the commentary
    allows. Name any other grade that has been shown to be as good in `accepted_grades` under `[steel]`.
    """
    yield from scope.undeclared(context)
    spans = [*scope.moment_spans(context), *(each.span for each in beam_meetings(context))]
    members = [piece for span in spans for piece in span.pieces]
    members += [piece for storey in scope.bare_storeys(context) for piece in storey.pieces]
    members += [brace.member for brace in scope.bare_braces(context)] + [
        each.beam for each in scope.bare_links(context)
    ]
    members += [each for each in steel_shapes(context) if _is_box_column(context, each)]
    _name_the_rest(context, set(members))
    for member in dict.fromkeys(members):
        if scope.is_bare(context, member):
            yield from judged(context, [member], *(_grade(context, member, part) for part in member.parts))


def _name_the_rest(context: Context, members: set[SteelMember]) -> None:
    """Columns come first, since they are the likeliest to have been left out wrongly."""
    rest = [each for each in steel_shapes(context) if each not in members and scope.is_bare(context, each)]
    parts = [(each.role != "column", context.members[each.index]) for each in rest]
    names = list(dict.fromkeys(name for _, name in sorted((later, part.name or part.id) for later, part in parts)))
    if rest:
        listed = ", ".join(names[:_MOST_NAMED]) + (", …" if len(names) > _MOST_NAMED else "")
        context.assume(Text("steel.assume.outside", count=len(rest), names=listed))


def _is_box_column(context: Context, member: SteelMember) -> bool:
    return member.role == "column" and is_welded_box(context, member) and is_seismic(context, member) is not False


def _grade(context: Context, member: SteelMember, part: int) -> Iterator[Finding]:
    grade = specified_grade(context, part)
    if not grade:
        raise Missing(Text("steel.missing.grade"))
    accepted = is_accepted(context, grade)
    if code.is_unlisted_sn(grade) and not accepted:
        raise Missing(Text("steel.missing.equivalence", grade=grade))
    is_box = _is_box_column(context, member)
    allowed = code.box_grades(member.section.thickest) if is_box else ()
    if is_box and grade in ("SN400", "SN490"):
        raise Missing(Text("steel.missing.grade-class"))
    sound = accepted or (grade in allowed if is_box else code.is_listed(grade))
    choices = ", ".join(allowed[:-1]) or "SN400B, SN490B"
    yield Finding(
        verdict="pass" if sound else "fail",
        summary=Text("steel.material.grade.listed" if sound else "steel.material.grade.barred", grade=grade),
        margin=0.0 if sound else -1.0,
        detail=Text("steel.material.grade.box", t=member.section.thickest, grades=choices) if is_box else None,
        remedy=Text("steel.material.grade.remedy", grades=choices),
        working={"grade": grade, "thickness": member.section.thickest},
        **in_section(member),
    )
