let sum index high term =
  let total = ref 0 in
  index := 1;
  while !index <= high do
    total := !total + term ();
    incr index
  done;
  !total

let rec survey height nodes leaves =
  if height < 2 then begin
    nodes := 1;
    leaves := 1
  end else begin
    let more_nodes = ref 0 and more_leaves = ref 0 in
    survey (height - 1) nodes leaves;
    survey (height - 2) more_nodes more_leaves;
    nodes := !nodes + !more_nodes + 1;
    leaves := !leaves + !more_leaves
  end

let () =
  let n = int_of_string Sys.argv.(1) and depth = int_of_string Sys.argv.(2) in
  let i = ref 0 and j = ref 0 and k = ref 0 in
  Printf.printf "%d\n"
    (sum i n (fun () -> sum j n (fun () -> sum k n (fun () -> (!i * !j + !k) mod 7))));
  survey depth i j;
  Printf.printf "%d\n%d\n" !i !j
