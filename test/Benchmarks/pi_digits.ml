let n = int_of_string Sys.argv.(1)
let times k big = Z.mul (Z.of_int k) big

let rec spigot q r t i sum =
  if i > n then sum
  else
    let digit = Z.to_int (Z.div (Z.add (times ((27 * i) + 15) q) (times 5 r)) (times 5 t)) in
    let u = 3 * ((3 * i) + 4) * ((3 * i) + 5) in
    spigot
      (times (10 * (i + 1) * ((2 * i) + 1)) q)
      (times (10 * u) (Z.sub (Z.add (times ((5 * i) + 3) q) r) (times digit t)))
      (times u t) (i + 1)
      (((sum * 10) + digit) mod 1000000007)

let () = Printf.printf "%d\n" (spigot Z.one (Z.of_int 180) (Z.of_int 60) 1 0)
