(* The bounds checks, loops and copies under every kind of sequence. No check can overflow. *)
structure Block =
struct
  val maxLen : int = 2147483647

  fun checkSize count = if count < 0 orelse count > maxLen then raise Size else ()

  fun addSizes (a, b) = if a > maxLen - b then raise Size else a + b

  fun checkIndex (length : int, index) =
    if index < 0 orelse index >= length then raise Subscript else ()

  fun checkRange (length : int, start, count) =
    if start < 0 orelse count < 0 orelse start > length - count then raise Subscript else ()

  (* The size of a valid range that has "count" elements, or else reaches the end. *)
  fun rangeSize (length, start, SOME count) = count before checkRange (length, start, count)
    | rangeSize (length, start, NONE) = (checkRange (length, start, 0); length - start)

  (* Calls f on start, start + 1, ..., stop - 1. *)
  fun for (start : int, stop) (f : int -> unit) =
    let
      fun loop index = if index < stop then (f index; loop (index + 1)) else ()
    in
      loop start
    end

  (* The first of start, ..., stop - 1 that is wanted, or else stop. *)
  fun search (start : int, stop) wanted =
    let
      fun loop index = if index >= stop orelse wanted index then index else loop (index + 1)
    in
      loop start
    end

  fun tabulate (count, f) =
    let
      val () = checkSize count
      val array = Primitive.allocate count
    in
      for (0, count) (fn index => Primitive.unsafeUpdate (array, index, f index));
      array
    end

  fun fromList list =
    let
      val array = Primitive.allocate (List.length list)
      fun store (x, index) = (Primitive.unsafeUpdate (array, index, x); index + 1)
    in
      ignore (List.foldl store 0 list);
      array
    end

  (* A copy of a range, which must be valid. *)
  fun extract (array, start, count) =
    let
      val part = Primitive.allocate count
    in
      Primitive.copy (part, 0, array, start, count);
      Primitive.freeze part
    end

  fun subvector (vector, start, count) =
    if count = Primitive.vectorLength vector then vector
    else extract (Primitive.thaw vector, start, count)

  (* Checks the destination only. *)
  fun copy (target, at, source, start, count) =
    (checkRange (Primitive.length target, at, count);
     Primitive.copy (target, at, source, start, count))

  fun append (front, back) =
    let
      val frontSize = Primitive.vectorLength front
      val backSize = Primitive.vectorLength back
      val whole = Primitive.allocate (addSizes (frontSize, backSize))
    in
      Primitive.copy (whole, 0, Primitive.thaw front, 0, frontSize);
      Primitive.copy (whole, frontSize, Primitive.thaw back, 0, backSize);
      Primitive.freeze whole
    end

  (* Joins parts, each of which "base" shows as a vector, a start and a count. *)
  fun concat (base : 'part -> 'a vector * int * int) parts =
    let
      val size = List.foldl (fn (part, size) => addSizes (size, #3 (base part))) 0 parts
      val whole = Primitive.allocate size
      fun store (part, at) =
        let
          val (vector, start, count) = base part
        in
          Primitive.copy (whole, at, Primitive.thaw vector, start, count);
          at + count
        end
    in
      ignore (List.foldl store 0 parts);
      Primitive.freeze whole
    end
end

val op ^ : string * string -> string = Block.append
