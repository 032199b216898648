(* Readers and writers of bytes or characters, on the host's open files. *)
signature BYTE_ELEMENTS =
sig
  type elem
  structure PrimIO : PRIM_IO
    where type elem = elem
    where type vector = elem vector
    where type vector_slice = elem VectorSlice.slice
    where type array = elem array
    where type array_slice = elem ArraySlice.slice
    where type pos = Position.int
  val someElem : elem
  val isNewline : elem -> bool
  (* The same array, as the services take it. *)
  val asChars : elem array -> char array
end

functor Descriptors (include BYTE_ELEMENTS) =
struct
  val chunkSize = 32768

  type file = {descriptor : int64, name : string, isClosed : bool ref}

  fun fileOf (descriptor, name) = {descriptor = descriptor, name = name, isClosed = ref false}

  (* The descriptor, which may belong to another file once this one is closed. *)
  fun use ({descriptor, name, isClosed} : file, function) =
    (Failure.unlessOpen (name, function) isClosed; descriptor)

  fun close ({descriptor, isClosed, ...} : file) () =
    if !isClosed then () else (isClosed := true; Host.perform Service.close (Host.about descriptor))

  fun readArr file slice =
    let
      val (array, start, room) = ArraySlice.base slice
      val request = (use (file, "read"), Int64.fromInt start, Int64.fromInt room, "", asChars array)
    in
      Int64.toInt (Host.check (Service.read request))
    end

  fun writeVec file slice =
    let
      val (vector, start, count) = VectorSlice.base slice
      val text = Primitive.freeze (asChars (Primitive.thaw vector))
      val request = (use (file, "write"), Int64.fromInt start, Int64.fromInt count, text)
    in
      Int64.toInt (Host.number Service.write request)
    end

  fun writeArr file slice = writeVec file (VectorSlice.full (ArraySlice.vector slice))

  fun wait (file, function) (event, timeout) =
    not (List.null (Poll.poll ([event (use (file, function), 0w0)], timeout)))

  fun block (file, event) () = ignore (wait (file, "block") (event, NONE))
  fun isReady (file, event) () = wait (file, "poll") (event, SOME Time.zeroTime)

  fun ifReady (file, event) transfer request =
    if isReady (file, event) () then SOME (transfer request) else NONE

  (* Positions are for regular files that the program opened itself. *)
  fun hasPositions descriptor =
    descriptor > 2 andalso #kind (FileStatus.ofDescriptor descriptor) = FileStatus.File

  fun tell file () = Host.number Service.seek (use (file, "getPos"), 0, 1, "")
  fun seek file position = Host.perform Service.seek (use (file, "setPos"), position, 0, "")
  fun size file () = #size (FileStatus.ofDescriptor (use (file, "endPos")))

  (* Calls "prepare" before each read. *)
  fun reader (descriptor, name, prepare) =
    let
      val file = fileOf (descriptor, name)
      val canSeek = hasPositions descriptor
      val position : int64 ref = ref 0
      fun positional operation = if canSeek then SOME operation else NONE
      fun read slice =
        let
          val count = (prepare (); readArr file slice)
        in
          position := !position + Int64.fromInt count;
          count
        end
      fun readVec wanted =
        let
          val buffer = (Block.checkSize wanted; Primitive.allocate wanted)
          val count = read (ArraySlice.full buffer)
        in
          if count = wanted then Primitive.freeze buffer else Block.extract (buffer, 0, count)
        end
      fun remaining () = Int64.max (size file () - !position, 0)
      fun avail () =
        (ignore (use (file, "avail"));
         if canSeek then SOME (Int64.toInt (Int64.min (remaining (), 0x7FFFFFFF))) else NONE)
    in
      PrimIO.RD {name = name, chunkSize = chunkSize, readVec = SOME readVec, readArr = SOME read,
                 readVecNB = SOME (ifReady (file, Poll.pollIn) readVec),
                 readArrNB = SOME (ifReady (file, Poll.pollIn) read),
                 block = SOME (block (file, Poll.pollIn)),
                 canInput = SOME (isReady (file, Poll.pollIn)),
                 avail = avail,
                 getPos = positional (fn () => !position),
                 setPos = positional (fn target => (seek file target; position := target)),
                 endPos = positional (size file),
                 verifyPos = positional (fn () => (position := tell file (); !position)),
                 close = close file, ioDesc = SOME descriptor}
    end

  fun writer (descriptor, name) =
    let
      val file = fileOf (descriptor, name)
      val canSeek = hasPositions descriptor
      fun positional operation = if canSeek then SOME operation else NONE
    in
      PrimIO.WR {name = name, chunkSize = chunkSize,
                 writeVec = SOME (writeVec file), writeArr = SOME (writeArr file),
                 writeVecNB = SOME (ifReady (file, Poll.pollOut) (writeVec file)),
                 writeArrNB = SOME (ifReady (file, Poll.pollOut) (writeArr file)),
                 block = SOME (block (file, Poll.pollOut)),
                 canOutput = SOME (isReady (file, Poll.pollOut)),
                 getPos = positional (tell file), setPos = positional (seek file),
                 endPos = positional (size file), verifyPos = positional (tell file),
                 close = close file, ioDesc = SOME descriptor}
    end

  (* Every program has standard output, so its writer does no more than it must. *)
  fun plainWriter (descriptor, name) =
    let
      val file = fileOf (descriptor, name)
    in
      PrimIO.WR {name = name, chunkSize = chunkSize,
                 writeVec = SOME (writeVec file), writeArr = SOME (writeArr file),
                 writeVecNB = NONE, writeArrNB = NONE, block = NONE, canOutput = NONE,
                 getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE,
                 close = close file, ioDesc = SOME descriptor}
    end
end
