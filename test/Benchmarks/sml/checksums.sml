(* Computes CRC-32 over a vector of bytes, with Word32.
   full: n=1000000 rounds=100
   quick: n=100 rounds=1 *)
fun shift (word : Word32.word) =
  if Word32.andb (word, 0w1) = 0w1 then Word32.xorb (0wxEDB88320, Word32.>> (word, 0w1))
  else Word32.>> (word, 0w1)

val table =
  Vector.tabulate (256, (shift o shift o shift o shift o shift o shift o shift o shift)
                          o Word32.fromInt)

fun absorb (byte, sum) =
  let
    val low = Word32.andb (Word32.xorb (sum, Word32.fromInt (Word8.toInt byte)), 0wxFF)
  in
    Word32.xorb (Vector.sub (table, Word32.toInt low), Word32.>> (sum, 0w8))
  end

fun run (n, rounds) =
  let
    val bytes = Word8Vector.tabulate (n, fn i => Word8.fromInt (i * i div 5))
    fun loop (0, sum) = sum
      | loop (left, sum) = loop (left - 1, Word8Vector.foldl absorb sum bytes)
  in
    loop (rounds, 0wxFFFFFFFF)
  end

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [n, rounds] => print (Word32.toString (run (n, rounds)) ^ "\n")
  | _ => raise Fail "expected n and rounds"

val () = main ()
