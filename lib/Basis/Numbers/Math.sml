signature MATH =
sig
  type real
  val pi : real
  val e : real
  val sqrt : real -> real
  val sin : real -> real
  val cos : real -> real
  val tan : real -> real
  val asin : real -> real
  val acos : real -> real
  val atan : real -> real
  val atan2 : real * real -> real
  val exp : real -> real
  val pow : real * real -> real
  val ln : real -> real
  val log10 : real -> real
  val sinh : real -> real
  val cosh : real -> real
  val tanh : real -> real
end

structure Math : MATH =
struct
  type real = real

  open Libm

  val pi = 3.14159265358979323846
  val e = 2.71828182845904523536
  val ln = log

  (* C gives 1 for a base of 1 or ~1 and these exponents. *)
  fun pow (x, y) =
    if not (Binary64.isFinite y) andalso Primitive.realEqual (abs x, 1.0) then Binary64.nan
    else Libm.pow (x, y)
end

structure Math32 : MATH =
struct
  type real = real32

  val pi : real = 3.14159265358979323846
  val e : real = 2.71828182845904523536

  fun unary f x = Primitive.narrow (f (Primitive.widen x))
  fun binary f (x, y) = Primitive.narrow (f (Primitive.widen x, Primitive.widen y))

  fun sqrt x = unary Math.sqrt x
  fun sin x = unary Math.sin x
  fun cos x = unary Math.cos x
  fun tan x = unary Math.tan x
  fun asin x = unary Math.asin x
  fun acos x = unary Math.acos x
  fun atan x = unary Math.atan x
  fun atan2 operands = binary Math.atan2 operands
  fun exp x = unary Math.exp x
  fun pow operands = binary Math.pow operands
  fun ln x = unary Math.ln x
  fun log10 x = unary Math.log10 x
  fun sinh x = unary Math.sinh x
  fun cosh x = unary Math.cosh x
  fun tanh x = unary Math.tanh x
end
