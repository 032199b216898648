(* Inserts into a red-black tree that a functor builds, and looks keys up.
   full: n=400000
   quick: n=500 *)
functor Set (type key val compare : key * key -> order) =
struct
  datatype colour = Red | Black
  datatype set = Leaf | Node of colour * set * key * set

  fun rotated (a, x, b, y, c, z, d) = Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))

  fun balance (Black, Node (Red, Node (Red, a, x, b), y, c), z, d) = rotated (a, x, b, y, c, z, d)
    | balance (Black, Node (Red, a, x, Node (Red, b, y, c)), z, d) = rotated (a, x, b, y, c, z, d)
    | balance (Black, a, x, Node (Red, Node (Red, b, y, c), z, d)) = rotated (a, x, b, y, c, z, d)
    | balance (Black, a, x, Node (Red, b, y, Node (Red, c, z, d))) = rotated (a, x, b, y, c, z, d)
    | balance parts = Node parts

  fun insert (set, key) =
    let
      fun into Leaf = Node (Red, Leaf, key, Leaf)
        | into (node as Node (colour, left, here, right)) =
            case compare (key, here) of
              LESS => balance (colour, into left, here, right)
            | GREATER => balance (colour, left, here, into right)
            | EQUAL => node
    in
      case into set of
        Node (_, left, here, right) => Node (Black, left, here, right)
      | Leaf => Leaf
    end

  fun member (Leaf, _) = false
    | member (Node (_, left, here, right), key) =
        case compare (key, here) of
          LESS => member (left, key)
        | GREATER => member (right, key)
        | EQUAL => true
end

structure IntSet = Set (type key = int val compare = Int.compare)

fun next seed = (seed * 1103515245 + 12345) mod 2147483648

fun run n =
  let
    fun fill (0, _, set) = set
      | fill (left, seed, set) = fill (left - 1, next seed, IntSet.insert (set, seed div 7 mod n))
    val set = fill (n, 1, IntSet.Leaf)
    fun count (key, found) =
      if key = n then found
      else count (key + 1, if IntSet.member (set, key) then found + 1 else found)
  in
    count (0, 0)
  end

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [n] => print (Int.toString (run n) ^ "\n")
  | _ => raise Fail "expected n"

val () = main ()
