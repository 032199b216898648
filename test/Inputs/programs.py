"""programs.py [--every-rule] FILE FOLDER: runs the programs that FILE lists.

    #--- NAME.EXTENSION [eval-only | explore] [ARGUMENT...] [< INPUT]
    the program
    #=== [STATUS]
    its output, then its errors without their file name

The oracle must give just that. Then, unless the program is eval-only or rejected, `verify` must
find that every stage of compilation agrees, or `explore` must finish. --every-rule also demands
that each rule of the language is used by some program.
"""
import collections
import pathlib
import re
import subprocess
import sys

PROGRAM = re.compile(r"^#--- ([^\n]*)\n(.*?)^#===([^\n]*)\n(.*?)(?=^#--- |\Z)", re.M | re.S)
RULE_COUNT = re.compile(r"^(\d+) (\w+ \(.*\))$", re.M)


def check(folder, uses, heading, source, status, expected):
    """Returns what is wrong, or None."""
    heading, _, given = heading.partition(" < ")
    name, *words = heading.split()
    options = [word for word in words if word.startswith("--")]
    arguments = [word for word in words if word not in ("eval-only", "explore", *options)]
    (folder / name).write_text(source)

    def lockstep(*command):
        return subprocess.run(["lockstep", *command, *options, name, *arguments], cwd=folder,
                              input=given, capture_output=True, text=True)

    run = lockstep("eval", "--rule-counts")
    errors = re.findall(rf"^{re.escape(name)}:(.*: error: .*)$", run.stderr, re.M)
    observed = run.stdout.splitlines() + errors
    if (run.returncode, observed) != (int(status or 0), expected.strip().splitlines()):
        return f"status {run.returncode} and {observed}"
    if run.returncode == 1 and "uncaught exception" not in run.stderr:
        return None
    if "eval-only" not in words:
        run = lockstep("explore" if "explore" in words else "verify", "--rule-counts")
        if run.returncode != 0:
            return RULE_COUNT.sub("", run.stderr).strip()
    for count, rule in RULE_COUNT.findall(run.stderr):
        uses[rule] += int(count)
    return None


def main(*options):
    text, folder = pathlib.Path(options[-2]).read_text(), pathlib.Path(options[-1])
    folder.mkdir(parents=True, exist_ok=True)
    programs = PROGRAM.findall(text)
    uses = collections.Counter()
    faults = [f"{each[0]}: {fault}" for each in programs if (fault := check(folder, uses, *each))]
    if not programs or len(programs) != len(re.findall("^#--- ", text, re.M)):
        faults.append("each program needs a '#---' line and a '#===' line")
    if "--every-rule" in options:
        faults += [f"no program uses {rule}" for rule, count in uses.items() if count == 0]
        faults += [] if uses else ["no rule was counted"]
    for fault in faults:
        print("Error:", fault)
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
