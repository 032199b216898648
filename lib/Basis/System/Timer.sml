signature TIMER =
sig
  type cpu_timer
  type real_timer
  val startCPUTimer : unit -> cpu_timer
  val checkCPUTimes :
    cpu_timer -> {nongc : {usr : Time.time, sys : Time.time},
                  gc : {usr : Time.time, sys : Time.time}}
  val checkCPUTimer : cpu_timer -> {usr : Time.time, sys : Time.time}
  val checkGCTime : cpu_timer -> Time.time
  val totalCPUTimer : unit -> cpu_timer
  val startRealTimer : unit -> real_timer
  val checkRealTimer : real_timer -> Time.time
  val totalRealTimer : unit -> real_timer
end

(* A timer is the reading of its clock when it started. The collector is not timed separately. *)
structure Timer :> TIMER =
struct
  type cpu_timer = {usr : Time.time, sys : Time.time}
  type real_timer = Time.time

  val noTime = {usr = Time.zeroTime, sys = Time.zeroTime}
  val programStart = Clock.steady ()

  fun startCPUTimer () = {usr = Clock.user (), sys = Clock.system ()}
  fun totalCPUTimer () = noTime
  fun checkCPUTimer {usr, sys} = {usr = Clock.user () - usr, sys = Clock.system () - sys}
  fun checkCPUTimes timer = {nongc = checkCPUTimer timer, gc = noTime}
  fun checkGCTime (_ : cpu_timer) = Time.zeroTime

  fun startRealTimer () = Clock.steady ()
  fun totalRealTimer () = programStart
  fun checkRealTimer start = Clock.steady () - start
end
