(* What TextIO and BinIO have in common. *)
functor FileStreams (Bytes : BYTE_ELEMENTS) =
struct
  structure Sequences = Family (type elem = Bytes.elem)
  structure Descriptors = Descriptors (Bytes)

  structure Streams =
    Streams (structure Elements = struct open Sequences Bytes end
             val advance = SOME (fn (position, count) => position + Int64.fromInt count)
             val isNewline = Bytes.isNewline)

  structure Imperative =
    Redirectable (open Streams structure StreamIO = Streams structure Vector = Sequences.Vector)
  open Imperative

  fun modeFor descriptor = if FileStatus.isTerminal descriptor then IO.LINE_BUF else IO.BLOCK_BUF

  fun reading reader = mkInstream (Streams.mkInstream (reader, Vector.fromList []))

  fun opening (function, purpose) name build =
    Failure.guard (name, function) (fn () =>
      build (Host.number Service.openFile (purpose, 0, 0, name)))

  fun openIn name =
    opening ("openIn", 0) name (fn descriptor =>
      reading (Descriptors.reader (descriptor, name, ignore)))

  fun openOutput how name =
    opening how name (fn descriptor =>
      mkOutstream (Streams.mkOutstream (Descriptors.writer (descriptor, name), modeFor descriptor)))

  fun openOut name = openOutput ("openOut", 1) name
  fun openAppend name = openOutput ("openAppend", 2) name
end
