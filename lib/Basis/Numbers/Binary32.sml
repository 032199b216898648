(* The encoding of real32. *)
structure Binary32 =
struct
  val minNormal = Binary64.powerOfTwo ~126

  (* A normal number has the fields of a real64, with less bias and 29 fewer bits of fraction. *)
  val rebias : word64 = 0wx3800000000000000

  fun toBits (narrow : real32) : word64 =
    let
      val x = Primitive.widen narrow
      val wide = Primitive.toBits (abs x)
      val magnitude =
        if abs x < minNormal then Scalar.toWord64 (Binary64.trunc (abs x * Binary64.powerOfTwo 149))
        else if Binary64.isFinite x then Word64.>> (wide - rebias, 0w29)
        else Word64.andb (Word64.>> (wide, 0w29), 0wx7FFFFFFF)
    in
      if Binary64.signBit x then magnitude + 0wx80000000 else magnitude
    end

  fun fromBits (bits : word64) =
    let
      val magnitude = Word64.andb (bits, 0wx7FFFFFFF)
      val shifted = Word64.<< (magnitude, 0w29)
      val x =
        if magnitude < 0wx00800000 then
          Primitive.realFromInt (Scalar.toInt64 magnitude) * Binary64.powerOfTwo ~149
        else if magnitude < 0wx7F800000 then Primitive.fromBits (shifted + rebias)
        else Primitive.fromBits (Word64.orb (shifted, 0wx7FF0000000000000))
    in
      Primitive.narrow (if magnitude = bits then x else ~x)
    end

  (* Rounds to a multiple of the gap between the real32s near x, so that narrowing is exact. *)
  fun narrowIn mode x =
    let
      val gap = Int.max (#exp (Binary64.toManExp x), ~125) - 24
      val steps = Binary64.scale (x, ~gap)
      val (whole, mayOverflow) =
        case mode of
          IEEEReal.TO_NEAREST => (Binary64.realRound steps, true)
        | IEEEReal.TO_NEGINF => (Libm.floor steps, x < 0.0)
        | IEEEReal.TO_POSINF => (Libm.ceil steps, x > 0.0)
        | IEEEReal.TO_ZERO => (Libm.trunc steps, false)
      val rounded = abs whole * Binary64.powerOfTwo gap
      val maxFinite = Primitive.widen (fromBits 0wx7F7FFFFF)
      val magnitude =
        if rounded <= maxFinite then rounded
        else if mayOverflow then Binary64.infinity
        else maxFinite
    in
      Primitive.narrow (if Binary64.isFinite x then Libm.copysign (magnitude, x) else x)
    end
end
