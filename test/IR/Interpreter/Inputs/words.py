"""Writes a program that applies each operation on words and reals to awkward values, and the
output that Python's own arithmetic expects of it: words.py PROGRAM OUTPUT."""
import itertools
import math
import sys


def quot(a, b):
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def word_operations(bits):
    """Each is (name, result type, meaning); a meaning takes unsigned operands."""
    word = f"word{bits}"

    def signed(a):
        return (a + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)

    def overflows(exact):
        return exact != signed(exact)

    return [
        ("add", word, lambda a, b: a + b),
        ("sub", word, lambda a, b: a - b),
        ("mul", word, lambda a, b: a * b),
        ("sdiv", word, lambda a, b: quot(signed(a), signed(b))),
        ("srem", word, lambda a, b: signed(a) - signed(b) * quot(signed(a), signed(b))),
        ("udiv", word, lambda a, b: a // b),
        ("urem", word, lambda a, b: a % b),
        ("and", word, lambda a, b: a & b),
        ("or", word, lambda a, b: a | b),
        ("xor", word, lambda a, b: a ^ b),
        ("shl", word, lambda a, b: a << min(b, bits)),
        ("lshr", word, lambda a, b: a >> min(b, bits)),
        ("ashr", word, lambda a, b: signed(a) >> min(b, bits)),
        ("eq", "bool", lambda a, b: a == b),
        ("slt", "bool", lambda a, b: signed(a) < signed(b)),
        ("ult", "bool", lambda a, b: a < b),
        ("add_overflows", "bool", lambda a, b: overflows(signed(a) + signed(b))),
        ("sub_overflows", "bool", lambda a, b: overflows(signed(a) - signed(b))),
        ("mul_overflows", "bool", lambda a, b: overflows(signed(a) * signed(b))),
    ]


# A real is shown as the word that it saturates to, times eight to keep some of its fraction.
REAL_OPERATIONS = [
    ("add", "real", lambda a, b: a + b),
    ("sub", "real", lambda a, b: a - b),
    ("mul", "real", lambda a, b: a * b),
    ("div", "real", lambda a, b: a / b),
    ("eq", "bool", lambda a, b: a == b),
    ("lt", "bool", lambda a, b: a < b),
    ("le", "bool", lambda a, b: a <= b),
]

SHOW = """
fn @show.bool(%b: bool) {
  if %b, done(1w8), done(0w8)
done(%w: word8):
  tailcall @show.word8(%w)
}
fn @show.real(%r: real) {
  %scaled: real = real.mul %r, 8.0
  %w: word64 = word.from_real %scaled
  tailcall @show.word64(%w)
}"""

SHOW_WORD = """
fn @show.{word}(%w: {word}) {{
  %n: int = int.from_unsigned %w
  write.int %n
  write.text "\\n"
  return
}}"""


def shown(result, kind):
    if kind == "real":
        scaled = 0 if math.isnan(result) else max(-(2**63), min(2**63 - 1, result * 8))
        return int(scaled) % 2**64
    return int(result) % 2 ** (1 if kind == "bool" else int(kind[4:]))


class Suite:
    def __init__(self):
        self.main, self.functions, self.output = [], [SHOW], []

    def add(self, family, kind, operations, values, suffix):
        """A function for each group of operations, called on each pair that the group allows."""
        divisions = [each for each in operations if each[0].endswith(("div", "rem"))]
        others = [each for each in operations if each not in divisions]
        for name, group in (f"@{kind}.divide", divisions), (f"@{kind}.others", others):
            self.functions.append(f"fn {name}(%a: {kind}, %b: {kind}) {{")
            for operation, result, _ in group:
                self.functions.append(f"  %{operation}: {result} = {family}.{operation} %a, %b")
                self.functions.append(f"  call @show.{result}(%{operation})")
            self.functions.append("  return\n}")
            for a, b in itertools.product(values, repeat=2):
                if b != 0 or group is others:
                    self.main.append(f"  call {name}({a}{suffix}, {b}{suffix})")
                    self.output += [shown(meaning(a, b), result) for _, result, meaning in group]


suite = Suite()
for bits in 8, 16, 32, 64:
    suite.functions.append(SHOW_WORD.format(word=f"word{bits}"))
    half = 2 ** (bits - 1)
    values = [0, 3, bits, half - 1, half, 2 * half - 1]
    suite.add("word", f"word{bits}", word_operations(bits), values, f"w{bits}")
suite.add("real", "real", REAL_OPERATIONS, [0.0, -2.625, 0.5, 1e300, -math.inf, math.nan], "")

with open(sys.argv[1], "w") as program:
    print("fn @main() {", *suite.main, "  return\n}", *suite.functions, sep="\n", file=program)
with open(sys.argv[2], "w") as output:
    print(*suite.output, sep="\n", file=output)
