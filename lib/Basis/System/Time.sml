signature TIME =
sig
  eqtype time
  exception Time
  val zeroTime : time
  val fromReal : LargeReal.real -> time
  val toReal : time -> LargeReal.real
  val toSeconds : time -> LargeInt.int
  val toMilliseconds : time -> LargeInt.int
  val toMicroseconds : time -> LargeInt.int
  val toNanoseconds : time -> LargeInt.int
  val fromSeconds : LargeInt.int -> time
  val fromMilliseconds : LargeInt.int -> time
  val fromMicroseconds : LargeInt.int -> time
  val fromNanoseconds : LargeInt.int -> time
  val + : time * time -> time
  val - : time * time -> time
  val compare : time * time -> order
  val < : time * time -> bool
  val <= : time * time -> bool
  val > : time * time -> bool
  val >= : time * time -> bool
  val now : unit -> time
  val fmt : int -> time -> string
  val toString : time -> string
  val scan : (char, 'a) StringCvt.reader -> (time, 'a) StringCvt.reader
  val fromString : string -> time option
end

(* The host's clocks, in nanoseconds. *)
structure Clock =
struct
  fun read clock = Int64.toLarge (Host.number Service.clock (Host.about clock))

  fun calendar () = read 0
  fun steady () = read 1
  fun user () = read 2
  fun system () = read 3
end

structure Time :> TIME =
struct
  (* Nanoseconds. *)
  type time = intInf

  exception Time

  val zeroTime : time = 0
  val second : time = 1000000000
  val now = Clock.calendar

  fun toSeconds time = IntInf.quot (time, second)
  fun toMilliseconds time = IntInf.quot (time, 1000000)
  fun toMicroseconds time = IntInf.quot (time, 1000)
  fun toNanoseconds (time : time) = time
  fun fromSeconds count = count * second
  fun fromMilliseconds count : time = count * 1000000
  fun fromMicroseconds count : time = count * 1000
  fun fromNanoseconds (count : time) = count

  fun fromReal seconds =
    let
      val nearest = Real.toLargeInt IEEEReal.TO_NEAREST
      val {whole, frac} = Real.split seconds
    in
      if Real.isFinite seconds then nearest whole * second + nearest (frac * 1E9) else raise Time
    end

  (* Below 2^53 nanoseconds, one division rounds once. *)
  fun toReal time =
    if abs time < 0x20000000000000 then Real.fromLargeInt time / 1E9
    else Real.fromLargeInt (toSeconds time) + Real.fromLargeInt (IntInf.rem (time, second)) / 1E9

  (* For a natural number. A tie goes to the even neighbour. *)
  fun divideRounding (n, divisor) =
    let
      val (quotient, remainder) = IntInf.quotRem (n, divisor)
    in
      if 2 * remainder + quotient mod 2 > divisor then quotient + 1 else quotient
    end

  fun fmt places time =
    let
      val () = Block.checkSize places
      val known = Int.min (places, 9)
      val units = divideRounding (abs time, IntInf.pow (10, 9 - known))
      val digits = StringCvt.padLeft #"0" (known + 1) (IntInf.toString units)
    in
      (if time < 0 then "~" else "")
      ^ RealText.pointAfter (String.size digits - known, digits ^ RealText.zeros (places - known))
    end

  fun toString time = fmt 3 time

  fun scan getc stream =
    let
      val (negative, rest) = Scan.sign getc (StringCvt.skipWS getc stream)
      fun value (whole, fraction) =
        Digits.natural (whole ^ String.substring (StringCvt.padRight #"0" 9 fraction, 0, 9))
    in
      Scan.next (Scan.decimal getc rest) (fn (parts, rest) =>
        SOME (if negative then ~(value parts) else value parts, rest))
    end

  fun fromString text = StringCvt.scanString scan text

  val compare = Scalar.compare

  open Arithmetic
end
