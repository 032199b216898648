let rec range (low : int) high = if low > high then [] else low :: range (low + 1) high

let rec filter keep = function
  | [] -> []
  | x :: rest -> if keep x then x :: filter keep rest else filter keep rest

let compose f g x = f (g x)
let add a b = a + b
let scale a b = a * b
let numbers = range 1 (int_of_string Sys.argv.(1))

let round total k =
  let scaled = List.map (compose (add k) (scale 3)) numbers in
  let kept = filter (fun x -> x mod 4 <> 0) scaled in
  List.fold_left add total (List.map (fun x -> x * x mod 1009) kept)

let () =
  Printf.printf "%d\n" (List.fold_left round 0 (range 1 (int_of_string Sys.argv.(2))))
