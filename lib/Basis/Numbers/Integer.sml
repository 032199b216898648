signature INTEGER =
sig
  eqtype int
  val toLarge : int -> LargeInt.int
  val fromLarge : LargeInt.int -> int
  val toInt : int -> Int.int
  val fromInt : Int.int -> int
  val precision : Int.int option
  val minInt : int option
  val maxInt : int option
  val + : int * int -> int
  val - : int * int -> int
  val * : int * int -> int
  val div : int * int -> int
  val mod : int * int -> int
  val quot : int * int -> int
  val rem : int * int -> int
  val compare : int * int -> order
  val < : int * int -> bool
  val <= : int * int -> bool
  val > : int * int -> bool
  val >= : int * int -> bool
  val ~ : int -> int
  val abs : int -> int
  val min : int * int -> int
  val max : int * int -> int
  val sign : int -> Int.int
  val sameSign : int * int -> bool
  val fmt : StringCvt.radix -> int -> string
  val toString : int -> string
  val scan : StringCvt.radix -> (char, 'a) StringCvt.reader -> (int, 'a) StringCvt.reader
  val fromString : string -> int option
end

functor Integer (eqtype int val zero : int) : INTEGER =
struct
  type int = int

  val precision = if Primitive.width zero = 0 then NONE else SOME (Primitive.width zero)

  (* The integer whose bits are those of the sign bit less "offset". *)
  fun limit (offset : word64) =
    case precision of
      SOME bits =>
        SOME (Primitive.wrap (zero, Primitive.shiftLeft (0w1, Scalar.toWord (bits - 1)) - offset))
    | NONE => NONE

  val minInt = limit 0w0
  val maxInt = limit 0w1

  open Scalar Arithmetic

  val quot = Primitive.quotient
  val rem = Primitive.remainder

  fun fromInt n = Primitive.fit (zero, n)
  val fromLarge = fromInt

  fun sign n = if n < zero then ~1 else if n > zero then 1 else 0
  fun sameSign (a, b) = sign a = sign b

  val fmt = Digits.fmt

  fun toString n = fmt StringCvt.DEC n
  fun scan radix getc stream = Digits.fitted zero (Digits.scanInteger radix getc stream)
  fun fromString text = StringCvt.scanString (scan StringCvt.DEC) text
end
