(* Of Posix, only what programs that are otherwise portable use: a choice of exit status. *)
structure Posix :>
sig
  structure Process : sig val exit : Word8.word -> 'a end
end =
struct
  structure Process =
  struct
    fun exit status = Exit.terminate (Int64.fromInt (Word8.toInt status))
  end
end
