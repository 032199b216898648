(* Counts primes in an array of booleans.
   full: n=5000000 rounds=12
   quick: n=1000 rounds=1 *)
fun primes n =
  let
    val composite = Array.array (n + 1, false)
    fun strike (multiple, prime) =
      if multiple > n then ()
      else (Array.update (composite, multiple, true); strike (multiple + prime, prime))
    fun scan (number, found) =
      if number > n then found
      else if Array.sub (composite, number) then scan (number + 1, found)
      else (strike (number * number, number); scan (number + 1, found + 1))
  in
    scan (2, 0)
  end

fun run (n, rounds) = foldl op+ 0 (List.tabulate (rounds, fn round => primes (n + round)))

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [n, rounds] => print (Int.toString (run (n, rounds)) ^ "\n")
  | _ => raise Fail "expected n and rounds"

val () = main ()
