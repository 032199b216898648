(* `check` prints what a program binds, as a signature would.

RUN: lockstep check %s | FileCheck %s --match-full-lines
*)
signature S = sig eqtype t val x : t end
structure A :> S = struct type t = int val x = 1 end
datatype ('a, 'b) either = Left of 'a | Right of 'b
type point = {y : real, x : real}
exception Bad of string * int
fun compose f g x = f (g x)
fun member (x, ys) = List.exists (fn y => x = y) ys
val unknown = ref []
val mixed = (A.x, [fn () => 0w1 : Word8.word], {1 = 1}, ((1, 2), 3))
(*
CHECK:      signature S = sig
CHECK-NEXT:   eqtype t
CHECK-NEXT:   val x : t
CHECK-NEXT: end
CHECK-NEXT: structure A : sig
CHECK-NEXT:   eqtype t
CHECK-NEXT:   val x : A.t
CHECK-NEXT: end
CHECK-NEXT: datatype ('a, 'b) either = Left of 'a | Right of 'b
CHECK-NEXT: type point = {x : real, y : real}
CHECK-NEXT: exception Bad of string * int
CHECK-NEXT: val compose : ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b
CHECK-NEXT: val member : ''a * ''a list -> bool
CHECK-NEXT: val unknown : '_a list ref
CHECK-NEXT: val mixed : A.t * (unit -> Word8.word) list * {1 : int} * ((int * int) * int)
*)
