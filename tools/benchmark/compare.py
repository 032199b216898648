"""Builds and runs one benchmark in each of its languages, turn about."""
import shutil
import tempfile
import textwrap
from pathlib import Path

from measure import Launcher, Measurement
from suite import Benchmark, BenchmarkError
from toolchains import Toolchain

# By toolchain name. Measurements with the same index were taken one straight after another.
Series = dict[str, list[Measurement]]


class Comparison:
    def __init__(
        self, benchmark: Benchmark, toolchains: list[Toolchain], launcher: Launcher, scratch: Path
    ) -> None:
        """The first of the toolchains gives the answer that the others must match."""
        self.benchmark = benchmark
        self.toolchains = [each for each in toolchains if each.source(benchmark).exists()]
        self.launcher = launcher
        self.folder = Path(tempfile.mkdtemp(dir=scratch))

    def time_builds(self, repeat: int) -> Series:
        commands = {}
        for toolchain in self.toolchains:
            source = Path(shutil.copy(toolchain.source(self.benchmark), self.folder))
            commands[toolchain.name] = toolchain.build_command(source, self._executable(toolchain))
        return self._interleave(commands, repeat)

    def time_runs(self, repeat: int, quick: bool) -> Series:
        arguments = self.benchmark.arguments(quick)
        self.time_builds(1)
        commands = {
            each.name: [
                str(self._executable(each)), *each.spell_arguments(self.benchmark, arguments)
            ]
            for each in self.toolchains
        }
        series = self._interleave(commands, repeat)
        self._check_answers(series, arguments)
        return series

    def _executable(self, toolchain: Toolchain) -> Path:
        return self.folder / type(toolchain).__name__

    def _interleave(self, commands: dict[str, list[str]], repeat: int) -> Series:
        """Reverses the order each round, so that no language always goes first."""
        series: Series = {name: [] for name in commands}
        order = list(commands)
        for _ in range(repeat):
            for name in order:
                series[name].append(self.launcher.measure(commands[name]))
            order.reverse()
        return series

    def _check_answers(self, series: Series, arguments: dict[str, str]) -> None:
        first = self.toolchains[0]
        expected = first.answer(series[first.name][0].output, arguments)
        if not expected:
            raise BenchmarkError("the program printed no answer")
        for toolchain in self.toolchains:
            for measurement in series[toolchain.name]:
                found = toolchain.answer(measurement.output, arguments)
                if found != expected:
                    raise BenchmarkError(
                        "the outputs differ\n"
                        f"  {first.name}: {_excerpt(expected)}\n"
                        f"  {toolchain.name}: {_excerpt(found)}"
                    )


def _excerpt(lines: list[str]) -> str:
    return textwrap.shorten(" / ".join(lines), 200, placeholder=" ...")
