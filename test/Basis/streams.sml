(* Streams of integers, over readers and writers that the program supplies.
RUN: %basis eval 'eval --default-int=inf' 'run -O0 --default-int=32'
*)
structure Sequences =
struct
  structure Vector = IntVector
  structure VectorSlice = IntVectorSlice
  structure Array = IntArray
  structure ArraySlice = IntArraySlice
  val someElem = 0
end

structure P = PrimIO (open Sequences type pos = int val compare = Int.compare)
structure S = StreamIO (open Sequences structure PrimIO = P)
structure I = ImperativeIO (open Sequences structure StreamIO = S)

val ints = IntVector.fromList
fun cause action = (ignore (action ()); "") handle IO.Io {cause, ...} => exnName cause

(* Gives these chunks in turn through readVecNB alone. NONE would block. *)
fun scripted chunks =
  let
    val left = ref chunks
    fun read _ = hd (!left) before left := tl (!left)
  in
    P.RD {name = "script", chunkSize = 8, readVec = NONE, readArr = NONE,
          readVecNB = SOME (Option.map ints o read), readArrNB = NONE, block = SOME ignore,
          canInput = NONE, avail = fn () => NONE, getPos = NONE, setPos = NONE, endPos = NONE,
          verifyPos = NONE, close = ignore, ioDesc = NONE}
  end

fun stream chunks = S.mkInstream (scripted chunks, ints [])

(* Gives 0, 1, 2, ... through readArr alone, and counts ten positions for each. *)
fun counter () =
  let
    val next = ref 0
    fun read slice =
      (IntArraySlice.modify (fn _ => !next before next := !next + 1) slice;
        IntArraySlice.length slice)
  in
    P.RD {name = "counter", chunkSize = 4, readVec = NONE, readArr = SOME read, readVecNB = NONE,
          readArrNB = NONE, block = NONE, canInput = NONE, avail = fn () => NONE,
          getPos = SOME (fn () => 10 * !next),
          setPos = SOME (fn position => next := position div 10),
          endPos = NONE, verifyPos = NONE, close = ignore, ioDesc = NONE}
  end

val () = check "functional input" [
  let
    val start = stream [SOME [1], NONE, SOME [2, 3], SOME [], SOME [4], SOME []]
    val (first, rest) = S.inputAll start
  in
    first = ints [1, 2, 3] andalso #1 (S.inputAll rest) = ints [4]
    andalso #1 (S.input start) = ints [1]
    andalso S.endOfStream (#2 (S.inputN (start, 3)))
    andalso not (S.endOfStream (#2 (S.inputN (start, 4))))
  end,
  case stream [NONE, SOME [1, 2]] of
    start => map S.canInput [(start, 5), (start, 5)] = [NONE, SOME 2],
  let val start = stream [SOME [1]] in S.closeIn start; S.endOfStream start end,
  cause (fn () => S.input (stream [])) = "Empty",
  cause (fn () => S.filePosIn (stream [])) = "RandomAccessNotSupported",
  cause (fn () => S.canInput (S.mkInstream (counter (), ints []), 1)) = "NonblockingNotSupported",
  let
    val (_, rest) = S.inputN (S.mkInstream (counter (), ints []), 6)
  in
    S.filePosIn rest = 60 andalso #1 (S.inputN (rest, 3)) = ints [6, 7, 8]
  end]

val () = check "imperative input" [
  let
    val source = I.mkInstream (stream [SOME [1], SOME [], SOME [2, 3]])
  in
    List.tabulate (3, fn _ => I.input1 source) = [SOME 1, NONE, SOME 2]
    andalso I.lookahead source = SOME 3 andalso (I.closeIn source; I.endOfStream source)
  end]

(* Takes at most two elements at a time, through writeArr alone. *)
fun recorder see =
  let
    fun write slice =
      let
        val count = Int.min (IntArraySlice.length slice, 2)
      in
        see (List.tabulate (count, fn index => IntArraySlice.sub (slice, index)));
        count
      end
  in
    P.WR {name = "recorder", chunkSize = 4, writeVec = NONE, writeArr = SOME write,
          writeVecNB = NONE, writeArrNB = NONE, block = NONE, canOutput = NONE, getPos = NONE,
          setPos = NONE, endPos = NONE, verifyPos = NONE, close = fn () => see [], ioDesc = NONE}
  end

fun writes mode use = visits (fn see => use (S.mkOutstream (recorder see, mode)))

val () = check "output" [
  writes IO.BLOCK_BUF (fn out => S.output (out, ints [1, 2, 3])) = [],
  writes IO.BLOCK_BUF (fn out => (S.output (out, ints [1, 2, 3]); S.closeOut out; S.closeOut out))
    = [[1, 2], [3], []],
  writes IO.NO_BUF (fn out => (S.output1 (out, 1); S.output1 (out, 2))) = [[1], [2]],
  writes IO.BLOCK_BUF (fn out => (S.output1 (out, 1); S.setBufferMode (out, IO.NO_BUF))) = [[1]],
  writes IO.BLOCK_BUF (fn out => (S.output1 (out, 1); S.getWriter out)) = [[1]],
  cause (fn () => writes IO.BLOCK_BUF (fn out => (S.getWriter out; S.output1 (out, 1))))
    = "ClosedStream",
  writes IO.BLOCK_BUF (fn out =>
    let
      val redirected = I.mkOutstream out
    in
      I.output1 (redirected, 1);
      I.setOutstream (redirected, S.mkOutstream (P.nullWr (), IO.NO_BUF));
      I.output1 (redirected, 2)
    end) = [[1]]]

val () = check "PrimIO" [
  let
    val P.RD {readVec, readArr, avail, close, ...} = P.openVector (ints [1, 2, 3])
    val array = IntArray.array (3, 0)
  in
    valOf readVec 1 = ints [1] andalso avail () = SOME 2
    andalso valOf readArr (IntArraySlice.full array) = 2
    andalso IntArray.vector array = ints [2, 3, 0]
    andalso valOf readVec 1 = ints [] andalso (close (); cause avail = "ClosedStream")
  end,
  S.endOfStream (S.mkInstream (P.nullRd (), ints [])),
  let
    val P.RD {readArr, readArrNB, ...} = P.augmentReader (scripted [NONE, NONE, SOME [7]])
    val slice = IntArraySlice.slice (IntArray.array (3, 0), 1, NONE)
  in
    valOf readArrNB slice = NONE andalso valOf readArr slice = 1
    andalso IntArraySlice.sub (slice, 0) = 7
  end,
  case P.augmentWriter (recorder ignore) of
    P.WR {writeVec, writeVecNB, ...} => isSome writeVec andalso not (isSome writeVecNB)]
