(* Finds primes with lazy streams: suspensions in references.
   full: n=2500
   quick: n=30 *)
datatype 'a state = Delayed of unit -> 'a stream | Forced of 'a stream
and 'a stream = Cons of 'a * 'a state ref

fun cons (head, later) = Cons (head, ref (Delayed later))

fun tail (Cons (_, ref (Forced rest))) = rest
  | tail (Cons (_, cell as ref (Delayed later))) =
      let
        val rest = later ()
      in
        cell := Forced rest;
        rest
      end

fun from n = cons (n, fn () => from (n + 1))

fun filter keep (stream as Cons (head, _)) =
  if keep head then cons (head, fn () => filter keep (tail stream)) else filter keep (tail stream)

fun sieve (stream as Cons (prime, _)) =
  cons (prime, fn () => sieve (filter (fn n => n mod prime <> 0) (tail stream)))

fun nth (Cons (head, _), 0) = head
  | nth (stream, n) = nth (tail stream, n - 1)

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [n] => print (Int.toString (nth (sieve (from 2), n)) ^ "\n")
  | _ => raise Fail "expected n"

val () = main ()
