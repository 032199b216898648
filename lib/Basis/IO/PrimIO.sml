functor PrimIO (structure Vector : MONO_VECTOR
                structure VectorSlice : MONO_VECTOR_SLICE
                structure Array : MONO_ARRAY
                structure ArraySlice : MONO_ARRAY_SLICE
                sharing type Vector.elem = VectorSlice.elem = Array.elem = ArraySlice.elem
                sharing type Vector.vector = VectorSlice.vector = Array.vector = ArraySlice.vector
                sharing type VectorSlice.slice = ArraySlice.vector_slice
                sharing type Array.array = ArraySlice.array
                val someElem : Vector.elem
                eqtype pos
                val compare : pos * pos -> order) : PRIM_IO =
struct
  type elem = Vector.elem
  type vector = Vector.vector
  type vector_slice = VectorSlice.slice
  type array = Array.array
  type array_slice = ArraySlice.slice
  type pos = pos

  val compare = compare

  datatype reader =
    RD of {name : string,
           chunkSize : int,
           readVec : (int -> vector) option,
           readArr : (array_slice -> int) option,
           readVecNB : (int -> vector option) option,
           readArrNB : (array_slice -> int option) option,
           block : (unit -> unit) option,
           canInput : (unit -> bool) option,
           avail : unit -> int option,
           getPos : (unit -> pos) option,
           setPos : (pos -> unit) option,
           endPos : (unit -> pos) option,
           verifyPos : (unit -> pos) option,
           close : unit -> unit,
           ioDesc : OS.IO.iodesc option}

  datatype writer =
    WR of {name : string,
           chunkSize : int,
           writeVec : (vector_slice -> int) option,
           writeArr : (array_slice -> int) option,
           writeVecNB : (vector_slice -> int option) option,
           writeArrNB : (array_slice -> int option) option,
           block : (unit -> unit) option,
           canOutput : (unit -> bool) option,
           getPos : (unit -> pos) option,
           setPos : (pos -> unit) option,
           endPos : (unit -> pos) option,
           verifyPos : (unit -> pos) option,
           close : unit -> unit,
           ioDesc : OS.IO.iodesc option}

  fun vectorReader (name, vector) =
    let
      val unread = ref (VectorSlice.full vector)
      val isClosed = ref false
      fun check function = Failure.unlessOpen (name, function) isClosed
      fun remaining function = (check function; VectorSlice.length (!unread))
      fun take (function, wanted) =
        let
          val count = Int.min (wanted, remaining function)
        in
          VectorSlice.subslice (!unread, 0, SOME count)
          before unread := VectorSlice.subslice (!unread, count, NONE)
        end
      fun readVec count =
        if count < 0 then raise Size else VectorSlice.vector (take ("readVec", count))
      fun readArr slice =
        let
          val (array, start, room) = ArraySlice.base slice
          val part = take ("readArr", room)
        in
          ArraySlice.copyVec {src = part, dst = array, di = start};
          VectorSlice.length part
        end
    in
      RD {name = name, chunkSize = Int.max (Vector.length vector, 1),
          readVec = SOME readVec, readArr = SOME readArr,
          readVecNB = SOME (SOME o readVec), readArrNB = SOME (SOME o readArr),
          block = SOME (fn () => check "block"),
          canInput = SOME (fn () => (check "canInput"; true)),
          avail = fn () => SOME (remaining "avail"),
          getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE,
          close = fn () => isClosed := true, ioDesc = NONE}
    end

  fun openVector vector = vectorReader ("<vector>", vector)
  fun nullRd () = vectorReader ("<null>", Vector.fromList [])

  fun nullWr () =
    let
      val isClosed = ref false
      fun check function = Failure.unlessOpen ("<null>", function) isClosed
      fun writeVec slice = (check "writeVec"; VectorSlice.length slice)
      fun writeArr slice = (check "writeArr"; ArraySlice.length slice)
    in
      WR {name = "<null>", chunkSize = 1,
          writeVec = SOME writeVec, writeArr = SOME writeArr,
          writeVecNB = SOME (SOME o writeVec), writeArrNB = SOME (SOME o writeArr),
          block = SOME (fn () => check "block"),
          canOutput = SOME (fn () => (check "canOutput"; true)),
          getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE,
          close = fn () => isClosed := true, ioDesc = NONE}
    end

  fun either (NONE, second) = second
    | either (first, _) = first

  fun blocking (SOME block, SOME attempt) =
        let
          fun retry request =
            case (block (); attempt request) of
              SOME result => result
            | NONE => retry request
        in
          SOME retry
        end
    | blocking _ = NONE

  fun nonblocking (SOME isReady, SOME transfer) =
        SOME (fn request => if isReady () then SOME (transfer request) else NONE)
    | nonblocking _ = NONE

  (* Completes an operation and its nonblocking form, each from the other. *)
  fun complete (block, isReady) (transfer, attempt) =
    (either (transfer, blocking (block, attempt)),
     either (attempt, nonblocking (isReady, transfer)))

  (* "lift" applies a function to a result, which is optional when the read does not block. *)
  fun vectorRead lift readArr count =
    let
      val array = Array.array (count, someElem)
    in
      lift (fn size => ArraySlice.vector (ArraySlice.slice (array, 0, SOME size)))
        (readArr (ArraySlice.full array))
    end

  fun arrayRead lift readVec slice =
    let
      val (array, start, room) = ArraySlice.base slice
      fun store vector =
        (Array.copyVec {src = vector, dst = array, di = start}; Vector.length vector)
    in
      lift store (readVec room)
    end

  fun augmentReader (RD reader) =
    let
      val {readVec, readArr, readVecNB, readArrNB, block, canInput, ...} = reader
      val (fullVec, fullVecNB) =
        complete (block, canInput)
          (either (readVec, Option.map (vectorRead (fn f => f)) readArr),
           either (readVecNB, Option.map (vectorRead Option.map) readArrNB))
      val (fullArr, fullArrNB) =
        complete (block, canInput)
          (either (readArr, Option.map (arrayRead (fn f => f)) readVec),
           either (readArrNB, Option.map (arrayRead Option.map) readVecNB))
    in
      RD {name = #name reader, chunkSize = #chunkSize reader,
          readVec = fullVec, readArr = fullArr, readVecNB = fullVecNB, readArrNB = fullArrNB,
          block = block, canInput = canInput, avail = #avail reader,
          getPos = #getPos reader, setPos = #setPos reader, endPos = #endPos reader,
          verifyPos = #verifyPos reader, close = #close reader, ioDesc = #ioDesc reader}
    end

  fun vectorWrite writeArr slice =
    let
      val array = Array.array (VectorSlice.length slice, someElem)
    in
      ArraySlice.copyVec {src = slice, dst = array, di = 0};
      writeArr (ArraySlice.full array)
    end

  fun arrayWrite writeVec slice = writeVec (VectorSlice.full (ArraySlice.vector slice))

  fun augmentWriter (WR writer) =
    let
      val {writeVec, writeArr, writeVecNB, writeArrNB, block, canOutput, ...} = writer
      val (fullVec, fullVecNB) =
        complete (block, canOutput)
          (either (writeVec, Option.map vectorWrite writeArr),
           either (writeVecNB, Option.map vectorWrite writeArrNB))
      val (fullArr, fullArrNB) =
        complete (block, canOutput)
          (either (writeArr, Option.map arrayWrite writeVec),
           either (writeArrNB, Option.map arrayWrite writeVecNB))
    in
      WR {name = #name writer, chunkSize = #chunkSize writer,
          writeVec = fullVec, writeArr = fullArr, writeVecNB = fullVecNB, writeArrNB = fullArrNB,
          block = block, canOutput = canOutput,
          getPos = #getPos writer, setPos = #setPos writer, endPos = #endPos writer,
          verifyPos = #verifyPos writer, close = #close writer, ioDesc = #ioDesc writer}
    end
end

structure BinPrimIO =
  PrimIO (open Word8s
          val someElem : word8 = 0w0
          type pos = Position.int
          val compare = Position.compare)

structure TextPrimIO :> PRIM_IO
  where type elem = char
  where type vector = string
  where type vector_slice = CharVectorSlice.slice
  where type array = CharArray.array
  where type array_slice = CharArraySlice.slice =
  PrimIO (open Chars
          val someElem = #"\000"
          type pos = Position.int
          val compare = Position.compare)
