(* The pieces from which scanners are made. Each takes a character reader and a stream. *)
structure Scan =
struct
  (* Goes on from a scanner that succeeded. *)
  fun next (SOME (value, rest)) continue = continue (value, rest)
    | next NONE _ = NONE

  fun satisfying wanted getc stream =
    next (getc stream) (fn (c : char, rest) => if wanted c then SOME (c, rest) else NONE)

  fun character expected getc stream = satisfying (fn c => c = expected) getc stream

  fun literal convert (expected : string) getc stream =
    let
      fun loop (index, stream) =
        if index = Vector.length expected then SOME ((), stream)
        else
          next (satisfying (fn c => convert c = Vector.sub (expected, index)) getc stream)
            (fn (_, rest) => loop (index + 1, rest))
    in
      loop (0, stream)
    end

  fun exactly expected getc stream = literal (fn c => c) expected getc stream

  (* The text that is expected must be in lower case. *)
  fun anyCase expected getc stream = literal Ascii.toLower expected getc stream

  (* The value that is paired with the first text to match. *)
  fun choice _ [] _ _ = NONE
    | choice match ((text : string, value) :: others) getc stream =
        case match text getc stream of
          SOME ((), rest) => SOME (value, rest)
        | NONE => choice match others getc stream

  (* Passes over a sign if there is one, and tells whether it is negative. *)
  fun sign getc stream =
    case getc stream of
      SOME (#"~", rest) => (true, rest)
    | SOME (#"-", rest) => (true, rest)
    | SOME (#"+", rest) => (false, rest)
    | _ => (false, stream)

  fun digit base getc stream =
    next (getc stream) (fn (c, rest) =>
      if Ascii.digitValue c < base then SOME (Ascii.digitValue c, rest) else NONE)

  (* A number of "least" to "most" digits, which stops growing once it passes 65535. *)
  fun smallNumber (base, least, most) getc stream =
    let
      fun loop (count : int, value, stream) =
        case if count < most then digit base getc stream else NONE of
          SOME (last, rest) => loop (count + 1, Scalar.min (value * base + last, 65536), rest)
        | NONE => if count >= least then SOME (value, stream) else NONE
    in
      loop (0, 0, stream)
    end

  (* The digits before and after the point of 12, 12.5 or .5. *)
  fun decimal getc stream =
    let
      val (whole, afterWhole) = StringCvt.splitl Ascii.isDigit getc stream
      val (fraction, afterFraction) =
        case character #"." getc afterWhole of
          SOME (_, rest) => StringCvt.splitl Ascii.isDigit getc rest
        | NONE => ("", afterWhole)
    in
      if fraction <> "" then SOME ((whole, fraction), afterFraction)
      else if whole <> "" then SOME ((whole, ""), afterWhole)
      else NONE
    end
end
