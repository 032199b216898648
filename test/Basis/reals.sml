(* RUN: %basis eval 'eval --default-int=32' 'eval --default-int=inf' run
*)
datatype realfmt = datatype StringCvt.realfmt
datatype rounding_mode = datatype IEEEReal.rounding_mode
datatype float_class = datatype IEEEReal.float_class

val inf = Real.posInf
val nan = inf - inf
val modes = [TO_NEAREST, TO_NEGINF, TO_POSINF, TO_ZERO]

(* Tells the two zeros apart, and takes every NaN for the same. *)
infix 4 is are
fun x is y = if Real.isNan x then Real.isNan y else Real.== (x, y) andalso Real.sameSign (x, y)
fun xs are ys = ListPair.allEq op is (xs, ys)
fun two exp = Real.fromManExp {man = 1.0, exp = exp}

val () = check "classes and comparisons" [
  map Real.class [nan, ~inf, ~0.0, Real.minPos, Real.minNormalPos]
    = [NAN, INF, ZERO, SUBNORMAL, NORMAL],
  Real.isFinite Real.maxFinite, not (Real.isFinite nan), not (Real.isNormal 0.0),
  Real.== (0.0, ~0.0), Real.!= (nan, nan), Real.?= (nan, 1.0), not (Real.?= (2.0, 1.0)),
  Real.compare (~inf, 0.0) = LESS, raises IEEEReal.Unordered (fn () => Real.compare (nan, 0.0)),
  Real.compareReal (0.0, nan) = IEEEReal.UNORDERED, Real.unordered (0.0, nan),
  map Real.min [(nan, 1.0), (1.0, nan), (2.0, 1.0)] are [1.0, 1.0, 1.0], Real.max (nan, nan) is nan,
  map Real.sign [~inf, ~0.0, 0.1] = [~1, 0, 1], raises Domain (fn () => Real.sign nan),
  Real.signBit ~0.0, Real.copySign (2.0, ~0.0) is ~2.0,
  raises Overflow (fn () => Real.checkFloat inf), raises Div (fn () => Real.checkFloat nan)]

