"""layers.py ROOT: prints each include and each link that breaks the layering of the libraries."""
import functools
import pathlib
import re
import sys

# What each library may use, besides all that those may. A language may use Frontend.
BELOW = {
    "Host": [],
    "Support": ["Host"],
    "Runtime": ["Host"],
    "Semantics": ["Support"],
    "IR": ["Support"],
    "Transforms": ["IR"],
    "CodeGen": ["IR"],
    "Frontend": ["IR", "Semantics"],
    "Fuzz": ["Support"],
}
# Contracts that hold no code, which both sides of them read.
SHARED = {"Runtime": "ExitStatus.h", "CodeGen": "ABI.h"}
BACK_END = re.compile(r"llvm/(IR|Target|MC|Passes|Transforms|Analysis|CodeGen|Bitcode)/")
ORACLE = re.compile(r"Rules|Machine|Stepper|SMC|Domains")
COMPILER = re.compile(r"/(IR|Transforms|CodeGen)/|Lower")

ROOT = pathlib.Path(sys.argv[1]).resolve()


def library_of(path):
    parts = [part.removesuffix(".h") for part in path.relative_to(ROOT).parts]
    parts = parts[2 if parts[0] == "include" else 1:]
    return "/".join(parts[:2]) if parts[0] == "Lang" else parts[0]


def may_use(user, used):
    below = ["Frontend"] if user.startswith("Lang/") else BELOW.get(user, [])
    return user in (used, "Driver") or any(may_use(each, used) for each in below)


@functools.cache
def includes(path):
    """Gives each included name, with its file if that is the project's."""
    folders = [path.parent, ROOT / "lib" / library_of(path), ROOT / "include"]
    return [(name, next(((each / name).resolve() for each in folders if (each / name).exists()),
                        None))
            for name in re.findall(r'^#include "(.*)"', path.read_text(), re.M)]


def reached(path, seen):
    for _, file in includes(path):
        if file and file not in seen:
            seen.add(file)
            reached(file, seen)
    return seen


def check_source(path):
    user = library_of(path)
    for name, file in includes(path):
        if BACK_END.match(name) and user != "CodeGen":
            yield f"only CodeGen may include {name}"
        if file and not may_use(user, library_of(file)) and SHARED.get(user) != file.name:
            yield f"{user} may not use {library_of(file)}"
    if user.startswith("Lang/") and ORACLE.search(str(path.relative_to(ROOT))):
        for file in sorted(reached(path, set())):
            if COMPILER.search(str(file.relative_to(ROOT))):
                yield f"an oracle may not reach {file.relative_to(ROOT)}"


def check_links(path):
    user = library_of(path)
    for linked in re.findall(r"DEPENDS([^)]*)", path.read_text()):
        for used in re.findall(r"Lockstep(\w+)", linked):
            if not may_use(user, re.sub("^Lang", "Lang/", used)):
                yield f"{user} may not use {used}"


def main():
    faults = []
    for path in sorted([*(ROOT / "lib").rglob("*"), *(ROOT / "include").rglob("*")]):
        check = check_links if path.name == "CMakeLists.txt" else check_source
        if path.suffix in (".h", ".cpp") or path.name == "CMakeLists.txt":
            faults += [f"{path.relative_to(ROOT)}: {fault}" for fault in check(path)]
    print(*faults, sep="\n")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
