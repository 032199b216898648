(* This repeats IMPERATIVE_IO, since "include" could not give StreamIO a larger signature. *)
signature TEXT_IO =
sig
  structure StreamIO : TEXT_STREAM_IO
    where type reader = TextPrimIO.reader
    where type writer = TextPrimIO.writer
    where type pos = TextPrimIO.pos
  type vector = StreamIO.vector
  type elem = StreamIO.elem
  type instream
  type outstream
  val input : instream -> vector
  val input1 : instream -> elem option
  val inputN : instream * int -> vector
  val inputAll : instream -> vector
  val canInput : instream * int -> int option
  val lookahead : instream -> elem option
  val closeIn : instream -> unit
  val endOfStream : instream -> bool
  val output : outstream * vector -> unit
  val output1 : outstream * elem -> unit
  val flushOut : outstream -> unit
  val closeOut : outstream -> unit
  val mkInstream : StreamIO.instream -> instream
  val getInstream : instream -> StreamIO.instream
  val setInstream : instream * StreamIO.instream -> unit
  val mkOutstream : StreamIO.outstream -> outstream
  val getOutstream : outstream -> StreamIO.outstream
  val setOutstream : outstream * StreamIO.outstream -> unit
  val getPosOut : outstream -> StreamIO.out_pos
  val setPosOut : outstream * StreamIO.out_pos -> unit
  val inputLine : instream -> string option
  val outputSubstr : outstream * substring -> unit
  val openIn : string -> instream
  val openOut : string -> outstream
  val openAppend : string -> outstream
  val openString : string -> instream
  val stdIn : instream
  val stdOut : outstream
  val stdErr : outstream
  val print : string -> unit
  val scanStream :
    ((char, StreamIO.instream) StringCvt.reader -> ('a, StreamIO.instream) StringCvt.reader)
    -> instream -> 'a option
end

structure TextIO :> TEXT_IO =
struct
  structure Files =
    FileStreams (type elem = char
                 structure PrimIO = TextPrimIO
                 val someElem = #"\000"
                 fun isNewline c = c = #"\n"
                 fun asChars array = array)
  open Files

  structure StreamIO =
  struct
    open Streams

    (* Gives the stream that follows, even when there is no line. *)
    fun readLine stream =
      let
        fun line parts = SOME (String.concat (List.rev parts))
        fun collect (stream, parts) =
          case refill "inputLine" stream of
            Ended rest => (if List.null parts then NONE else line ("\n" :: parts), rest)
          | Ready stream =>
              let
                val (text, start) = buffered stream
                val size = String.size text
                fun endsLine index = Primitive.unsafeVectorSub (text, index) = #"\n"
                val stop = Block.search (start, size) endsLine
                fun through last = Block.subvector (text, start, last - start) :: parts
              in
                if stop < size then (line (through (stop + 1)), seek (stream, stop + 1))
                else collect (seek (stream, size), through size)
              end
      in
        collect (stream, [])
      end

    fun inputLine stream =
      case readLine stream of
        (SOME line, rest) => SOME (line, rest)
      | (NONE, _) => NONE

    fun outputSubstr (stream, part) = outputSlice "outputSubstr" (stream, part)
  end

  fun inputLine stream = consume StreamIO.readLine stream
  fun outputSubstr (stream, part) = StreamIO.outputSubstr (!stream, part)
  fun openString text = reading (TextPrimIO.openVector text)

  fun scanStream scan stream =
    Option.map (fn (value, rest) => (setInstream (stream, rest); value))
      (scan StreamIO.input1 (getInstream stream))

  fun standardOutput (descriptor, name, mode) =
    mkOutstream (StreamIO.mkStandard (Descriptors.plainWriter (descriptor, name), mode))

  val stdOut = standardOutput (1, "<stdOut>", modeFor 1)
  val stdErr = standardOutput (2, "<stdErr>", IO.NO_BUF)

  (* A prompt must appear before the program waits for its answer. *)
  val stdIn = reading (Descriptors.reader (0, "<stdIn>", fn () => flushOut stdOut))

  fun print text = StreamIO.print (!stdOut, text)
end
