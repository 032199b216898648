(* Integers and words to and from text. *)
structure Digits =
struct
  datatype radix = datatype StringCvt.radix

  fun base BIN = 2
    | base OCT = 8
    | base DEC = 10
    | base HEX = 16

  (* Each divisor is a constant, so that no division instruction is needed. *)
  fun dropDigit (BIN, n : word64) = n div 0w2
    | dropDigit (OCT, n) = n div 0w8
    | dropDigit (DEC, n) = n div 0w10
    | dropDigit (HEX, n) = n div 0w16

  fun format (radix, negative, magnitude) : string =
    let
      fun measure (0w0, size) = size
        | measure (n, size) = measure (dropDigit (radix, n), size + 1)
      val size = measure (dropDigit (radix, magnitude), if negative then 2 else 1)
      val text = Primitive.allocate size
      fun fill (n, index) =
        let
          val higher = dropDigit (radix, n)
          val last = Primitive.wrap (0, n - higher * Scalar.toWord64 (base radix))
        in
          Primitive.unsafeUpdate (text, index, Ascii.digit last);
          if higher = 0w0 then () else fill (higher, index - 1)
        end
    in
      if negative then Primitive.unsafeUpdate (text, 0, #"~") else ();
      fill (magnitude, size - 1);
      Primitive.freeze text
    end

  fun formatWord (radix, n) = format (radix, false, n)

  fun formatFixed (radix, n : int64) =
    format (radix, n < 0, if n < 0 then 0w0 - Scalar.toWord64 n else Scalar.toWord64 n)

  fun power (_ : intInf, 0) : intInf = 1
    | power (n, 1) = n
    | power (n, exponent : int) =
        let
          val root = power (n, exponent div 2)
        in
          if exponent mod 2 = 0 then root * root else root * root * n
        end

  (* A large number is taken in groups of this many digits, which fit in 60 bits. *)
  val groupSize = 15

  fun groupBase radix = power (Scalar.toLarge (base radix), groupSize)

  (* Halves a natural number by repeated squares of the groups' base, largest first. *)
  fun groups (radix, n : intInf) =
    let
      fun squares (divisor, smaller) =
        if divisor > n then smaller
        else if 2 * Primitive.log2 divisor > Primitive.log2 n then divisor :: smaller
        else squares (divisor * divisor, divisor :: smaller)
      fun split (n, [], lower) = Scalar.toWord64 n :: lower
        | split (n, divisor :: smaller, lower) =
            let
              val high = Primitive.quotient (n, divisor)
            in
              split (high, smaller, split (n - high * divisor, smaller, lower))
            end
    in
      split (n, squares (groupBase radix, []), [])
    end

  fun formatLarge (radix, n : intInf) =
    let
      fun padded group = StringCvt.padLeft #"0" groupSize (formatWord (radix, group))
      fun join [] = "0"
        | join (0w0 :: lower) = join lower
        | join (first :: lower) =
            String.concat (format (radix, n < 0, first) :: List.map padded lower)
    in
      if abs n <= 0xFFFFFFFFFFFFFFF then formatFixed (radix, Scalar.toInt64 n)
      else join (groups (radix, abs n))
    end

  (* The number whose digits in the given base are listed, least significant first. *)
  fun combine (_, []) : intInf = 0
    | combine (_, [only]) = only
    | combine (base, [low, high]) = low + high * base
    | combine (base, digits) =
        let
          fun pairs (low :: high :: rest) = low + high * base :: pairs rest
            | pairs short = short
        in
          combine (base * base, pairs digits)
        end

  (* One or more digits. *)
  fun scanNatural radix getc stream =
    let
      val digit = Scan.digit (base radix) getc
      fun extend (group, value) = group * Scalar.toInt64 (base radix) + Scalar.toInt64 value
      fun finish ([], last, _) = Scalar.toLarge last
        | finish (full, last, count) =
            combine (groupBase radix, full) * power (Scalar.toLarge (base radix), count)
            + Scalar.toLarge last
      fun loop (full, last : int64, count, stream) =
        case digit stream of
          NONE => if count = 0 then NONE else SOME (finish (full, last, count), stream)
        | SOME (value, rest) =>
            if count < groupSize then loop (full, extend (last, value), count + 1, rest)
            else loop (Scalar.toLarge last :: full, extend (0, value), 1, rest)
    in
      loop ([], 0, 0, stream)
    end

  (* A prefix counts only when a digit follows it. *)
  fun skipPrefix prefixes radix getc stream =
    case Scan.choice Scan.exactly (List.map (fn prefix => (prefix, ())) prefixes) getc stream of
      SOME ((), rest) => if Option.isSome (Scan.digit (base radix) getc rest) then rest else stream
    | NONE => stream

  fun scanInteger radix getc stream =
    let
      val (negative, rest) = Scan.sign getc (StringCvt.skipWS getc stream)
      val start = if radix = HEX then skipPrefix ["0x", "0X"] radix getc rest else rest
    in
      Scan.next (scanNatural radix getc start) (fn (n, rest) =>
        SOME (if negative then ~n else n, rest))
    end

  fun scanWord radix getc stream =
    let
      val prefixes = if radix = HEX then ["0wx", "0wX", "0x", "0X"] else ["0w"]
    in
      scanNatural radix getc (skipPrefix prefixes radix getc (StringCvt.skipWS getc stream))
    end

  (* The value of a string of decimal digits, which may be empty. *)
  fun natural text = Option.getOpt (StringCvt.scanString (scanNatural DEC) text, 0)

  (* For an integer of any type. *)
  fun fmt radix n =
    if Primitive.width n = 0 then formatLarge (radix, Scalar.toLarge n)
    else formatFixed (radix, Scalar.toInt64 n)

  (* Converts a scanned number to the type of which "zero" is a sample. *)
  fun fitted zero scanned =
    Scan.next scanned (fn (n : intInf, rest) => SOME (Primitive.fit (zero, n), rest))
end
