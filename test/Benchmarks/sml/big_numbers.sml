(* Sums a harmonic series exactly, with IntInf.
   full: n=20000
   quick: n=50 *)
fun run n =
  let
    fun add (term, (numerator, denominator)) : IntInf.int * IntInf.int =
      let
        val k = IntInf.fromInt term
      in
        (numerator * k + denominator, denominator * k)
      end
    val (numerator, denominator) = foldl add (0, 1) (List.tabulate (n, fn i => i + 1))
  in
    numerator * IntInf.pow (10, 30) div denominator
  end

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [n] => print (IntInf.toString (run n) ^ "\n")
  | _ => raise Fail "expected n"

val () = main ()
