(* RUN: %basis eval 'eval --default-int=32' 'eval --default-int=inf' run
*)
fun fromVector v = Vector.foldr op :: [] v
fun fromArray a = Array.foldr op :: [] a
fun indexed (index, x, rest) = (index, x) :: rest
val v = vector [10, 20, 30]

val () = check "Vector" [
  Vector.length v = 3, Vector.sub (v, 2) = 30,
  List.all (fn i => raises Subscript (fn () => Vector.sub (v, i))) [~1, 3, huge],
  Vector.tabulate (3, fn i => 10 * i + 10) = v,
  raises Size (fn () => Vector.tabulate (~1, ~)),
  Vector.update (v, 1, 0) = vector [10, 0, 30], Vector.sub (v, 1) = 20,
  raises Subscript (fn () => Vector.update (v, 3, 0)),
  fromVector (Vector.concat [v, vector [], v]) = [10, 20, 30, 10, 20, 30],
  Vector.concat [] = vector (tl [1]),
  Vector.mapi op + v = vector [10, 21, 32],
  Vector.map Int.toString v = vector ["10", "20", "30"],
  visits (fn see => Vector.appi see v) = [(0, 10), (1, 20), (2, 30)],
  Vector.foldli indexed [] v = [(2, 30), (1, 20), (0, 10)],
  Vector.foldri indexed [] v = [(0, 10), (1, 20), (2, 30)],
  Vector.findi (fn (_, x) => x > 10) v = SOME (1, 20),
  Vector.find (fn x => x > 30) v = NONE,
  Vector.exists (fn x => x = 30) v, not (Vector.all (fn x => x < 30) v),
  Vector.collate Int.compare (v, vector [10, 20]) = GREATER,
  Vector.collate Int.compare (v, vector [11]) = LESS]

fun after change =
  let
    val a = Array.tabulate (5, fn i => i)
  in
    change a;
    fromArray a
  end

val () = check "Array" [
  fromArray (Array.array (2, "x")) = ["x", "x"],
  raises Size (fn () => Array.array (~1, 0)),
  huge = Array.maxLen orelse raises Size (fn () => Array.array (huge, 0)),
  Array.array (0, 0) <> Array.array (0, 0),
  Array.fromList [1] <> Array.fromList [1],
  after (fn a => Array.update (a, 4, 9)) = [0, 1, 2, 3, 9],
  raises Subscript (fn () => after (fn a => Array.update (a, 5, 9))),
  after (fn a => Array.copyVec {src = v, dst = a, di = 2}) = [0, 1, 10, 20, 30],
  List.all (fn di =>
    raises Subscript (fn () => after (fn a => Array.copyVec {src = v, dst = a, di = di})))
    [~1, 3, huge],
  after (fn a => Array.copy {src = a, dst = a, di = 0}) = [0, 1, 2, 3, 4],
  after (Array.modifyi op * ) = [0, 1, 4, 9, 16],
  let
    val a = Array.fromList [1]
    val frozen = Array.vector a
  in
    Array.update (a, 0, 2);
    frozen = vector [1]
  end]

structure VS = VectorSlice
structure AS = ArraySlice
val tail = VS.slice (v, 1, NONE)

val () = check "VectorSlice" [
  VS.base tail = (v, 1, 2), VS.sub (tail, 0) = 20,
  raises Subscript (fn () => VS.sub (VS.slice (v, 0, SOME 1), 1)),
  raises Subscript (fn () => VS.sub (tail, ~1)),
  VS.isEmpty (VS.slice (v, 3, NONE)),
  List.all (fn (i, n) => raises Subscript (fn () => VS.subslice (tail, i, n)))
    [(3, NONE), (~1, NONE), (0, SOME 3), (0, SOME ~1), (1, SOME huge), (huge, SOME huge)],
  VS.base (VS.subslice (tail, 1, SOME 1)) = (v, 2, 1),
  VS.concat [tail, VS.full v] = vector [20, 30, 10, 20, 30],
  Option.map (fn (x, rest) => (x, VS.vector rest)) (VS.getItem tail) = SOME (20, vector [30]),
  VS.mapi op + tail = vector [20, 31],
  VS.foldri indexed [] tail = [(0, 20), (1, 30)],
  VS.findi (fn (_, x) => x = 30) tail = SOME (1, 30),
  VS.collate Int.compare (tail, VS.full v) = GREATER]

