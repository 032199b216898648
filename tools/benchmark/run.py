#!/usr/bin/env python3
"""Times Lockstep's programs against their twins in other languages.

A benchmark is a program NAME.l3 (or .plotkin, and so on) with a twin NAME.ml, and perhaps
NAME.c, beside it. Two lines of a comment in the program give its arguments:

    full: n=40 rounds=3
    quick: n=10 rounds=1

A twin gets the values alone, in that order. It prints what the program prints, except for the
lines of the final store that show the arguments.

A program NAME.sml needs no twin: --against=sml builds it with Poly/ML too, and with MLton if that
is on the PATH. It gets the values alone, and its last line is `val () = main ()`.
"""
import argparse
import re
import shutil
import sys
import tempfile
from pathlib import Path

from compare import Comparison
from measure import Launcher
from report import Table
from suite import Benchmark, BenchmarkError, discover
from toolchains import TWINS, Lockstep, Toolchain

PROJECT = Path(__file__).resolve().parents[2]


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def twin_list(text: str) -> list[Toolchain]:
    if text.lower() == "sml":
        text = "polyml,mlton" if shutil.which("mlton") else "polyml"
    try:
        return [TWINS[name] for name in dict.fromkeys(text.lower().split(","))]
    except KeyError as unknown:
        raise argparse.ArgumentTypeError(f"{unknown} is not one of {', '.join(TWINS)}") from None


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"bad regular expression: {error}") from None


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("--filter", type=pattern, default="", metavar="REGEX",
        help="only the programs whose file name matches")
    add("--repeat", type=positive, metavar="N", help="runs of each (default: 5, or 1 if --quick)")
    add("--quick", action="store_true", help="small sizes, to check that the outputs agree")
    add("--build-time", action="store_true", help="time the compilers instead of the programs")
    add("--wall", action="store_true", help="compare elapsed time instead of processor time")
    add("--against", type=twin_list, default="ocaml,c", metavar="LANGUAGES",
        help="the twins to compare with: " + ", ".join(TWINS) + "; or sml (default: %(default)s)")
    add("--lockstep", type=Path, default=PROJECT / "build/bin/lockstep", metavar="PATH",
        help="the compiler (default: build/bin/lockstep)")
    add("--suite", type=Path, default=PROJECT / "test/Benchmarks", metavar="FOLDER",
        help="where the programs are (default: test/Benchmarks)")
    return parser.parse_args()


def select(options: argparse.Namespace) -> list[Benchmark]:
    benchmarks = [
        benchmark
        for benchmark in discover(options.suite, [twin.suffix for twin in TWINS.values()])
        if options.filter.search(benchmark.name)
        and any(twin.source(benchmark).exists() for twin in options.against)
    ]
    if not benchmarks:
        raise BenchmarkError(f"no benchmark in {options.suite} matches")
    return benchmarks


def run(options: argparse.Namespace, scratch: Path) -> bool:
    """Prints the table. Returns whether every benchmark built, ran and agreed."""
    benchmarks = select(options)
    lockstep = Lockstep(options.lockstep.absolute())
    for toolchain in [lockstep, *options.against]:
        toolchain.check_installed()
    launcher = Launcher(scratch, options.wall)
    repeat = options.repeat or (1 if options.quick else 5)
    table = Table(benchmarks, [twin.name for twin in options.against])
    succeeded = True
    for benchmark in benchmarks:
        comparison = Comparison(benchmark, [lockstep, *options.against], launcher, scratch)
        try:
            if options.build_time:
                table.add(benchmark, comparison.time_builds(repeat))
            else:
                table.add(benchmark, comparison.time_runs(repeat, options.quick))
        except BenchmarkError as error:
            print(f"error: {benchmark.name}: {error}", file=sys.stderr)
            succeeded = False
    table.summarise()
    return succeeded


def main() -> int:
    options = parse_options()
    try:
        with tempfile.TemporaryDirectory(prefix="lockstep-benchmark-") as scratch:
            return 0 if run(options, Path(scratch)) else 1
    except BenchmarkError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
