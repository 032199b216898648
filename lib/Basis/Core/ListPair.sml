signature LIST_PAIR =
sig
  exception UnequalLengths
  val zip : 'a list * 'b list -> ('a * 'b) list
  val zipEq : 'a list * 'b list -> ('a * 'b) list
  val unzip : ('a * 'b) list -> 'a list * 'b list
  val app : ('a * 'b -> unit) -> 'a list * 'b list -> unit
  val appEq : ('a * 'b -> unit) -> 'a list * 'b list -> unit
  val map : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  val mapEq : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  val foldl : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val foldr : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val foldlEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val foldrEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val all : ('a * 'b -> bool) -> 'a list * 'b list -> bool
  val exists : ('a * 'b -> bool) -> 'a list * 'b list -> bool
  val allEq : ('a * 'b -> bool) -> 'a list * 'b list -> bool
end

structure ListPair :> LIST_PAIR =
struct
  exception UnequalLengths

  (* What to do with the elements that are left when one list has ended. *)
  fun allow _ = ()

  fun forbid ([], []) = ()
    | forbid _ = raise UnequalLengths

  fun mapWith excess f (left, right) =
    let
      fun loop (x :: xs, y :: ys) = f (x, y) :: loop (xs, ys)
        | loop (xs, ys) = [] before excess (xs, ys)
    in
      loop (left, right)
    end

  fun foldlWith excess f initial (left, right) =
    let
      fun loop (x :: xs, y :: ys, result) = loop (xs, ys, f (x, y, result))
        | loop (xs, ys, result) = result before excess (xs, ys)
    in
      loop (left, right, initial)
    end

  fun foldrWith excess f initial (left, right) =
    let
      fun loop (x :: xs, y :: ys) = f (x, y, loop (xs, ys))
        | loop (xs, ys) = initial before excess (xs, ys)
    in
      loop (left, right)
    end

  fun map f lists = mapWith allow f lists
  fun mapEq f lists = mapWith forbid f lists
  fun foldl f initial lists = foldlWith allow f initial lists
  fun foldlEq f initial lists = foldlWith forbid f initial lists
  fun foldr f initial lists = foldrWith allow f initial lists
  fun foldrEq f initial lists = foldrWith forbid f initial lists
  fun app f lists = foldl (fn (x, y, ()) => f (x, y)) () lists
  fun appEq f lists = foldlEq (fn (x, y, ()) => f (x, y)) () lists
  fun zip lists = map (fn pair => pair) lists
  fun zipEq lists = mapEq (fn pair => pair) lists
  fun unzip pairs = (List.map (fn (x, _) => x) pairs, List.map (fn (_, y) => y) pairs)

  fun exists holds (left, right) =
    let
      fun loop (x :: xs, y :: ys) = holds (x, y) orelse loop (xs, ys)
        | loop _ = false
    in
      loop (left, right)
    end

  fun all holds lists = not (exists (fn pair => not (holds pair)) lists)

  fun allEq holds (left, right) =
    let
      fun loop (x :: xs, y :: ys) = holds (x, y) andalso loop (xs, ys)
        | loop ([], []) = true
        | loop _ = false
    in
      loop (left, right)
    end
end
