signature ARRAY2 =
sig
  eqtype 'a array
  type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}
  datatype traversal = RowMajor | ColMajor
  val array : int * int * 'a -> 'a array
  val fromList : 'a list list -> 'a array
  val tabulate : traversal -> int * int * (int * int -> 'a) -> 'a array
  val sub : 'a array * int * int -> 'a
  val update : 'a array * int * int * 'a -> unit
  val dimensions : 'a array -> int * int
  val nCols : 'a array -> int
  val nRows : 'a array -> int
  val row : 'a array * int -> 'a vector
  val column : 'a array * int -> 'a vector
  val copy : {src : 'a region, dst : 'a array, dst_row : int, dst_col : int} -> unit
  val appi : traversal -> (int * int * 'a -> unit) -> 'a region -> unit
  val app : traversal -> ('a -> unit) -> 'a array -> unit
  val foldi : traversal -> (int * int * 'a * 'b -> 'b) -> 'b -> 'a region -> 'b
  val fold : traversal -> ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val modifyi : traversal -> (int * int * 'a -> 'a) -> 'a region -> unit
  val modify : traversal -> ('a -> 'a) -> 'a array -> unit
end

structure Array2 :> ARRAY2 =
struct
  (* The cells lie row after row. *)
  type 'a array = {rows : int, columns : int, cells : 'a Array.array}
  type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}
  datatype traversal = RowMajor | ColMajor

  fun area (rows, columns) =
    (Block.checkSize rows;
     Block.checkSize columns;
     if rows > 0 andalso columns > Block.maxLen div rows then raise Size else rows * columns)

  fun array (rows, columns, x) =
    {rows = rows, columns = columns, cells = Primitive.array (area (rows, columns), x)}

  fun fromList lists =
    let
      val columns = if List.null lists then 0 else List.length (List.hd lists)
    in
      if List.all (fn row => List.length row = columns) lists then
        {rows = List.length lists, columns = columns, cells = Array.fromList (List.concat lists)}
      else raise Size
    end

  fun nRows (array : 'a array) = #rows array
  fun nCols (array : 'a array) = #columns array
  fun dimensions array = (nRows array, nCols array)

  fun get ({columns, cells, ...} : 'a array, i, j) = Primitive.unsafeSub (cells, i * columns + j)

  fun set ({columns, cells, ...} : 'a array, i, j, x) =
    Primitive.unsafeUpdate (cells, i * columns + j, x)

  fun check (array, i, j) = (Block.checkIndex (nRows array, i); Block.checkIndex (nCols array, j))
  fun sub (array, i, j) = (check (array, i, j); get (array, i, j))
  fun update (array, i, j, x) = (check (array, i, j); set (array, i, j, x))

  fun row ({rows, columns, cells}, i) =
    (Block.checkIndex (rows, i); Block.extract (cells, i * columns, columns))

  fun column (array, j) =
    (Block.checkIndex (nCols array, j); Vector.tabulate (nRows array, fn i => get (array, i, j)))

  fun whole array = {base = array, row = 0, col = 0, nrows = NONE, ncols = NONE}

  (* The height and width of a region. Raises Subscript unless it is valid. *)
  fun extent ({base, row, col, nrows, ncols} : 'a region) =
    (Block.rangeSize (nRows base, row, nrows), Block.rangeSize (nCols base, col, ncols))

  (* Folds over the coordinates of a region. *)
  fun traverse order f initial (region as {row, col, ...} : 'a region) =
    let
      val (height, width) = extent region
      val (lines, steps) = if order = RowMajor then (height, width) else (width, height)
      fun loop (line, step, result) =
        if line >= lines then result
        else if step >= steps then loop (line + 1, 0, result)
        else
          let
            val (i, j) = if order = RowMajor then (line, step) else (step, line)
          in
            loop (line, step + 1, f (row + i, col + j, result))
          end
    in
      loop (0, 0, initial)
    end

  fun tabulate order (rows, columns, f) =
    let
      val cells = Primitive.allocate (area (rows, columns))
      val array = {rows = rows, columns = columns, cells = cells}
    in
      traverse order (fn (i, j, ()) => set (array, i, j, f (i, j))) () (whole array);
      array
    end

  fun foldi order f initial (region : 'a region) =
    traverse order (fn (i, j, result) => f (i, j, get (#base region, i, j), result)) initial region

  fun appi order f region = foldi order (fn (i, j, x, ()) => f (i, j, x)) () region

  fun modifyi order f (region : 'a region) =
    appi order (fn (i, j, x) => set (#base region, i, j, f (i, j, x))) region

  fun fold order f initial array =
    foldi order (fn (_, _, x, result) => f (x, result)) initial (whole array)

  fun app order f array = appi order (fn (_, _, x) => f x) (whole array)
  fun modify order f array = modifyi order (fn (_, _, x) => f x) (whole array)

  fun copy {src as {base, row, col, ...} : 'a region, dst : 'a array, dst_row, dst_col} =
    let
      val (height, width) = extent src
      fun copyRow i =
        Primitive.copy (#cells dst, (dst_row + i) * nCols dst + dst_col,
                        #cells base, (row + i) * nCols base + col, width)
    in
      Block.checkRange (nRows dst, dst_row, height);
      Block.checkRange (nCols dst, dst_col, width);
      (* Within one array, a row must be read before it is overwritten. *)
      Block.for (0, height) (fn i => copyRow (if dst_row <= row then i else height - 1 - i))
    end
end