val () = check "ArraySlice" [
  after (fn a => AS.update (AS.slice (a, 2, NONE), 1, 9)) = [0, 1, 2, 9, 4],
  raises Subscript (fn () => after (fn a => AS.update (AS.slice (a, 0, SOME 1), 1, 9))),
  after (fn a => AS.copy {src = AS.slice (a, 0, SOME 4), dst = a, di = 1}) = [0, 0, 1, 2, 3],
  after (fn a => AS.copy {src = AS.slice (a, 1, NONE), dst = a, di = 0}) = [1, 2, 3, 4, 4],
  after (fn a => AS.copyVec {src = tail, dst = a, di = 3}) = [0, 1, 2, 20, 30],
  raises Subscript (fn () => after (fn a => AS.copyVec {src = tail, dst = a, di = 4})),
  after (fn a => AS.modifyi (fn (i, _) => ~i) (AS.slice (a, 2, SOME 2))) = [0, 1, 0, ~1, 4],
  AS.vector (AS.slice (Array.fromList [1, 2, 3], 1, SOME 1)) = vector [2]]

fun grid () = Array2.fromList [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
fun cells a = rev (Array2.fold Array2.RowMajor op :: [] a)
fun region (a, row, col, nrows, ncols) =
  {base = a, row = row, col = col, nrows = nrows, ncols = ncols}

fun moved ((row, col), (toRow, toCol)) =
  let
    val a = grid ()
    val square = region (a, row, col, SOME 2, SOME 2)
  in
    Array2.copy {src = square, dst = a, dst_row = toRow, dst_col = toCol};
    cells a
  end

val () = check "Array2" [
  Array2.dimensions (Array2.array (2, 0, ())) = (2, 0),
  Array2.dimensions (Array2.fromList []) = (0, 0),
  raises Size (fn () => Array2.array (~1, 0, ())),
  raises Size (fn () => Array2.array (65536, 65536, ())),
  raises Size (fn () => Array2.fromList [[1], [2, 3]]),
  Array2.sub (grid (), 1, 2) = 6,
  List.all (fn (i, j) => raises Subscript (fn () => Array2.sub (grid (), i, j)))
    [(0, 3), (3, 0), (1, ~1), (huge, huge)],
  Array2.row (grid (), 1) = vector [4, 5, 6], Array2.column (grid (), 1) = vector [2, 5, 8],
  raises Subscript (fn () => Array2.column (grid (), 3)),
  visits (fn see => Array2.tabulate Array2.ColMajor (2, 2, see)) = [(0, 0), (1, 0), (0, 1), (1, 1)],
  visits (fn see => Array2.appi Array2.ColMajor see (region (grid (), 1, 2, NONE, NONE)))
    = [(1, 2, 6), (2, 2, 9)],
  raises Subscript (fn () =>
    Array2.appi Array2.RowMajor ignore (region (grid (), 1, 0, SOME 3, NONE))),
  moved ((0, 0), (1, 1)) = [1, 2, 3, 4, 1, 2, 7, 4, 5],
  moved ((1, 1), (0, 0)) = [5, 6, 3, 8, 9, 6, 7, 8, 9],
  moved ((0, 0), (0, 1)) = [1, 1, 2, 4, 4, 5, 7, 8, 9],
  raises Subscript (fn () => moved ((0, 0), (2, 0))),
  let val a = grid () in Array2.modify Array2.RowMajor ~ a; Array2.sub (a, 2, 2) = ~9 end,
  let val a = grid () in a = a andalso a <> grid () end,
  Array2.array (0, 0, 0.0) <> Array2.array (0, 0, 0.0)]

val () = check "monomorphic sequences" [
  CharVector.map Char.toUpper "ab" = "AB",
  CharArray.vector (CharArray.array (2, #"x")) = "xx",
  Substring.string (CharVectorSlice.slice ("abc", 1, NONE)) = "bc",
  Word8Vector.fromList [0w1, 0w2] = Word8Vector.tabulate (2, fn i => Word8.fromInt (i + 1)),
  Word8VectorSlice.length (Word8VectorSlice.full (Word8Array.vector (Word8Array.array (3, 0w0))))
    = 3,
  Real.== (RealArray.foldl op + 0.0 (RealArray.tabulate (4, real)), 6.0),
  Real.== (RealVector.sub (RealArray.vector (RealArray.array (1, 2.5)), 0), 2.5),
  let val a = RealArray2.array (1, 1, 0.0) in a = a end,
  BoolVector.exists not (BoolArray2.row (BoolArray2.array (1, 2, false), 0)),
  Int16Array.sub (Int16Array.fromList [~32768], 0) = ~32768,
  Word32Vector.sub (Word32Vector.fromList [0wxFFFFFFFF], 0) = 0wxFFFFFFFF,
  LargeIntVector.foldl op * 1 (LargeIntVector.tabulate (3, fn _ => 10000000000))
    = IntInf.pow (10, 30),
  Real32.== (Real32Array.sub (Real32Array.array (1, 0.5), 0), 0.5)]
