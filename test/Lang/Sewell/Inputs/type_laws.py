"""type_laws.py SEED COUNT: checks `lockstep types` against definitions written here.

A type is a string (a base type or a variable), (constructor, part...), or a dict for a record.
"""
import collections
import random
import re
import subprocess
import sys

VARIABLES = ["'a", "'b", "'c"]


def show(ty):
    if isinstance(ty, str):
        return ty
    if isinstance(ty, dict):
        return "{" + ", ".join(f"{label}:{show(part)}" for label, part in ty.items()) + "}"
    parts = [show(part) for part in ty[1:]]
    return "(" + " ".join([parts[0], ty[0], *parts[1:]]) + ")"


def parse(text):
    tokens = re.findall(r"->|[\w']+|\S", text)[::-1]

    def accept(*words):
        return tokens.pop() if tokens and tokens[-1] in words else None

    def infix(operators):
        if not operators:
            ty = atom()
            while word := accept("list", "ref"):
                ty = (word, ty)
            return ty
        left = infix(operators[1:])
        return (operators[0], left, infix(operators)) if accept(operators[0]) else left

    def atom():
        if accept("("):
            return (infix(["->", "+", "*"]), tokens.pop())[0]
        if not accept("{"):
            return tokens.pop()
        fields = {}
        while not accept("}"):
            label, _ = tokens.pop(), tokens.pop()
            fields[label] = infix(["->", "+", "*"])
            accept(",")
        return fields

    return infix(["->", "+", "*"])


def types(algorithm, *operands):
    """Returns the lines of the answer, or None if there is none."""
    run = subprocess.run(["lockstep", "types", *algorithm.split(), *map(show, operands)],
                         capture_output=True, text=True)
    assert run.returncode in (0, 1), run.stderr
    return run.stdout.splitlines() if run.returncode == 0 else None


def generate(rng, depth, leaves, records):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(leaves)
    kind = rng.choice(["->", "->", "*", "+", "list", "ref"] + ["record"] * records)
    parts = [generate(rng, depth - 1, leaves, records) for _ in range(2)]
    if kind == "record":
        return dict(zip(rng.sample("pqr", 2), parts))
    return (kind, *parts[:1 if kind in ("list", "ref") else 2])


def substitute(solution, ty):
    if isinstance(ty, str):
        return solution.get(ty, ty)
    return (ty[0], *(substitute(solution, part) for part in ty[1:]))


def generalise(rng, ty, solution):
    """A type that `solution` turns into `ty`."""
    choices = [name for name, value in solution.items() if value == ty]
    if choices and rng.random() < 0.7:
        return rng.choice(choices)
    return ty if isinstance(ty, str) else (ty[0], *(generalise(rng, p, solution) for p in ty[1:]))


def check_unification(rng, seen):
    known = {name: generate(rng, rng.randrange(2), ["int", "bool"], 0) for name in VARIABLES}
    ground = substitute(known, generate(rng, 3, VARIABLES, 0))
    left, right = generalise(rng, ground, known), generalise(rng, ground, known)
    if rng.random() < 0.3:
        right = generate(rng, 2, VARIABLES, 0)
    is_known_unifier = substitute(known, left) == substitute(known, right)
    answers = [types("unify", left, right), types("unify --steps", left, right)]
    assert (answers[0] is None) == (answers[1] is None), (left, right)
    seen["unifier" if answers[0] else "no unifier"] += 1
    for answer in answers:
        assert answer or not is_known_unifier, (left, right)
        solved = [re.fullmatch(r"('\w+) = (.*)", line) for line in answer or []]
        found = {match[1]: parse(match[2]) for match in solved if match}
        assert not answer or substitute(found, left) == substitute(found, right), (left, right)
        # Any other unifier is an instance of a most general one.
        for name in VARIABLES if is_known_unifier else []:
            assert substitute(known, substitute(found, name)) == known[name], (left, right)


def is_below(low, high):
    if high == "top":
        return True
    if isinstance(low, dict) and isinstance(high, dict):
        return all(label in low and is_below(low[label], high[label]) for label in high)
    if not (isinstance(low, tuple) and isinstance(high, tuple) and low[0] == high[0]):
        return low == high
    if low[0] == "->":
        return is_below(high[1], low[1]) and is_below(low[2], high[2])
    if low[0] == "ref":
        return is_below(low[1], high[1]) and is_below(high[1], low[1])
    return all(map(is_below, low[1:], high[1:]))


def vary(rng, ty):
    """A type of much the same shape, so that it is often above or below."""
    if rng.random() < 0.12:
        return rng.choice(["top", "top", "int"])
    if isinstance(ty, dict):
        fields = {label: vary(rng, part) for label, part in ty.items() if rng.random() < 0.8}
        return fields | ({"s": "int"} if rng.random() < 0.3 else {})
    if isinstance(ty, str) or ty[0] == "ref":
        return ty
    return (ty[0], *(vary(rng, part) for part in ty[1:]))


def check_bounds(rng, seen):
    model = generate(rng, 2, ["int", "bool", "top"], 5)
    left, right = vary(rng, model), vary(rng, model)
    others = [vary(rng, rng.choice([model, left, right])) for _ in range(200)]
    for name, below in [("join", is_below), ("meet", lambda a, b: is_below(b, a))]:
        bounds = [ty for ty in others if below(left, ty) and below(right, ty)]
        answer = types(name, left, right)
        seen[name if answer else "no " + name] += 1
        assert answer or not bounds, (name, left, right)
        if answer:
            best = parse(answer[0])
            assert below(left, best) and below(right, best), (name, left, right)
            assert all(below(best, ty) for ty in bounds), (name, left, right)


if __name__ == "__main__":
    generator, outcomes = random.Random(int(sys.argv[1])), collections.Counter()
    for _ in range(int(sys.argv[2])):
        check_unification(generator, outcomes)
        check_bounds(generator, outcomes)
    assert set(outcomes) == {"unifier", "no unifier", "join", "meet", "no meet"}, outcomes
