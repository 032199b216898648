(* What the compiler runs before and after a program. *)
structure Program' : sig val start : unit -> unit val finish : unit -> unit end =
struct
  fun report uncaught =
    let
      val place = Primitive.exnPlace uncaught
      val message = "error: uncaught exception " ^ General.exnMessage uncaught
    in
      TextIO.flushOut TextIO.stdOut handle _ => ();
      Exit.complain (if String.size place = 0 then message else place ^ ": " ^ message);
      Exit.exit 1
    end

  fun start () = Primitive.onUncaught report
  fun finish () = Exit.exit 0
end
