let rec range (low : int) high = if low > high then [] else low :: range (low + 1) high

let rec zip xs ys =
  match (xs, ys) with
  | x :: xs', y :: ys' -> (x, y) :: zip xs' ys'
  | _ -> []

let rec dot = function
  | [] -> 0
  | (x, y) :: rest -> ((x * y) + dot rest) mod 1000000007

let n = int_of_string Sys.argv.(1)

let rec repeat round total =
  if round = 0 then total
  else repeat (round - 1) (total + dot (zip (range 1 n) (range round n)))

let () = Printf.printf "%d\n" (repeat (int_of_string Sys.argv.(2)) 0)
