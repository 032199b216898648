signature SUBSTRING =
sig
  type substring
  eqtype char
  eqtype string
  val sub : substring * int -> char
  val size : substring -> int
  val base : substring -> string * int * int
  val extract : string * int * int option -> substring
  val substring : string * int * int -> substring
  val full : string -> substring
  val string : substring -> string
  val isEmpty : substring -> bool
  val getc : substring -> (char * substring) option
  val first : substring -> char option
  val triml : int -> substring -> substring
  val trimr : int -> substring -> substring
  val slice : substring * int * int option -> substring
  val concat : substring list -> string
  val concatWith : string -> substring list -> string
  val explode : substring -> char list
  val isPrefix : string -> substring -> bool
  val isSubstring : string -> substring -> bool
  val isSuffix : string -> substring -> bool
  val compare : substring * substring -> order
  val collate : (char * char -> order) -> substring * substring -> order
  val splitl : (char -> bool) -> substring -> substring * substring
  val splitr : (char -> bool) -> substring -> substring * substring
  val splitAt : substring * int -> substring * substring
  val dropl : (char -> bool) -> substring -> substring
  val dropr : (char -> bool) -> substring -> substring
  val takel : (char -> bool) -> substring -> substring
  val taker : (char -> bool) -> substring -> substring
  val position : string -> substring -> substring * substring
  val span : substring * substring -> substring
  val translate : (char -> string) -> substring -> string
  val tokens : (char -> bool) -> substring -> substring list
  val fields : (char -> bool) -> substring -> substring list
  val app : (char -> unit) -> substring -> unit
  val foldl : (char * 'a -> 'a) -> 'a -> substring -> 'a
  val foldr : (char * 'a -> 'a) -> 'a -> substring -> 'a
end

structure Substring : SUBSTRING =
struct
  type char = char
  type string = string

  (* A string, a start and a count. *)
  type substring = CharVectorSlice.slice

  open VectorSlice

  val size = length
  val extract = slice
  val slice = subslice
  val string = vector
  val getc = getItem
  val at = Primitive.unsafeVectorSub

  fun substring (text, start, count) = extract (text, start, SOME count)
  fun first part = if isEmpty part then NONE else SOME (sub (part, 0))
  fun explode part = foldr (op ::) [] part
  fun compare (left : substring, right) = collate Scalar.compare (left, right)

  fun concatWith _ [] = ""
    | concatWith separator (head :: others) =
        let
          fun separate [] = []
            | separate (part :: rest) = full separator :: part :: separate rest
        in
          concat (head :: separate others)
        end

  fun translate f part = Vector.concat (List.rev (foldl (fn (c, done) => f c :: done) [] part))

  (* Splits before an index of the underlying string, which must lie within the substring. *)
  fun cut ((text, start, count) : substring, index) =
    ((text, start, index - start), (text, index, start + count - index))

  fun splitAt (part as (_, start, count), offset) =
    (Block.checkRange (count, offset, 0); cut (part, start + offset))

  fun triml count =
    if count < 0 then raise Subscript
    else fn part => #2 (splitAt (part, Scalar.min (count, size part)))

  fun trimr count =
    if count < 0 then raise Subscript
    else fn part => #1 (splitAt (part, Scalar.max (size part - count, 0)))

  fun splitl holds (part as (text, start, count)) =
    cut (part, Block.search (start, start + count) (fn index => not (holds (at (text, index)))))

  fun splitr holds (part as (text, start, count)) =
    let
      fun loop index =
        if index > start andalso holds (at (text, index - 1)) then loop (index - 1) else index
    in
      cut (part, loop (start + count))
    end

  fun takel holds part = #1 (splitl holds part)
  fun dropl holds part = #2 (splitl holds part)
  fun taker holds part = #2 (splitr holds part)
  fun dropr holds part = #1 (splitr holds part)

  (* The text must have room for the pattern at that index. *)
  fun occursAt (pattern : string, text, index) =
    let
      fun differs offset = at (pattern, offset) <> at (text, index + offset)
    in
      Block.search (0, Vector.length pattern) differs = Vector.length pattern
    end

  fun isPrefix pattern ((text, start, count) : substring) =
    Vector.length pattern <= count andalso occursAt (pattern, text, start)

  fun isSuffix pattern ((text, start, count) : substring) =
    Vector.length pattern <= count
    andalso occursAt (pattern, text, start + count - Vector.length pattern)

  fun position pattern (part as (text, start, count)) =
    let
      val last = start + count - Vector.length pattern
      fun loop index =
        if index > last then start + count
        else if occursAt (pattern, text, index) then index
        else loop (index + 1)
    in
      cut (part, loop start)
    end

  fun isSubstring pattern part =
    Vector.length pattern = 0 orelse not (isEmpty (#2 (position pattern part)))

  fun span ((text, start, _) : substring, (otherText, otherStart, otherCount) : substring) =
    if otherStart + otherCount < start orelse text <> otherText then raise Span
    else (text, start, otherStart + otherCount - start)

  fun split keepEmpty isDelimiter ((text, start, count) : substring) =
    let
      val stop = start + count
      fun loop from =
        let
          val to = Block.search (from, stop) (fn index => isDelimiter (at (text, index)))
          val keep = keepEmpty orelse to > from
        in
          if to = stop then (if keep then [(text, from, to - from)] else [])
          else if keep then (text, from, to - from) :: loop (to + 1)
          else loop (to + 1)
        end
    in
      loop start
    end

  fun fields isDelimiter part = split true isDelimiter part
  fun tokens isDelimiter part = split false isDelimiter part
end

type substring = Substring.substring
