let front = ref []
let back = ref []
let put (x : int) = back := x :: !back

let rec take () =
  match !front with
  | [] ->
      front := List.rev !back;
      back := [];
      take ()
  | x :: rest ->
      front := rest;
      x

let () =
  let n = int_of_string Sys.argv.(1) and width = int_of_string Sys.argv.(2) in
  let sum = ref 0 and highest = ref 0 in
  for i = 0 to n - 1 do
    let sample = i * i mod 10007 in
    put sample;
    sum := !sum + sample;
    if i >= width then sum := !sum - take ();
    if !sum > !highest then highest := !sum
  done;
  Printf.printf "(%d, %d)\n" !sum !highest
