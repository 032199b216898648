#!/usr/bin/env python3
"""Measures how the compiler's time and memory grow with a program's length.

Each shape of program is made at two sizes, and goes through `check`, `eval` and `run`.
"""
import argparse
import re
import sys
import tempfile
from pathlib import Path
from typing import Callable

from measure import Launcher
from suite import BenchmarkError

PROJECT = Path(__file__).resolve().parents[2]
COMMANDS = ["check", "eval", "run"]

Shape = Callable[[int], str]


def lines(template: str, count: int) -> str:
    """The template for each i from 1, where h is i - 1, and a and b are among ten locations."""
    return "".join(
        template.format(i=i, h=i - 1, a=f"l{i % 10}", b=f"l{(7 * i + 3) % 10}") + "\n"
        for i in range(1, count + 1)
    )


def repeated(opening: str, template: str, closing: str, end: str = "") -> Shape:
    return lambda n: opening + "\n" + lines(template, n) + closing.format(n=n) + end * n


def standard_ml(shape: Shape) -> Shape:
    """Prints the shape's value. No pass can know the value of `l`, or of the ten locations."""
    cells = "".join(f"val l{i} = ref l\n" for i in range(10))
    opening = f"val l = length (CommandLine.arguments ())\n{cells}"
    return lambda n: opening + shape(n) + "\nval () = print (Int.toString result)"


SHAPES: dict[str, Shape] = {
    "statements.l3": repeated("", "{a} := !{b} + {i};", "skip"),
    "statements.lc": repeated("", "{a} := !{b} + {i};", "skip"),
    "statements.plotkin": repeated("", "{a} := {b} + {i};", "nil"),
    "statements.strachey": repeated("", "{a} := deref {b} + {i};", "dummy"),
    "statements.counters": lambda n: "".join(f"inc J : {i + 2}\n" for i in range(n)) + "stop",
    "statements.sml": standard_ml(repeated("", "val () = {a} := !{b} + {i}", "val result = !l0")),
    "output.sml": standard_ml(repeated("", "val () = print (Int.toString {i})", "val result = l")),
    "branches.l3": repeated("", "if !{a} < {i} then {a} := !{b} + {i} else skip;", "skip"),
    "loops.l3": repeated("", "while !{a} < {i} do {a} := !{a} + 7;", "skip"),
    "in-loop.l3": repeated("while !k < 3 do (", "{a} := !{b} + {i};", "k := !k + 1)"),
    "in-function.l3": repeated(
        "let val f = fn x : int => (", "{a} := !{b} + x + {i};", "skip) in f 1; f !l end"),
    "in-function.sml": standard_ml(
        repeated("fun f x = (", "{a} := !{b} + x;", "!l0) val result = f 1 + f l")),
    "operators.l3": repeated("0", "+ !{a}", ""),
    "operators.lc": repeated("0", "+ !{a}", ""),
    "operators.expr": repeated("let x = 1 in 0", "+ x * {i}", "endlet"),
    "operators.plotkin": repeated("0", "+ {a}", ""),
    "operators.strachey": repeated("0", "+ deref {a}", ""),
    "operators.sml": standard_ml(repeated("val result = 0", "+ !{a}", "")),
    "lets.l3": repeated("let val x0 = !l in", "let val x{i} = x{h} + x0 in", "x{n} end", " end"),
    "lets.expr": repeated("let x0 = 1 in", "let x{i} = x{h} + x0 in", "x{n} endlet", " endlet"),
    "lets.plotkin": repeated("let x0 = l in", "let x{i} = x{h} + x0 in", "x{n}"),
    "lets.strachey": lambda n: "(\\x0. " + lines("(\\x{i}.", n) + f"x{n}"
    + "".join(f") (x{i} + x0)\n" for i in reversed(range(n))) + ") (deref l)",
    "lets.sml": standard_ml(
        repeated("val x0 = l val result =", "let val x{i} = x{h} + x0 in", "x{n}", " end")),
    "fields.l3": repeated("let val r = {f0 = !l", ", f{i} = !l + {i}", "}} in r end"),
    "fields.plotkin": lambda n: "module m : (f0 : nat" + lines(", f{i} : nat", n)
    + ") = (f0 = l " + lines("and f{i} = l + {i}", n) + f"); write(m.f{n})",
    "fields.sml": standard_ml(
        repeated("val r = {f0 = l", ", f{i} = l + {i}", "}} val result = #f{n} r")),
}


def measure_row(launcher: Launcher, lockstep: str, paths: list[Path]) -> list[str]:
    cells = []
    outputs = {}
    for command in COMMANDS:
        small, large = (launcher.measure([lockstep, command, str(path)]) for path in paths)
        outputs[command] = (small.output, large.output)
        cells.append(f"{small.seconds:.2f}, {large.seconds:.2f}")
        cells.append(f"{small.peak_kib // 1024}, {large.peak_kib // 1024}")
    if outputs["eval"] != outputs["run"]:
        raise BenchmarkError(f"`eval` and `run` disagree on {paths[0].name}")
    return cells


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lockstep", default=str(PROJECT / "build/bin/lockstep"))
    parser.add_argument("--filter", default="", help="only the shapes whose name matches")
    parser.add_argument("--size", type=int, default=50_000, help="the larger size")
    options = parser.parse_args()

    headings = [f"`{command}` {unit}" for command in COMMANDS for unit in ("s", "MiB")]
    print("| Program |", " | ".join(headings), "|\n| --- |" + " ---: |" * len(headings))
    status = 0
    with tempfile.TemporaryDirectory() as scratch:
        launcher = Launcher(Path(scratch), use_wall_clock=False)
        for name in filter(re.compile(options.filter).search, SHAPES):
            sizes = (options.size // 10, options.size)
            paths = [Path(scratch, f"{size}-{name}") for size in sizes]
            for path, size in zip(paths, sizes):
                path.write_text(SHAPES[name](size))
            try:
                cells = measure_row(launcher, options.lockstep, paths)
                print(f"| `{name}` |", " | ".join(cells), "|", flush=True)
            except BenchmarkError as error:
                print(f"error: {error}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
