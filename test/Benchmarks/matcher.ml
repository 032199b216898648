let symbol (wanted : int) input next =
  match input with [] -> false | x :: rest -> x = wanted && next rest

let either p q input next = p input next || q input next
let both p q input next = p input (fun rest -> q rest next)
let rec many p input next = p input (fun rest -> many p rest next) || next input
let bit = either (symbol 0) (symbol 1)
let ending = many (either (both (symbol 0) (symbol 0)) (symbol 1))
let pattern = both (many bit) (both (symbol 1) (both bit ending))
let finished = function [] -> true | _ -> false

let rec count length input =
  if length = 0 then if pattern input finished then 1 else 0
  else count (length - 1) (0 :: input) + count (length - 1) (1 :: input)

let () = Printf.printf "%d\n" (count (int_of_string Sys.argv.(1)) [])
