"""Write a sample model: `python -m samples --help`."""

from argparse import ArgumentParser
from pathlib import Path

from samples.catalogue import all_faults, all_samples, planted
from samples.frame import tower
from samples.kit import MANNERS, UNITS, write_ifc


def main() -> None:
    parser = ArgumentParser(prog="python -m samples", description="Write a sample model as IFC.")
    parser.add_argument("out", type=Path, help="the file to write")
    parser.add_argument("--model", choices=list(all_samples()), default="frame")
    parser.add_argument("--bars", type=int, help="a tower with about this many bars, instead of --model")
    parser.add_argument(
        "--faults", nargs="+", default=[], choices=sorted(all_faults()), metavar="FAULT", help="%(choices)s"
    )
    parser.add_argument("--manner", choices=list(MANNERS), default="tekla")
    parser.add_argument("--turn", type=float, default=0, metavar="DEGREES")
    parser.add_argument("--shift", type=float, nargs=3, default=(0, 0, 0), metavar="MM")
    parser.add_argument("--unit", choices=list(UNITS), default="mm")
    given = parser.parse_args()
    if given.faults and given.bars:
        parser.error("faults are planted in the small frame; leave out --bars")
    try:
        design = planted(tower(given.bars) if given.bars else all_samples()[given.model](), given.faults)
    except StopIteration:
        parser.error(f"one of these faults belongs to a sample other than {given.model}")
    write_ifc(design, given.out, given.manner, turn=given.turn, shift=given.shift, unit=given.unit)
    print(f"{given.out}: {len(design.parts)} members, {design.bar_count} bars")


if __name__ == "__main__":
    main()
