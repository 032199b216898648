(* The names by which other compilers offer access without a check of bounds. Here they do check, so
   that no program can do what the oracle cannot follow. *)
structure Unsafe =
struct
  structure Vector = struct val sub = Vector.sub end
  structure CharVector = struct val sub = CharVector.sub end
  structure Word8Vector = struct val sub = Word8Vector.sub end
  structure Array = struct val sub = Array.sub and update = Array.update end
  structure CharArray = struct val sub = CharArray.sub and update = CharArray.update end
  structure Word8Array = struct val sub = Word8Array.sub and update = Word8Array.update end
  structure Real64Array = struct val sub = Real64Array.sub and update = Real64Array.update end
end
