"""Time crosstie beside a bare `ifcopenshell.open` and ifcclash: `python -m benchmarks.run`. Prints Markdown.

Every figure is a whole run, start-up included. Peak memory is that of the largest process; it needs Linux or macOS.
"""

import os
import subprocess
import sys
import tempfile
import threading
import time
from argparse import ArgumentParser
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

BARE_OPEN = "import sys, ifcopenshell; ifcopenshell.open(sys.argv[1])"
IFCCLASH = """
import logging, sys
from ifcclash.ifcclash import Clasher, ClashSettings
settings = ClashSettings()
settings.logger, settings.output = logging.getLogger(), sys.argv[2]
clasher = Clasher(settings)
bars = [{"file": sys.argv[1], "mode": "i", "selector": "IfcReinforcingBar"}]
clasher.clash_sets = [{"name": "bars", "a": bars, "mode": "collision", "allow_touching": True}]
clasher.clash()
"""
# Seawater needs 100 mm of cover, so every member fails and gets its pictures.
ALL_FAIL = '[[overrides]]\nselect = { name = "*" }\nexposure = "corrosive"\n'


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    capped: bool


def cost(*arguments: object, repeats: int = 1, cap: float = 3600, workers: str = "") -> Cost:
    """The quickest of several runs."""
    costs = []
    for _ in range(repeats):
        started = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, *map(str, arguments)],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "CROSSTIE_WORKERS": workers},
        )
        limit = threading.Timer(cap, process.kill)
        limit.start()
        _, status, usage = os.wait4(process.pid, 0)
        limit.cancel()
        seconds = time.perf_counter() - started
        if seconds < cap and os.waitstatus_to_exitcode(status) not in ((0, 1) if "crosstie" in arguments else (0,)):
            raise SystemExit(f"this failed: {arguments}")
        costs.append(Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), seconds >= cap))
    return min(costs)


def tower(folder: Path, bars: int, manner: str) -> tuple[Path, str]:
    """Written by another process: a child's peak memory would count this one's."""
    path = folder / f"{manner}-{bars}.ifc"
    said = subprocess.check_output(
        [sys.executable, "-m", "samples", path, "--bars", str(bars), "--manner", manner], text=True
    )
    return path, f"{int(said.split()[-2]):,} bars, {manner}"


def checked(path: Path, folder: Path, repeats: int, *more: object, workers: str = "") -> Cost:
    return cost("-m", "crosstie", "check", path, "--out", folder / "out", *more, repeats=repeats, workers=workers)


def row(name: str, path: Path, folder: Path, repeats: int, *more: object, workers: str = "") -> None:
    # In turns, so that a slow spell of the machine falls on both.
    runs = [(checked(path, folder, 1, *more, workers=workers), cost("-c", BARE_OPEN, path)) for _ in range(repeats)]
    ours, bare = (min(each) for each in zip(*runs))
    times = f"{ours.seconds:.1f} | {bare.seconds:.1f} | {ours.seconds / bare.seconds:.1f}"
    memory = f"{ours.megabytes:.0f} | {bare.megabytes:.0f} | {ours.megabytes / bare.megabytes:.1f}"
    print(f"| {name} | {path.stat().st_size / 1e6:.1f} | {times} | {memory} |", flush=True)


def against_open(folder: Path, sizes: list[int], real: list[Path], repeats: int) -> None:
    print("| Model | File, MB | crosstie, s | open, s | Ratio | crosstie, MB | open, MB | Ratio |\n" + "|---" * 8 + "|")
    (folder / "all-fail.toml").write_text(ALL_FAIL)
    for manner in ("revit", "tekla"):
        for bars in sizes:
            path, name = tower(folder, bars, manner)
            row(name, path, folder, repeats)
            if manner == "revit":
                row(f"{name}, one process", path, folder, repeats, workers="1")
            else:
                row(f"{name}, every member failing", path, folder, repeats, "--config", folder / "all-fail.toml")
    for path in real:
        if subprocess.run([sys.executable, "-c", BARE_OPEN, path], capture_output=True).returncode:
            ours = checked(path, folder, repeats)
            size = path.stat().st_size / 1e6
            print(f"| {path.stem} | {size:.1f} | {ours.seconds:.1f} | fails | | {ours.megabytes:.0f} | | |", flush=True)
        else:
            row(path.stem, path, folder, repeats)


def against_ifcclash(folder: Path, cap: float, repeats: int) -> None:
    print("\n| Model | crosstie, s | ifcclash, s | Times as fast |\n" + "|---" * 4 + "|")
    for bars in (1000, 10_000):
        path, name = tower(folder, bars, "revit")
        ours, theirs = checked(path, folder, repeats), cost("-c", IFCCLASH, path, folder / "clashes.json", cap=cap)
        over = "over " * theirs.capped
        print(
            f"| {name} | {ours.seconds:.1f} | {over}{theirs.seconds:.0f} | {over}{theirs.seconds / ours.seconds:.0f} |",
            flush=True,
        )


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks.run", description=__doc__)
    parser.add_argument("real", nargs="*", type=Path, help="real exports to time as well")
    parser.add_argument("--bars", nargs="*", type=int, default=[10_000, 100_000])
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument("--cap", type=float, default=450, help="seconds allowed to ifcclash; 0 leaves it out")
    given = parser.parse_args()
    print(f"`crosstie --help`: {cost('-m', 'crosstie', '--help', repeats=5).seconds:.2f} s\n")
    with tempfile.TemporaryDirectory() as folder:
        against_open(Path(folder), given.bars, given.real, given.repeats)
        if given.cap and find_spec("ifcclash"):
            against_ifcclash(Path(folder), given.cap, given.repeats)
        elif given.cap:
            print("\nifcclash is not installed, so it was left out.")


if __name__ == "__main__":
    main()
