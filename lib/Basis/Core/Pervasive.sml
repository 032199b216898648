(* The types, exceptions and operators that every other file takes for granted. *)

open Overloaded

datatype 'a option = NONE | SOME of 'a
datatype order = LESS | EQUAL | GREATER

exception Chr and Domain and Empty and Option and Size and Span
exception Fail of string

fun ! (ref value) = value
val op := = Primitive.assign

fun (f o g) x = f (g x)
fun value before () = value
fun ignore _ = ()

fun not true = false
  | not false = true

fun a <> b = not (a = b)

(* Signatures name these types before their structures exist. *)
structure Int = struct type int = int end
structure LargeInt = struct type int = intInf end
structure Position = struct type int = int64 end
structure Word = struct type word = word end
structure Word8 = struct type word = word8 end
structure LargeWord = struct type word = word64 end
structure LargeReal = struct type real = real64 end
structure Char = struct type char = char end
structure String = struct type string = string end

(* For any integer, word or character. *)
structure Scalar =
struct
  fun compare (a, b) =
    if Primitive.less (a, b) then LESS else if Primitive.greater (a, b) then GREATER else EQUAL

  fun min (a, b) = if Primitive.less (a, b) then a else b
  fun max (a, b) = if Primitive.less (a, b) then b else a

  (* These raise Overflow unless the value is kept. *)
  fun toInt n = Primitive.fit (0 : int, n)
  fun toInt64 n = Primitive.fit (0 : int64, n)
  fun toLarge n = Primitive.fit (0 : intInf, n)

  (* These keep the low bits. *)
  fun toWord n = Primitive.wrap (0w0 : word, n)
  fun toWord64 n = Primitive.wrap (0w0 : word64, n)
  fun toChar n = Primitive.wrap (#"\000", n)
end

(* The operators at any type that has them, for a signature to narrow. *)
structure Comparisons =
struct
  val op < = Primitive.less
  val op <= = Primitive.lessEqual
  val op > = Primitive.greater
  val op >= = Primitive.greaterEqual
end

structure Arithmetic =
struct
  open Comparisons

  val op + = Primitive.add
  val op - = Primitive.subtract
  val op * = Primitive.multiply
  val op / = Primitive.divide
  val op div = Primitive.floorDivide
  val op mod = Primitive.floorModulo
  val ~ = Primitive.negate
  val abs = Primitive.absolute
end
