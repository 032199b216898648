(* Multiplies matrices of reals that are held in Array2.
   full: n=300 rounds=6
   quick: n=8 rounds=1 *)
fun multiply (a, b) =
  let
    val n = Array2.nRows a
    fun dot (i, j) =
      let
        fun loop (k, sum) =
          if k = n then sum else loop (k + 1, sum + Array2.sub (a, i, k) * Array2.sub (b, k, j))
      in
        loop (0, 0.0)
      end
  in
    Array2.tabulate Array2.RowMajor (n, n, dot)
  end

fun run (n, rounds) =
  let
    val base = Array2.tabulate Array2.RowMajor (n, n, fn (i, j) => real ((i + j) mod 3) / real n)
    fun power 0 = base
      | power left = multiply (power (left - 1), base)
  in
    round (Array2.fold Array2.RowMajor op+ 0.0 (power rounds))
  end

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [n, rounds] => print (Int.toString (run (n, rounds)) ^ "\n")
  | _ => raise Fail "expected n and rounds"

val () = main ()
