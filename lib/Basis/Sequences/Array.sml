signature ARRAY =
sig
  type 'a array = 'a array
  type 'a vector = 'a vector
  val maxLen : int
  val array : int * 'a -> 'a array
  val fromList : 'a list -> 'a array
  val tabulate : int * (int -> 'a) -> 'a array
  val length : 'a array -> int
  val sub : 'a array * int -> 'a
  val update : 'a array * int * 'a -> unit
  val vector : 'a array -> 'a vector
  val copy : {src : 'a array, dst : 'a array, di : int} -> unit
  val copyVec : {src : 'a vector, dst : 'a array, di : int} -> unit
  val appi : (int * 'a -> unit) -> 'a array -> unit
  val app : ('a -> unit) -> 'a array -> unit
  val modifyi : (int * 'a -> 'a) -> 'a array -> unit
  val modify : ('a -> 'a) -> 'a array -> unit
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val findi : (int * 'a -> bool) -> 'a array -> (int * 'a) option
  val find : ('a -> bool) -> 'a array -> 'a option
  val exists : ('a -> bool) -> 'a array -> bool
  val all : ('a -> bool) -> 'a array -> bool
  val collate : ('a * 'a -> order) -> 'a array * 'a array -> order
end

structure Array : ARRAY =
struct
  type 'a array = 'a array
  type 'a vector = 'a vector

  structure Common =
    Traversals (type 'a sequence = 'a array
                val length = Primitive.length
                val at = Primitive.unsafeSub)
  open Common

  val maxLen = Block.maxLen
  val length = Primitive.length
  val sub = Primitive.sub
  val update = Primitive.update
  val fromList = Block.fromList
  val tabulate = Block.tabulate

  fun array (count, x) = (Block.checkSize count; Primitive.array (count, x))
  fun vector array = Block.extract (array, 0, length array)
  fun copy {src, dst, di} = Block.copy (dst, di, src, 0, length src)
  fun copyVec {src, dst, di} = copy {src = Primitive.thaw src, dst = dst, di = di}

  fun modifyi f array =
    appi (fn (index, x) => Primitive.unsafeUpdate (array, index, f (index, x))) array

  fun modify f array = modifyi (fn (_, x) => f x) array
end