val () = check "parts" [
  map Real.rem [(~5.5, 2.0), (1.0, inf), (1.0, 0.0)] are [~1.5, 1.0, nan],
  Real.*+ (2.0, 3.0, 1.0) is 7.0, Real.*- (2.0, 3.0, 1.0) is 5.0,
  map (#exp o Real.toManExp) [0.0, 1.0, ~0.75, Real.minPos, Real.maxFinite]
    = [0, 1, 0, ~1073, 1024],
  #man (Real.toManExp ~12.0) is ~0.75,
  map two [~1074, ~1075, 1024, huge, ~huge] are [Real.minPos, 0.0, inf, inf, 0.0],
  Real.fromManExp {man = 1.5, exp = ~1075} is Real.minPos,
  Real.fromManExp {man = Real.minPos, exp = 2097} is two 1023,
  map Real.realMod [~2.25, ~2.0, inf, nan] are [~0.25, ~0.0, 0.0, nan],
  #whole (Real.split ~0.5) is ~0.0,
  map Real.nextAfter
    [(1.0, 2.0), (~1.0, 0.0), (0.0, ~1.0), (Real.maxFinite, inf), (inf, 0.0), (1.0, nan)]
    are [1.0 + two ~52, two ~53 - 1.0, ~Real.minPos, inf, inf, nan],
  Real.nextAfter (0.0, ~0.0) is ~0.0]

val halves = [~2.5, ~1.5, ~0.25, 0.5, 1.5, 2.75]

val () = check "integers" [
  map floor halves = [~3, ~2, ~1, 0, 1, 2], map ceil halves = [~2, ~1, 0, 1, 2, 3],
  map trunc halves = [~2, ~1, 0, 0, 1, 2], map round halves = [~2, ~2, 0, 0, 2, 3],
  round 0.49999999999999994 = 0,
  map Real.realRound (inf :: halves) are [inf, ~2.0, ~2.0, ~0.0, 0.0, 2.0, 3.0],
  [Real.realFloor ~0.5, Real.realCeil ~0.5, Real.realTrunc 1E300] are [~1.0, ~0.0, 1E300],
  map (fn mode => Real.toInt mode ~1.5) modes = [~2, ~2, ~1, ~1],
  raises Domain (fn () => floor nan), raises Overflow (fn () => round inf),
  case Int.precision of
    SOME bits => raises Overflow (fn () => floor (two (bits - 1)))
                 andalso SOME (ceil (~(two (bits - 1)))) = Int.minInt
  | NONE => real (floor 1E30) is 1E30,
  Real.toLargeInt TO_ZERO (~(two 100)) = ~(IntInf.pow (2, 100)),
  raises Overflow (fn () => Real.toLargeInt TO_ZERO inf),
  (* A tie, and a bit far below one. *)
  map (fn extra => Real.fromLargeInt (IntInf.pow (2, 100) + IntInf.pow (2, 47) + extra)) [0, 1]
    are [two 100, two 100 + two 48],
  Real.fromLargeInt (IntInf.pow (~10, 309)) is ~inf, real ~3 is ~3.0]

val () = check "fmt" [
  map Real.toString [0.0, ~0.0, 1.0, 100.0, 1000.0, 1234.5, 0.01, 0.001, 0.0012, 1.0 / 3.0, 1E100]
    = ["0", "0", "1", "100", "1E3", "1234.5", "0.01", "1E~3", "0.0012", "0.333333333333", "1E100"],
  map Real.toString [inf, ~inf, nan, ~nan] = ["inf", "~inf", "nan", "nan"],
  map (fn form => Real.fmt form ~1234.5678)
    [SCI NONE, SCI (SOME 0), FIX NONE, FIX (SOME 0), GEN (SOME 2), EXACT]
    = ["~1.234568E3", "~1E3", "~1234.567800", "~1235", "~1200", "~0.12345678E4"],
  Real.fmt (SCI (SOME 1)) 0.0 = "0.0E0", Real.fmt (SCI (SOME 1)) 0.0999 = "1.0E~1",
  Real.fmt (FIX (SOME 2000)) 0.5 = StringCvt.padRight #"0" 2002 "0.5",
  size (Real.fmt (FIX (SOME 1100)) Real.maxFinite) = 1410,
  map (Real.fmt EXACT) [~0.0, 0.1, Real.minPos, 1E23, two ~44]
    = ["~0.0", "0.1", "0.5E~323", "0.1E24", "0.5684341886080802E~13"],
  List.all (fn form => raises Size (fn () => Real.fmt form))
    [SCI (SOME ~1), FIX (SOME ~1), GEN (SOME 0)]]

fun rest text = Option.map #2 (scanned Real.scan text)

val () = check "scan" [
  map (valOf o Real.fromString)
    [" +1.5", "-.5e1", "~0", "1E~2", "-Infinity", "NaN", "1e999", "1e-999"]
    are [1.5, ~5.0, ~0.0, 0.01, ~inf, nan, inf, 0.0],
  valOf (Real.fromString "1e99999999999999999999999") is inf,
  map rest ["1.", "1.e1", "1e", "1e+", "infinit", ".", "e1", ""]
    = [SOME ".", SOME ".e1", SOME "e", SOME "e+", SOME "init", NONE, NONE, NONE],
  IEEEReal.fromString "~0012.0300e2"
    = SOME {class = NORMAL, sign = true, digits = [1, 2, 0, 3], exp = 4},
  IEEEReal.fromString ".0050" = SOME {class = NORMAL, sign = false, digits = [5], exp = ~2},
  IEEEReal.fromString "0.0e5" = SOME {class = ZERO, sign = false, digits = [], exp = 0},
  Int.precision = NONE orelse #class (valOf (IEEEReal.fromString "1e99999999999999999999")) = INF,
  Real.toDecimal (~inf) = {class = INF, sign = true, digits = [], exp = 0},
  List.all (fn x => valOf (Real.fromDecimal (Real.toDecimal x)) is x)
    [Math.pi, ~0.0, Real.maxFinite, nan],
  not (isSome (Real.fromDecimal {class = NORMAL, sign = false, digits = [10], exp = 0}))]

fun inMode mode compute =
  (IEEEReal.setRoundingMode mode; compute () before IEEEReal.setRoundingMode TO_NEAREST)

val () = check "rounding modes" [
  map (fn mode => inMode mode IEEEReal.getRoundingMode) modes = modes,
  inMode TO_NEGINF (fn () => valOf (Real.fromString "0.1")) is Real.nextAfter (0.1, 0.0),
  inMode TO_POSINF (fn () => (Real.fmt EXACT 0.3, IEEEReal.getRoundingMode ()))
    = ("0.3", TO_POSINF),
  map (fn mode => inMode mode (fn () => Real.fmt (FIX (SOME 0)) ~1.75)) modes
    = ["~2", "~2", "~1", "~1"],
  inMode TO_POSINF (fn () => round 2.5) = 2]

fun near (x, y) = abs (x - y) < 1E~14

val () = check "Math" [
  List.all near
    [(Math.sin (Math.pi / 6.0), 0.5), (Math.cos Math.pi, ~1.0), (Math.tan (Math.pi / 4.0), 1.0),
     (Math.asin 1.0, Math.pi / 2.0), (Math.acos ~1.0, Math.pi), (Math.atan inf, Math.pi / 2.0),
     (Math.atan2 (0.0, ~1.0), Math.pi), (Math.exp 1.0, Math.e), (Math.ln Math.e, 1.0),
     (Math.log10 1000.0, 3.0), (Math.sinh 1.0 + Math.cosh 1.0, Math.e), (Math.tanh inf, 1.0)],
  map Math.sqrt [4.0, ~0.0, ~1.0] are [2.0, ~0.0, nan], Math.ln 0.0 is ~inf,
  map Math.pow [(2.0, 10.0), (nan, 0.0), (1.0, nan), (~1.0, inf), (~0.0, ~3.0), (~8.0, 0.5)]
    are [1024.0, 1.0, nan, nan, ~inf, nan]]

val wide = Real32.toLarge
fun narrowed x = map (fn mode => wide (Real32.fromLarge mode x)) modes
val most = wide Real32.maxFinite

val () = check "Real32" [
  Real32.precision = 24, [wide Real32.minPos, wide Real32.minNormalPos] are [two ~149, two ~126],
  most is two 128 - two 104, Real32.class Real32.minPos = SUBNORMAL,
  wide (Real32.+ (16777216.0, 1.0)) is 16777216.0,
  narrowed (1.0 + two ~24) are [1.0, 1.0, 1.0 + two ~23, 1.0],
  narrowed ~1E300 are [~inf, ~inf, ~most, ~most],
  narrowed Real.minPos are [0.0, 0.0, two ~149, 0.0],
  wide (Real32.fromLargeInt (IntInf.pow (2, 60) + IntInf.pow (2, 36) + 1)) is two 60 + two 37,
  wide (Real32.nextAfter (Real32.minNormalPos, 0.0)) is two ~126 - two ~149,
  Real32.fmt EXACT 0.1 = "0.1", Real32.toString 0.1 = "0.10000000149",
  wide (valOf (Real32.fromString "1.00000005960464477539062500001")) is 1.0 + two ~23,
  wide (Real32.Math.sqrt 2.25) is 1.5]

fun hex bytes = Word8Vector.foldr (fn (byte, rest) => Word8.toString byte :: rest) [] bytes

val () = check "PackReal" [
  hex (PackRealBig.toBytes ~1.5) = ["BF", "F8", "0", "0", "0", "0", "0", "0"],
  hex (PackReal32Little.toBytes ~1.5) = ["0", "0", "C0", "BF"],
  hex (PackReal32Big.toBytes Real32.negInf) = ["FF", "80", "0", "0"],
  hex (PackReal32Big.toBytes Real32.minPos) = ["0", "0", "0", "1"],
  PackReal64Little.fromBytes (PackRealLittle.toBytes Math.pi) is Math.pi,
  wide (PackReal32Big.subVec (PackRealBig.toBytes ~0.0, 0)) is ~0.0,
  raises Subscript (fn () => PackRealBig.fromBytes (PackReal32Big.toBytes 1.0))]
