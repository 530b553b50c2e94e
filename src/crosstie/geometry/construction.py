"""How each member is built, which decides the code that judges it."""

from crosstie.geometry.survey import Survey, derived


@derived
def constructions(survey: Survey) -> list[str]:
    """Per member: rc, src, cft, steel or other."""
    return ["rc" if member.substance == "concrete" else member.substance for member in survey.members]
