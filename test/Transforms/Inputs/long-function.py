"""Prints a program with a function of about 3 * COUNT variables, all in use across its recursive
call. They are words, reals and lists, and the exception comes from its far end."""
import sys

count = int(sys.argv[1])
print("exception Late of int\nfun long n = let val r0 = real n val x0 = n val l0 = [n]")
for i in range(1, count + 1):
    print(f"val x{i} = x{i - 1} + n val r{i} = r{i - 1} + r0 val l{i} = x{i} :: l{i - 1}")
print("val inner = if n = 0 then 0 else long (n - 1) handle Late k => k + 1")
print("val sum = inner val real = 0.0")
for i in range(1, count + 1):
    print(f"val sum = sum + x{i} + hd l{i} val real = real + r{i}")
print("in if n = 1 then raise Late sum else sum + trunc real end")
print('val () = print (Int.toString (long (3 + length (CommandLine.arguments ()))) ^ "\\n")')
