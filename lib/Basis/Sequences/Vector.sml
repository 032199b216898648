signature VECTOR =
sig
  type 'a vector = 'a vector
  val maxLen : int
  val fromList : 'a list -> 'a vector
  val tabulate : int * (int -> 'a) -> 'a vector
  val length : 'a vector -> int
  val sub : 'a vector * int -> 'a
  val update : 'a vector * int * 'a -> 'a vector
  val concat : 'a vector list -> 'a vector
  val appi : (int * 'a -> unit) -> 'a vector -> unit
  val app : ('a -> unit) -> 'a vector -> unit
  val mapi : (int * 'a -> 'b) -> 'a vector -> 'b vector
  val map : ('a -> 'b) -> 'a vector -> 'b vector
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  val findi : (int * 'a -> bool) -> 'a vector -> (int * 'a) option
  val find : ('a -> bool) -> 'a vector -> 'a option
  val exists : ('a -> bool) -> 'a vector -> bool
  val all : ('a -> bool) -> 'a vector -> bool
  val collate : ('a * 'a -> order) -> 'a vector * 'a vector -> order
end

structure Vector : VECTOR =
struct
  type 'a vector = 'a vector

  structure Common =
    Traversals (type 'a sequence = 'a vector
                val length = Primitive.vectorLength
                val at = Primitive.unsafeVectorSub)
  open Common

  val maxLen = Block.maxLen
  val length = Primitive.vectorLength
  val sub = Primitive.vectorSub

  fun fromList list = Primitive.freeze (Block.fromList list)
  fun tabulate (count, f) = Primitive.freeze (Block.tabulate (count, f))

  fun update (vector, index, x) =
    let
      val () = Block.checkIndex (length vector, index)
      val copy = Primitive.allocate (length vector)
    in
      Primitive.copy (copy, 0, Primitive.thaw vector, 0, length vector);
      Primitive.unsafeUpdate (copy, index, x);
      Primitive.freeze copy
    end

  fun concat [only] = only
    | concat vectors = Block.concat (fn vector => (vector, 0, length vector)) vectors
end
