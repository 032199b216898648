(* Evaluates a small functional language, with environments as lists.
   full: n=32
   quick: n=10 *)
datatype term =
  Number of int
| Variable of int
| Primitive of (int * int -> int) * term * term
| IfZero of term * term * term
| Recursive of term
| Apply of term * term

datatype value = Integer of int | Closure of term * value list

exception Stuck

fun integer (Integer n) = n
  | integer _ = raise Stuck

fun eval _ (Number n) = Integer n
  | eval scope (Variable index) = List.nth (scope, index)
  | eval scope (Primitive (operate, a, b)) =
      Integer (operate (integer (eval scope a), integer (eval scope b)))
  | eval scope (IfZero (test, yes, no)) =
      eval scope (if integer (eval scope test) = 0 then yes else no)
  | eval scope (Recursive body) = Closure (body, scope)
  | eval scope (Apply (function, argument)) =
      case eval scope function of
        self as Closure (body, saved) => eval (eval scope argument :: self :: saved) body
      | _ => raise Stuck

fun smaller by = Apply (Variable 1, Primitive (op-, Variable 0, Number by))

val fibonacci =
  Recursive (IfZero (Primitive (op div, Variable 0, Number 2),
                     Variable 0,
                     Primitive (op+, smaller 1, smaller 2)))

fun run n = integer (eval [] (Apply (fibonacci, Number n)))

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [n] => print (Int.toString (run n) ^ "\n")
  | _ => raise Fail "expected n"

val () = main ()
