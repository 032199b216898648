(* Runs Dijkstra's algorithm on a grid, with a leftist heap.
   full: n=900
   quick: n=10 *)
datatype heap = Empty | Heap of {rank : int, cost : int, cell : int, left : heap, right : heap}

fun rank Empty = 0
  | rank (Heap {rank, ...}) = rank

fun node (cost, cell, a, b) =
  if rank a >= rank b then Heap {rank = rank b + 1, cost = cost, cell = cell, left = a, right = b}
  else node (cost, cell, b, a)

fun merge (Empty, heap) = heap
  | merge (heap, Empty) = heap
  | merge (a as Heap first, b as Heap second) =
      if #cost first <= #cost second then
        node (#cost first, #cell first, #left first, merge (#right first, b))
      else merge (b, a)

fun run n =
  let
    val best : int option array = Array.array (n * n, NONE)
    fun neighbours cell =
      List.filter (fn other => other >= 0 andalso other < n * n)
        [cell - 1, cell + 1, cell - n, cell + n]
    fun offer cost (cell, heap) =
      if isSome (Array.sub (best, cell)) then heap
      else merge (node (cost + 1 + cell * cell mod 17, cell, Empty, Empty), heap)
    fun search Empty = ()
      | search (Heap {cost, cell, left, right, ...}) =
          if isSome (Array.sub (best, cell)) then search (merge (left, right))
          else
            (Array.update (best, cell, SOME cost);
             search (foldl (offer cost) (merge (left, right)) (neighbours cell)))
  in
    search (node (0, 0, Empty, Empty));
    valOf (Array.sub (best, n * n - 1))
  end

fun main () =
  case List.mapPartial Int.fromString (CommandLine.arguments ()) of
    [n] => print (Int.toString (run n) ^ "\n")
  | _ => raise Fail "expected n"

val () = main ()
