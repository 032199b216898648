(* Calls the services of Host/Services.def. *)
structure Host =
struct
  structure Error :> sig eqtype syserror end = struct type syserror = int64 end

  exception SysErr of string * Error.syserror option

  type request = int64 * int64 * int64 * string

  (* For a service that has no use for a buffer. *)
  fun try (service : service) ((first, second, third, text) : request) =
    service (first, second, third, text, Primitive.allocate 0)

  (* For a service that answers with text. A longer answer than expected is asked for again. *)
  fun tryText (service : service) ((first, second, third, text) : request) =
    let
      fun ask room =
        let
          val buffer = Primitive.allocate room
          val result = service (first, second, third, text, buffer)
        in
          if result < 0 then (result, "")
          else if Scalar.toInt result > room then ask (Scalar.toInt result)
          else (result, Block.extract (buffer, 0, Scalar.toInt result))
        end
    in
      ask 256
    end

  fun optionalText service request =
    case tryText service request of
      (result, answer) => if result < 0 then NONE else SOME answer

  fun errorMsg error = #2 (tryText Service.errorMessage (error, 0, 0, ""))

  fun fail error = raise SysErr (errorMsg error, SOME error)

  fun check (result : int64) = if result < 0 then fail (~result) else result

  (* These raise SysErr on failure. *)
  fun number service request = check (try service request)
  fun perform service request = ignore (number service request)

  fun text service request =
    case tryText service request of
      (result, answer) => answer before ignore (check result)

  (* For a service that answers with 64-bit numbers. The result selects one by its index. *)
  fun numbers service request =
    let
      val bytes = Byte.stringToBytes (text service request)
    in
      fn index => Primitive.wrap (0 : int64, PackWord64Little.subVec (bytes, index))
    end

  (* Requests. *)
  val nothing : request = (0, 0, 0, "")
  fun about n : request = (n, 0, 0, "")
  fun named name : request = (0, 0, 0, name)

  (* The error numbers of Linux that the library itself needs. *)
  val badDescriptor : int64 = 9
  val lastError = 133

  (* Mixes the bits of a number into the low ones. *)
  fun hash (n : int64) = Scalar.toWord (Word64.>> (Scalar.toWord64 n * 0wx9E3779B97F4A7C15, 0w32))
end
