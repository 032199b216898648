(* The output half of STREAM_IO. *)
functor OutputStreams (include STREAM_ELEMENTS
                       val isNewline : PrimIO.elem -> bool) =
struct
  datatype state = Active | Terminated | Closed

  (* While "used" is below "limit", an element needs only to be stored. So the limit is zero unless
     the stream is active and buffered by block. *)
  datatype outstream =
    Out of {buffer : Array.array,
            used : int ref,
            limit : int ref,
            mode : IO.buffer_mode ref,
            state : state ref,
            name : string,
            write : (VectorSlice.slice -> int) option,
            writer : PrimIO.writer}

  type out_pos = outstream * PrimIO.pos

  fun writerOf (Out {writer = PrimIO.WR fields, ...}) = fields
  fun guard (Out {name, ...}, function) action = Failure.guard (name, function) action

  fun checkActive (Out {state, name, ...}, function) =
    case !state of
      Active => ()
    | _ => Failure.because (name, function) IO.ClosedStream

  fun writeAll (stream as Out {write, ...}, function) slice =
    let
      fun loop slice =
        if VectorSlice.isEmpty slice then ()
        else
          case Failure.require IO.BlockingNotSupported write slice of
            written => loop (VectorSlice.subslice (slice, written, NONE))
    in
      guard (stream, function) (fn () => loop slice)
    end

  (* Empties the buffer first, so that a failure can lose output but never repeat it. *)
  fun flush (stream as Out {buffer, used, ...}, function) =
    if !used = 0 then ()
    else
      let
        val pending = ArraySlice.vector (ArraySlice.slice (buffer, 0, SOME (!used)))
      in
        used := 0;
        writeAll (stream, function) (VectorSlice.full pending)
      end

  fun flushOut stream = flush (stream, "flushOut")

  fun writeThrough (stream, function) slice =
    (checkActive (stream, function); flush (stream, function); writeAll (stream, function) slice)

  (* The same as output and then flushOut. *)
  fun print (stream, vector) = writeThrough (stream, "output") (VectorSlice.full vector)

  fun store (Out {buffer, used, ...}, slice) =
    (ArraySlice.copyVec {src = slice, dst = buffer, di = !used};
     used := !used + VectorSlice.length slice)

  fun outputSlowly function (stream as Out {buffer, used, mode, ...}, slice) =
    if !mode = IO.NO_BUF orelse VectorSlice.length slice >= Array.length buffer then
      writeThrough (stream, function) slice
    else
      (checkActive (stream, function);
       if VectorSlice.length slice > Array.length buffer - !used then flush (stream, function)
       else ();
       store (stream, slice);
       if !mode = IO.LINE_BUF andalso VectorSlice.exists isNewline slice then
         flush (stream, function)
       else ())

  fun outputSlice function (stream as Out {used, limit, ...}, slice) =
    if VectorSlice.length slice < !limit - !used then store (stream, slice)
    else outputSlowly function (stream, slice)

  fun output (stream, vector) = outputSlice "output" (stream, VectorSlice.full vector)

  fun output1 (stream as Out {buffer, used, limit, ...}, x) =
    let
      val index = !used
    in
      if index < !limit then (Array.update (buffer, index, x); used := index + 1)
      else outputSlowly "output1" (stream, VectorSlice.full (Vector.tabulate (1, fn _ => x)))
    end

  fun limitFor (buffer, IO.BLOCK_BUF) = if Array.length buffer > 1 then Array.length buffer else 0
    | limitFor _ = 0

  fun getBufferMode (Out {mode, ...}) = !mode

  fun setBufferMode (stream as Out {buffer, limit, mode, state, ...}, newMode) =
    (if newMode = IO.NO_BUF then flush (stream, "setBufferMode") else ();
     mode := newMode;
     if !state = Active then limit := limitFor (buffer, newMode) else ())

  fun retire (stream as Out {used, limit, state, ...}, function) newState =
    (flush (stream, function); limit := 0; state := newState; Exit.forget used)

  fun closeOut (stream as Out {state, ...}) =
    if !state = Closed then ()
    else (retire (stream, "closeOut") Closed; guard (stream, "closeOut") (#close (writerOf stream)))

  fun getWriter (stream as Out {writer, mode, state, name, ...}) =
    if !state = Closed then Failure.because (name, "getWriter") IO.ClosedStream
    else (retire (stream, "getWriter") Terminated; (writer, !mode))

  (* "finish" is applied to the stream if it is still active when the program ends. *)
  fun create finish (writer as PrimIO.WR {name, chunkSize, ...}, PrimIO.WR {writeVec, ...}, mode) =
    let
      val buffer = Array.array (chunkSize, someElem)
      val used = ref 0
      val stream =
        Out {buffer = buffer, used = used, limit = ref (limitFor (buffer, mode)), mode = ref mode,
             state = ref Active, name = name, write = writeVec, writer = writer}
    in
      Exit.remember (used, fn () => finish stream);
      stream
    end

  fun mkOutstream (writer, mode) = create closeOut (writer, PrimIO.augmentWriter writer, mode)

  (* For a writer that has writeVec and outlives the program. *)
  fun mkStandard (writer, mode) = create flushOut (writer, writer, mode)

  fun positioning (stream, function) select operand =
    (checkActive (stream, function);
     flush (stream, function);
     guard (stream, function) (fn () =>
       Failure.require IO.RandomAccessNotSupported (select (writerOf stream)) operand))

  fun getPosOut stream = (stream, positioning (stream, "getPosOut") #getPos ())
  fun setPosOut (stream, position) = (positioning (stream, "setPosOut") #setPos position; stream)
  fun filePosOut ((_, position) : out_pos) = position
end
