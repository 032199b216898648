let rec fib i = if i < 2 then i else fib (i - 1) + fib (i - 2)

let () = Printf.printf "%d\n" (fib (int_of_string Sys.argv.(1)))
