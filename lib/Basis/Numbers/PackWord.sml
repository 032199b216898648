signature PACK_WORD =
sig
  val bytesPerElem : int
  val isBigEndian : bool
  val subVec : Word8Vector.vector * int -> LargeWord.word
  val subVecX : Word8Vector.vector * int -> LargeWord.word
  val subArr : Word8Array.array * int -> LargeWord.word
  val subArrX : Word8Array.array * int -> LargeWord.word
  val update : Word8Array.array * int * LargeWord.word -> unit
end

functor PackWord (val bytesPerElem : int val isBigEndian : bool) : PACK_WORD =
struct
  val bytesPerElem = bytesPerElem
  val isBigEndian = isBigEndian

  (* Where an element starts. *)
  fun locate (array, index) =
    (Block.checkIndex (Array.length array div bytesPerElem, index); index * bytesPerElem)

  (* How far the byte at this offset lies from the least significant bit. *)
  fun shift offset = Word.fromInt (8 * (if isBigEndian then bytesPerElem - 1 - offset else offset))

  fun subArr (array, index) =
    let
      val start = locate (array, index)
      fun byte offset = Word8.toLarge (Primitive.unsafeSub (array, start + offset))
      fun loop (offset, word) =
        if offset = bytesPerElem then word
        else loop (offset + 1, Word64.orb (word, Word64.<< (byte offset, shift offset)))
    in
      loop (0, 0w0)
    end

  fun update (array, index, word) =
    let
      val start = locate (array, index)
      fun byte offset = Word8.fromLarge (Word64.>> (word, shift offset))
    in
      Block.for (0, bytesPerElem) (fn offset =>
        Primitive.unsafeUpdate (array, start + offset, byte offset))
    end

  fun extendSign word =
    let
      val spare = Word.fromInt (64 - 8 * bytesPerElem)
    in
      Word64.~>> (Word64.<< (word, spare), spare)
    end

  fun subVec (vector, index) = subArr (Primitive.thaw vector, index)
  fun subArrX place = extendSign (subArr place)
  fun subVecX place = extendSign (subVec place)
end

structure PackWord16Big = PackWord (val bytesPerElem = 2 val isBigEndian = true)
structure PackWord32Big = PackWord (val bytesPerElem = 4 val isBigEndian = true)
structure PackWord64Big = PackWord (val bytesPerElem = 8 val isBigEndian = true)
structure PackWord16Little = PackWord (val bytesPerElem = 2 val isBigEndian = false)
structure PackWord32Little = PackWord (val bytesPerElem = 4 val isBigEndian = false)
structure PackWord64Little = PackWord (val bytesPerElem = 8 val isBigEndian = false)
