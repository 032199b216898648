(* RUN: %basis eval 'eval --default-int=32' 'eval --default-int=inf' run
*)
val everyChar = CharVector.tabulate (256, chr)
fun those holds = implode (List.filter holds (explode everyChar))

val () = check "Char" [
  ord Char.maxChar = Char.maxOrd, Char.succ #"a" = #"b", Char.pred #"b" = #"a",
  raises Chr (fn () => chr 256), raises Chr (fn () => chr ~1),
  raises Chr (fn () => Char.succ Char.maxChar), raises Chr (fn () => Char.pred Char.minChar),
  Char.compare (#"\200", #"a") = GREATER, Char.< (#"a", #"\200"),
  those Char.isSpace = "\t\n\v\f\r ",
  those Char.isHexDigit = "0123456789ABCDEFabcdef",
  those Char.isPunct = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~",
  map (size o those) [Char.isAscii, Char.isAlpha, Char.isAlphaNum, Char.isCntrl, Char.isGraph,
                      Char.isPrint, Char.isLower, Char.isUpper] = [128, 52, 62, 33, 94, 95, 26, 26],
  String.map Char.toUpper "`az{\225" = "`AZ{\225", String.map Char.toLower "@AZ[" = "@az[",
  those (Char.contains "ba") = "ab", not (Char.notContains "ba" #"a")]

val () = check "escapes" [
  String.toString "a\\\"\a\r\000\031\127\255'?" = "a\\\\\\\"\\a\\r\\^@\\^_\\127\\255'?",
  String.toCString "a\\\"\a\r\000\255'?" = "a\\\\\\\"\\a\\r\\000\\377\\'\\?",
  String.fromString (String.toString everyChar) = SOME everyChar,
  String.fromCString (String.toCString everyChar) = SOME everyChar,
  map Char.fromString ["\\u0041", "\\065x", "\\^A", "\\ \n\\b"]
    = map SOME [#"A", #"A", #"\001", #"b"],
  List.all (not o isSome o Char.fromString)
    ["", "\n", "\"", "\\", "\\q", "\\256", "\\65", "\\u0100", "\\^a", "\\ \\", "\\ a"],
  scanned Char.scan "a\\ \\\\ \\b" = SOME (#"a", "b"),
  map String.fromString ["", "\\ \\", "\\ \\\^D", "a\\q", "a\"b", "\\q", "\^D", "\\ a"]
    = [SOME "", SOME "", SOME "", SOME "a", SOME "a", NONE, NONE, NONE],
  scanned String.scan "a\\n\nb" = SOME ("a\n", "\nb"),
  map Char.fromCString ["\\0", "\\1011", "\\x00041", "'", "\\?"]
    = map SOME [#"\000", #"A", #"A", #"'", #"?"],
  List.all (not o isSome o Char.fromCString)
    ["\"", "\\8", "\\400", "\\x", "\\x100", "\\xFFFFFFFFFFFFFFFFF"]]

fun isBar c = c = #"|"

val () = check "String" [
  "ab" ^ "" ^ "c" = "abc", concat ["a", "", "bc"] = "abc", concat [] = "", str #"x" = "x",
  String.concatWith ", " ["a", "", "b"] = "a, , b", String.concatWith "," [] = "",
  substring ("abc", 1, 2) = "bc", String.extract ("abc", 3, NONE) = "",
  List.all (fn (i, n) => raises Subscript (fn () => substring ("abc", i, n)))
    [(~1, 1), (1, 3), (4, 0), (0, ~1), (huge, huge), (1, huge)],
  raises Subscript (fn () => String.sub ("abc", 3)),
  String.translate (fn c => str c ^ str c) "ab" = "aabb",
  visits (fn see => String.translate (fn c => (see c; "")) "ab") = [#"a", #"b"],
  String.tokens isBar "|abc||def" = ["abc", "def"], String.tokens isBar "" = [],
  String.fields isBar "|abc||def|" = ["", "abc", "", "def", ""], String.fields isBar "" = [""],
  String.isPrefix "" "", String.isPrefix "ab" "abc", not (String.isPrefix "abcd" "abc"),
  String.isSuffix "bc" "abc", not (String.isSuffix "ab" "abc"),
  String.isSubstring "" "", String.isSubstring "aab" "aaab", not (String.isSubstring "ba" "aab"),
  map String.compare [("", ""), ("a", "ab"), ("\200", "b")] = [EQUAL, LESS, GREATER],
  String.< ("a", "ab"), String.>= ("\200", "b"),
  String.collate (fn (a, b) => Char.compare (b, a)) ("a", "b") = GREATER]

structure S = Substring
val part = S.substring ("<<aXbXc>>", 2, 5)
fun both (left, right) = (S.string left, S.string right)
fun range piece = case S.base piece of (_, start, count) => (start, count)

val () = check "Substring" [
  S.string part = "aXbXc", S.size part = 5, S.first part = SOME #"a", S.first (S.full "") = NONE,
  raises Subscript (fn () => S.sub (part, 5)),
  range (S.triml 2 part) = (4, 3), range (S.triml huge part) = (7, 0),
  range (S.trimr 9 part) = (2, 0),
  raises Subscript (fn () => S.triml ~1), raises Subscript (fn () => S.trimr ~1),
  range (S.slice (part, 1, SOME 2)) = (3, 2), raises Subscript (fn () => S.slice (part, 1, SOME 5)),
  both (S.splitl Char.isLower part) = ("a", "XbXc"),
  both (S.splitr Char.isLower part) = ("aXbX", "c"),
  both (S.splitr (fn _ => true) part) = ("", "aXbXc"),
  both (S.splitAt (part, 5)) = ("aXbXc", ""), raises Subscript (fn () => S.splitAt (part, 6)),
  map (fn f => S.string (f Char.isLower part)) [S.takel, S.dropl, S.taker, S.dropr]
    = ["a", "XbXc", "c", "aXbX"],
  both (S.position "Xc" part) = ("aXb", "Xc"), range (#2 (S.position "c>" part)) = (7, 0),
  not (S.isPrefix "aXbXc>" part), not (S.isSuffix "<aXbXc" part), not (S.isSubstring "<" part),
  map range (S.fields Char.isUpper part) = [(2, 1), (4, 1), (6, 1)],
  S.concatWith "-" (S.tokens Char.isLower part) = "X-X",
  range (S.span (S.trimr 4 part, S.triml 4 part)) = (2, 5),
  raises Span (fn () => S.span (S.triml 4 part, S.trimr 4 part)),
  raises Span (fn () => S.span (part, S.full "another string")),
  S.compare (part, S.full "aXbXc") = EQUAL, S.explode (S.trimr 3 part) = [#"a", #"X"]]

val () = check "StringCvt" [
  StringCvt.padLeft #"." 4 "ab" = "..ab", StringCvt.padRight #"." 3 "ab" = "ab.",
  StringCvt.padLeft #"." ~1 "ab" = "ab",
  StringCvt.splitl Char.isDigit List.getItem (explode "12a") = ("12", [#"a"]),
  StringCvt.takel Char.isDigit List.getItem [] = "",
  StringCvt.skipWS List.getItem (explode " \n\ta ") = [#"a", #" "],
  StringCvt.scanString (fn getc => getc) "xy" = SOME #"x"]

val bytes = Word8Array.array (4, 0wx2E)

val () = check "Byte" [
  Byte.charToByte #"\255" = 0wxFF, Byte.byteToChar 0w65 = #"A",
  Byte.bytesToString (Byte.stringToBytes everyChar) = everyChar,
  Word8Vector.sub (Byte.stringToBytes everyChar, 200) = 0w200,
  Byte.unpackStringVec (Word8VectorSlice.slice (Byte.stringToBytes "abc", 1, NONE)) = "bc",
  (Byte.packString (bytes, 1, S.trimr 3 part);
    Byte.unpackString (Word8ArraySlice.full bytes) = ".aX."),
  raises Subscript (fn () => Byte.packString (bytes, 0, part)),
  Text.String.size (Text.CharVector.fromList [Text.Char.minChar]) = 1]
