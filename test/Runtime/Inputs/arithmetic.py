"""arithmetic.py INPUT EXPECTED: writes operands for arithmetic.ir, and what it must print."""
import random
import sys
from pathlib import Path

WORD = 2**64
SMALL = range(-(2**62), 2**62)
EDGES = [2**bits + offset for bits in (31, 62, 63, 64, 127, 128, 192) for offset in (-1, 0, 1)]
MAGNITUDES = [0, 1, 2, 3, 10**18, 10**19, (WORD - 1) ** 2, WORD**3 - WORD, *EDGES]


def operand_pairs() -> list[tuple[int, int]]:
    values = sorted({sign * magnitude for magnitude in MAGNITUDES for sign in (1, -1)})
    pairs = [(a, b) for a in values for b in values]
    generator = random.Random(1)

    def draw(bits: int) -> int:
        return generator.getrandbits(generator.randint(1, bits)) * generator.choice((1, -1))

    for _ in range(300):
        a, b = draw(500), draw(300)
        pairs += [(a, b), (a * b, b), (a, draw(70) - a)]
    # Too large for the nursery, with results that are not.
    huge = 3**90000
    return [*pairs, (huge, huge - WORD), (huge, -7)]


def results(a: int, b: int) -> list[int]:
    low = a % WORD
    values = [a + b, a - b, a * b, a * a, low, low - WORD * (low >= WORD // 2)]
    if b != 0:
        quotient = abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
        values += [quotient, a - quotient * b, a // b, a % b]
    return values


def expected_line(a: int, b: int) -> str:
    order = "".join("T" if holds else "F" for holds in (a == b, a < b, a <= b))
    return order + "".join(f" {value}{'s' if value in SMALL else ''}" for value in results(a, b))


def main() -> None:
    sys.set_int_max_str_digits(0)
    pairs = operand_pairs()
    operands = [f"{int(value < 0)} {abs(value)}" for pair in pairs for value in pair]
    Path(sys.argv[1]).write_text(f"{len(pairs)}\n" + "\n".join(operands))
    Path(sys.argv[2]).write_text("".join(expected_line(a, b) + "\n" for a, b in pairs))


if __name__ == "__main__":
    main()
