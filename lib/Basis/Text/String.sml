signature STRING =
sig
  eqtype string
  eqtype char
  val maxSize : int
  val size : string -> int
  val sub : string * int -> char
  val extract : string * int * int option -> string
  val substring : string * int * int -> string
  val ^ : string * string -> string
  val concat : string list -> string
  val concatWith : string -> string list -> string
  val str : char -> string
  val implode : char list -> string
  val explode : string -> char list
  val map : (char -> char) -> string -> string
  val translate : (char -> string) -> string -> string
  val tokens : (char -> bool) -> string -> string list
  val fields : (char -> bool) -> string -> string list
  val isPrefix : string -> string -> bool
  val isSubstring : string -> string -> bool
  val isSuffix : string -> string -> bool
  val compare : string * string -> order
  val collate : (char * char -> order) -> string * string -> order
  val < : string * string -> bool
  val <= : string * string -> bool
  val > : string * string -> bool
  val >= : string * string -> bool
  val toString : string -> String.string
  val scan : (Char.char, 'a) StringCvt.reader -> (string, 'a) StringCvt.reader
  val fromString : String.string -> string option
  val toCString : string -> String.string
  val fromCString : String.string -> string option
end

structure String : STRING =
struct
  type string = string
  type char = char

  open Comparisons

  val maxSize = Block.maxLen
  val size = Primitive.vectorLength
  val sub = Primitive.vectorSub
  val op ^ = op ^
  val concat = Vector.concat
  val str = Ascii.str
  val implode = Vector.fromList
  val map = Vector.map
  val collate = Vector.collate
  val full = Substring.full

  fun extract range = Substring.string (Substring.extract range)
  fun substring range = Substring.string (Substring.substring range)
  fun concatWith separator parts = Substring.concatWith separator (List.map full parts)
  fun explode text = Vector.foldr (op ::) [] text
  fun translate f text = Substring.translate f (full text)
  fun tokens isDelimiter text = List.map Substring.string (Substring.tokens isDelimiter (full text))
  fun fields isDelimiter text = List.map Substring.string (Substring.fields isDelimiter (full text))
  fun isPrefix pattern text = Substring.isPrefix pattern (full text)
  fun isSubstring pattern text = Substring.isSubstring pattern (full text)
  fun isSuffix pattern text = Substring.isSuffix pattern (full text)
  fun compare (left, right) = collate Char.compare (left, right)

  fun toString text = translate Char.toString text
  fun toCString text = translate Char.toCString text

  (* A gap counts as progress, even when no character follows it. *)
  fun scan getc stream =
    case Escapes.many Char.scan getc stream of
      NONE => Option.map (fn ((), rest) => ("", rest)) (Escapes.gaps getc stream)
    | found => found

  fun fromString text = StringCvt.scanString scan text
  fun fromCString text = StringCvt.scanString (Escapes.many Escapes.scanC) text
end
