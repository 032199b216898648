let rec letters count seed =
  if count = 0 then []
  else (seed / 65536 mod 4) :: letters (count - 1) (((seed * 1103515245) + 12345) mod 2147483648)

let rec range (low : int) high = if low > high then [] else low :: range (low + 1) high
let min (a : int) b = if a <= b then a else b

let rec fill (letter : int) word above diagonal left =
  match (word, above) with
  | other :: word', up :: above' ->
      let cost = min (min up left + 1) (if letter = other then diagonal else diagonal + 1) in
      cost :: fill letter word' above' up cost
  | _ -> []

let rec last row found = match row with [] -> found | x :: rest -> last rest x
let n = int_of_string Sys.argv.(1)
let target = letters n 2

let rec distance source i row =
  match source with
  | [] -> last row i
  | letter :: rest -> distance rest (i + 1) (fill letter target row i (i + 1))

let () = Printf.printf "%d\n" (distance (letters n 1) 0 (range 1 n))
