signature OS_IO =
sig
  eqtype iodesc
  val hash : iodesc -> word
  val compare : iodesc * iodesc -> order
  eqtype iodesc_kind
  val kind : iodesc -> iodesc_kind
  structure Kind :
  sig
    val file : iodesc_kind
    val dir : iodesc_kind
    val symlink : iodesc_kind
    val tty : iodesc_kind
    val pipe : iodesc_kind
    val socket : iodesc_kind
    val device : iodesc_kind
  end
  eqtype poll_desc
  type poll_info
  val pollDesc : iodesc -> poll_desc option
  val pollToIODesc : poll_desc -> iodesc
  exception Poll
  val pollIn : poll_desc -> poll_desc
  val pollOut : poll_desc -> poll_desc
  val pollPri : poll_desc -> poll_desc
  val poll : poll_desc list * Time.time option -> poll_info list
  val isIn : poll_info -> bool
  val isOut : poll_info -> bool
  val isPri : poll_info -> bool
  val infoToPollDesc : poll_info -> poll_desc
end

structure Poll :> OS_IO =
struct
  type iodesc = int64

  val hash = Host.hash
  val compare = Int64.compare

  type iodesc_kind = FileStatus.kind

  structure Kind =
  struct
    val file = FileStatus.File
    val dir = FileStatus.Directory
    val symlink = FileStatus.Link
    val tty = FileStatus.Terminal
    val pipe = FileStatus.Pipe
    val socket = FileStatus.Socket
    val device = FileStatus.Device
  end

  fun kind descriptor =
    if FileStatus.isTerminal descriptor then Kind.tty
    else #kind (FileStatus.ofDescriptor descriptor)

  (* Sets of events, as poll(2) has them. *)
  val input : word64 = 0w1
  val priority : word64 = 0w2
  val output : word64 = 0w4

  (* A descriptor and the events to wait for; then that, and the events that happened. *)
  type poll_desc = iodesc * word64
  type poll_info = poll_desc * word64

  exception Poll

  fun pollDesc descriptor : poll_desc option = SOME (descriptor, 0w0)
  fun pollToIODesc (request : poll_desc) = #1 request
  fun infoToPollDesc (info : poll_info) = #1 info

  fun adding event ((descriptor, events) : poll_desc) = (descriptor, Word64.orb (events, event))
  fun pollIn request = adding input request
  fun pollOut request = adding output request
  fun pollPri request = adding priority request

  fun has event ((_, events) : poll_info) = Word64.andb (events, event) <> 0w0
  fun isIn info = has input info
  fun isOut info = has output info
  fun isPri info = has priority info

  fun milliseconds NONE = ~1
    | milliseconds (SOME time) =
        Int64.fromLarge (IntInf.min ((IntInf.max (time, 0) + 999999) div 1000000, 0x7FFFFFFF))

  (* The host reads an array of struct pollfd, and fills in the last field of each. *)
  fun poll (requests, timeout) =
    let
      val count = List.length requests
      val bytes = Array.array (8 * count, 0w0)
      val records : char array = Primitive.reinterpret bytes
      fun encode (descriptor, events) = Scalar.toWord64 descriptor + Word64.<< (events, 0w32)
      fun store (request, index) =
        (PackWord64Little.update (bytes, index, encode request); index + 1)
      fun happened index = PackWord16Little.subArr (bytes, 4 * index + 3)
    in
      ignore (List.foldl store 0 requests);
      ignore (Host.check (Service.poll (milliseconds timeout, 0, 0, "", records)));
      List.filter (fn (_, events) => events <> 0w0)
        (ListPair.zip (requests, List.tabulate (count, happened)))
    end
end
