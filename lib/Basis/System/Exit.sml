(* The end of a program. *)
structure Exit =
struct
  val actions : (unit -> unit) list ref = ref []
  val hasBegun = ref false

  (* Each output stream that is open, newest first: its identity, and what finishes it. *)
  val streams : (int ref * (unit -> unit)) list ref = ref []

  fun atExit action = if !hasBegun then () else actions := action :: !actions
  fun remember stream = streams := stream :: !streams
  fun forget identity = streams := List.filter (fn (other, _) => other <> identity) (!streams)

  fun complain message =
    let
      val line = message ^ "\n"
    in
      ignore (Host.try Service.write (2, 0, Scalar.toInt64 (String.size line), line))
    end

  fun terminate status = (Host.try Service.exit (Host.about status); raise Match)

  (* Each step is removed before it runs, so a call from within one goes on with the others. Output
     that is lost here would otherwise go unnoticed. *)
  fun exit status =
    case (!actions, !streams) of
      (action :: others, _) =>
        (hasBegun := true; actions := others; action () handle _ => (); exit status)
    | ([], (_, finish) :: others) =>
        (streams := others;
         exit ((finish (); status)
               handle failure =>
                 (complain ("error: " ^ General.exnMessage failure); Scalar.max (status, 1))))
    | ([], []) => terminate status
end
