functor Floating (structure Math : MATH
                  val width : int64
                  val precision : int
                  val maxFinite : Math.real
                  val minPos : Math.real
                  val minNormalPos : Math.real
                  val widen : Math.real -> real64
                  val narrow : real64 -> Math.real
                  val narrowIn : IEEEReal.rounding_mode -> real64 -> Math.real
                  val toBits : Math.real -> word64
                  val fromBits : word64 -> Math.real) : REAL =
struct
  structure Math = Math
  type real = Math.real
  datatype rounding_mode = datatype IEEEReal.rounding_mode

  open Arithmetic

  val radix = 2
  val precision = precision
  val maxFinite = maxFinite
  val minPos = minPos
  val minNormalPos = minNormalPos
  val posInf = narrow Binary64.infinity
  val negInf = ~posInf

  fun *+ (a : real, b, c) = a * b + c
  fun *- (a : real, b, c) = a * b - c
  fun rem (x, y) = narrow (Libm.fmod (widen x, widen y))

  val == = Primitive.realEqual

  fun != (x : real, y) = not (== (x, y))
  fun isNan x = != (x, x)
  fun isFinite x = Binary64.isFinite (widen x)
  fun isNormal x = abs x >= minNormalPos andalso isFinite x
  fun isZero x = Binary64.isZero (widen x)
  fun unordered (x, y) = isNan x orelse isNan y
  fun ?= (x : real, y) = not (x < y orelse x > y)

  fun class x =
    if isNan x then IEEEReal.NAN
    else if not (isFinite x) then IEEEReal.INF
    else if isZero x then IEEEReal.ZERO
    else if isNormal x then IEEEReal.NORMAL
    else IEEEReal.SUBNORMAL

  fun checkFloat x = if isFinite x then x else if isNan x then raise Div else raise Overflow

  fun compare (x : real, y) =
    if x < y then LESS
    else if x > y then GREATER
    else if == (x, y) then EQUAL
    else raise IEEEReal.Unordered

  fun compareReal (x : real, y) =
    if x < y then IEEEReal.LESS
    else if x > y then IEEEReal.GREATER
    else if == (x, y) then IEEEReal.EQUAL
    else IEEEReal.UNORDERED

  fun min (x, y) = if x < y orelse isNan y then x else y
  fun max (x, y) = if x > y orelse isNan y then x else y

  fun signBit x = Binary64.signBit (widen x)
  fun sameSign (x, y) = signBit x = signBit y
  fun copySign (x, y) = narrow (Libm.copysign (widen x, widen y))
  fun sign x = if isNan x then raise Domain else if isZero x then 0 else if signBit x then ~1 else 1

  fun toManExp x =
    case Binary64.toManExp (widen x) of
      {man, exp} => {man = narrow man, exp = exp}

  fun fromManExp {man, exp} = narrow (Binary64.scale (widen man, exp))

  fun realFloor x = narrow (Libm.floor (widen x))
  fun realCeil x = narrow (Libm.ceil (widen x))
  fun realTrunc x = narrow (Libm.trunc (widen x))
  fun realRound x = narrow (Binary64.realRound (widen x))
  fun realMod x = copySign (if == (abs x, posInf) then narrow 0.0 else x - realTrunc x, x)
  fun split x = {whole = realTrunc x, frac = realMod x}

  fun nextAfter (x, target) =
    if unordered (x, target) then x + target
    else if == (x, target) then target
    else if not (isFinite x) then x
    else if isZero x then copySign (minPos, target)
    else if (x < target) = signBit x then fromBits (toBits x - 0w1)
    else fromBits (toBits x + 0w1)

  fun rounding TO_NEAREST x = Binary64.round x
    | rounding TO_NEGINF x = Binary64.floor x
    | rounding TO_POSINF x = Binary64.ceil x
    | rounding TO_ZERO x = Binary64.trunc x

  fun floor x = Binary64.toInteger 0 Binary64.floor (widen x)
  fun ceil x = Binary64.toInteger 0 Binary64.ceil (widen x)
  fun trunc x = Binary64.toInteger 0 Binary64.trunc (widen x)
  fun round x = Binary64.toInteger 0 Binary64.round (widen x)
  fun toInt mode x = Binary64.toInteger 0 (rounding mode) (widen x)
  fun toLargeInt mode x = Binary64.toInteger (0 : intInf) (rounding mode) (widen x)

  fun fromLargeInt n = narrow (Binary64.fromLarge precision n)

  (* Going through real64 is right unless that rounds a first time and "narrow" a second. *)
  fun fromInt (n : int) =
    if Primitive.width n = 32 orelse (Primitive.width n = 64 andalso width = 64) then
      narrow (Primitive.realFromInt (Int64.fromInt n))
    else fromLargeInt (Int.toLarge n)

  val toLarge = widen
  val fromLarge = narrowIn

  fun toDecimal x = RealText.toDecimal width (class x, widen x)
  fun fromDecimal decimal = Option.map narrow (RealText.fromDecimal width decimal)

  fun fmt form = RealText.fmt (IEEEReal.toString o toDecimal o narrow) form o widen
  fun toString x = RealText.toString (widen x)

  fun scan getc stream =
    Scan.next (Ieee.scanNumeral getc stream) (fn (numeral, rest) =>
      SOME (narrow (RealText.evaluate width numeral), rest))

  fun fromString text = StringCvt.scanString scan text
end

structure Real64 =
  Floating (structure Math = Math
            val width : int64 = 64
            val precision = 53
            val maxFinite = 1.7976931348623157E308
            val minPos = Primitive.fromBits 0w1
            val minNormalPos = Binary64.minNormal
            fun widen x = x
            fun narrow x = x
            fun narrowIn (_ : IEEEReal.rounding_mode) x = x
            val toBits = Primitive.toBits
            val fromBits = Primitive.fromBits)

structure Real32 =
  Floating (structure Math = Math32
            val width : int64 = 32
            val precision = 24
            val maxFinite = Binary32.fromBits 0wx7F7FFFFF
            val minPos = Binary32.fromBits 0w1
            val minNormalPos = Binary32.fromBits 0wx00800000
            val widen = Primitive.widen
            val narrow = Primitive.narrow
            open Binary32)

structure Real = Real64
structure LargeReal = Real64
