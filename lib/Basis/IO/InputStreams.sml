(* The input half of STREAM_IO. "advance" moves a position by some elements, where that is possible
   without the reader. *)
functor InputStreams (include STREAM_ELEMENTS
                      val advance : (PrimIO.pos * int -> PrimIO.pos) option) =
struct
  datatype state = Active | Truncated | Closed

  type source = {given : PrimIO.reader, reader : PrimIO.reader, state : state ref}

  (* What one read gave, and where it started. An empty chunk follows each end of stream. *)
  datatype chunk =
    Chunk of {data : Vector.vector, start : PrimIO.pos option, next : link ref, source : source}
  and link = Unread | More of chunk | End of chunk

  (* A chunk, and how much of it has been consumed. *)
  type instream = chunk * int

  (* A stream that has an element in its chunk, or the stream after an end. *)
  datatype step = Ready of instream | Ended of instream

  fun fields (PrimIO.RD reader) = reader
  fun readerOf (Chunk {source, ...}) = fields (#reader source)
  fun stateOf (Chunk {source, ...}) = #state source
  fun place (chunk, function) = (#name (readerOf chunk), function)

  fun buffered ((Chunk {data, ...}, index) : instream) = (data, index)
  fun seek ((chunk, _) : instream, index) : instream = (chunk, index)
  fun unconsumed (Chunk {data, ...}, index) = VectorSlice.slice (data, index, NONE)
  fun empty () = Vector.fromList []

  fun position reader = Option.map (fn getPos => getPos ()) (#getPos (fields reader))

  fun mkInstream (reader, data) : instream =
    let
      val source = {given = reader, reader = PrimIO.augmentReader reader, state = ref Active}
      fun rewind advance =
        Option.map (fn now => advance (now, ~(Vector.length data))) (position reader)
      val start = if Vector.length data = 0 then NONE else Option.mapPartial rewind advance
    in
      (Chunk {data = data, start = start, next = ref Unread, source = source}, 0)
    end

  (* Links the last chunk to another, unless "read" gives nothing. *)
  fun extend (chunk as Chunk {next, source, ...}, function) read =
    Failure.guard (place (chunk, function)) (fn () =>
      let
        val start = position (#reader source)
        fun link data =
          (if Vector.length data = 0 then End else More)
            (Chunk {data = data, start = start, next = ref Unread, source = source})
      in
        Option.app (fn data => next := link data) (read (readerOf chunk))
      end)

  fun refill function (stream as (chunk as Chunk {data, next, ...}, index)) =
    if index < Vector.length data then Ready stream
    else
      case (!next, !(stateOf chunk)) of
        (More following, _) => Ready (following, 0)
      | (End following, _) => Ended (following, 0)
      | (Unread, Active) =>
          (extend (chunk, function) (fn {readVec, chunkSize, ...} =>
             SOME (Failure.require IO.BlockingNotSupported readVec chunkSize));
           refill function stream)
      | (Unread, _) => Ended stream

  fun input stream =
    case refill "input" stream of
      Ready (ready as (chunk as Chunk {data, ...}, _)) =>
        (VectorSlice.vector (unconsumed ready), (chunk, Vector.length data))
    | Ended rest => (empty (), rest)

  fun input1 (stream as (chunk as Chunk {data, ...}, index)) =
    if index < Vector.length data then SOME (Vector.sub (data, index), (chunk, index + 1))
    else
      case refill "input1" stream of
        Ready ready => input1 ready
      | Ended _ => NONE

  fun endOfStream stream =
    case refill "endOfStream" stream of
      Ready _ => false
    | Ended _ => true

  (* Reads up to the next end, or as many elements as are wanted. *)
  fun gather function (stream, wanted) =
    let
      fun finish (parts, rest) = (VectorSlice.concat (List.rev parts), rest)
      fun loop (stream, SOME 0, parts) = finish (parts, stream)
        | loop (stream, wanted, parts) =
            case refill function stream of
              Ended rest => finish (parts, rest)
            | Ready (chunk as Chunk {data, ...}, index) =>
                let
                  val available = Vector.length data - index
                  val count = Int.min (available, Option.getOpt (wanted, available))
                in
                  loop ((chunk, index + count), Option.map (fn wanted => wanted - count) wanted,
                        VectorSlice.slice (data, index, SOME count) :: parts)
                end
    in
      loop (stream, wanted, [])
    end

  fun inputN (stream, count) =
    if count < 0 then raise Size else gather "inputN" (stream, SOME count)

  fun inputAll stream = gather "inputAll" (stream, NONE)

  fun canInput (stream, wanted) =
    let
      fun attempt chunk =
        extend (chunk, "canInput") (fn {readVecNB, chunkSize, ...} =>
          Failure.require IO.NonblockingNotSupported readVecNB chunkSize)
      fun count (stream as (chunk as Chunk {next, ...}, _), found, mayRead) =
        let
          val total = found + Int.min (VectorSlice.length (unconsumed stream), wanted - found)
        in
          if total = wanted then SOME total
          else
            case (!next, !(stateOf chunk)) of
              (More following, _) => count ((following, 0), total, mayRead)
            | (Unread, Active) =>
                if total > 0 then SOME total
                else if mayRead then (attempt chunk; count (stream, found, false))
                else NONE
            | _ => SOME total
        end
    in
      if wanted < 0 then raise Size else count (stream, 0, true)
    end

  fun closeIn ((chunk, _) : instream) =
    if !(stateOf chunk) = Closed then ()
    else
      (stateOf chunk := Closed;
       Failure.guard (place (chunk, "closeIn")) (#close (readerOf chunk)))

  (* The stream after everything that has been read so far. *)
  fun drained ((chunk as Chunk {data, next, ...}, _) : instream) =
    case !next of
      More following => drained (following, 0)
    | End following => drained (following, 0)
    | Unread => (chunk, Vector.length data)

  fun checkActive (chunk, function) =
    if !(stateOf chunk) = Active then ()
    else Failure.because (place (chunk, function)) IO.ClosedStream

  fun getReader (stream as (chunk as Chunk {source, ...}, _)) =
    (checkActive (chunk, "getReader");
     stateOf chunk := Truncated;
     (#given source, #1 (inputAll stream)))

  fun seekable operation = Failure.require IO.RandomAccessNotSupported operation

  (* Finds the position of an element by reading up to it again. *)
  fun replay (chunk, start, count) =
    let
      val {getPos, setPos, readVec, ...} = readerOf chunk
      val saved = seekable getPos ()
      fun skip 0 = ()
        | skip count =
            case Vector.length (seekable readVec count) of
              0 => ()
            | size => skip (count - size)
    in
      seekable setPos start;
      skip count;
      seekable getPos () before seekable setPos saved
    end

  fun locate (chunk as Chunk {data, start, next, ...}, index) =
    if index < Vector.length data then
      case advance of
        SOME advance => advance (seekable start, index)
      | NONE => replay (chunk, seekable start, index)
    else
      case !next of
        More (Chunk {start, ...}) => seekable start
      | End (Chunk {start, ...}) => seekable start
      | Unread => seekable (#getPos (readerOf chunk)) ()

  fun filePosIn (stream as (chunk, _)) =
    (checkActive (chunk, "filePosIn");
     Failure.guard (place (chunk, "filePosIn")) (fn () => locate stream))
end
