#!/usr/bin/env python3
"""Plants faults one at a time, and reports how soon lockstep-fuzz finds each.

It changes nothing in the source or in the build. It compiles an edited copy of one file, and links
that with the build's libraries in a scratch folder.
"""
import argparse
import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from faults import FAULTS, Fault

PROJECT = Path(__file__).resolve().parents[2]
PRODUCTS = {
    "lockstep-fuzz": "bin/lockstep-fuzz",
    "lockstep-loader": "lib/lockstep/lockstep-loader",
}


def edited_source(fault: Fault) -> str | None:
    """None unless the text to replace stands in its file exactly once."""
    path = PROJECT / "lib" / fault.path
    text = path.read_text() if path.exists() else ""
    return text.replace(fault.right, fault.wrong) if text.count(fault.right) == 1 else None


def with_output(words: list[str], output: Path) -> list[str]:
    position = words.index("-o") + 1
    return [*words[:position], str(output), *words[position + 1:]]


class Planter:
    def __init__(self, build: Path, scratch: Path) -> None:
        self.build = build
        self.scratch = scratch
        (scratch / "bin").mkdir()
        shutil.copytree(build / "lib/lockstep", scratch / "lib/lockstep", symlinks=True)
        shutil.copy(build / "lib/libLockstepRuntime.a", scratch / "lib")
        shutil.copy(build / "bin/lockstep-fuzz", scratch / "bin")

    def run(self, words: list[str]) -> str:
        return subprocess.check_output(words, cwd=self.build, text=True)

    def compile(self, fault: Fault, text: str) -> str:
        """Puts the faulty object in a copy of its library, and returns that library's path."""
        original = PROJECT / "lib" / fault.path
        entries = json.loads((self.build / "compile_commands.json").read_text())
        words = next(shlex.split(each["command"]) for each in entries
                     if Path(each["file"]).resolve() == original)
        target = words[words.index("-o") + 1].split("CMakeFiles/")[1].split(".dir/")[0]
        library = f"lib/lib{target}.a"
        source = self.scratch / original.name
        source.write_text(text)
        code = Path(f"{source}.o")
        self.run([*with_output(words[:-1], code), str(source), "-w", f"-I{original.parent}"])
        shutil.copy(self.build / library, self.scratch / library)
        self.run(["ar", "r", str(self.scratch / library), str(code)])
        return library

    def link(self, target: str, library: str) -> None:
        line = self.run(["ninja", "-t", "commands", "-s", PRODUCTS[target]]).split("&&")[1]
        faulty = str(self.scratch / library)
        words = [faulty if word == library else word for word in shlex.split(line)]
        self.run(with_output(words, self.scratch / PRODUCTS[target]))

    def plant(self, fault: Fault, text: str) -> Path:
        """Returns the faulty lockstep-fuzz."""
        target = "lockstep-loader" if fault.path.startswith("Runtime/") else "lockstep-fuzz"
        self.link(target, self.compile(fault, text))
        return self.scratch / PRODUCTS["lockstep-fuzz"]


def hunt(fuzzer: Path, fault: Fault, count: int) -> tuple[str, str] | None:
    """How many programs it took, and what was wrong with the last."""
    words = [str(fuzzer), f"--count={count}", "--failures=1", "--reductions=0"]
    words += [f"--lang={fault.language}"] if fault.language else []
    said = subprocess.run(words, cwd=fuzzer.parent, capture_output=True, text=True,
                          errors="replace")
    found = re.search(r"as program (\d+) .*?error: ([^\n]*)", said.stderr, re.DOTALL)
    if not found and said.returncode != 0:
        sys.exit(f"error: the campaign for {fault.name} broke down:\n{said.stderr}")
    return (found[1], re.sub(r" \(pass .*?\)| with the oracle.*", "", found[2])) if found else None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=PROJECT / "build")
    parser.add_argument("--filter", default="", help="only the faults whose name matches")
    parser.add_argument("--count", type=int, default=5000, help="the most programs for a fault")
    parser.add_argument("--check", action="store_true", help="only see that each still applies")
    options = parser.parse_args()

    faults = [each for each in FAULTS if re.search(options.filter, each.name)]
    successes = 0
    for fault in faults:
        text = edited_source(fault)
        if text is None:
            print(f"error: {fault.name} no longer applies to lib/{fault.path}", file=sys.stderr)
        elif options.check:
            successes += 1
        else:
            with tempfile.TemporaryDirectory() as scratch:
                fuzzer = Planter(options.build.resolve(), Path(scratch)).plant(fault, text)
                found = hunt(fuzzer, fault, options.count)
            successes += found is not None
            print(f"| `{fault.name}` |", " | ".join(found or ("missed", "")), "|", flush=True)
    print(f"{successes} of {len(faults)} faults", "apply" if options.check else "were caught")
    return 0 if faults and successes == len(faults) else 1


if __name__ == "__main__":
    sys.exit(main())
