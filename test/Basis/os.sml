(* RUN: env GREETING=hello TMPDIR=%t %basis eval 'eval --default-int=32' 'eval --default-int=inf' run
*)
structure P = OS.Path
structure F = OS.FileSys

fun relative (path, base) = P.mkRelative {path = path, relativeTo = base}

val () = check "Path" [
  map (#arcs o P.fromString) ["", "/", "//a", "a//"] = [[], [""], ["", "a"], ["a", "", ""]],
  List.all (fn path => P.toString (P.fromString path) = path) ["", "/", "//", "a/", "/a/./b"],
  raises P.Path (fn () => P.toString {isAbs = false, vol = "", arcs = ["", "a"]}),
  raises P.Path (fn () => P.toString {isAbs = true, vol = "C:", arcs = []}),
  raises P.InvalidArc (fn () => P.toString {isAbs = true, vol = "", arcs = ["a/b"]}),
  map P.getParent ["/", "/a", "a", "a/", "a/b", "a/.", "..", ".", ""]
    = ["/", "/", ".", "a/..", "a", "a/..", "../..", "..", ".."],
  map P.dir ["", "b", "b/", "a/b", "/a"] = ["", "", "b", "a", "/"], P.file "a/b.c" = "b.c",
  map (fn dir => P.joinDirFile {dir = dir, file = "f"}) ["", "/", "a"] = ["f", "/f", "a/f"],
  raises P.InvalidArc (fn () => P.joinDirFile {dir = "a", file = "b/c"}),
  map P.ext [".login", "a.", "a.b.c", "a.b/c"] = [NONE, NONE, SOME "c", NONE],
  P.base "d/a.b.c" = "d/a.b",
  map (fn ext => P.joinBaseExt {base = "a", ext = ext}) [NONE, SOME "", SOME "b"]
    = ["a", "a", "a.b"],
  map P.mkCanonical ["", "a/..", "/../a//b/.", "../a/../../b"] = [".", ".", "/a/b", "../../b"],
  P.isCanonical "../a", not (P.isCanonical "a/"), P.isRoot "/", not (P.isRoot "/a"),
  map P.concat [("a/b", "../c"), ("a/", "b"), ("/", "a"), ("", "a")]
    = ["a/b/../c", "a/b", "/a", "a"],
  raises P.Path (fn () => P.concat ("a", "/b")),
  P.mkAbsolute {path = "../c", relativeTo = "/a/b"} = "/a/c",
  raises P.Path (fn () => P.mkAbsolute {path = "a", relativeTo = "b"}),
  map relative [("a", "/c"), ("/", "/a/b"), ("/a/b/", "/a/c"), ("/", "/.."), ("/a/b/../c", "/a/d")]
    = ["a", "../..", "../b/", ".", "../b/../c"]]

fun failsWith name action =
  (ignore (action ()); false)
  handle OS.SysErr (message, SOME error) =>
    OS.errorName error = name andalso OS.errorMsg error = message

fun shell command = OS.Process.isSuccess (OS.Process.system command)

fun names stream =
  case F.readDir stream of
    SOME name => name :: names stream
  | NONE => []

val top = F.getDir ()
val long = CharVector.tabulate (200, fn _ => #"n")

val () = check "FileSys" [
  (F.mkDir "d"; F.isDir "d"), failsWith "exist" (fn () => F.mkDir "d"),
  shell "printf 12345 > d/f && ln -s d/f link && ln -s nowhere broken",
  F.fileSize "link" = 5, F.isLink "link", not (F.isLink "d/f"), not (F.isDir "link"),
  F.readLink "link" = "d/f", failsWith "inval" (fn () => F.readLink "d"),
  F.realPath "link" = "d/f", F.fullPath "d/../link" = top ^ "/d/f", F.fullPath "" = top,
  F.fileId "link" = F.fileId "d/f", F.compare (F.fileId "d", F.fileId "d/f") <> EQUAL,
  F.hash (F.fileId "link") = F.hash (F.fileId "d/f"),
  F.access ("d/f", [F.A_READ, F.A_WRITE]), not (F.access ("d/f", [F.A_EXEC])),
  not (F.access ("broken", [])),
  (F.setTime ("d/f", SOME (Time.fromSeconds 86400)); F.modTime "d/f" = Time.fromSeconds 86400),
  (F.setTime ("d/f", NONE); Time.> (F.modTime "d/f", Time.fromSeconds 86400)),
  (F.rename {old = "d/f", new = "d/g"}; failsWith "noent" (fn () => F.fileSize "d/f")),
  let
    val stream = F.openDir "d"
  in
    names stream = ["g"] andalso (F.chDir "d"; F.rewindDir stream; F.readDir stream = SOME "g")
    andalso (F.closeDir stream; F.closeDir stream; failsWith "badf" (fn () => F.readDir stream))
  end,
  (* Answers that are longer than the first buffer. *)
  (F.mkDir long; F.chDir long; F.mkDir long; F.mkDir (long ^ "2");
    length (names (F.openDir ".")) = 2),
  (F.chDir long; F.getDir () = String.concatWith "/" [top, "d", long, long]),
  (F.chDir top; failsWith "notempty" (fn () => F.rmDir "d")),
  (F.remove "link"; not (F.access ("link", []))),
  failsWith "noent" (fn () => F.isDir ""), failsWith "inval" (fn () => F.isDir "d\000x"),
  let val name = F.tmpName () in F.fileSize name = 0 andalso name <> F.tmpName () end]

val () = check "Process and errors" [
  OS.Process.getEnv "GREETING" = SOME "hello", OS.Process.getEnv "NO SUCH NAME" = NONE,
  not (shell "exit 3"), not (OS.Process.isSuccess OS.Process.failure),
  Option.map OS.errorMsg (OS.syserror "noent") = SOME "No such file or directory",
  OS.syserror "nonsense" = NONE]

val TextPrimIO.RD {ioDesc, close, ...} =
  #1 (TextIO.StreamIO.getReader (TextIO.getInstream (TextIO.openIn "d/g")))
val descriptor = valOf ioDesc
val idle = valOf (OS.IO.pollDesc descriptor)

val () = check "OS.IO" [
  OS.IO.kind descriptor = OS.IO.Kind.file,
  OS.IO.compare (descriptor, OS.IO.pollToIODesc idle) = EQUAL,
  case OS.IO.poll ([idle, OS.IO.pollPri (OS.IO.pollIn idle)], NONE) of
    [info] => OS.IO.isIn info andalso not (OS.IO.isOut info orelse OS.IO.isPri info)
              andalso OS.IO.infoToPollDesc info = OS.IO.pollIn (OS.IO.pollPri idle)
  | _ => false,
  null (OS.IO.poll ([idle], SOME (Time.fromMilliseconds 1))),
  (close (); failsWith "badf" (fn () => OS.IO.poll ([idle], NONE)))]
