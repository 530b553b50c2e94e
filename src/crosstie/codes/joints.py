"""What the joint clauses of both editions need to know about a joint, for shear in one direction."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Restraint:
    """Faces are (behind, ahead) along the shear, and (left, right) across it. A face is confined where a beam
    covers three quarters of it, and extended where a beam goes on from it for at least its own depth."""

    confined_along: tuple[bool, bool] = (False, False)
    confined_across: tuple[bool, bool] = (False, False)
    extended_along: tuple[bool, bool] = (False, False)
    extended_across: tuple[bool, bool] = (False, False)
    column_continues: bool = False
