"""Saves an example of each language in many ways, none of which may change how it is read."""
import subprocess
import sys
from pathlib import Path

EXAMPLES = ["change.l3", "gcd.lc", "weekday.expr", "hanoi.strachey", "successor.counters",
            "contains-00.automaton", "brackets.grammar", "readers-writers.petri"]
PLOTKIN = "var n : nat = 3\nfunction f(x : nat) : nat = x + n;\nwrite(f(2))\n"
SML = "fun f (x : int) = x + 1\nval () = print (Int.toString (f 2))\n"
SYSTEMS = (".counters", ".automaton", ".grammar", ".petri")


def saved_forms(text, comment):
    yield "byte-order mark", text.encode("utf-8-sig")
    yield "UTF-16", text.encode("utf-16")
    yield "UTF-16 big-endian with CRLF", ("\ufeff" + text).replace("\n", "\r\n").encode("utf-16-be")
    yield "Latin-1 comment", comment.encode("latin-1") + text.encode()
    yield "CRLF", text.replace("\n", "\r\n").encode()
    yield "CR", text.replace("\n", "\r").encode()
    yield "tabs", text.replace(" ", "\t").encode()
    yield "no-break spaces", text.replace(" ", "\u00a0").encode()
    yield "no final newline", text.rstrip().encode()


def parsed(path):
    return subprocess.check_output(["lockstep", "build", "--emit=ast", "-o", "-", path])


def main():
    texts = {Path(name).suffix: Path(sys.argv[1], name).read_text("utf-8") for name in EXAMPLES}
    for suffix, text in {**texts, ".plotkin": PLOTKIN, ".sml": SML}.items():
        clean = Path("clean" + suffix)
        clean.write_text(text, "utf-8")
        expected = parsed(clean)
        saved = Path("l'été 2" + suffix.upper())
        for form, data in saved_forms(text, "# café\n" if suffix in SYSTEMS else "(* café *)\n"):
            saved.write_bytes(data)
            assert parsed(saved) == expected, f"{suffix}: {form}"


main()
