(* IMPERATIVE_IO. "buffered" shows the vector in which a stream's next elements lie and the index of
   the first, "seek" changes that index, and "drained" passes over all that has been read. *)
functor Redirectable (structure StreamIO : STREAM_IO
                      structure Vector : MONO_VECTOR
                      sharing type StreamIO.elem = Vector.elem
                      sharing type StreamIO.vector = Vector.vector
                      val buffered : StreamIO.instream -> Vector.vector * int
                      val seek : StreamIO.instream * int -> StreamIO.instream
                      val drained : StreamIO.instream -> StreamIO.instream) =
struct
  structure StreamIO = StreamIO

  type vector = StreamIO.vector
  type elem = StreamIO.elem

  (* Taking one element changes only the index, and so allocates nothing. *)
  type instream = {stream : StreamIO.instream ref, data : vector ref, index : int ref}
  type outstream = StreamIO.outstream ref

  fun mkInstream stream =
    case buffered stream of
      (data, index) => {stream = ref stream, data = ref data, index = ref index}

  fun getInstream ({stream, index, ...} : instream) = seek (!stream, !index)

  fun setInstream ({stream, data, index} : instream, new) =
    case buffered new of
      (newData, newIndex) => (stream := new; data := newData; index := newIndex)

  fun consume read stream =
    case read (getInstream stream) of
      (result, rest) => (setInstream (stream, rest); result)

  fun input stream = consume StreamIO.input stream
  fun inputAll stream = consume StreamIO.inputAll stream
  fun canInput (stream, count) = StreamIO.canInput (getInstream stream, count)

  fun inputN (stream, count) =
    if count > Vector.maxLen then raise Size
    else consume (fn current => StreamIO.inputN (current, count)) stream

  (* Passes over an end of stream, which StreamIO.input1 cannot. *)
  fun takeOne current =
    case StreamIO.input1 current of
      SOME (x, rest) => (SOME x, rest)
    | NONE => (NONE, #2 (StreamIO.input current))

  fun input1 (stream as {data, index, ...} : instream) =
    let
      val next = !index
    in
      if next < Vector.length (!data) then (index := next + 1; SOME (Vector.sub (!data, next)))
      else consume takeOne stream
    end

  fun lookahead (stream as {data, index, ...} : instream) =
    if !index < Vector.length (!data) then SOME (Vector.sub (!data, !index))
    else Option.map (fn (x, _) => x) (StreamIO.input1 (getInstream stream))

  fun endOfStream (stream as {data, index, ...} : instream) =
    !index >= Vector.length (!data) andalso StreamIO.endOfStream (getInstream stream)

  fun closeIn stream =
    (StreamIO.closeIn (getInstream stream); setInstream (stream, drained (getInstream stream)))

  fun output (stream, vector) = StreamIO.output (!stream, vector)
  fun output1 (stream, x) = StreamIO.output1 (!stream, x)
  fun flushOut stream = StreamIO.flushOut (!stream)
  fun closeOut stream = StreamIO.closeOut (!stream)
  fun mkOutstream stream : outstream = ref stream
  fun getOutstream stream = (flushOut stream; !stream)
  fun setOutstream (stream, new) = (flushOut stream; stream := new)
  fun getPosOut stream = StreamIO.getPosOut (!stream)
  fun setPosOut (stream, position) = stream := StreamIO.setPosOut position
end

functor ImperativeIO (structure StreamIO : STREAM_IO
                      structure Vector : MONO_VECTOR
                      structure Array : MONO_ARRAY
                      sharing type StreamIO.elem = Vector.elem = Array.elem
                      sharing type StreamIO.vector = Vector.vector = Array.vector) :> IMPERATIVE_IO
  where type StreamIO.elem = StreamIO.elem
  where type StreamIO.vector = StreamIO.vector
  where type StreamIO.instream = StreamIO.instream
  where type StreamIO.outstream = StreamIO.outstream
  where type StreamIO.out_pos = StreamIO.out_pos
  where type StreamIO.reader = StreamIO.reader
  where type StreamIO.writer = StreamIO.writer
  where type StreamIO.pos = StreamIO.pos =
  Redirectable (structure StreamIO = StreamIO
                structure Vector = Vector
                fun buffered _ = (Vector.fromList [], 0)
                fun seek (stream, _) = stream
                fun drained stream = #2 (StreamIO.inputAll stream))
