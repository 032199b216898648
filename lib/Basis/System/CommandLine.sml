signature COMMAND_LINE =
sig
  val name : unit -> string
  val arguments : unit -> string list
end

structure CommandLine :> COMMAND_LINE =
struct
  fun word index = Host.optionalText Service.argument (Host.about index)

  fun wordsFrom index =
    case word index of
      SOME first => first :: wordsFrom (index + 1)
    | NONE => []

  fun name () = Option.getOpt (word 0, "")
  fun arguments () = wordsFrom 1
end
