(* Dates to and from text, as in the "C" locale. *)
structure DateText =
struct
  open Calendar

  fun weekdayName weekday =
    List.nth (["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"],
              weekdayNumber weekday)

  fun monthName month =
    List.nth (["January", "February", "March", "April", "May", "June", "July", "August",
               "September", "October", "November", "December"], monthNumber month)

  fun short name = String.substring (name, 0, 3)

  fun padded width n = StringCvt.padLeft #"0" width (Int.toString n)

  (* The first week starts on the year's first day whose weekday has this number. *)
  fun week first (date : date) =
    padded 2 ((yearDay date + 7 - (weekdayNumber (#weekDay date) - first) mod 7) div 7)

  fun zone (date : date) =
    case #offset date of
      NONE => zoneName (localInstant date)
    | SOME offset => if offset = Time.zeroTime then "UTC" else ""

  fun directive (date as {year, month, day, hour, minute, second, weekDay, ...} : date) letter =
    case letter of
      #"a" => short (weekdayName weekDay)
    | #"A" => weekdayName weekDay
    | #"b" => short (monthName month)
    | #"B" => monthName month
    | #"c" =>
        expand "%a %b " date ^ StringCvt.padLeft #" " 2 (Int.toString day) ^ expand " %X %Y" date
    | #"d" => padded 2 day
    | #"H" => padded 2 hour
    | #"I" => padded 2 ((hour + 11) mod 12 + 1)
    | #"j" => padded 3 (yearDay date + 1)
    | #"m" => padded 2 (monthNumber month + 1)
    | #"M" => padded 2 minute
    | #"p" => if hour < 12 then "AM" else "PM"
    | #"S" => padded 2 second
    | #"U" => week 0 date
    | #"w" => Int.toString (weekdayNumber weekDay)
    | #"W" => week 1 date
    | #"x" => expand "%m/%d/%y" date
    | #"X" => expand "%H:%M:%S" date
    | #"y" => padded 2 (year mod 100)
    | #"Y" => if year < 0 then Int.toString year else padded 4 year
    | #"Z" => zone date
    | other => String.str other

  and expand format date =
    let
      fun pieces (#"%" :: letter :: rest) = directive date letter :: pieces rest
        | pieces (c :: rest) = String.str c :: pieces rest
        | pieces [] = []
    in
      String.concat (pieces (String.explode format))
    end

  fun fmt format date = if isValid date then expand format date else raise Date
  fun toString date = fmt "%a %b %d %H:%M:%S %Y" date

  fun scan getc stream =
    let
      fun name (values, nameOf) =
        Scan.choice Scan.exactly (List.map (fn x => (short (nameOf x) ^ " ", x)) values) getc
      fun number digits = Scan.smallNumber (10, digits, digits) getc
      fun field (digits, ending) stream =
        Scan.next (number digits stream) (fn (n, rest) =>
        Scan.next (Scan.character ending getc rest) (fn (_, rest) => SOME (n, rest)))
      (* C pads the day with a space. *)
      fun dayField stream =
        case Scan.character #" " getc stream of
          SOME (_, rest) => field (1, #" ") rest
        | NONE => field (2, #" ") stream
    in
      Scan.next (name (weekdays, weekdayName) (StringCvt.skipWS getc stream)) (fn (weekDay, rest) =>
      Scan.next (name (months, monthName) rest) (fn (month, rest) =>
      Scan.next (dayField rest) (fn (day, rest) =>
      Scan.next (field (2, #":") rest) (fn (hour, rest) =>
      Scan.next (field (2, #":") rest) (fn (minute, rest) =>
      Scan.next (field (2, #" ") rest) (fn (second, rest) =>
      Scan.next (number 4 rest) (fn (year, rest) =>
        SOME ({year = year, month = month, day = day, hour = hour, minute = minute, second = second,
               weekDay = weekDay, offset = NONE, isDst = NONE} : date, rest))))))))
    end

  fun fromString text = StringCvt.scanString scan text
end
