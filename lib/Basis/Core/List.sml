signature LIST =
sig
  datatype list = datatype list
  exception Empty
  val null : 'a list -> bool
  val length : 'a list -> int
  val @ : 'a list * 'a list -> 'a list
  val hd : 'a list -> 'a
  val tl : 'a list -> 'a list
  val last : 'a list -> 'a
  val getItem : 'a list -> ('a * 'a list) option
  val nth : 'a list * int -> 'a
  val take : 'a list * int -> 'a list
  val drop : 'a list * int -> 'a list
  val rev : 'a list -> 'a list
  val concat : 'a list list -> 'a list
  val revAppend : 'a list * 'a list -> 'a list
  val app : ('a -> unit) -> 'a list -> unit
  val map : ('a -> 'b) -> 'a list -> 'b list
  val mapPartial : ('a -> 'b option) -> 'a list -> 'b list
  val find : ('a -> bool) -> 'a list -> 'a option
  val filter : ('a -> bool) -> 'a list -> 'a list
  val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  val exists : ('a -> bool) -> 'a list -> bool
  val all : ('a -> bool) -> 'a list -> bool
  val tabulate : int * (int -> 'a) -> 'a list
  val collate : ('a * 'a -> order) -> 'a list * 'a list -> order
end

(* Each loop is local to its function, so that inlining specialises it to the caller's argument. The
   compiler turns recursion under "::" into a loop. *)
structure List : LIST =
struct
  datatype list = datatype list
  exception Empty = Empty

  fun null [] = true
    | null _ = false

  fun hd (x :: _) = x
    | hd [] = raise Empty

  fun tl (_ :: rest) = rest
    | tl [] = raise Empty

  fun last [x] = x
    | last (_ :: rest) = last rest
    | last [] = raise Empty

  fun getItem (x :: rest) = SOME (x, rest)
    | getItem [] = NONE

  fun foldl f initial list =
    let
      fun loop ([], result) = result
        | loop (x :: rest, result) = loop (rest, f (x, result))
    in
      loop (list, initial)
    end

  fun length list = foldl (fn (_, count) => count + 1) 0 list

  fun revAppend ([], tail) = tail
    | revAppend (x :: rest, tail) = revAppend (rest, x :: tail)

  fun rev list = revAppend (list, [])

  fun foldr f initial list = foldl f initial (rev list)

  fun append ([], back) = back
    | append (x :: rest, back) = x :: append (rest, back)

  fun front @ [] = front
    | front @ back = append (front, back)

  fun concat lists = foldr (op @) [] lists

  fun drop (list, count) =
    let
      fun loop (rest, 0) = rest
        | loop (_ :: rest, count) = loop (rest, count - 1)
        | loop ([], _) = raise Subscript
    in
      if count < 0 then raise Subscript else loop (list, count)
    end

  fun take (list, count) =
    let
      fun loop (_, 0) = []
        | loop (x :: rest, count) = x :: loop (rest, count - 1)
        | loop ([], _) = raise Subscript
    in
      if count < 0 then raise Subscript else loop (list, count)
    end

  fun nth (list, index) =
    case drop (list, index) of
      x :: _ => x
    | [] => raise Subscript

  fun app (f : 'a -> unit) list = foldl (fn (x, ()) => f x) () list

  fun map f list =
    let
      fun loop [] = []
        | loop (x :: rest) = f x :: loop rest
    in
      loop list
    end

  fun mapPartial f list =
    let
      fun loop [] = []
        | loop (x :: rest) =
            case f x of
              SOME y => y :: loop rest
            | NONE => loop rest
    in
      loop list
    end

  fun filter keep list =
    let
      fun loop [] = []
        | loop (x :: rest) = if keep x then x :: loop rest else loop rest
    in
      loop list
    end

  fun partition keep list =
    let
      fun loop ([], kept, others) = (rev kept, rev others)
        | loop (x :: rest, kept, others) =
            if keep x then loop (rest, x :: kept, others) else loop (rest, kept, x :: others)
    in
      loop (list, [], [])
    end

  fun find wanted list =
    let
      fun loop [] = NONE
        | loop (x :: rest) = if wanted x then SOME x else loop rest
    in
      loop list
    end

  fun exists holds list =
    let
      fun loop [] = false
        | loop (x :: rest) = holds x orelse loop rest
    in
      loop list
    end

  fun all holds list = not (exists (fn x => not (holds x)) list)

  fun tabulate (count, f) =
    let
      fun loop index = if index < count then f index :: loop (index + 1) else []
    in
      if count < 0 then raise Size else loop 0
    end

  fun collate compare (left, right) =
    let
      fun loop ([], []) = EQUAL
        | loop ([], _) = LESS
        | loop (_, []) = GREATER
        | loop (x :: xs, y :: ys) =
            case compare (x, y) of
              EQUAL => loop (xs, ys)
            | order => order
    in
      loop (left, right)
    end
end

val op @ = List.@
