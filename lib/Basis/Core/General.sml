signature GENERAL =
sig
  eqtype unit
  type exn = exn
  exception Bind
  exception Match
  exception Chr
  exception Div
  exception Domain
  exception Fail of string
  exception Overflow
  exception Size
  exception Span
  exception Subscript
  val exnName : exn -> string
  val exnMessage : exn -> string
  datatype order = LESS | EQUAL | GREATER
  val ! : 'a ref -> 'a
  val := : 'a ref * 'a -> unit
  val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
  val before : 'a * unit -> 'a
  val ignore : 'a -> unit
end

structure General : GENERAL =
struct
  type unit = unit
  type exn = exn
  datatype order = datatype order

  exception Bind = Bind
  exception Match = Match
  exception Chr = Chr
  exception Div = Div
  exception Domain = Domain
  exception Fail = Fail
  exception Overflow = Overflow
  exception Size = Size
  exception Span = Span
  exception Subscript = Subscript

  val exnName = Primitive.exnName

  fun exnMessage (Fail message) = "Fail: " ^ message
    | exnMessage (Host.SysErr (message, _)) = "SysErr: " ^ message
    | exnMessage (IO.Io {name, function, cause}) =
        "Io: " ^ function ^ " \"" ^ name ^ "\" failed: " ^ reason cause
    | exnMessage other = exnName other

  and reason (Host.SysErr (message, _)) = message
    | reason other = exnMessage other

  val ! = !
  val op := = op :=
  val op o = op o
  val op before = op before
  val ignore = ignore
end
