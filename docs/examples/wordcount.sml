(* Prints the words of standard input that occur most often. An argument says how many. *)

signature ORDERED =
sig
  type key
  val compare : key * key -> order
end

functor Tally (Key : ORDERED) :>
sig
  type tally
  val empty : tally
  val add : Key.key * tally -> tally
  val counts : tally -> (Key.key * int) list
end =
struct
  datatype tally = Leaf | Node of tally * Key.key * int * tally

  val empty = Leaf

  fun add (key, Leaf) = Node (Leaf, key, 1, Leaf)
    | add (key, Node (left, here, count, right)) =
        case Key.compare (key, here) of
          LESS => Node (add (key, left), here, count, right)
        | EQUAL => Node (left, here, count + 1, right)
        | GREATER => Node (left, here, count, add (key, right))

  fun counts Leaf = []
    | counts (Node (left, key, count, right)) = counts left @ (key, count) :: counts right
end

structure Words = Tally (type key = string val compare = String.compare)

fun mostFirst [] = []
  | mostFirst ((pivot as (_, count : int)) :: rest) =
      let
        val (more, fewer) = List.partition (fn (_, other) => other > count) rest
      in
        mostFirst more @ pivot :: mostFirst fewer
      end

val wanted = getOpt (Int.fromString (concat (CommandLine.arguments ())), 10)
val text = String.map Char.toLower (TextIO.inputAll TextIO.stdIn)
val all = mostFirst (Words.counts (foldl Words.add Words.empty (String.tokens (not o Char.isAlpha) text)))

val () =
  app (fn (word, count) => print (Int.toString count ^ " " ^ word ^ "\n"))
    (List.take (all, Int.min (wanted, length all)))
