(* RUN: %basis eval 'eval --default-int=32' 'eval --default-int=inf' run
*)
structure T = TextIO
structure S = TextIO.StreamIO

fun save (name, text) = let val out = T.openOut name in T.output (out, text); T.closeOut out end
fun load name = let val source = T.openIn name in T.inputAll source before T.closeIn source end
fun opened text = (save ("file", text); T.openIn "file")
fun failure action = (ignore (action ()); "") handle e as IO.Io _ => exnMessage e

val () = check "input" [
  let
    val source = opened "ab\n\ncd"
  in
    T.lookahead source = SOME #"a" andalso T.input1 source = SOME #"a"
    andalso List.tabulate (4, fn _ => T.inputLine source)
      = [SOME "b\n", SOME "\n", SOME "cd\n", NONE]
    andalso T.endOfStream source andalso T.input1 source = NONE
  end,
  let
    val source = opened "abcde"
  in
    T.canInput (source, 3) = SOME 3
    andalso map (fn n => T.inputN (source, n)) [0, 2, 9, 1] = ["", "ab", "cde", ""]
    andalso T.canInput (source, 1) = SOME 0 andalso raises Size (fn () => T.inputN (source, ~1))
  end,
  let
    val source = opened "abc"
  in
    T.input1 source;
    T.closeIn source;
    T.closeIn source;
    T.input source = ""
  end,
  let
    val source = T.openString " 12 x"
    val number = T.scanStream (Int.scan StringCvt.DEC)
  in
    number source = SOME 12 andalso number source = NONE andalso T.inputAll source = " x"
  end,
  let
    val source = T.openString "abc"
    val start = T.getInstream source
  in
    T.input1 source;
    #1 (S.inputAll (T.getInstream source)) = "bc"
    andalso (T.setInstream (source, start); T.input source = "abc")
  end,
  (* A file can grow after its end has been seen. *)
  let
    val source = opened "a"
    val out = T.openAppend "file"
  in
    T.inputAll source = "a" andalso (T.output1 (out, #"b"); T.closeOut out; T.inputAll source = "b")
  end,
  huge = String.maxSize orelse raises Size (fn () => T.inputN (T.openString "", huge)),
  failure (fn () => T.openIn "absent") = "Io: openIn \"absent\" failed: No such file or directory",
  failure (fn () => T.input (T.openIn ".")) = "Io: input \".\" failed: Is a directory"]

(* Longer than a buffer. *)
val wide = StringCvt.padLeft #"x" 40000 "\n"

val () = check "output" [
  let
    val out = T.openOut "file"
  in
    T.output1 (out, #"a");
    T.outputSubstr (out, Substring.extract ("abc", 1, NONE));
    load "file" = "" andalso (T.flushOut out; load "file" = "abc")
    andalso (T.closeOut out; T.closeOut out; T.flushOut out; true)
    andalso failure (fn () => T.output1 (out, #"d")) = "Io: output1 \"file\" failed: ClosedStream"
    andalso failure (fn () => T.output (out, "")) = "Io: output \"file\" failed: ClosedStream"
  end,
  let
    val out = T.openOut "file"
    val parts = ["a", wide, substring (wide, 0, 32767), "b", "c", substring (wide, 0, 32767)]
    fun write part =
      if size part = 1 then T.output1 (out, String.sub (part, 0)) else T.output (out, part)
  in
    app write parts;
    T.closeOut out;
    load "file" = concat parts andalso T.inputLine (T.openIn "file") = SOME ("a" ^ wide)
  end,
  let
    val out = T.openOut "file"
    fun after (mode, text) =
      (S.setBufferMode (T.getOutstream out, mode); T.output (out, text); load "file")
  in
    map after [(IO.LINE_BUF, "a"), (IO.LINE_BUF, "\n"), (IO.NO_BUF, "b")] = ["", "a\n", "a\nb"]
  end,
  failure (fn () => T.openOut "absent/file")
    = "Io: openOut \"absent/file\" failed: No such file or directory"]

structure B = BinIO.StreamIO
val bytes = Byte.stringToBytes

val () = check "positions" [
  let
    val out = BinIO.openOut "file"
    val () = BinIO.output (out, bytes "\000\255")
    val middle = BinIO.getPosOut out
  in
    BinIO.output (out, bytes "cd");
    BinIO.setPosOut (out, middle);
    BinIO.output1 (out, 0w10);
    BinIO.closeOut out;
    B.filePosOut middle = 2 andalso load "file" = "\000\255\nd"
  end,
  B.filePosOut (BinIO.getPosOut (BinIO.openAppend "file")) = 4,
  let
    val start = BinIO.getInstream (BinIO.openIn "file")
    val (first, rest) = B.inputN (start, 3)
    val positions = map B.filePosIn [start, rest, #2 (B.inputAll rest)]
    val (reader as BinPrimIO.RD {setPos, endPos, avail, ...}, unread) = B.getReader rest
  in
    first = bytes "\000\255\n" andalso positions = [0, 3, 4] andalso unread = bytes "d"
    andalso failure (fn () => B.filePosIn rest) <> "" andalso valOf endPos () = 4
    andalso (valOf setPos 1; avail () = SOME 3)
    andalso B.filePosIn (B.mkInstream (reader, bytes "\000")) = 0
    andalso #1 (B.inputAll (B.mkInstream (reader, bytes "<"))) = bytes "<\255\nd"
  end,
  failure (fn () => T.getPosOut T.stdOut)
    = "Io: getPosOut \"<stdOut>\" failed: RandomAccessNotSupported"]
