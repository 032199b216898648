let () =
  let n = int_of_string Sys.argv.(1) in
  let count = ref 0 and sum = ref 0 in
  for candidate = 2 to n - 1 do
    let divisor = ref 2 and prime = ref true in
    while !prime && !divisor * !divisor <= candidate do
      if candidate mod !divisor = 0 then prime := false else incr divisor
    done;
    if !prime then begin
      incr count;
      sum := !sum + candidate
    end
  done;
  Printf.printf "%d\n%d\n" !count !sum
