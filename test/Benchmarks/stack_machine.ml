type instruction = Push of int | Reduce of int | Add | Multiply | Copy | Swap

let execute instruction stack =
  match (instruction, stack) with
  | Push k, _ -> k :: stack
  | Reduce m, a :: rest -> (a mod m) :: rest
  | Add, a :: b :: rest -> (a + b) :: rest
  | Multiply, a :: b :: rest -> (a * b) :: rest
  | Copy, a :: _ -> a :: stack
  | Swap, a :: b :: rest -> b :: a :: rest
  | _ -> []

let rec run code stack =
  match code with
  | [] -> stack
  | instruction :: rest -> run rest (execute instruction stack)

let code =
  [ Copy; Copy; Multiply; Reduce 1000003; Swap; Push 31; Multiply; Add; Add; Push 7; Add;
    Reduce 998244353 ]

let rec repeat i stack = if i = 0 then stack else repeat (i - 1) (run code (i :: stack))

let () =
  let stack = repeat (int_of_string Sys.argv.(1)) [ 1 ] in
  Printf.printf "[%s]\n" (String.concat ", " (List.map string_of_int stack))
