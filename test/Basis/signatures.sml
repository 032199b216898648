(* The structures match the exported signatures, with the types that the specification shares.
RUN: lockstep check %s
RUN: lockstep check --default-int=32 %s
RUN: lockstep check --default-int=inf %s
*)
structure A : ARRAY = Array
structure A : ARRAY2 = Array2
structure A : ARRAY_SLICE = ArraySlice
structure A : BIN_IO = BinIO
structure A : BOOL = Bool
structure A : BYTE = Byte
structure A : CHAR where type char = char where type string = string = Char
structure A : COMMAND_LINE = CommandLine
structure A : DATE = Date
structure A : GENERAL = General
structure A : IEEE_REAL = IEEEReal
structure A : IMPERATIVE_IO where type StreamIO.vector = string = TextIO
structure A : INTEGER where type int = int = Int
structure A : INT_INF where type int = LargeInt.int = IntInf
structure A : IO = IO
structure A : LIST = List
structure A : LIST_PAIR = ListPair
structure A : MATH where type real = real = Math
structure A : MONO_ARRAY where type vector = Word8Vector.vector = Word8Array
structure A : MONO_ARRAY2 where type vector = string = CharArray2
structure A : MONO_ARRAY_SLICE where type vector_slice = substring = CharArraySlice
structure A : MONO_VECTOR where type elem = LargeWord.word = LargeWordVector
structure A : MONO_VECTOR_SLICE where type vector = RealVector.vector = RealVectorSlice
structure A : OPTION = Option
structure A : OS = OS
structure A : OS_FILE_SYS = OS.FileSys
structure A : OS_IO = OS.IO
structure A : OS_PATH = OS.Path
structure A : OS_PROCESS = OS.Process
structure A : PACK_REAL where type real = Real32.real = PackReal32Big
structure A : PACK_WORD = PackWord16Little
structure A : PRIM_IO where type array = Word8Array.array where type pos = Position.int = BinPrimIO
structure A : REAL where type real = real = LargeReal
structure A : STREAM_IO where type reader = BinPrimIO.reader = BinIO.StreamIO
structure A : STRING where type string = CharVector.vector = String
structure A : STRING_CVT = StringCvt
structure A : SUBSTRING where type substring = CharVectorSlice.slice = Substring
structure A : TEXT = Text
structure A : TEXT_IO = TextIO
structure A : TEXT_STREAM_IO where type writer = TextPrimIO.writer = TextIO.StreamIO
structure A : TIME = Time
structure A : TIMER = Timer
structure A : VECTOR = Vector
structure A : VECTOR_SLICE = VectorSlice
structure A : WORD where type word = word = Word
