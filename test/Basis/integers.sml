(* RUN: %basis eval 'eval --default-int=32' 'eval --default-int=inf' run 'run -O0 --default-int=inf'
*)
datatype radix = datatype StringCvt.radix
fun overflows action = raises Overflow action

val () = check "Int" [
  map Int.div [(7, 2), (~7, 2), (7, ~2)] = [3, ~4, ~4], map Int.mod [(~7, 2), (7, ~2)] = [1, ~1],
  map Int.quot [(~7, 2), (7, ~2)] = [~3, ~3], map Int.rem [(~7, 2), (7, ~2)] = [~1, 1],
  List.all (fn divide => raises Div (fn () => divide (1, 0))) [Int.div, Int.mod, Int.quot, Int.rem],
  map Int.sign [~5, 0, 5] = [~1, 0, 1], not (Int.sameSign (0, 1)), Int.sameSign (~1, ~9),
  Int.min (1, ~1) = ~1, Int.max (1, ~1) = 1, Int.compare (1, 2) = LESS,
  map Int.toString [0, 9, 10, ~10] = ["0", "9", "10", "~10"],
  map (fn radix => Int.fmt radix ~255) [BIN, OCT, HEX] = ["~11111111", "~377", "~FF"],
  map Int.fromString [" +12x", "-3", "~0", "0x1F", "", "~", "- 1"]
    = [SOME 12, SOME ~3, SOME 0, SOME 0, NONE, NONE, NONE],
  map (scanned (Int.scan HEX)) ["~0x1fg", "0xg", "0X"]
    = [SOME (~31, "g"), SOME (0, "xg"), SOME (0, "X")],
  scanned (Int.scan BIN) "1012" = SOME (5, "2"), scanned (Int.scan OCT) "8" = NONE,
  Int.fromString "000000000000000000000000000000000000001" = SOME 1]

(* The limits of an integer type, against IntInf. *)
functor Limits (I : INTEGER) =
struct
  fun hold bits =
    let
      val bound = IntInf.pow (2, bits - 1)
      val least = valOf I.minInt
      val most = valOf I.maxInt
      val minusOne = I.fromInt ~1
    in
      I.precision = SOME bits andalso I.toLarge least = ~bound andalso I.toLarge most = bound - 1
      andalso I.toString least = IntInf.toString (~bound)
      andalso I.fromString (I.toString least) = SOME least
      andalso I.rem (least, minusOne) = I.fromInt 0 andalso I.mod (least, minusOne) = I.fromInt 0
      andalso List.all overflows
        [fn () => I.- (most, minusOne), fn () => I.+ (least, minusOne), fn () => I.* (least, least),
         fn () => I.~ least, fn () => I.abs least, fn () => I.div (least, minusOne),
         fn () => I.quot (least, minusOne), fn () => I.fromLarge bound,
         fn () => I.fromLarge (~bound - 1), fn () => valOf (I.fromString (IntInf.toString bound))]
    end
end

structure Limits2 = Limits (Int2) and Limits31 = Limits (Int31) and Limits64 = Limits (Int64)
structure DefaultLimits = Limits (Int)

val () = check "limits" [
  Limits2.hold 2, Limits31.hold 31, Limits64.hold 64,
  case Int.precision of
    SOME bits => DefaultLimits.hold bits
  | NONE => Int.minInt = NONE andalso Int.maxInt = NONE,
  Position.precision = SOME 64, FixedInt.precision = SOME 64, LargeInt.precision = NONE,
  overflows (fn () => Int8.fromInt 128), Int8.toInt ~128 = ~128]

fun ten n = IntInf.pow (10, n)
fun repeat (c, count) = CharVector.tabulate (count, fn _ => c)

