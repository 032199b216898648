(* Comes before each test, which states groups of facts. *)

val groups = ref 0
val failed = ref false

fun check name facts =
  let
    fun report (true, index) = index + 1
      | report (false, index) =
          (print (name ^ ": fact " ^ Int.toString index ^ " is false\n"); failed := true; index + 1)
  in
    ignore (foldl report 1 facts);
    groups := !groups + 1
  end

fun summarise () =
  if !failed then OS.Process.exit OS.Process.failure
  else print (Int.toString (!groups) ^ " groups hold\n")

fun raises expected action = (ignore (action ()); false) handle e => exnName e = exnName expected

(* What "run" passes to its argument, in order. *)
fun visits run =
  let
    val seen = ref []
  in
    ignore (run (fn x => seen := x :: !seen));
    rev (!seen)
  end

(* A scanner's value, and the text that it leaves. *)
fun scanned scan text =
  Option.map (fn (value, rest) => (value, Substring.string rest))
    (scan Substring.getc (Substring.full text))

(* The largest int, or one that no index can reach. *)
val huge =
  case Int.maxInt of
    SOME largest => largest
  | NONE => Int.fromLarge 1000000000000000000000
