"""How each language builds a benchmark, passes it arguments and prints its answer."""
import shutil
from abc import ABC, abstractmethod
from pathlib import Path

from suite import STANDARD_ML, Benchmark, BenchmarkError


class Toolchain(ABC):
    name: str
    suffix: str
    compiler: str
    # What to do when the compiler is missing.
    remedy: str

    def check_installed(self) -> None:
        if not shutil.which(self.compiler):
            raise BenchmarkError(f"cannot find {self.compiler}; {self.remedy}")

    def source(self, benchmark: Benchmark) -> Path:
        return benchmark.program.with_suffix(self.suffix)

    @abstractmethod
    def build_command(self, source: Path, executable: Path) -> list[str]:
        """May leave other files beside the source."""

    def spell_arguments(self, benchmark: Benchmark, arguments: dict[str, str]) -> list[str]:
        return list(arguments.values())

    def answer(self, output: str, arguments: dict[str, str]) -> list[str]:
        """The lines of the output that all the languages must agree on."""
        return output.splitlines()


class Lockstep(Toolchain):
    name = "Lockstep"
    remedy = "run ./dev build, or pass --lockstep"

    def __init__(self, compiler: Path) -> None:
        self.compiler = str(compiler)

    def source(self, benchmark: Benchmark) -> Path:
        return benchmark.program

    def build_command(self, source: Path, executable: Path) -> list[str]:
        return [self.compiler, "build", str(source), "-o", str(executable)]

    def spell_arguments(self, benchmark: Benchmark, arguments: dict[str, str]) -> list[str]:
        if benchmark.language == STANDARD_ML:
            return super().spell_arguments(benchmark, arguments)
        return [f"{name}={value}" for name, value in arguments.items()]

    def answer(self, output: str, arguments: dict[str, str]) -> list[str]:
        return [line for line in output.splitlines() if line.partition(" = ")[0] not in arguments]


class OCaml(Toolchain):
    name = "OCaml"
    suffix = ".ml"
    compiler = "ocamlopt"
    remedy = "install ocaml-nox, ocaml-findlib and libzarith-ocaml-dev, or pass --against=c"

    def build_command(self, source: Path, executable: Path) -> list[str]:
        files = [str(source), "-o", str(executable)]
        if "Z." in source.read_text(encoding="utf-8"):
            return ["ocamlfind", self.compiler, "-package", "zarith", "-linkpkg", *files]
        return [self.compiler, *files]


class C(Toolchain):
    name = "C"
    suffix = ".c"
    compiler = "cc"
    remedy = "install gcc"

    def build_command(self, source: Path, executable: Path) -> list[str]:
        libraries = ["-lgmp"] if "<gmp.h>" in source.read_text(encoding="utf-8") else []
        return [self.compiler, "-O2", str(source), "-o", str(executable), *libraries]


class PolyML(Toolchain):
    name = "Poly/ML"
    suffix = STANDARD_ML
    compiler = "polyc"
    remedy = "install polyml and libpolyml-dev"

    def build_command(self, source: Path, executable: Path) -> list[str]:
        """Poly/ML runs the top level as it compiles, and its executable calls main."""
        declarations = source.with_suffix(".poly.sml")
        text = source.read_text(encoding="utf-8")
        declarations.write_text(text.removesuffix("val () = main ()\n"), encoding="utf-8")
        return [self.compiler, "-o", str(executable), str(declarations)]


class MLton(Toolchain):
    name = "MLton"
    suffix = STANDARD_ML
    compiler = "mlton"
    remedy = "put it on the PATH"

    def build_command(self, source: Path, executable: Path) -> list[str]:
        return [self.compiler, "-default-type", "int64", "-output", str(executable), str(source)]


TWINS: dict[str, Toolchain] = {"ocaml": OCaml(), "c": C(), "polyml": PolyML(), "mlton": MLton()}
