(* Exact operations on real64. Every real32 is a real64 too, so these serve both. *)
structure Binary64 =
struct
  val infinity = Primitive.fromBits 0wx7FF0000000000000
  val nan = Primitive.fromBits 0wx7FF8000000000000
  val minNormal = Primitive.fromBits 0wx0010000000000000

  fun isNan (x : real64) = not (Primitive.realEqual (x, x))
  fun isFinite x = abs x < infinity
  fun isZero (x : real64) = Primitive.realEqual (x, 0.0)
  fun signBit x = Primitive.toBits x >= 0wx8000000000000000

  (* For an exponent from ~1022 to 1023. *)
  fun powerOfTwo exponent = Primitive.fromBits (Word64.<< (Word64.fromInt (exponent + 1023), 0w52))

  fun toManExp x =
    if isZero x orelse not (isFinite x) then {man = x, exp = 0}
    else
      let
        val lift = if abs x < minNormal then 64 else 0
        val bits = Primitive.toBits (x * powerOfTwo lift)
        val field = Word64.toInt (Word64.andb (Word64.>> (bits, 0w52), 0wx7FF))
        val mantissa = Word64.orb (Word64.andb (bits, 0wx800FFFFFFFFFFFFF), 0wx3FE0000000000000)
      in
        {man = Primitive.fromBits mantissa, exp = field - 1022 - lift}
      end

  (* x times two to the exponent. Only the second product can round. *)
  fun scale (x, exponent) =
    let
      fun clamp (limit, n) = Int.max (~limit, Int.min (n, limit))
      val {man, exp} = toManExp x
      val total = clamp (2000, exp + clamp (4000, exponent))
      val half = total div 2
    in
      man * powerOfTwo half * powerOfTwo (total - half)
    end

  fun fitsInt64 (x : real64) = x >= ~9223372036854775808.0 andalso x < 9223372036854775808.0

  (* Each of these takes a real that fits, and ignores the current rounding mode. *)
  val trunc = Primitive.truncate

  fun floor x = if Primitive.realFromInt (trunc x) > x then trunc x - 1 else trunc x
  fun ceil x = if Primitive.realFromInt (trunc x) < x then trunc x + 1 else trunc x

  fun round x =
    let
      val whole = trunc x
      val excess = abs (x - Primitive.realFromInt whole)
    in
      if excess < 0.5 orelse (excess <= 0.5 andalso whole mod 2 = 0) then whole
      else if x < 0.0 then whole - 1
      else whole + 1
    end

  fun realRound x = if fitsInt64 x then Libm.copysign (Primitive.realFromInt (round x), x) else x

  (* For a finite real that is too large to have a fraction. *)
  fun hugeToLarge x =
    let
      val {man, exp} = toManExp x
    in
      IntInf.<< (Int64.toLarge (trunc (man * powerOfTwo 53)), Word.fromInt (exp - 53))
    end

  (* To the integer type of which "zero" is a sample. *)
  fun toInteger zero (rounded : real64 -> int64) x =
    if fitsInt64 x then Primitive.fit (zero, rounded x)
    else if isNan x then raise Domain
    else if Primitive.width zero = 0 andalso isFinite x then Primitive.fit (zero, hugeToLarge x)
    else raise Overflow

  (* Keeps a few more bits than the precision, the last of which records whether any other was set.
     Rounding those to the precision then gives the same as rounding n. *)
  fun fromLarge precision (n : intInf) =
    let
      val excess = if n = 0 then 0 else Int.max (IntInf.log2 (abs n) - precision - 4, 0)
      val high = IntInf.~>> (n, Word.fromInt excess)
      val kept = if IntInf.<< (high, Word.fromInt excess) = n then high else IntInf.orb (high, 1)
      val rounded = Primitive.realFromInt (Int64.fromLarge kept)
    in
      if excess = 0 then rounded else scale (rounded, excess)
    end
end
