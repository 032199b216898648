(* STREAM_IO, and the operations that let TextIO and BinIO take shorter paths. *)
functor Streams (structure Elements : STREAM_ELEMENTS
                 val advance : (Elements.PrimIO.pos * int -> Elements.PrimIO.pos) option
                 val isNewline : Elements.PrimIO.elem -> bool) =
struct
  type elem = Elements.PrimIO.elem
  type vector = Elements.PrimIO.vector
  type reader = Elements.PrimIO.reader
  type writer = Elements.PrimIO.writer
  type pos = Elements.PrimIO.pos

  structure Input = InputStreams (open Elements val advance = advance)
  structure Output = OutputStreams (open Elements val isNewline = isNewline)
  open Input Output
end

functor StreamIO (Elements : STREAM_ELEMENTS) :> STREAM_IO
  where type elem = Elements.PrimIO.elem
  where type vector = Elements.PrimIO.vector
  where type reader = Elements.PrimIO.reader
  where type writer = Elements.PrimIO.writer
  where type pos = Elements.PrimIO.pos =
  Streams (structure Elements = Elements
           val advance = NONE
           fun isNewline _ = false)
