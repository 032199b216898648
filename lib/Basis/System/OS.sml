signature OS =
sig
  structure FileSys : OS_FILE_SYS
  structure IO : OS_IO
  structure Path : OS_PATH
  structure Process : OS_PROCESS
  eqtype syserror
  exception SysErr of string * syserror option
  val errorMsg : syserror -> string
  val errorName : syserror -> string
  val syserror : string -> syserror option
end

structure OS : OS =
struct
  structure FileSys = FileSys
  structure IO = Poll
  structure Path = Path
  structure Process = Process

  type syserror = Host.Error.syserror

  exception SysErr = Host.SysErr

  val errorMsg = Host.errorMsg

  (* ENOENT is "noent". *)
  fun errorName error =
    case Host.optionalText Service.errorName (Host.about error) of
      SOME name => String.map Char.toLower (String.extract (name, 1, NONE))
    | NONE => "error" ^ Int64.toString error

  fun syserror name =
    List.find (fn error => errorName error = name)
      (List.tabulate (Host.lastError, fn index => Int64.fromInt (index + 1)))
end
