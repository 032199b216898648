(* Parses arithmetic with combinators: closures that call closures.
   full: n=2000 rounds=300
   quick: n=20 rounds=1 *)
type 'a parser = substring -> ('a * substring) option

fun return value : 'a parser = fn rest => SOME (value, rest)

infix 1 >>=
fun (parser : 'a parser) >>= continue : 'b parser =
  fn text => Option.mapPartial (fn (value, rest) => continue value rest) (parser text)

infix 0 ||
fun (first : 'a parser) || second : 'a parser =
  fn text => case first text of NONE => second text | found => found

fun satisfying wanted : char parser =
  Substring.getc >>= (fn c => if wanted c then return c else fn _ => NONE)

fun symbol c = satisfying (fn found => found = c)

fun chain operand (sign, combine) =
  let
    fun more left =
      symbol sign >>= (fn _ => operand >>= (fn right => more (combine (left, right) mod 1000003)))
      || return left
  in
    operand >>= more
  end

fun sum text = chain (chain atom (#"*", op* )) (#"+", op+) text

and atom text =
  (satisfying Char.isDigit >>= (fn digit => return (ord digit - ord #"0"))
   || symbol #"(" >>= (fn _ => sum >>= (fn value => symbol #")" >>= (fn _ => return value))))
    text

fun run (n, rounds) =
  let
    fun term i = concat ["(", Int.toString (i mod 10), "+3*(4+", Int.toString (i mod 7), "))*2"]
    val text = Substring.full (String.concatWith "+" (List.tabulate (n, term)))
  in
    foldl op+ 0 (List.tabulate (rounds, fn _ => #1 (valOf (sum text))))
  end

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [n, rounds] => print (Int.toString (run (n, rounds)) ^ "\n")
  | _ => raise Fail "expected n and rounds"

val () = main ()
