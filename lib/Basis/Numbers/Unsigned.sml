signature WORD =
sig
  eqtype word
  val wordSize : int
  val toLarge : word -> LargeWord.word
  val toLargeX : word -> LargeWord.word
  val toLargeWord : word -> LargeWord.word
  val toLargeWordX : word -> LargeWord.word
  val fromLarge : LargeWord.word -> word
  val fromLargeWord : LargeWord.word -> word
  val toLargeInt : word -> LargeInt.int
  val toLargeIntX : word -> LargeInt.int
  val fromLargeInt : LargeInt.int -> word
  val toInt : word -> int
  val toIntX : word -> int
  val fromInt : int -> word
  val andb : word * word -> word
  val orb : word * word -> word
  val xorb : word * word -> word
  val notb : word -> word
  val << : word * Word.word -> word
  val >> : word * Word.word -> word
  val ~>> : word * Word.word -> word
  val + : word * word -> word
  val - : word * word -> word
  val * : word * word -> word
  val div : word * word -> word
  val mod : word * word -> word
  val compare : word * word -> order
  val < : word * word -> bool
  val <= : word * word -> bool
  val > : word * word -> bool
  val >= : word * word -> bool
  val ~ : word -> word
  val min : word * word -> word
  val max : word * word -> word
  val fmt : StringCvt.radix -> word -> string
  val toString : word -> string
  val scan : StringCvt.radix -> (char, 'a) StringCvt.reader -> (word, 'a) StringCvt.reader
  val fromString : string -> word option
end

functor Unsigned (eqtype word val zero : word) : WORD =
struct
  type word = word

  open Scalar Arithmetic

  val wordSize = Primitive.width zero

  fun signed (w : word) = Primitive.wrapSigned (0 : int64, w)
  fun toIntX w = toInt (signed w)
  fun toLargeIntX w = toLarge (signed w)
  fun toLargeX w = toWord64 (signed w)
  fun fromInt n = Primitive.wrap (zero, n)

  val toLargeInt = toLarge
  val toLarge = toWord64
  val toLargeWord = toLarge
  val toLargeWordX = toLargeX
  val fromLarge = fromInt
  val fromLargeWord = fromInt
  val fromLargeInt = fromInt

  val andb = Primitive.bitAnd
  val orb = Primitive.bitOr
  val xorb = Primitive.bitXor
  val << = Primitive.shiftLeft
  val >> = Primitive.shiftRight
  val ~>> = Primitive.shiftRightSigned

  fun notb w = xorb (w, fromInt ~1)

  fun fmt radix w = Digits.formatWord (radix, toLarge w)
  fun toString w = fmt StringCvt.HEX w
  fun scan radix getc stream = Digits.fitted zero (Digits.scanWord radix getc stream)
  fun fromString text = StringCvt.scanString (scan StringCvt.HEX) text
end
