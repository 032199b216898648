(* Moves five bodies under gravity: reals in records of references.
   full: steps=2000000
   quick: steps=100 *)
type body = {x : real ref, y : real ref, dx : real ref, dy : real ref, mass : real}

fun body i : body =
  {x = ref (real i * 2.0), y = ref (real (i * i mod 3)), dx = ref 0.0, dy = ref (real i * 0.25),
   mass = 5.0 / real (1 + 8 * i)}

fun add (cell, amount : real) = cell := !cell + amount

fun attract (a : body) (b : body) =
  let
    val x = !(#x a) - !(#x b)
    val y = !(#y a) - !(#y b)
    val square = x * x + y * y + 0.5
    val pull = 0.001 / (square * Math.sqrt square)
  in
    add (#dx a, ~x * #mass b * pull);
    add (#dy a, ~y * #mass b * pull);
    add (#dx b, x * #mass a * pull);
    add (#dy b, y * #mass a * pull)
  end

fun step [] = ()
  | step ((first as {x, y, dx, dy, ...} : body) :: rest) =
      (app (attract first) rest; add (x, 0.001 * !dx); add (y, 0.001 * !dy); step rest)

fun run steps =
  let
    val bodies = List.tabulate (5, body)
    fun loop 0 = ()
      | loop left = (step bodies; loop (left - 1))
  in
    loop steps;
    floor (1000.0 * !(#x (hd bodies)))
  end

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [steps] => print (Int.toString (run steps) ^ "\n")
  | _ => raise Fail "expected steps"

val () = main ()
