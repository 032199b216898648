(* Places queens, and backtracks by raising an exception.
   full: n=24
   quick: n=6 *)
exception Conflict

fun isSafe (column, placed) =
  let
    fun check (_, []) = true
      | check (distance, other :: rest) =
          other <> column andalso abs (other - column) <> distance andalso check (distance + 1, rest)
  in
    check (1, placed)
  end

fun solve n =
  let
    fun place (row, column, placed) =
      if row = n then placed
      else if column = n then raise Conflict
      else
        (if isSafe (column, placed) then place (row + 1, 0, column :: placed) else raise Conflict)
        handle Conflict => place (row, column + 1, placed)
  in
    place (0, 0, []) handle Conflict => []
  end

fun run n = foldl op+ 0 (List.tabulate (n + 1, fn size => foldl op- 0 (solve size)))

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [n] => print (Int.toString (run n) ^ "\n")
  | _ => raise Fail "expected n"

val () = main ()
