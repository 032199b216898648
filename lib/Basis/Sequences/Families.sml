(* The monomorphic vectors, arrays and slices, by element type. *)

structure Chars :> FAMILY where type elem = char where type vector = string =
  Family (type elem = char)
structure CharVector = Chars.Vector
structure CharVectorSlice = Chars.VectorSlice
structure CharArray = Chars.Array
structure CharArraySlice = Chars.ArraySlice
structure CharArray2 = Chars.Array2

structure Bools :> EQUALITY_FAMILY where type elem = bool = Family (type elem = bool)
structure BoolVector = Bools.Vector
structure BoolVectorSlice = Bools.VectorSlice
structure BoolArray = Bools.Array
structure BoolArraySlice = Bools.ArraySlice
structure BoolArray2 = Bools.Array2

structure Ints :> EQUALITY_FAMILY where type elem = int = Family (type elem = int)
structure IntVector = Ints.Vector
structure IntVectorSlice = Ints.VectorSlice
structure IntArray = Ints.Array
structure IntArraySlice = Ints.ArraySlice
structure IntArray2 = Ints.Array2

structure LargeInts :> EQUALITY_FAMILY where type elem = intInf = Family (type elem = intInf)
structure LargeIntVector = LargeInts.Vector
structure LargeIntVectorSlice = LargeInts.VectorSlice
structure LargeIntArray = LargeInts.Array
structure LargeIntArraySlice = LargeInts.ArraySlice
structure LargeIntArray2 = LargeInts.Array2

structure Words :> EQUALITY_FAMILY where type elem = word = Family (type elem = word)
structure WordVector = Words.Vector
structure WordVectorSlice = Words.VectorSlice
structure WordArray = Words.Array
structure WordArraySlice = Words.ArraySlice
structure WordArray2 = Words.Array2

structure Int8s :> EQUALITY_FAMILY where type elem = int8 = Family (type elem = int8)
structure Int8Vector = Int8s.Vector
structure Int8VectorSlice = Int8s.VectorSlice
structure Int8Array = Int8s.Array
structure Int8ArraySlice = Int8s.ArraySlice
structure Int8Array2 = Int8s.Array2

structure Int16s :> EQUALITY_FAMILY where type elem = int16 = Family (type elem = int16)
structure Int16Vector = Int16s.Vector
structure Int16VectorSlice = Int16s.VectorSlice
structure Int16Array = Int16s.Array
structure Int16ArraySlice = Int16s.ArraySlice
structure Int16Array2 = Int16s.Array2

structure Int32s :> EQUALITY_FAMILY where type elem = int32 = Family (type elem = int32)
structure Int32Vector = Int32s.Vector
structure Int32VectorSlice = Int32s.VectorSlice
structure Int32Array = Int32s.Array
structure Int32ArraySlice = Int32s.ArraySlice
structure Int32Array2 = Int32s.Array2

structure Int64s :> EQUALITY_FAMILY where type elem = int64 = Family (type elem = int64)
structure Int64Vector = Int64s.Vector
structure Int64VectorSlice = Int64s.VectorSlice
structure Int64Array = Int64s.Array
structure Int64ArraySlice = Int64s.ArraySlice
structure Int64Array2 = Int64s.Array2

structure Word8s :> EQUALITY_FAMILY where type elem = word8 = Family (type elem = word8)
structure Word8Vector = Word8s.Vector
structure Word8VectorSlice = Word8s.VectorSlice
structure Word8Array = Word8s.Array
structure Word8ArraySlice = Word8s.ArraySlice
structure Word8Array2 = Word8s.Array2

structure Word16s :> EQUALITY_FAMILY where type elem = word16 = Family (type elem = word16)
structure Word16Vector = Word16s.Vector
structure Word16VectorSlice = Word16s.VectorSlice
structure Word16Array = Word16s.Array
structure Word16ArraySlice = Word16s.ArraySlice
structure Word16Array2 = Word16s.Array2

structure Word32s :> EQUALITY_FAMILY where type elem = word32 = Family (type elem = word32)
structure Word32Vector = Word32s.Vector
structure Word32VectorSlice = Word32s.VectorSlice
structure Word32Array = Word32s.Array
structure Word32ArraySlice = Word32s.ArraySlice
structure Word32Array2 = Word32s.Array2

structure Word64s :> EQUALITY_FAMILY where type elem = word64 = Family (type elem = word64)
structure Word64Vector = Word64s.Vector
structure Word64VectorSlice = Word64s.VectorSlice
structure Word64Array = Word64s.Array
structure Word64ArraySlice = Word64s.ArraySlice
structure Word64Array2 = Word64s.Array2

structure Real32s :> FAMILY where type elem = real32 = Family (type elem = real32)
structure Real32Vector = Real32s.Vector
structure Real32VectorSlice = Real32s.VectorSlice
structure Real32Array = Real32s.Array
structure Real32ArraySlice = Real32s.ArraySlice
structure Real32Array2 = Real32s.Array2

structure Real64s :> FAMILY where type elem = real64 = Family (type elem = real64)
structure Real64Vector = Real64s.Vector
structure Real64VectorSlice = Real64s.VectorSlice
structure Real64Array = Real64s.Array
structure Real64ArraySlice = Real64s.ArraySlice
structure Real64Array2 = Real64s.Array2

structure RealVector = Real64s.Vector
structure RealVectorSlice = Real64s.VectorSlice
structure RealArray = Real64s.Array
structure RealArraySlice = Real64s.ArraySlice
structure RealArray2 = Real64s.Array2

structure LargeRealVector = Real64s.Vector
structure LargeRealVectorSlice = Real64s.VectorSlice
structure LargeRealArray = Real64s.Array
structure LargeRealArraySlice = Real64s.ArraySlice
structure LargeRealArray2 = Real64s.Array2

structure LargeWordVector = Word64s.Vector
structure LargeWordVectorSlice = Word64s.VectorSlice
structure LargeWordArray = Word64s.Array
structure LargeWordArraySlice = Word64s.ArraySlice
structure LargeWordArray2 = Word64s.Array2
