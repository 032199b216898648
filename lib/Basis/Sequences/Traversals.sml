(* What vectors, arrays and their slices have in common. "at" need not check its index. *)
functor Traversals (type 'a sequence
                    val length : 'a sequence -> int
                    val at : 'a sequence * int -> 'a) =
struct
  val length = length

  fun foldli f initial sequence =
    let
      val stop = length sequence
      fun loop (index, result) =
        if index < stop then loop (index + 1, f (index, at (sequence, index), result)) else result
    in
      loop (0, initial)
    end

  fun foldri f initial sequence =
    let
      fun loop (index, result) =
        if index >= 0 then loop (index - 1, f (index, at (sequence, index), result)) else result
    in
      loop (length sequence - 1, initial)
    end

  fun foldl f initial sequence = foldli (fn (_, x, result) => f (x, result)) initial sequence
  fun foldr f initial sequence = foldri (fn (_, x, result) => f (x, result)) initial sequence
  fun appi f sequence = foldli (fn (index, x, ()) => f (index, x)) () sequence
  fun app f sequence = foldli (fn (_, x, ()) => f x) () sequence

  fun mapi f sequence =
    Primitive.freeze (Block.tabulate (length sequence, fn index => f (index, at (sequence, index))))

  fun map f sequence = mapi (fn (_, x) => f x) sequence

  fun findi wanted sequence =
    let
      val stop = length sequence
      fun loop index = if index < stop then test (index, at (sequence, index)) else NONE
      and test (index, x) = if wanted (index, x) then SOME (index, x) else loop (index + 1)
    in
      loop 0
    end

  fun find wanted sequence = Option.map (fn (_, x) => x) (findi (fn (_, x) => wanted x) sequence)

  fun exists holds sequence =
    Block.search (0, length sequence) (fn index => holds (at (sequence, index))) < length sequence

  fun all holds sequence = not (exists (fn x => not (holds x)) sequence)

  fun collate compare (left, right) =
    let
      val stop = Scalar.min (length left, length right)
      fun loop index =
        if index >= stop then Scalar.compare (length left, length right)
        else
          case compare (at (left, index), at (right, index)) of
            EQUAL => loop (index + 1)
          | order => order
    in
      loop 0
    end
end

(* What the slices of vectors and of arrays have in common. *)
functor Slices (type 'a whole
                val length : 'a whole -> int
                val at : 'a whole * int -> 'a) =
struct
  (* The whole, the start and the count. *)
  type 'a slice = 'a whole * int * int

  fun full whole = (whole, 0, length whole)
  fun slice (whole, start, count) = (whole, start, Block.rangeSize (length whole, start, count))
  fun base (slice : 'a slice) = slice
  fun isEmpty ((_, _, count) : 'a slice) = count = 0

  fun subslice ((whole, start, size) : 'a slice, offset, count) =
    let
      val count = Block.rangeSize (size, offset, count)
    in
      (whole, start + offset, count)
    end

  fun sub ((whole, start, count), index) =
    (Block.checkIndex (count, index); at (whole, start + index))

  fun getItem ((whole, start, count) : 'a slice) =
    if count = 0 then NONE else SOME (at (whole, start), (whole, start + 1, count - 1))

  structure Common =
    Traversals (type 'a sequence = 'a slice
                fun length ((_, _, count) : 'a slice) = count
                val at = fn ((whole, start, _) : 'a slice, index) => at (whole, start + index))
  open Common
end
