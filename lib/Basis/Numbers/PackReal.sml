signature PACK_REAL =
sig
  type real
  val bytesPerElem : int
  val isBigEndian : bool
  val toBytes : real -> Word8Vector.vector
  val fromBytes : Word8Vector.vector -> real
  val subVec : Word8Vector.vector * int -> real
  val subArr : Word8Array.array * int -> real
  val update : Word8Array.array * int * real -> unit
end

functor PackReal (structure Bits : PACK_WORD
                  type real
                  val toBits : real -> word64
                  val fromBits : word64 -> real) : PACK_REAL =
struct
  type real = real

  val bytesPerElem = Bits.bytesPerElem
  val isBigEndian = Bits.isBigEndian

  fun subVec place = fromBits (Bits.subVec place)
  fun subArr place = fromBits (Bits.subArr place)
  fun update (array, index, x) = Bits.update (array, index, toBits x)
  fun fromBytes bytes = subVec (bytes, 0)

  fun toBytes x =
    let
      val bytes = Primitive.allocate bytesPerElem
    in
      update (bytes, 0, x);
      Primitive.freeze bytes
    end
end

structure PackReal32Big = PackReal (structure Bits = PackWord32Big type real = real32 open Binary32)
structure PackReal32Little =
  PackReal (structure Bits = PackWord32Little type real = real32 open Binary32)

structure PackReal64Big = PackReal (structure Bits = PackWord64Big type real = real open Primitive)
structure PackReal64Little =
  PackReal (structure Bits = PackWord64Little type real = real open Primitive)

structure PackRealBig = PackReal64Big
structure PackRealLittle = PackReal64Little
