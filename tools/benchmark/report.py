"""Prints the results as a Markdown table, a row at a time as they come."""
from collections import defaultdict
from statistics import geometric_mean, median

from compare import Series
from measure import Measurement
from suite import Benchmark
from toolchains import Lockstep

# The launcher's resolution. It keeps a run that is too short to time from dividing by zero.
SHORTEST_SECONDS = 1e-6


def paired_ratio(ours: list[Measurement], theirs: list[Measurement]) -> float:
    """The median over the rounds, so that a slow spell of the machine hits both sides."""
    return median(
        max(a.seconds, SHORTEST_SECONDS) / max(b.seconds, SHORTEST_SECONDS)
        for a, b in zip(ours, theirs)
    )


def _seconds(runs: list[Measurement]) -> str:
    return f"{median(run.seconds for run in runs):.3f}" if runs else "-"


def _mebibytes(runs: list[Measurement]) -> str:
    return f"{max(run.peak_kib for run in runs) / 1024:.1f}" if runs else "-"


class Table:
    def __init__(self, benchmarks: list[Benchmark], twins: list[str]) -> None:
        self.twins = twins
        self.names = [Lockstep.name, *twins]
        # By the program's language and the twin's.
        self.ratios: dict[tuple[str, str], list[float]] = defaultdict(list)
        headings = ["Program", "Lines"]
        headings += [f"{name} s" for name in self.names]
        headings += [f"vs {twin}" for twin in twins]
        headings += [f"{name} MiB" for name in self.names]
        self.widths = [max(len(heading), 6) for heading in headings]
        self.widths[0] = max(len(headings[0]), *(len(each.name) for each in benchmarks))
        self._print(headings)
        self._print(["-" * self.widths[0], *("-" * (width - 1) + ":" for width in self.widths[1:])])

    def add(self, benchmark: Benchmark, series: Series) -> None:
        cells = [benchmark.name, str(benchmark.line_count())]
        cells += [_seconds(series.get(name, [])) for name in self.names]
        for twin in self.twins:
            if twin not in series:
                cells.append("-")
                continue
            ratio = paired_ratio(series[Lockstep.name], series[twin])
            self.ratios[benchmark.language, twin].append(ratio)
            cells.append(f"{ratio:.2f}")
        cells += [_mebibytes(series.get(name, [])) for name in self.names]
        self._print(cells)

    def summarise(self) -> None:
        if self.ratios:
            print("\nLockstep's time over the twin's; below 1, Lockstep is faster.")
        for (language, twin), ratios in self.ratios.items():
            print(
                f"- {language} vs {twin}: geometric mean {geometric_mean(ratios):.2f}"
                f" of {len(ratios)}, worst {max(ratios):.2f}"
            )

    def _print(self, cells: list[str]) -> None:
        padded = [cells[0].ljust(self.widths[0])]
        padded += [cell.rjust(width) for cell, width in zip(cells[1:], self.widths[1:])]
        print("|", " | ".join(padded), "|", flush=True)
