(* What the compiler itself knows. It reads this file before basis.mlb, whose files alone can see it.

   These types are built in: int1 to int64, intInf, word1 to word64, real32, real64, char, string,
   exn, unit, 'a array and 'a vector. So are int, word and real, which abbreviate the defaults.

   Within the Basis, a type that is sealed by ":>" outside a functor still equals its
   representation, and string equals char vector. A sealed eqtype admits equality at every argument
   if its representation does. *)

infix 7 * / div mod
infix 6 + - ^
infixr 5 :: @
infix 4 = <> > >= < <=
infix 3 := o
infix 0 before

datatype bool = false | true
datatype 'a list = nil | op :: of 'a * 'a list
datatype 'a ref = ref of 'a

exception Bind and Match and Overflow and Div and Subscript

(* The structure Overloaded has these and "=". The name of each type variable is its class in
   Appendix E of the Definition. *)
signature OVERLOADED =
sig
  val + : 'num * 'num -> 'num
  val - : 'num * 'num -> 'num
  val * : 'num * 'num -> 'num
  val / : 'real * 'real -> 'real
  val div : 'wordint * 'wordint -> 'wordint
  val mod : 'wordint * 'wordint -> 'wordint
  val ~ : 'num -> 'num
  val abs : 'realint -> 'realint
  val < : 'numtxt * 'numtxt -> bool
  val <= : 'numtxt * 'numtxt -> bool
  val > : 'numtxt * 'numtxt -> bool
  val >= : 'numtxt * 'numtxt -> bool
end

(* The structure Primitive has these. Their types are wider than what they accept, so that one functor
   serves every width. A primitive that is only renamed, by "val" or by a signature, is still
   expanded in place. *)
signature PRIMITIVE =
sig
  (* Integers, words and reals. An integer of fixed width raises Overflow, and a word wraps. *)
  val add : 'a * 'a -> 'a
  val subtract : 'a * 'a -> 'a
  val multiply : 'a * 'a -> 'a
  val negate : 'a -> 'a
  val absolute : 'a -> 'a
  (* The bits in a value of this type, or 0 for intInf. *)
  val width : 'a -> int

  (* Integers and words. These raise Div, and Overflow. *)
  val floorDivide : 'a * 'a -> 'a
  val floorModulo : 'a * 'a -> 'a
  val quotient : 'a * 'a -> 'a
  val remainder : 'a * 'a -> 'a

  (* Numbers, characters and strings. *)
  val less : 'a * 'a -> bool
  val lessEqual : 'a * 'a -> bool
  val greater : 'a * 'a -> bool
  val greaterEqual : 'a * 'a -> bool
  val equal : ''a * ''a -> bool

  (* Words and intInf, by any distance. Only words have the unsigned shiftRight. *)
  val bitAnd : 'a * 'a -> 'a
  val bitOr : 'a * 'a -> 'a
  val bitXor : 'a * 'a -> 'a
  val shiftLeft : 'a * word -> 'a
  val shiftRight : 'a * word -> 'a
  val shiftRightSigned : 'a * word -> 'a
  (* Of a positive number, rounded down. *)
  val log2 : intInf -> int

  (* Among integers, words and characters. The first operand only shows the type that is wanted.
     wrap keeps the low bits, and wrapSigned first extends the sign of a word. fit raises Overflow
     unless the value is kept. *)
  val wrap : 'to * 'from -> 'to
  val wrapSigned : 'to * 'from -> 'to
  val fit : 'to * 'from -> 'to

  (* Reals of either width. *)
  val divide : 'a * 'a -> 'a
  val realEqual : 'a * 'a -> bool

  val realFromInt : int64 -> real64
  (* Rounds toward zero and saturates. NaN gives 0. *)
  val truncate : real64 -> int64
  val toBits : real64 -> word64
  val fromBits : word64 -> real64
  val narrow : real64 -> real32
  val widen : real32 -> real64

  (* Only sub, update and vectorSub check their operands, and raise Subscript. A length is below
     2^31. An element of "allocate" must be set before it is read. *)
  val array : int * 'a -> 'a array
  val allocate : int -> 'a array
  val length : 'a array -> int
  val sub : 'a array * int -> 'a
  val update : 'a array * int * 'a -> unit
  val unsafeSub : 'a array * int -> 'a
  val unsafeUpdate : 'a array * int * 'a -> unit
  (* To, at, from, at, count. The two parts may overlap. *)
  val copy : 'a array * int * 'a array * int * int -> unit
  val vectorLength : 'a vector -> int
  val vectorSub : 'a vector * int -> 'a
  val unsafeVectorSub : 'a vector * int -> 'a
  (* These copy nothing, so nothing may update the array afterwards. *)
  val freeze : 'a array -> 'a vector
  val thaw : 'a vector -> 'a array
  (* Between char and word8, or between arrays, or vectors, of them. It copies nothing. *)
  val reinterpret : 'a -> 'b

  val assign : 'a ref * 'a -> unit

  val exnName : exn -> string
  (* Where it was last raised, as "file:line:column"; or "". *)
  val exnPlace : exn -> string
  (* Names the function to call on an exception that nothing handles. It must end the program. *)
  val onUncaught : (exn -> unit) -> unit
end

(* The structure Libm has a function on real64 for each row of Support/RealFunctions.def, and the
   structure Service one of this type for each row of Host/Services.def. *)
type service = int64 * int64 * int64 * string * char array -> int64
