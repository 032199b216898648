signature DATE =
sig
  datatype weekday = Mon | Tue | Wed | Thu | Fri | Sat | Sun
  datatype month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec
  type date
  exception Date
  val date : {year : int, month : month, day : int, hour : int, minute : int, second : int,
              offset : Time.time option} -> date
  val year : date -> int
  val month : date -> month
  val day : date -> int
  val hour : date -> int
  val minute : date -> int
  val second : date -> int
  val weekDay : date -> weekday
  val yearDay : date -> int
  val offset : date -> Time.time option
  val isDst : date -> bool option
  val localOffset : unit -> Time.time
  val fromTimeLocal : Time.time -> date
  val fromTimeUniv : Time.time -> date
  val toTime : date -> Time.time
  val compare : date * date -> order
  val fmt : string -> date -> string
  val toString : date -> string
  val scan : (char, 'a) StringCvt.reader -> (date, 'a) StringCvt.reader
  val fromString : string -> date option
end

structure Date :> DATE =
struct
  open Calendar DateText

  fun date {year, month, day, hour, minute, second, offset} =
    let
      val wall = toSeconds (year, month, day, hour, minute, second)
    in
      case offset of
        NONE => fromSeconds (wall, NONE, NONE)
      | SOME west =>
          case IntInf.quotRem (west, Time.fromSeconds 86400) of
            (days, rest) => fromSeconds (wall + days * 86400, SOME rest, NONE)
    end

  fun year (date : date) = #year date
  fun month (date : date) = #month date
  fun day (date : date) = #day date
  fun hour (date : date) = #hour date
  fun minute (date : date) = #minute date
  fun second (date : date) = #second date
  fun weekDay (date : date) = #weekDay date
  fun offset (date : date) = #offset date
  fun isDst (date : date) = #isDst date

  fun instant time = time div Time.fromSeconds 1

  fun localOffset () = Time.fromSeconds (~(#east (zoneAt (instant (Time.now ())))))

  fun fromTimeUniv time = fromSeconds (instant time, SOME Time.zeroTime, SOME false)

  fun fromTimeLocal time =
    case zoneAt (instant time) of
      {east, isDst} => fromSeconds (instant time + east, NONE, SOME isDst)

  fun toTime date =
    case offset date of
      NONE => Time.fromSeconds (localInstant date)
    | SOME west => Time.fromSeconds (wallSeconds date) + west

  fun compare (left, right) =
    let
      fun fields date =
        [year date, monthNumber (month date), day date, hour date, minute date, second date]
    in
      List.collate Int.compare (fields left, fields right)
    end
end
