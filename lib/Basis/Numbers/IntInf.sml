signature INT_INF =
sig
  include INTEGER
  val divMod : int * int -> int * int
  val quotRem : int * int -> int * int
  val pow : int * Int.int -> int
  val log2 : int -> Int.int
  val orb : int * int -> int
  val xorb : int * int -> int
  val andb : int * int -> int
  val notb : int -> int
  val << : int * Word.word -> int
  val ~>> : int * Word.word -> int
end

structure LargeInt = Integer (type int = intInf val zero : int = 0)

structure IntInf : INT_INF =
struct
  (* A product costs less than a second division. *)
  fun withRemainder divide (a : intInf, b) =
    let
      val quotient = divide (a, b)
    in
      (quotient, a - quotient * b)
    end

  fun divMod operands = withRemainder LargeInt.div operands
  fun quotRem operands = withRemainder LargeInt.quot operands

  fun pow (n : intInf, exponent) =
    if exponent >= 0 then Digits.power (n, exponent)
    else if n = 0 then raise Div
    else if abs n = 1 then Digits.power (n, exponent mod 2)
    else 0

  fun log2 (n : intInf) = if n <= 0 then raise Domain else Primitive.log2 n
  fun notb (n : intInf) = ~1 - n

  val orb = Primitive.bitOr
  val xorb = Primitive.bitXor
  val andb = Primitive.bitAnd
  val << = Primitive.shiftLeft
  val ~>> = Primitive.shiftRightSigned

  open LargeInt
end
