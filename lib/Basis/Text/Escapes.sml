(* The escape sequences of Standard ML and of C. *)
structure Escapes =
struct
  (* The letters of the escapes for the codes 7 to 13. *)
  val letters = "abtnvfr"

  fun escaped c = "\\" ^ Ascii.str c

  fun threeDigits base c =
    let
      val code = Ascii.ord c
      val digits = [code div (base * base), code div base mod base, code mod base]
    in
      Vector.fromList (#"\\" :: List.map Ascii.digit digits)
    end

  fun show otherwise c =
    if c = #"\\" orelse c = #"\"" then escaped c
    else if Ascii.isPrint c then Ascii.str c
    else if Ascii.within (#"\a", #"\r") c then escaped (Vector.sub (letters, Ascii.ord c - 7))
    else otherwise c

  fun showML c =
    show (fn c => if c < #" " then "\\^" ^ Ascii.str (Ascii.chr (Ascii.ord c + 64))
                  else threeDigits 10 c) c

  fun showC c = if c = #"?" orelse c = #"'" then escaped c else show (threeDigits 8) c

  fun code form getc stream =
    Scan.next (Scan.smallNumber form getc stream) (fn (code, rest) =>
      if code < 256 then SOME (Ascii.chr code, rest) else NONE)

  (* An escape that both languages have, whose backslash and first character c have been read. *)
  fun common c getc stream =
    if c = #"\\" orelse c = #"\"" then SOME (c, stream)
    else if c = #"^" then
      Scan.next (Scan.satisfying (Ascii.within (#"@", #"_")) getc stream) (fn (c, rest) =>
        SOME (Ascii.chr (Ascii.ord c - 64), rest))
    else
      Option.map (fn (index, _) => (Ascii.chr (index + 7), stream))
        (Vector.findi (fn (_, letter) => letter = c) letters)

  fun escapeML getc stream =
    Scan.next (getc stream) (fn (c, rest) =>
      if Ascii.isDigit c then code (10, 3, 3) getc stream
      else if c = #"u" then code (16, 4, 4) getc rest
      else common c getc rest)

  fun escapeC getc stream =
    Scan.next (getc stream) (fn (c, rest) =>
      if Ascii.isDigit c then code (8, 1, 3) getc stream
      else if c = #"x" then code (16, 1, Block.maxLen) getc rest
      else if c = #"?" orelse c = #"'" then SOME (c, rest)
      else common c getc rest)

  (* One or more gaps, each of which is white space between two backslashes. *)
  fun gaps getc stream =
    Scan.next (Scan.character #"\\" getc stream) (fn (_, rest) =>
    Scan.next (Scan.satisfying Ascii.isSpace getc rest) (fn (_, rest) =>
    Scan.next (Scan.character #"\\" getc (StringCvt.skipWS getc rest)) (fn (_, rest) =>
      SOME ((), skipGaps getc rest))))

  and skipGaps getc stream =
    case gaps getc stream of
      SOME ((), rest) => rest
    | NONE => stream

  fun isUnquoted c = Ascii.isPrint c andalso c <> #"\""

  fun scanML getc stream =
    Scan.next (Scan.satisfying isUnquoted getc (skipGaps getc stream)) (fn (c, rest) =>
    Scan.next (if c = #"\\" then escapeML getc rest else SOME (c, rest)) (fn (c, rest) =>
      SOME (c, skipGaps getc rest)))

  fun scanC getc stream =
    Scan.next (Scan.satisfying isUnquoted getc stream) (fn (c, rest) =>
      if c = #"\\" then escapeC getc rest else SOME (c, rest))

  (* As many characters as "scan" accepts. Fails on none, unless the stream has ended. *)
  fun many scan getc stream =
    let
      fun loop (stream, reversed) =
        case scan getc stream of
          SOME (c : char, rest) => loop (rest, c :: reversed)
        | NONE =>
            if List.null reversed andalso Option.isSome (getc stream) then NONE
            else SOME (Vector.fromList (List.rev reversed), stream)
    in
      loop (stream, [])
    end
end
