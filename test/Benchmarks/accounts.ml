(* An instance is a record of closures, which is faster in OCaml than an object. *)
type random = { draw : int -> int }

let random seed =
  let state = ref seed in
  { draw =
      (fun range ->
        state := (!state * 1103515245 + 12345) mod 2147483648;
        !state / 65536 mod range) }

type account = { deposit : int -> unit; withdraw : int -> bool; balance : unit -> int }

let account opening =
  let funds = ref opening in
  { deposit = (fun amount -> funds := !funds + amount);
    withdraw =
      (fun amount ->
        if amount <= !funds then begin
          funds := !funds - amount;
          true
        end else false);
    balance = (fun () -> !funds) }

let () =
  let n = int_of_string Sys.argv.(1) in
  let dice = random 1 in
  let refused = ref 0 and total = ref 0 in
  for _ = 1 to n do
    let customer = account (dice.draw 100) in
    for _ = 1 to 20 do
      customer.deposit (dice.draw 50);
      if not (customer.withdraw (dice.draw 60)) then incr refused
    done;
    total := !total + customer.balance ()
  done;
  Printf.printf "%d\n%d\n" !refused !total
