"""Finds the benchmarks in a folder, and reads the arguments that they ask for."""
import re
from dataclasses import dataclass
from pathlib import Path

# A program in Standard ML is its own twin, which other compilers build.
STANDARD_ML = ".sml"


class BenchmarkError(Exception):
    """A failure that is reported in a line or two, without a traceback."""


@dataclass(frozen=True)
class Benchmark:
    program: Path

    @property
    def name(self) -> str:
        return self.program.name

    @property
    def language(self) -> str:
        return self.program.suffix

    def line_count(self) -> int:
        return len(self.program.read_text(encoding="utf-8").splitlines())

    def arguments(self, quick: bool) -> dict[str, str]:
        """The values by name, in the order in which a twin takes them."""
        label = "quick" if quick else "full"
        line = re.search(rf"\b{label}:((?: +\w+=-?\d+)+)", self.program.read_text(encoding="utf-8"))
        if not line:
            raise BenchmarkError(f"the program has no line such as '{label}: n=10'")
        return dict(word.split("=") for word in line[1].split())


def discover(folder: Path, twin_suffixes: list[str]) -> list[Benchmark]:
    """Every program that has a twin, ordered by language and then by name."""
    programs = [
        path
        for path in folder.absolute().rglob("*.*")
        if (path.suffix == STANDARD_ML or path.suffix not in twin_suffixes)
        and any(path.with_suffix(suffix).exists() for suffix in twin_suffixes)
    ]
    return [Benchmark(path) for path in sorted(programs, key=lambda path: (path.suffix, path.name))]
