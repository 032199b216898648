signature OS_PROCESS =
sig
  type status
  val success : status
  val failure : status
  val isSuccess : status -> bool
  val system : string -> status
  val atExit : (unit -> unit) -> unit
  val exit : status -> 'a
  val terminate : status -> 'a
  val getEnv : string -> string option
  val sleep : Time.time -> unit
end

(* Many programs compare statuses, though OS_PROCESS does not promise that they can. *)
structure Process :> sig eqtype code include OS_PROCESS where type status = code end =
struct
  type code = int64
  type status = code

  val success : status = 0
  val failure : status = 1
  val atExit = Exit.atExit
  val exit = Exit.exit
  val terminate = Exit.terminate

  fun isSuccess status = status = success
  fun system command = Host.number Service.runCommand (Host.named command)
  fun getEnv name = Host.optionalText Service.environment (Host.named name)

  fun sleep time =
    let
      val bounded = IntInf.max (0, IntInf.min (time, 0x7FFFFFFFFFFFFFFF))
    in
      Host.perform Service.sleep (Host.about (Int64.fromLarge bounded))
    end
end
