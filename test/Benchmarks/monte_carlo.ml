let multiplier = Z.of_string "6364136223846793005"
let increment = Z.of_string "1442695040888963407"
let modulus = Z.of_string "18446744073709551616"
let divisor = Z.of_int 17592186044416
let seed = ref Z.one

let random () =
  seed := Z.(rem ((!seed * multiplier) + increment) modulus);
  Z.to_int (Z.div !seed divisor)

let rec throw remaining hits =
  if remaining = 0 then hits
  else
    let x = random () in
    let y = random () in
    throw (remaining - 1) (if (x * x) + (y * y) < 1099511627776 then hits + 1 else hits)

let () = Printf.printf "%d\n" (throw (int_of_string Sys.argv.(1)) 0)
