"""The spacing and the amount of a ductile column's hoops."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

from crosstie.codes.tw_rc_2011 import hoops as rc2011
from crosstie.codes.tw_rc_2023 import hoops as rc2023
from crosstie.geometry.frame import Run
from crosstie.geometry.hoops import Hoops
from crosstie.geometry.widths import least_dimension
from crosstie.model.findings import Finding
from crosstie.rules.context import Context
from crosstie.rules.registry import Clause, rule
from crosstie.rules.ties.loads import axial_range
from crosstie.rules.ties.subjects import (
    by_grade,
    columns,
    hinge_zones,
    judged,
    main_bars,
    other_zones,
    too_wide_for_any_bars,
)
from crosstie.rules.ties.zones import Zone, confinement, open_sets, spacing, too_wide_hx, widest_hx
from crosstie.rules.verdicts import not_checked
from crosstie.wording import Text


@rule(
    "rc.column.hoop-spacing",
    {
        "tw-rc-2011": Clause("15.5.4", "The 350 mm on hx; the text of chapter 15 was not found."),
        "tw-rc-2023": "18.4.5",
    },
)
def column_hoop_spacing(context: Context) -> Iterator[Finding]:
    """The widest gap between a ductile column's hoops, centre to centre.

    lo runs from each end for the greatest of the column's depth, a sixth of its clear height and 450 mm. Within it
    the limit is the least of a quarter of the least side, 6 db and so = 100 + (350 − hx)/3 mm, which stays between
    100 and 150 mm. Outside it the limit is 6 db and 150 mm. From 2023, 6 db becomes 5.5 db for SD490W and 5 db for
    SD550W. A gap across the end of lo belongs to it if more than one spacing of it lies inside.

    The hoops must be closed, and within lo hx may not exceed 350 mm. In 2011 hx lies between legs, and in 2023 between
    held bars; there it may not exceed 200 mm where Pu > 0.3 Ag f'c or f'c > 700 kgf/cm².
    """
    code, runs = context.concrete_code(rc2011, rc2023), columns(context, ductile=True)
    yield from judged(context, runs, _hoop_spacing)
    yield from too_wide_for_any_bars(
        context, runs, lambda run: code.column_hinge_spacing(least_dimension(run.outline).least, inf, 0, 0)
    )


def _hoop_spacing(context: Context, column: Run, hoops: Hoops) -> Iterator[Finding]:
    hinges = hinge_zones(context, column)
    for zone in hinges:
        yield from hinge_spacing(context, column, hoops, zone)
    for zone in other_zones(column, hinges):
        yield from spacing_elsewhere(context, column, hoops, zone)


def hinge_spacing(context: Context, run: Run, hoops: Hoops, zone: Zone) -> Iterator[Finding]:
    code, bars, members = context.concrete_code(rc2011, rc2023), main_bars(context, run, zone), (run.member,)
    side, hx = least_dimension(run.outline).least, widest_hx(context, hoops, zone)
    working = {"lo": zone[1] - zone[0], "side": side, "db": min(db for db, _ in bars), "hx": hx, "so": code.so(hx)}
    why = Text("rc.column.hoop-spacing.within", times=_times_db(context, bars), **working)
    yield by_grade(
        bars,
        lambda db, fy: code.column_hinge_spacing(side, db, fy, hx),
        lambda limit: spacing(context, hoops, zone, limit, why, working, members=members),
    )
    most = code.most_hx(highly_loaded=is_highly_loaded(context, run))
    # Where the spacing fails too, the result gives that.
    yield from (
        replace(each, margin=each.margin / 1e4) for each in too_wide_hx(context, hoops, zone, most, members=members)
    )
    yield from open_sets(hoops, zone, members=members)


def spacing_elsewhere(context: Context, run: Run, hoops: Hoops, zone: Zone) -> Iterator[Finding]:
    bars, members = main_bars(context, run, zone), (run.member,)
    db = min(db for db, _ in bars)
    why = Text("rc.column.hoop-spacing.outside", times=_times_db(context, bars), db=db)
    yield by_grade(
        bars,
        context.concrete_code(rc2011, rc2023).column_spacing,
        lambda limit: spacing(context, hoops, zone, limit, why, {"db": db}, loosest=True, members=members),
    )
    yield from open_sets(hoops, zone, members=members)


def _times_db(context: Context, bars: set[tuple[float, float | None]]) -> float:
    return context.concrete_code(rc2011, rc2023).buckling_spacing(1.0, min(bars, key=lambda bar: bar[0])[1] or 0.0)


def greatest_compression(context: Context, run: Run) -> float | None:
    """Pu for the 2023 case of high axial load, or None if that case goes unjudged."""
    if context.concrete_code(True, False):
        return None
    axial = axial_range(context, run)
    if axial is None:
        context.assume(Text("ties.assume-low-axial"))
    return axial and axial[1]


def is_highly_loaded(context: Context, run: Run) -> bool:
    fc, Pu = context.members[run.member].fc, greatest_compression(context, run)
    return bool(fc and context.concrete_code(rc2011, rc2023).is_highly_loaded(Pu or 0.0, run.outline.area, fc))


@rule("rc.column.confinement", {"tw-rc-2011": "15.5.4.1", "tw-rc-2023": "18.4.5.4"})
def column_confinement(context: Context) -> Iterator[Finding]:
    """The amount of hoops within lo of each end of a ductile column.

    Each way, Ash ≥ 0.3 s bc (Ag/Ach − 1) f'c/fyt and ≥ 0.09 s bc f'c/fyt, where s is the widest gap beside the set.
    Ach lies within the outside of the hoops; bc is taken between their centres in 2011, and to their outsides in 2023.
    An inclined leg counts by its cosine. A spiral or a ring needs ρs ≥ 0.45 (Ag/Ach − 1) f'c/fyt and ≥ 0.12 f'c/fyt;
    in a multi-spiral column each spiral needs that, with Ach inside them all.

    From 2023, where Pu > 0.3 Ag f'c or f'c > 700 kgf/cm², also Ash ≥ 0.2 kf kn Pu s bc/(fyt Ach) or
    ρs ≥ 0.35 kf Pu/(fyt Ach). Without a force table the axial load is taken to be below that.
    """
    yield from judged(context, columns(context, ductile=True), _confinement, mains=False)


def _confinement(context: Context, column: Run, hoops: Hoops) -> Iterator[Finding]:
    for zone in hinge_zones(context, column):
        yield from confined_zone(context, column, hoops, zone)


def confined_zone(context: Context, run: Run, hoops: Hoops, zone: Zone) -> Iterator[Finding]:
    fc, members = context.members[run.member].fc, (run.member,)
    if fc is None:
        yield not_checked(Text("missing.fc"), members=members)
        return
    Pu = greatest_compression(context, run)
    yield from confinement(context, hoops, zone, Ag=run.outline.area, fc=fc, Pu=Pu, members=members)
    if Pu is None and is_highly_loaded(context, run):  # by its concrete alone, so the amount depends on Pu
        yield not_checked(Text("missing.forces"), members=members)
