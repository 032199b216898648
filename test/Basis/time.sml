(* RUN: env TZ=EST5EDT,M3.2.0,M11.1.0 %basis eval 'eval --default-int=32' 'eval --default-int=inf' run
*)
datatype month = datatype Date.month
val seconds = Time.fromSeconds
val millis = Time.fromMilliseconds

val () = check "Time" [
  Time.toSeconds (millis ~2999) = ~2, Time.toMicroseconds (Time.fromNanoseconds 1999) = 1,
  Time.fromReal 2.01 = millis 2010, Real.== (Time.toReal (millis ~1500), ~1.5),
  raises Time.Time (fn () => Time.fromReal Real.posInf),
  Time.- (seconds 1, millis 1500) = millis ~500,
  Time.< (Time.zeroTime, Time.+ (seconds 1, seconds 1)),
  Time.compare (seconds 1, millis 1000) = EQUAL,
  map (fn n => Time.fmt n (millis 1860)) [0, 1, 12] = ["2", "1.9", "1.860000000000"],
  Time.toString (millis ~5) = "~0.005", raises Size (fn () => Time.fmt ~1 Time.zeroTime),
  map Time.fromString [" +1.5s", "-.25", "1.0000000009", "."]
    = [SOME (millis 1500), SOME (millis ~250), SOME (seconds 1), NONE],
  Time.> (Time.now (), seconds 1500000000)]

val () = check "Timer" [
  let
    val timer = Timer.startRealTimer ()
  in
    OS.Process.sleep (millis 5);
    OS.Process.sleep (seconds ~100);
    Time.>= (Timer.checkRealTimer timer, millis 5)
    andalso Time.>= (Timer.checkRealTimer (Timer.totalRealTimer ()), millis 5)
  end,
  let
    val recent = Timer.checkCPUTimer (Timer.startCPUTimer ())
    val {nongc, gc} = Timer.checkCPUTimes (Timer.totalCPUTimer ())
  in
    Time.<= (#usr recent, Time.+ (#usr nongc, #usr gc))
  end]

fun at offset (year, month, day, hour, minute, second) =
  Date.date {year = year, month = month, day = day, hour = hour, minute = minute, second = second,
             offset = offset}

val utc = at (SOME Time.zeroTime)
val here = at NONE
val sample = utc (1995, Mar, 8, 19, 6, 45)

val () = check "Date" [
  Date.toString sample = "Wed Mar 08 19:06:45 1995",
  Date.toTime sample = seconds 794689605, Date.yearDay sample = 66, Date.weekDay sample = Date.Wed,
  Date.toString (Date.fromTimeUniv (millis ~1)) = "Wed Dec 31 23:59:59 1969",
  Date.toString (utc (2000, Jan, 60, 0, 10, ~140)) = "Tue Feb 29 00:07:40 2000",
  Date.toString (utc (1900, Feb, 29, 0, 0, 0)) = "Thu Mar 01 00:00:00 1900",
  Date.toString (utc (2400, Dec, 31, 24, 0, 0)) = "Mon Jan 01 00:00:00 2401",
  Date.toString (utc (1, Jan, 1, 0, 0, 0)) = "Mon Jan 01 00:00:00 0001",
  Date.toTime (at (SOME (seconds 3600)) (1970, Jan, 1, 0, 0, 0)) = seconds 3600,
  let
    val date = at (SOME (seconds ~90000)) (1970, Jan, 2, 0, 0, 0)
  in
    Date.offset date = SOME (seconds ~3600) andalso Date.day date = 1
  end,
  Int.precision = NONE orelse raises Date.Date (fn () => utc (huge, Dec, 32, 0, 0, 0)),
  Date.compare (sample, utc (1995, Apr, 1, 0, 0, 0)) = LESS]

val () = check "dates as text" [
  Date.fmt "%a %A %b %B|%c|%d %H %I %j %m %M %p %S" sample
    = "Wed Wednesday Mar March|Wed Mar  8 19:06:45 1995|08 19 07 067 03 06 PM 45",
  Date.fmt "%U %w %W %x %X %y %Y %Z %% %q %" sample = "10 3 10 03/08/95 19:06:45 95 1995 UTC % q %",
  Date.fmt "%U %W %I %p" (utc (2023, Jan, 1, 0, 0, 0)) = "01 00 12 AM",
  Option.map (fn (date, rest) => (Date.toString date, rest))
    (scanned Date.scan " Wed Mar 08 19:06:45 19957")
    = SOME (Date.toString sample, "7"),
  not (isSome (Date.fromString "Wed Mar 08 19:06 1995")),
  raises Date.Date (fn () => Date.toString (valOf (Date.fromString "Wed Feb 30 19:06:45 1995")))]

(* Clocks went back at 1699164000, so they showed the same time half an hour before and after. *)
val () = check "the local zone" [
  Date.toTime (here (1970, Jan, 1, 0, 0, 0)) = seconds 18000,
  Date.toTime (here (2023, Jul, 1, 0, 0, 0)) = seconds 1688184000,
  Date.toTime (here (2023, Mar, 12, 2, 30, 0)) = seconds 1678606200,
  map (fn t => Date.fmt "%X %Z" (Date.fromTimeLocal (seconds t))) [1699162200, 1699165800]
    = ["01:30:00 EDT", "01:30:00 EST"],
  List.all (fn t => Date.toTime (Date.fromTimeLocal (seconds t)) = seconds t)
    [1699162200, 1699165800],
  Date.isDst (Date.fromTimeLocal (seconds 1688184000)) = SOME true,
  List.exists (fn t => Date.localOffset () = seconds t) [14400, 18000]]
