(* Splits generated text into words, and counts them in a hash table.
   full: n=100000 rounds=20
   quick: n=200 rounds=1 *)
fun next seed = (seed * 1103515245 + 12345) mod 2147483648

fun makeText n =
  let
    fun word seed =
      CharVector.tabulate (2 + seed div 11 mod 4, fn i => chr (97 + seed div (13 + 97 * i) mod 9))
    fun words (0, _, parts) = parts
      | words (left, seed, parts) = words (left - 1, next seed, word seed :: parts)
  in
    String.concatWith " " (words (n, 1, []))
  end

fun hash text = CharVector.foldl (fn (c, sum) => (sum * 31 + ord c) mod 1000003) 0 text

fun mostFrequent text =
  let
    val table : (string * int ref) list array = Array.array (4096, [])
    fun add word =
      let
        val slot = hash word mod Array.length table
        val bucket = Array.sub (table, slot)
      in
        case List.find (fn (key, _) => key = word) bucket of
          SOME (_, count) => count := !count + 1
        | NONE => Array.update (table, slot, (word, ref 1) :: bucket)
      end
    fun most (bucket, best) = foldl (fn ((_, count), best) => Int.max (!count, best)) best bucket
  in
    app add (String.tokens Char.isSpace text);
    Array.foldl most 0 table
  end

fun run (n, rounds) =
  let
    val text = makeText n
  in
    foldl op+ 0 (List.tabulate (rounds, fn _ => mostFrequent text))
  end

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [n, rounds] => print (Int.toString (run (n, rounds)) ^ "\n")
  | _ => raise Fail "expected n and rounds"

val () = main ()
