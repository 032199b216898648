"""Configuration of the lit suites. docs/testing.md describes the substitutions."""
import os
import shlex
import sys

import lit.formats

config.name = "Lockstep"
config.test_format = lit.formats.ShTest(execute_external=True)
config.test_source_root = os.path.dirname(__file__)
config.suffixes = [".test", ".ir", ".l1", ".l2", ".l3", ".lc", ".expr", ".plotkin", ".strachey",
                   ".sml"]
config.excludes = ["Inputs", "Benchmarks"]

config.environment["PATH"] = os.pathsep.join(
    [config.lockstep_tools, config.llvm_tools, os.environ["PATH"]]
)
# Every compilation in a test verifies the IR after each pass.
config.environment["LOCKSTEP_VERIFY_EACH"] = "1"

# Set by `./dev test --all`: pdflatex, Graphviz and Chromium are there.
if lit_config.params.get("renderers"):
    config.available_features.add("renderers")

if config.has_sanitizers:
    config.available_features.add("sanitizers")
    # A finding must not look like the status of a rejected program.
    config.environment["ASAN_OPTIONS"] = config.environment["UBSAN_OPTIONS"] = "exitcode=70"

# Built by `./dev lint` and `./dev test`.
if os.path.exists(os.path.join(config.lockstep_tools, "../lib/LockstepTidyScope.so")):
    config.available_features.add("lint")

project = os.path.dirname(config.test_source_root)
scripts = os.path.join(config.test_source_root, "Inputs")
python = shlex.quote(sys.executable)
config.substitutions += [
    ("%each", "sh " + shlex.quote(os.path.join(scripts, "each.sh"))),
    ("%exits", "sh " + shlex.quote(os.path.join(scripts, "exits.sh"))),
    ("%programs", python + " " + shlex.quote(os.path.join(scripts, "programs.py"))),
    ("%python", python),
    ("%root", shlex.quote(project)),
    ("%build", shlex.quote(os.path.dirname(config.lockstep_tools))),
]
