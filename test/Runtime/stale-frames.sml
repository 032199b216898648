(* What one deep recursion leaves on the stack does not keep its list alive during the next.

RUN: env LOCKSTEP_HEAP_LIMIT=64M lockstep run -O1 %s | FileCheck %s
CHECK: 10000000
*)
fun pairs (n, seed) =
  if n = 0 then []
  else
    case pairs (n - 1, seed) of
      [] => [(n, n)]
    | rest => (n, seed) :: rest

fun rounds (0, total) = total
  | rounds (left, total) = rounds (left - 1, total + length (map ref (pairs (100000, left))))

val () = print (Int.toString (rounds (100, 0)) ^ "\n")
