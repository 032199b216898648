signature IEEE_REAL =
sig
  exception Unordered
  datatype real_order = LESS | EQUAL | GREATER | UNORDERED
  datatype float_class = NAN | INF | ZERO | NORMAL | SUBNORMAL
  datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO
  val setRoundingMode : rounding_mode -> unit
  val getRoundingMode : unit -> rounding_mode
  type decimal_approx = {class : float_class, sign : bool, digits : int list, exp : int}
  val toString : decimal_approx -> string
  val scan : (char, 'a) StringCvt.reader -> (decimal_approx, 'a) StringCvt.reader
  val fromString : string -> decimal_approx option
end

(* IEEEReal, before its signature hides what Real shares. *)
structure Ieee =
struct
  exception Unordered
  datatype real_order = LESS | EQUAL | GREATER | UNORDERED
  datatype float_class = NAN | INF | ZERO | NORMAL | SUBNORMAL
  datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO
  type decimal_approx = {class : float_class, sign : bool, digits : int list, exp : int}

  fun modeNumber TO_NEAREST : int64 = 0
    | modeNumber TO_NEGINF = 1
    | modeNumber TO_POSINF = 2
    | modeNumber TO_ZERO = 3

  fun setRoundingMode mode = Host.perform Service.setRounding (Host.about (modeNumber mode))

  fun getRoundingMode () =
    case Host.number Service.getRounding Host.nothing of
      0 => TO_NEAREST
    | 1 => TO_NEGINF
    | 2 => TO_POSINF
    | _ => TO_ZERO

  fun digitText digits = String.concat (List.map Int.toString digits)

  fun toString ({class, sign, digits, exp} : decimal_approx) =
    (if sign then "~" else "")
    ^ (case class of
         ZERO => "0.0"
       | INF => "inf"
       | NAN => "nan"
       | _ => "0." ^ digitText digits ^ (if exp = 0 then "" else "E" ^ Int.toString exp))

  (* A number as it was written. It stands for 0.DIGITS times ten to the exponent. *)
  datatype numeral = Finite of {digits : string, exponent : intInf} | Special of float_class

  fun scanExponent getc stream =
    Scan.next (Scan.anyCase "e" getc stream) (fn ((), rest) =>
      case Scan.sign getc rest of
        (negative, rest) =>
          Scan.next (Digits.scanNatural StringCvt.DEC getc rest) (fn (n, rest) =>
            SOME (if negative then ~n else n, rest)))

  fun scanMagnitude getc stream =
    case Scan.decimal getc stream of
      SOME ((whole, fraction), rest) =>
        let
          val (written, rest) = Option.getOpt (scanExponent getc rest, (0, rest))
          val exponent = written + Int.toLarge (String.size whole)
        in
          SOME (Finite {digits = whole ^ fraction, exponent = exponent}, rest)
        end
    | NONE =>
        Scan.choice Scan.anyCase
          [("infinity", Special INF), ("inf", Special INF), ("nan", Special NAN)] getc stream

  (* Gives whether the numeral is negative, too. *)
  fun scanNumeral getc stream =
    case Scan.sign getc (StringCvt.skipWS getc stream) of
      (negative, rest) =>
        Scan.next (scanMagnitude getc rest) (fn (numeral, rest) => SOME ((negative, numeral), rest))

  fun approximation (sign, Special class) = {class = class, sign = sign, digits = [], exp = 0}
    | approximation (sign, Finite {digits, exponent}) =
        let
          fun isZero c = c = #"0"
          val (zeros, others) = Substring.splitl isZero (Substring.full digits)
          val significant = Substring.explode (Substring.dropr isZero others)
        in
          if List.null significant then approximation (sign, Special ZERO)
          else
            {class = NORMAL, sign = sign, digits = List.map Ascii.digitValue significant,
             exp = Int.fromLarge (exponent - Int.toLarge (Substring.size zeros))}
            handle Overflow => approximation (sign, Special (if exponent > 0 then INF else ZERO))
        end

  fun scan getc stream =
    Scan.next (scanNumeral getc stream) (fn (numeral, rest) => SOME (approximation numeral, rest))

  fun fromString text = StringCvt.scanString scan text
end

structure IEEEReal : IEEE_REAL = Ieee
