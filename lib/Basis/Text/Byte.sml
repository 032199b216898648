signature BYTE =
sig
  val byteToChar : Word8.word -> char
  val charToByte : char -> Word8.word
  val bytesToString : Word8Vector.vector -> string
  val stringToBytes : string -> Word8Vector.vector
  val unpackStringVec : Word8VectorSlice.slice -> string
  val unpackString : Word8ArraySlice.slice -> string
  val packString : Word8Array.array * int * substring -> unit
end

structure Byte :> BYTE =
struct
  fun byteToChar (byte : word8) = Scalar.toChar byte
  fun charToByte (c : char) = Primitive.wrap (0w0 : word8, c)
  fun bytesToString (bytes : word8 vector) : string = Primitive.reinterpret bytes
  fun stringToBytes (text : string) : word8 vector = Primitive.reinterpret text
  fun unpackStringVec slice = bytesToString (VectorSlice.vector slice)
  fun unpackString slice = bytesToString (ArraySlice.vector slice)

  fun packString (array, at, part) =
    let
      val (text, start, count) = Substring.base part
    in
      Block.copy (array, at, Primitive.thaw (stringToBytes text), start, count)
    end
end
