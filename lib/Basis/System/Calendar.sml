(* The Gregorian calendar, extended to every year, and the local time zone. Days and seconds count
   from the start of 1970. *)
structure Calendar =
struct
  datatype weekday = Mon | Tue | Wed | Thu | Fri | Sat | Sun
  datatype month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec

  type date =
    {year : int, month : month, day : int, hour : int, minute : int, second : int,
     weekDay : weekday, offset : Time.time option, isDst : bool option}

  exception Date

  val weekdays = [Sun, Mon, Tue, Wed, Thu, Fri, Sat]
  val months = [Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec]

  fun indexIn list x =
    Block.search (0, List.length list) (fn index => List.nth (list, index) = x)

  fun weekdayNumber weekday = indexIn weekdays weekday
  fun monthNumber month = indexIn months month

  fun isLeap (year : intInf) = year mod 4 = 0 andalso (year mod 100 <> 0 orelse year mod 400 = 0)

  fun yearStart (year : intInf) =
    365 * (year - 1970) + (year - 1969) div 4 - (year - 1901) div 100 + (year - 1601) div 400

  (* Months count from 0 here, and 12 stands for the end of the year. *)
  fun daysBefore (year, month) =
    List.nth ([0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365], month)
    + (if month > 1 andalso isLeap year then 1 else 0)

  fun yearDay ({year, month, day, ...} : date) =
    daysBefore (Int.toLarge year, monthNumber month) + day - 1

  fun isValid ({year, month, day, hour, minute, second, ...} : date) =
    let
      fun start later = daysBefore (Int.toLarge year, monthNumber month + later)
    in
      day >= 1 andalso day <= start 1 - start 0 andalso hour < 24 andalso minute < 60
      andalso second < 62
    end

  (* The fields may lie outside their ranges. *)
  fun toSeconds (year, month, day, hour, minute, second) =
    let
      val large = Int.toLarge
      val monthStart = yearStart (large year) + large (daysBefore (large year, monthNumber month))
    in
      (((monthStart + large day - 1) * 24 + large hour) * 60 + large minute) * 60 + large second
    end

  fun wallSeconds ({year, month, day, hour, minute, second, ...} : date) =
    toSeconds (year, month, day, hour, minute, second)

  (* There are 146097 days in 400 years, and the first guess is never too early. *)
  fun yearOf days =
    let
      fun settle year = if yearStart year > days then settle (year - 1) else year
    in
      settle (1971 + days * 400 div 146097)
    end

  fun fromSeconds (seconds, offset, isDst) : date =
    let
      val (days, rest) = IntInf.divMod (seconds, 86400)
      val time = Int.fromLarge rest
      val year = yearOf days
      val yearDay = Int.fromLarge (days - yearStart year)
      val month = Block.search (0, 12) (fn month => daysBefore (year, month + 1) > yearDay)
    in
      {year = Int.fromLarge year handle Overflow => raise Date,
       month = List.nth (months, month),
       day = yearDay - daysBefore (year, month) + 1,
       hour = time div 3600,
       minute = time div 60 mod 60,
       second = time mod 60,
       weekDay = List.nth (weekdays, Int.fromLarge ((days + 4) mod 7)),
       offset = offset,
       isDst = isDst}
    end

  fun askZone ask service instant =
    ask service (Host.about (Int64.fromLarge instant)) handle _ => raise Date

  (* The local zone at an instant: its seconds east of UTC, and whether it is summer time. *)
  fun zoneAt instant =
    let
      val field = askZone Host.numbers Service.zoneOffset instant
    in
      {east = Int64.toLarge (field 0), isDst = field 1 > 0}
    end

  fun zoneName instant = askZone Host.text Service.zoneName instant

  (* When local clocks show this date. Where they show it twice, isDst chooses; where they skip it,
     the earlier offset applies. *)
  fun localInstant (date : date) =
    let
      val wall = wallSeconds date
      val earlier = zoneAt (wall - 86400)
      val possible =
        List.filter (fn zone => zoneAt (wall - #east zone) = zone) [earlier, zoneAt (wall + 86400)]
      val preferred = List.filter (fn zone => SOME (#isDst zone) = #isDst date) possible
    in
      wall - #east (List.hd (preferred @ possible @ [earlier]))
    end
end