val () = check "IntInf" [
  IntInf.divMod (~7, 2) = (~4, 1), IntInf.quotRem (~7, 2) = (~3, ~1),
  IntInf.divMod (ten 40 + 1, ~(ten 20)) = (~(ten 20) - 1, 1 - ten 20),
  map IntInf.pow [(0, 0), (~2, 3), (~1, ~3), (~1, ~2), (1, ~9), (2, ~1)] = [1, ~8, ~1, 1, 1, 0],
  raises Div (fn () => IntInf.pow (0, ~1)),
  map IntInf.log2 [1, 255, 256, IntInf.<< (1, 0w200)] = [0, 7, 8, 200],
  raises Domain (fn () => IntInf.log2 0),
  IntInf.andb (~1, ten 30) = ten 30, IntInf.orb (~8, 3) = ~5,
  IntInf.xorb (~1, ten 30) = IntInf.notb (ten 30),
  IntInf.~>> (~5, 0w1) = ~3, IntInf.~>> (~(ten 30), 0w999) = ~1,
  (* Every length around those at which the digits are split. *)
  List.all (fn n => IntInf.toString (ten n) = "1" ^ repeat (#"0", n)
                    andalso IntInf.toString (1 - ten n) = "~" ^ repeat (#"9", n)
                    andalso IntInf.fromString (repeat (#"9", n)) = SOME (ten n - 1))
    (List.tabulate (125, fn n => n + 1)),
  IntInf.fmt HEX (IntInf.<< (171, 0w256)) = "AB" ^ repeat (#"0", 64),
  List.all (fn radix =>
    StringCvt.scanString (IntInf.scan radix) (IntInf.fmt radix (IntInf.pow (~7, 999)))
                        = SOME (IntInf.pow (~7, 999))) [BIN, OCT, DEC, HEX]]

val () = check "Word" [
  Word.wordSize = (if Int.precision = SOME 32 then 32 else 64),
  Word.toIntX (Word.fromInt ~1) = ~1, Word.notb 0w0 = Word.fromInt ~1,
  Int.precision = NONE orelse overflows (fn () => Word.toInt (Word.notb 0w0)),
  Word8.+ (0w200, 0w100) = 0w44, Word8.- (0w0, 0w1) = 0w255, Word8.* (0w16, 0w17) = 0w16,
  Word8.div (0w255, 0w2) = 0w127, Word8.mod (0w255, 0w16) = 0w15, Word8.~ 0w1 = 0w255,
  raises Div (fn () => Word8.div (0w1, 0w0)),
  Word8.toInt 0w128 = 128, Word8.toIntX 0w128 = ~128, Word8.fromInt ~2 = 0w254,
  Word8.toLarge 0w128 = 0w128, Word8.toLargeX 0w128 = 0wxFFFFFFFFFFFFFF80,
  Word8.fromLarge 0wx1234 = 0wx34,
  Word64.toLargeInt 0wxFFFFFFFFFFFFFFFF = 18446744073709551615,
  Word64.toLargeIntX 0wxFFFFFFFFFFFFFFFF = ~1,
  Word64.fromLargeInt (~(ten 30)) = 0wxB98B1215C0000000,
  Word8.<< (0w129, 0w1) = 0w2, Word8.>> (0w129, 0w1) = 0w64, Word8.~>> (0w129, 0w1) = 0w192,
  Word64.<< (0w1, 0w64) = 0w0, Word32.>> (0w9, 0w32) = 0w0, Word8.~>> (0w128, 0w300) = 0w255,
  Word5.notb 0w1 = 0w30, Word5.toIntX 0w16 = ~16, Word5.~>> (0w16, 0w2) = 0w28,
  Word1.+ (0w1, 0w1) = 0w0,
  Word8.andb (0w12, 0w10) = 0w8, Word8.orb (0w12, 0w10) = 0w14, Word8.xorb (0w12, 0w10) = 0w6,
  Word64.compare (0wx8000000000000000, 0w1) = GREATER, Word32.max (0wx80000000, 0w1) = 0wx80000000,
  Word.toString 0w255 = "FF", Word64.fmt DEC 0wxFFFFFFFFFFFFFFFF = "18446744073709551615",
  map Word.fromString ["0wxff", " 0XA", "0w1", "0wx", "~1"]
    = [SOME 0w255, SOME 0w10, SOME 0w0, SOME 0w0, NONE],
  map (scanned (Word.scan DEC)) ["0w12", "0wx1"] = [SOME (0w12, ""), SOME (0w0, "wx1")],
  overflows (fn () => Word8.fromString "100"),
  overflows (fn () => Word64.fromString "10000000000000000")]

val packed = Word8Vector.fromList [0w1, 0w2, 0w3, 0w4, 0wx85, 0w6, 0w7, 0wx88, 0w9]

fun written update word =
  let
    val bytes = Word8Array.array (4, 0w0)
  in
    update (bytes, 1, word);
    Word8Array.foldr op :: [] bytes
  end

val () = check "PackWord" [
  PackWord16Big.subVec (packed, 1) = 0wx0304, PackWord16Little.subVec (packed, 1) = 0wx0403,
  PackWord32Big.subVecX (packed, 1) = 0wxFFFFFFFF85060788,
  PackWord32Little.subVecX (packed, 0) = 0wx04030201,
  PackWord64Big.subVec (packed, 0) = 0wx0102030485060788,
  PackWord64Little.subVec (packed, 0) = 0wx8807068504030201,
  List.all (fn i => raises Subscript (fn () => PackWord32Big.subVec (packed, i))) [~1, 2, huge],
  written PackWord16Big.update 0wxABCDEF = [0w0, 0w0, 0wxCD, 0wxEF],
  written PackWord16Little.update 0wxABCDEF = [0w0, 0w0, 0wxEF, 0wxCD],
  raises Subscript (fn () => written PackWord32Big.update 0w0)]
