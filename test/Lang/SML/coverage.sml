(* A warning gives a value that a match misses, and points at each rule that nothing reaches.

RUN: lockstep check %s 2>&1 >/dev/null | grep -v '^ ' | FileCheck %s --implicit-check-not=warning:
*)
datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
fun a Leaf = 0 | a (Node (Leaf, _, _)) = 1
(* CHECK: [[@LINE-1]]:5: warning: this match is not exhaustive
   CHECK: it has no case for: a (Node (Node _, _, _))
*)
fun b [] _ = 0 | b (_ :: _) true = 1
(* CHECK: warning:
   CHECK: b (_ :: _) false
*)
val c = fn 0 => 1 | 1 => 2 | 0 => 3
(* CHECK: warning:
   CHECK: no case for: 2
   CHECK: [[@LINE-3]]:30: warning: this pattern is redundant
*)
fun d {x = "", ...} = 1 | d ({y = ref #"a", ...} : {x : string, y : char ref, z : int}) = 2
(* CHECK: warning:
   CHECK: d {x = "1", y = ref #"b", ...}
*)
val e = let val first :: _ = [1] in first end
(* CHECK: warning: this binding is not exhaustive
   CHECK: it raises Bind on: []
*)
val f = fn (true, _) => 1 | (_, true) => 2 | (false, false) => 3 | _ => 4
(* CHECK: [[@LINE-1]]:68: warning: this pattern is redundant
*)
val g = 1 handle Div => 2 | Fail "a" => 3 | Div => 4
(* CHECK: [[@LINE-1]]:45: warning: this pattern is redundant
*)

(* None of these draws a warning. *)
val top :: _ = [1]
fun h (SOME (x as ref ())) = 1 | h NONE = 2
fun i ([], _) = 0 | i (_, []) = 1 | i (_ :: _, _ :: _) = 2
