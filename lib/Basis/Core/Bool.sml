signature BOOL =
sig
  datatype bool = datatype bool
  val not : bool -> bool
  val toString : bool -> string
  val scan : (char, 'a) StringCvt.reader -> (bool, 'a) StringCvt.reader
  val fromString : string -> bool option
end

structure Bool : BOOL =
struct
  datatype bool = datatype bool

  val not = not

  fun toString true = "true"
    | toString false = "false"

  fun scan getc stream =
    Scan.choice Scan.anyCase [("true", true), ("false", false)] getc (StringCvt.skipWS getc stream)

  fun fromString text = StringCvt.scanString scan text
end
