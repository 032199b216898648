"""agree.py FIRST_SEED COUNT: compares LC's two semantics on random programs that terminate."""
import collections
import random
import subprocess
import sys

LOCATIONS = ["a", "b", "c"]


def integer(rng, depth):
    if depth == 0 or rng.random() < 0.3:
        return rng.choice(["!" + rng.choice(LOCATIONS), str(rng.randint(-4, 9))])
    operator = rng.choice(["+", "-", "*"] * 4 + ["/", "div", "mod"])
    return f"({integer(rng, depth - 1)} {operator} {integer(rng, depth - 1)})"


def boolean(rng):
    if rng.random() < 0.15:
        return rng.choice(["true", "false"])
    return f"{integer(rng, 1)} {rng.choice(['=', '<>', '<', '<=', '>', '>='])} {integer(rng, 1)}"


def command(rng, depth):
    if depth == 0:
        return "skip" if rng.random() < 0.1 else f"{rng.choice(LOCATIONS)} := {integer(rng, 2)}"
    first, second = command(rng, depth - 1), command(rng, rng.randrange(depth))
    # No other command assigns to the counter of a loop.
    counter = f"i{depth}"
    loop = f"while !{counter} > 0 do ({first}; {counter} := !{counter} - 1)"
    return rng.choice([
        f"({first}; {second})",
        f"if {boolean(rng)} then {first} else {second}",
        f"({counter} := {rng.randrange(3)}; {loop})",
    ])


def evaluate(machine, program, options, store):
    """Returns the exit status, the output, and the error without its notes."""
    words = ["lockstep", "eval", "--lang=lc", "--machine=" + machine, *options, "-", *store]
    run = subprocess.run(words, input=program, capture_output=True, text=True)
    errors = [line for line in run.stderr.splitlines() if "error:" in line]
    return run.returncode, run.stdout, errors


def main(first, count):
    statuses = collections.Counter()
    for seed in range(first, first + count):
        rng = random.Random(seed)
        program = rng.choices([command(rng, 4), integer(rng, 4), boolean(rng)], [8, 1, 1])[0]
        options = ["--variant=exact-store"] if rng.random() < 0.3 else []
        store = [f"{name}={rng.randint(-9, 9)}" for name in LOCATIONS if rng.random() < 0.8]
        small = evaluate("small-step", program, options, store)
        big = evaluate("big-step", program, options, store)
        if small != big:
            sys.exit(f"seed {seed}: {program} {options} {store}\nsmall: {small}\nbig: {big}")
        statuses[small[0]] += 1
    if set(statuses) != {0, 3} or statuses[0] < count / 2:
        sys.exit(f"expected most programs to finish and the rest to be stuck, not {statuses}")


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
