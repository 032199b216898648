signature OS_FILE_SYS =
sig
  type dirstream
  val openDir : string -> dirstream
  val readDir : dirstream -> string option
  val rewindDir : dirstream -> unit
  val closeDir : dirstream -> unit
  val chDir : string -> unit
  val getDir : unit -> string
  val mkDir : string -> unit
  val rmDir : string -> unit
  val isDir : string -> bool
  val isLink : string -> bool
  val readLink : string -> string
  val fullPath : string -> string
  val realPath : string -> string
  val modTime : string -> Time.time
  val fileSize : string -> Position.int
  val setTime : string * Time.time option -> unit
  val remove : string -> unit
  val rename : {old : string, new : string} -> unit
  datatype access_mode = A_READ | A_WRITE | A_EXEC
  val access : string * access_mode list -> bool
  val tmpName : unit -> string
  eqtype file_id
  val fileId : string -> file_id
  val hash : file_id -> word
  val compare : file_id * file_id -> order
end

(* What the host knows about a file. *)
structure FileStatus =
struct
  datatype kind = File | Directory | Link | Terminal | Pipe | Socket | Device

  (* From the top four bits of a mode. *)
  fun kindOf (8 : int64) = File
    | kindOf 4 = Directory
    | kindOf 10 = Link
    | kindOf 1 = Pipe
    | kindOf 12 = Socket
    | kindOf _ = Device

  fun decode field =
    {kind = kindOf (field 0 div 4096),
     size = field 1,
     modified = Time.fromSeconds (Int64.toLarge (field 2)) + Int64.toLarge (field 3),
     identity = (field 4, field 5)}

  fun ofPath path = decode (Host.numbers Service.pathStatus (1, 0, 0, path))
  fun ofLink path = decode (Host.numbers Service.pathStatus (0, 0, 0, path))
  fun ofDescriptor descriptor = decode (Host.numbers Service.fileStatus (Host.about descriptor))

  fun isTerminal descriptor = Host.try Service.isTerminal (Host.about descriptor) = 1
end

structure FileSys :> OS_FILE_SYS =
struct
  fun chDir path = Host.perform Service.changeDirectory (Host.named path)
  fun getDir () = Host.text Service.currentDirectory Host.nothing
  fun mkDir path = Host.perform Service.makeDirectory (Host.named path)
  fun rmDir path = Host.perform Service.removeDirectory (Host.named path)
  fun readLink path = Host.text Service.readLink (Host.named path)
  fun remove path = Host.perform Service.removeFile (Host.named path)
  fun tmpName () = Host.text Service.temporaryFile Host.nothing

  fun rename {old, new} =
    Host.perform Service.renameFile (Int64.fromInt (String.size old), 0, 0, old ^ new)

  fun fullPath path = Host.text Service.fullPath (Host.named (if path = "" then "." else path))

  fun realPath path =
    if Path.isAbsolute path then fullPath path
    else Path.mkRelative {path = fullPath path, relativeTo = fullPath (getDir ())}

  (* The names that have not been read, or NONE once it is closed. *)
  type dirstream = {path : string, unread : string list option ref}

  fun namesIn path =
    String.tokens (fn c => c = #"/") (Host.text Service.listDirectory (Host.named path))

  fun openDir path = {unread = ref (SOME (namesIn path)), path = fullPath path}

  fun unreadOf (stream : dirstream) =
    case !(#unread stream) of
      SOME names => names
    | NONE => Host.fail Host.badDescriptor

  fun readDir stream =
    case unreadOf stream of
      name :: others => (#unread stream := SOME others; SOME name)
    | [] => NONE

  fun rewindDir stream = (ignore (unreadOf stream); #unread stream := SOME (namesIn (#path stream)))
  fun closeDir (stream : dirstream) = #unread stream := NONE

  fun isDir path = #kind (FileStatus.ofPath path) = FileStatus.Directory
  fun isLink path = #kind (FileStatus.ofLink path) = FileStatus.Link
  fun modTime path = #modified (FileStatus.ofPath path)
  fun fileSize path = #size (FileStatus.ofPath path)

  fun setTime (path, NONE) = Host.perform Service.setFileTime (0, 0, 1, path)
    | setTime (path, SOME time) =
        let
          val (seconds, rest) = IntInf.divMod (time, Time.fromSeconds 1)
        in
          Host.perform Service.setFileTime (Int64.fromLarge seconds, Int64.fromLarge rest, 0, path)
        end

  datatype access_mode = A_READ | A_WRITE | A_EXEC

  fun access (path, modes) =
    let
      fun bit (mode, value : int64) =
        if List.exists (fn other => other = mode) modes then value else 0
      val wanted = bit (A_READ, 4) + bit (A_WRITE, 2) + bit (A_EXEC, 1)
    in
      Host.number Service.mayAccess (wanted, 0, 0, path) = 1
    end

  (* A device and an inode. *)
  type file_id = int64 * int64

  fun fileId path = #identity (FileStatus.ofPath path)
  fun hash (device, inode) = Host.hash device + Host.hash inode

  fun compare ((device, inode), (otherDevice, otherInode)) =
    List.collate Int64.compare ([device, inode], [otherDevice, otherInode])
end
