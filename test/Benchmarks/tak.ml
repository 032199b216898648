let rec tak a b c =
  if b < a then tak (tak (a - 1) b c) (tak (b - 1) c a) (tak (c - 1) a b) else c

let argument i = int_of_string Sys.argv.(i)

let () = Printf.printf "%d\n" (tak (argument 1) (argument 2) (argument 3))
