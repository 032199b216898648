(* Reals to and from decimal text. The host converts; "width" is 32 or 64, the type to round to. *)
structure RealText =
struct
  datatype float_class = datatype IEEEReal.float_class

  fun bitsOf x = Primitive.wrap (0 : int64, Primitive.toBits x)
  fun zeros count = StringCvt.padLeft #"0" count ""

  (* No real64 has a digit other than zero beyond this many places, in either notation. *)
  val mostPlaces = 1100

  (* Leaves out the sign, which the host needs in order to round up or down. *)
  fun hostFormat (x, places, isScientific) =
    let
      val known = Int64.fromInt (Int.min (places, mostPlaces))
      val text = Host.text Service.formatReal (bitsOf x, known, if isScientific then 1 else 0, "")
    in
      if Binary64.signBit x then String.extract (text, 1, NONE) else text
    end

  fun padding places = zeros (places - mostPlaces)

  (* The first "count" significant digits of a finite real, and the power of ten of the first. *)
  fun significant (x, count) =
    let
      val text = Substring.full (hostFormat (x, count - 1, true))
      val (mantissa, exponent) = Substring.splitl (fn c => c <> #"e") text
      val digits = Substring.concat (Substring.fields (fn c => c = #".") mantissa)
    in
      (digits, Option.valOf (Int.fromString (Substring.string (Substring.triml 1 exponent))))
    end

  fun pointAfter (count, digits) =
    if count = String.size digits then digits
    else String.substring (digits, 0, count) ^ "." ^ String.extract (digits, count, NONE)

  fun withExponent (digits, exponent) = pointAfter (1, digits) ^ "E" ^ Int.toString exponent

  fun scientific places x =
    case significant (x, Int.min (places, mostPlaces) + 1) of
      (digits, exponent) => withExponent (digits ^ padding places, exponent)

  fun fixed places x = hostFormat (x, places, false) ^ padding places

  fun general count x =
    let
      val (padded, exponent) = significant (x, count)
      val digits = Substring.string (Substring.dropr (fn c => c = #"0") (Substring.full padded))
      val size = String.size digits
      val (lowest, highest) = if size = 1 then (~2, 2) else (~3, size + 2)
    in
      if size = 0 then "0"
      else if exponent < lowest orelse exponent > highest then withExponent (digits, exponent)
      else if exponent < 0 then "0." ^ zeros (~exponent - 1) ^ digits
      else pointAfter (exponent + 1, StringCvt.padRight #"0" (exponent + 1) digits)
    end

  fun signed format x =
    if Binary64.isNan x then "nan"
    else (if x < 0.0 then "~" else "") ^ (if Binary64.isFinite x then format x else "inf")

  fun fmt exact form =
    let
      fun option (given, default, least) =
        if Option.getOpt (given, default) < least then raise Size
        else Option.getOpt (given, default)
    in
      case form of
        StringCvt.SCI places => signed (scientific (option (places, 6, 0)))
      | StringCvt.FIX places => signed (fixed (option (places, 6, 0)))
      | StringCvt.GEN count => signed (general (option (count, 12, 1)))
      | StringCvt.EXACT => (fn x => if Binary64.isNan x then "nan" else exact x)
    end

  fun toString x = signed (general 12) x

  (* Rounds in the current mode. *)
  fun evaluate _ (negative, Ieee.Special class) =
        let
          val magnitude = case class of INF => Binary64.infinity | NAN => Binary64.nan | _ => 0.0
        in
          if negative then ~magnitude else magnitude
        end
    | evaluate width (negative, Ieee.Finite {digits, exponent}) =
        let
          fun sign isNegative = if isNegative then "-" else ""
          val power = Int64.toString (Int64.fromLarge (IntInf.min (abs exponent, 1000000000000)))
          val text = String.concat [sign negative, "0.", digits, "e", sign (exponent < 0), power]
          val bits = Host.numbers Service.parseReal (width, 0, 0, text) 0
        in
          Primitive.fromBits (Scalar.toWord64 bits)
        end

  fun toNearest compute =
    let
      val mode = IEEEReal.getRoundingMode ()
    in
      IEEEReal.setRoundingMode IEEEReal.TO_NEAREST;
      compute () before IEEEReal.setRoundingMode mode
    end

  (* The fewest digits that read back as a positive x, and perhaps zeros. Reals are further apart
     above a power of two than below it, so the digits after the nearest ones may be the ones. *)
  fun shortest width (class, x) =
    let
      fun readsBack numeral = Primitive.realEqual (evaluate width (false, numeral), x)
      fun search count =
        let
          val (digits, exponent) = significant (x, count)
          fun numeral n =
            let
              val text = Int64.toString (Int64.fromLarge n)
              val carry = String.size text - count
            in
              Ieee.Finite {digits = text, exponent = Int.toLarge (exponent + 1 + carry)}
            end
          val nearest = Digits.natural digits
        in
          case List.find readsBack [numeral nearest, numeral (nearest + 1)] of
            SOME found => found
          | NONE => search (count + 1)
        end
      (* Up to so many digits survive a trip through a normal real, so fewer need no trial. *)
      val faithful = if width = 32 then 6 else 15
    in
      toNearest (fn () => search (if class = NORMAL then faithful else 1))
    end

  fun toDecimal width (class, x) =
    let
      val numeral =
        if class = NORMAL orelse class = SUBNORMAL then shortest width (class, abs x)
        else Ieee.Special class
      val {sign, digits, exp, ...} = Ieee.approximation (Binary64.signBit x, numeral)
    in
      {class = class, sign = sign, digits = digits, exp = exp}
    end

  fun fromDecimal width ({class, sign, digits, exp} : IEEEReal.decimal_approx) =
    let
      val numeral =
        if class = NORMAL orelse class = SUBNORMAL then
          Ieee.Finite {digits = Ieee.digitText digits, exponent = Int.toLarge exp}
        else Ieee.Special class
    in
      if List.exists (fn digit => digit < 0 orelse digit > 9) digits then NONE
      else SOME (toNearest (fn () => evaluate width (sign, numeral)))
    end
end
