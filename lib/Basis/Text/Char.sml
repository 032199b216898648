signature CHAR =
sig
  eqtype char
  eqtype string
  val minChar : char
  val maxChar : char
  val maxOrd : int
  val ord : char -> int
  val chr : int -> char
  val succ : char -> char
  val pred : char -> char
  val compare : char * char -> order
  val < : char * char -> bool
  val <= : char * char -> bool
  val > : char * char -> bool
  val >= : char * char -> bool
  val contains : string -> char -> bool
  val notContains : string -> char -> bool
  val isAscii : char -> bool
  val toLower : char -> char
  val toUpper : char -> char
  val isAlpha : char -> bool
  val isAlphaNum : char -> bool
  val isCntrl : char -> bool
  val isDigit : char -> bool
  val isGraph : char -> bool
  val isHexDigit : char -> bool
  val isLower : char -> bool
  val isPrint : char -> bool
  val isSpace : char -> bool
  val isPunct : char -> bool
  val isUpper : char -> bool
  val toString : char -> String.string
  val scan : (Char.char, 'a) StringCvt.reader -> (char, 'a) StringCvt.reader
  val fromString : String.string -> char option
  val toCString : char -> String.string
  val fromCString : String.string -> char option
end

structure Char : CHAR =
struct
  type char = char
  type string = string

  open Ascii Comparisons

  val minChar = #"\000"
  val maxChar = #"\255"
  val maxOrd = 255

  fun succ c = chr (ord c + 1)
  fun pred c = chr (ord c - 1)

  val compare = Scalar.compare

  fun contains text (c : char) = Vector.exists (fn other => other = c) text
  fun notContains text c = not (contains text c)

  val toString = Escapes.showML
  val toCString = Escapes.showC
  val scan = Escapes.scanML

  fun fromString text = StringCvt.scanString scan text
  fun fromCString text = StringCvt.scanString Escapes.scanC text
end
