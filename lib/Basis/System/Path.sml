signature OS_PATH =
sig
  exception Path
  exception InvalidArc
  val parentArc : string
  val currentArc : string
  val fromString : string -> {isAbs : bool, vol : string, arcs : string list}
  val toString : {isAbs : bool, vol : string, arcs : string list} -> string
  val validVolume : {isAbs : bool, vol : string} -> bool
  val getVolume : string -> string
  val getParent : string -> string
  val splitDirFile : string -> {dir : string, file : string}
  val joinDirFile : {dir : string, file : string} -> string
  val dir : string -> string
  val file : string -> string
  val splitBaseExt : string -> {base : string, ext : string option}
  val joinBaseExt : {base : string, ext : string option} -> string
  val base : string -> string
  val ext : string -> string option
  val mkCanonical : string -> string
  val isCanonical : string -> bool
  val mkAbsolute : {path : string, relativeTo : string} -> string
  val mkRelative : {path : string, relativeTo : string} -> string
  val isAbsolute : string -> bool
  val isRelative : string -> bool
  val isRoot : string -> bool
  val concat : string * string -> string
  val fromUnixPath : string -> string
  val toUnixPath : string -> string
end

structure Path :> OS_PATH =
struct
  exception Path
  exception InvalidArc

  val parentArc = ".."
  val currentArc = "."

  fun isSeparator c = c = #"/"
  fun isAbsolute path = String.isPrefix "/" path
  fun isRelative path = not (isAbsolute path)
  fun isRoot path = path = "/"
  fun validVolume {isAbs = _ : bool, vol} = vol = ""
  fun getVolume (_ : string) = ""
  fun fromUnixPath (path : string) = path
  fun toUnixPath (path : string) = path

  fun checkArc arc = if Vector.exists isSeparator arc then raise InvalidArc else ()

  fun arcsOf path =
    if path = "" then []
    else List.drop (String.fields isSeparator path, if isAbsolute path then 1 else 0)

  fun fromString path = {isAbs = isAbsolute path, vol = "", arcs = arcsOf path}

  fun join (isAbs, arcs) = (if isAbs then "/" else "") ^ String.concatWith "/" arcs

  fun toString {isAbs, vol, arcs} =
    if vol <> "" orelse (not isAbs andalso not (List.null arcs) andalso List.hd arcs = "") then
      raise Path
    else (List.app checkArc arcs; join (isAbs, arcs))

  fun concat (path, rest) =
    if isAbsolute rest then raise Path
    else if path = "" then rest
    else if rest = "" then toString {isAbs = isAbsolute path, vol = "", arcs = withoutEmptyEnd path}
    else if String.isSuffix "/" path then path ^ rest
    else path ^ "/" ^ rest

  and withoutEmptyEnd path =
    case List.rev (arcsOf path) of
      last :: others => List.rev (if last = "" then others else last :: others)
    | [] => []

  fun splitDirFile path =
    let
      val (front, file) = Substring.splitr (not o isSeparator) (Substring.full path)
      val dir = if Substring.size front > 1 then Substring.trimr 1 front else front
    in
      {dir = Substring.string dir, file = Substring.string file}
    end

  fun joinDirFile {dir, file} =
    (checkArc file; if dir = "" orelse isRoot dir then dir ^ file else dir ^ "/" ^ file)

  fun dir path = #dir (splitDirFile path)
  fun file path = #file (splitDirFile path)

  fun getParent path =
    let
      val {dir, file} = splitDirFile path
    in
      if isRoot path then path
      else if file = "" then path ^ parentArc
      else if file = currentArc then path ^ "."
      else if file = parentArc then path ^ "/" ^ parentArc
      else if dir = "" then currentArc
      else dir
    end

  fun splitBaseExt path =
    let
      val (front, ext) = Substring.splitr (fn c => c <> #".") (Substring.full (file path))
      val baseSize = String.size path - Substring.size ext - 1
    in
      if Substring.size front <= 1 orelse Substring.isEmpty ext then {base = path, ext = NONE}
      else {base = String.substring (path, 0, baseSize), ext = SOME (Substring.string ext)}
    end

  fun joinBaseExt {base, ext} =
    if Option.getOpt (ext, "") = "" then base else base ^ "." ^ Option.valOf ext

  fun base path = #base (splitBaseExt path)
  fun ext path = #ext (splitBaseExt path)

  fun canonicalArcs path =
    let
      fun add (arc, kept) =
        if arc = "" orelse arc = currentArc then kept
        else if arc <> parentArc then arc :: kept
        else
          case kept of
            [] => if isAbsolute path then [] else [parentArc]
          | last :: others => if last = parentArc then arc :: kept else others
    in
      List.rev (List.foldl add [] (arcsOf path))
    end

  fun orCurrent path = if path = "" then currentArc else path

  fun mkCanonical path = orCurrent (join (isAbsolute path, canonicalArcs path))
  fun isCanonical path = path = mkCanonical path

  fun mkAbsolute {path, relativeTo} =
    if isRelative relativeTo then raise Path
    else if isAbsolute path then path
    else mkCanonical (concat (relativeTo, path))

  fun mkRelative {path, relativeTo} =
    let
      fun climb (arcs, above) = List.map (fn _ => parentArc) above @ arcs
      fun route (arcs as arc :: below, above as other :: others) =
            if arc = other then route (below, others) else climb (arcs, above)
        | route (arcs, above) = climb (arcs, above)
    in
      if isRelative relativeTo then raise Path
      else if isRelative path then path
      else
        case route (if isRoot path then [] else arcsOf path, canonicalArcs relativeTo) of
          [] => currentArc
          (* An empty first arc would make the result absolute. *)
        | arcs as first :: _ => join (false, if first = "" then currentArc :: arcs else arcs)
    end
end
