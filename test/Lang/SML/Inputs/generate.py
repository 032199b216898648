"""generate.py SHAPE N: prints a Standard ML program of that shape and size."""
import sys


def show(number):
    return f'val () = print (Int.toString ({number}) ^ "\\n")'


def statements(size):
    steps = (f"val () = sum := (!sum * 3 + {i}) mod 1000003" for i in range(size))
    return ["val sum = ref (length (CommandLine.arguments ()))", *steps, show("!sum")]


def sequence(size):
    steps = (f"sum := (!sum * 3 + {i}) mod 1000003;" for i in range(size))
    return ["fun run sum = (", *steps, "!sum)",
            show("run (ref (length (CommandLine.arguments ())))")]


def output(size):
    steps = (show(f"hd numbers + {i}") for i in range(size))
    return ["val numbers = [length (CommandLine.arguments ())]", *steps]


def operators(size):
    return ["val one = 1 + length (CommandLine.arguments ())", show(" + ".join(["one"] * size))]


def lets(size):
    inner = (f"let val x{i + 1} = x{i} + 1 in" for i in range(size))
    return ["val x0 = length (CommandLine.arguments ())", "val last =", *inner, f"x{size}",
            "end " * size, show("last")]


def fields(size):
    record = ", ".join(f"f{i} = {i}" for i in range(size))
    return [f"val r = {{{record}}}", show(" + ".join(f"#f{i} r" for i in range(size)))]


def functions(size):
    chain = (f"fun f{i + 1} x = if x < 0 then x else f{i} (x + 1)" for i in range(size))
    return ["fun f0 x = x : int", *chain, show(f"f{size} (length (CommandLine.arguments ()))")]


def elements(size):
    return [f"val all = [{', '.join(map(str, range(size)))}]", show("foldl op+ 0 all")]


def parentheses(size):
    return ["val x = " + "(" * size + "1" + ")" * size]


def types(size):
    """The type of each function is twice as deep as the last."""
    return ["fun f0 x = [x]", *(f"fun f{i + 1} x = f{i} (f{i} x)" for i in range(size))]


def instances(size):
    """Each function needs twice as many instances as the last."""
    chain = (f"fun f{i + 1} x = (f{i} [x]; f{i} (SOME x))" for i in range(size))
    return ["fun f0 x = ()", *chain, f"val () = f{size} 1"]


def diagonal(size):
    """Rule i wants both of two far columns to be true."""
    def row(true, other):
        return ", ".join("true" if i % size == true else other for i in range(2 * size))

    rules = (f"({row(i, '_')}) => {i} |" for i in range(size))
    return ["val f = fn", *rules, f"_ => {size}",
            f'val () = print (Int.toString (f ({row(size - 1, "false")})) ^ " ")',
            show(f"f ({row(size, 'false')})")]


if __name__ == "__main__":
    print("\n".join(globals()[sys.argv[1]](int(sys.argv[2]))))
