signature STRING_CVT =
sig
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT
  type ('a, 'b) reader = 'b -> ('a * 'b) option
  val padLeft : char -> int -> string -> string
  val padRight : char -> int -> string -> string
  val splitl : (char -> bool) -> (char, 'a) reader -> 'a -> string * 'a
  val takel : (char -> bool) -> (char, 'a) reader -> 'a -> string
  val dropl : (char -> bool) -> (char, 'a) reader -> 'a -> 'a
  val skipWS : (char, 'a) reader -> 'a -> 'a
  type cs
  val scanString : ((char, cs) reader -> ('a, cs) reader) -> string -> 'a option
end

structure StringCvt :> STRING_CVT =
struct
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT
  type ('a, 'b) reader = 'b -> ('a * 'b) option

  fun pad join filler width (text : string) =
    if width <= Vector.length text then text
    else
      (Block.checkSize width;
       join (Primitive.freeze (Primitive.array (width - Vector.length text, filler)), text))

  fun padLeft filler width text = pad (fn (padding, text) => padding ^ text) filler width text
  fun padRight filler width text = pad (fn (padding, text) => text ^ padding) filler width text

  (* Folds over the longest prefix whose characters are wanted. *)
  fun foldPrefix f initial wanted getc stream =
    let
      fun loop (stream, result) =
        case getc stream of
          SOME (c, rest) => if wanted c then loop (rest, f (c, result)) else (result, stream)
        | NONE => (result, stream)
    in
      loop (stream, initial)
    end

  fun splitl wanted getc stream =
    let
      val (reversed, rest) = foldPrefix (op ::) [] wanted getc stream
    in
      (Vector.fromList (List.rev reversed), rest)
    end

  fun takel wanted getc stream = #1 (splitl wanted getc stream)
  fun dropl wanted getc stream = #2 (foldPrefix ignore () wanted getc stream)
  fun skipWS getc stream = dropl Ascii.isSpace getc stream

  type cs = int

  fun scanString scan (text : string) =
    let
      fun getc index =
        if index < Vector.length text then SOME (Vector.sub (text, index), index + 1) else NONE
    in
      Option.map (fn (value, _ : cs) => value) (scan getc 0)
    end
end
