signature IO =
sig
  exception Io of {name : string, function : string, cause : exn}
  exception BlockingNotSupported
  exception NonblockingNotSupported
  exception RandomAccessNotSupported
  exception ClosedStream
  datatype buffer_mode = NO_BUF | LINE_BUF | BLOCK_BUF
end

structure IO : IO =
struct
  exception Io of {name : string, function : string, cause : exn}
  exception BlockingNotSupported
  exception NonblockingNotSupported
  exception RandomAccessNotSupported
  exception ClosedStream
  datatype buffer_mode = NO_BUF | LINE_BUF | BLOCK_BUF
end

(* Raises Io for a function on the stream of some name. *)
structure Failure =
struct
  fun because (name, function) cause = raise IO.Io {name = name, function = function, cause = cause}

  fun guard place action =
    action ()
    handle IO.Io {cause = IO.ClosedStream, ...} => because place IO.ClosedStream
         | cause => because place cause

  fun unlessOpen place isClosed = if !isClosed then because place IO.ClosedStream else ()

  (* An operation that a reader or a writer may lack. *)
  fun require _ (SOME operation) = operation
    | require lack NONE = raise lack
end
