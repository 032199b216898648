"""Runs one command, and measures its time and its peak memory."""
import os
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path

from suite import BenchmarkError


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_kib: int
    output: str


def run_checked(prefix: list[str], command: list[str]) -> str:
    """The output of a command that must succeed."""
    # The tests have the compiler verify its IR, which is no part of a user's build.
    environment = {key: value for key, value in os.environ.items() if key != "LOCKSTEP_VERIFY_EACH"}
    # OCaml 4 compacts its heap by default, which makes some twins ten times slower.
    environment.setdefault("OCAMLRUNPARAM", "O=1000000")
    try:
        result = subprocess.run(
            prefix + command,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            env=environment,
        )
    except OSError as error:
        raise BenchmarkError(f"cannot run {command[0]}: {error.strerror}") from None
    if result.returncode != 0:
        raise BenchmarkError(
            f"`{shlex.join(command)}` exited with {result.returncode}\n{result.stderr}".rstrip()
        )
    return result.stdout


class Launcher:
    """Starts commands through launcher.c, which says why Python cannot do it alone."""

    def __init__(self, scratch: Path, use_wall_clock: bool) -> None:
        self.executable = scratch / "launcher"
        self.figures = scratch / "figures"
        self.use_wall_clock = use_wall_clock
        source = Path(__file__).with_name("launcher.c")
        run_checked([], ["cc", "-O2", str(source), "-o", str(self.executable)])

    def measure(self, command: list[str]) -> Measurement:
        output = run_checked([str(self.executable), str(self.figures)], command)
        wall, processor, peak_kib = self.figures.read_text().split()
        return Measurement(float(wall if self.use_wall_clock else processor), int(peak_kib), output)
