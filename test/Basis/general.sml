(* RUN: %basis eval 'eval --default-int=32' 'eval --default-int=inf' verify
*)
exception Mine of int

val () = check "General" [
  let val cell = ref 1 in cell := 2; !cell = 2 end,
  (size o Int.toString) 120 = 3,
  visits (fn see => see 1 before see 2) = [1, 2],
  exnName (Mine 1) = "Mine",
  exnMessage Empty = "Empty",
  exnMessage (Fail "boom") = "Fail: boom",
  exnMessage (OS.SysErr ("odd", NONE)) = "SysErr: odd",
  exnMessage (IO.Io {name = "f", function = "g", cause = Size}) = "Io: g \"f\" failed: Size",
  ((raise General.Span) handle Span => true),
  (hd [] handle List.Empty => true),
  (valOf NONE handle Option.Option => true)]

val () = check "Option" [
  getOpt (NONE, 1) = 1, getOpt (SOME 2, 1) = 2, isSome (SOME ()), not (isSome NONE),
  Option.filter (fn n => n > 0) 0 = NONE,
  Option.join (SOME (SOME 1)) = SOME 1,
  visits (fn see => (Option.app see NONE; Option.app see (SOME 4))) = [4],
  Option.map ~ (SOME 1) = SOME ~1,
  Option.mapPartial Int.fromString (SOME "x") = NONE,
  Option.compose (~, Int.fromString) "3" = SOME ~3,
  Option.composePartial (Option.filter (fn n => n > 5), Int.fromString) "3" = NONE]

val () = check "Bool" [
  map Bool.toString [true, false] = ["true", "false"],
  scanned Bool.scan " \tTrUer" = SOME (true, "r"),
  Bool.fromString "false" = SOME false,
  Bool.fromString "fals" = NONE]

val digits = [1, 2, 3, 4]
fun isEven n = n mod 2 = 0

val () = check "List" [
  null [], length digits = 4, List.last digits = 4, tl digits = [2, 3, 4],
  raises Empty (fn () => List.last []), raises Empty (fn () => tl []),
  [1] @ [] @ [2, 3] = [1, 2, 3],
  List.getItem [1] = SOME (1, []),
  List.nth (digits, 3) = 4,
  raises Subscript (fn () => List.nth (digits, 4)),
  raises Subscript (fn () => List.nth (digits, ~1)),
  List.take (digits, 4) = digits, List.drop (digits, 4) = [],
  raises Subscript (fn () => List.take (digits, 5)),
  raises Subscript (fn () => List.take (digits, ~1)),
  raises Subscript (fn () => List.drop (digits, 5)),
  List.concat [[1], [], [2, 3]] = [1, 2, 3],
  List.revAppend ([2, 1], [3]) = [1, 2, 3],
  List.mapPartial (Option.filter isEven) digits = [2, 4],
  List.find isEven digits = SOME 2,
  List.filter isEven digits = [2, 4],
  List.partition isEven digits = ([2, 4], [1, 3]),
  foldl op :: [] digits = rev digits, foldr op :: [] digits = digits,
  List.all isEven [], not (List.all isEven digits), List.exists isEven digits,
  List.tabulate (3, ~) = [0, ~1, ~2],
  raises Size (fn () => List.tabulate (~1, ~)),
  map (List.collate Int.compare) [([], []), ([1], [1, 0]), ([2], [1, 5])] = [EQUAL, LESS, GREATER]]

val () = check "the order of List's calls" [
  visits (fn see => map see digits) = digits,
  visits (fn see => app see digits) = digits,
  visits (fn see => List.tabulate (3, see)) = [0, 1, 2],
  visits (fn see => foldr (fn (x, ()) => see x) () digits) = rev digits,
  visits (fn see => List.exists (fn x => (see x; x = 2)) digits) = [1, 2],
  visits (fn see => List.partition (fn x => (see x; true)) digits) = digits]

val uneven = ([1, 2, 3], [10, 20])
fun unequal action = raises ListPair.UnequalLengths action
fun gather (x, y, rest) = x + y :: rest

val () = check "ListPair" [
  ListPair.zip uneven = [(1, 10), (2, 20)],
  ListPair.zipEq ([1], [2]) = [(1, 2)],
  ListPair.unzip [(1, "a"), (2, "b")] = ([1, 2], ["a", "b"]),
  ListPair.map op + uneven = [11, 22],
  ListPair.foldl gather [] uneven = [22, 11],
  ListPair.foldr gather [] uneven = [11, 22],
  ListPair.all op < uneven, not (ListPair.allEq op < uneven), ListPair.allEq op < ([1], [2]),
  not (ListPair.exists op > uneven),
  unequal (fn () => ListPair.zipEq uneven),
  unequal (fn () => ListPair.mapEq op + uneven),
  unequal (fn () => ListPair.foldlEq gather [] uneven),
  unequal (fn () => ListPair.foldrEq gather [] uneven),
  visits (fn see => unequal (fn () => ListPair.appEq see uneven)) = [(1, 10), (2, 20)]]
