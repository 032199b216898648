let () =
  let n = int_of_string Sys.argv.(1) in
  let best = ref 1 and longest = ref 0 in
  for start = 1 to n - 1 do
    let x = ref start and steps = ref 0 in
    while !x <> 1 do
      x := if !x mod 2 = 0 then !x / 2 else (3 * !x) + 1;
      incr steps
    done;
    if !steps > !longest then begin
      longest := !steps;
      best := start
    end
  done;
  Printf.printf "(%d, %d)\n" !best !longest
