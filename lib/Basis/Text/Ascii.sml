(* The codes and classes of characters. *)
structure Ascii =
struct
  fun ord (c : char) = Primitive.wrap (0 : int, c)
  fun chr (code : int) = if code < 0 orelse code > 255 then raise Chr else Scalar.toChar code
  fun str (c : char) : string = Primitive.freeze (Primitive.array (1, c))

  fun within (low : char, high) c = low <= c andalso c <= high

  fun isAscii c = c <= #"\127"
  fun isUpper c = within (#"A", #"Z") c
  fun isLower c = within (#"a", #"z") c
  fun isDigit c = within (#"0", #"9") c
  fun isGraph c = within (#"!", #"~") c
  fun isPrint c = within (#" ", #"~") c
  fun isSpace c = within (#"\t", #"\r") c orelse c = #" "
  fun isAlpha c = isUpper c orelse isLower c
  fun isAlphaNum c = isAlpha c orelse isDigit c
  fun isHexDigit c = isDigit c orelse within (#"a", #"f") c orelse within (#"A", #"F") c
  fun isPunct c = isGraph c andalso not (isAlphaNum c)
  fun isCntrl c = isAscii c andalso not (isPrint c)

  fun toLower c = if isUpper c then Scalar.toChar (ord c + 32) else c
  fun toUpper c = if isLower c then Scalar.toChar (ord c - 32) else c

  (* The value of a hexadecimal digit, or 16 for any other character. *)
  fun digitValue c =
    if isDigit c then ord c - ord #"0"
    else if isHexDigit c then ord (toLower c) - ord #"a" + 10
    else 16

  (* For a value from 0 to 15. *)
  fun digit value = Primitive.unsafeVectorSub ("0123456789ABCDEF", value)
end
