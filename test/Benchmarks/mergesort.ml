let seed = ref 42

let rec randoms count numbers =
  if count = 0 then numbers
  else begin
    seed := ((!seed * 1103515245) + 12345) mod 2147483648;
    randoms (count - 1) ((!seed / 256) :: numbers)
  end

let rec split items left right =
  match items with
  | [] -> (left, right)
  | x :: rest -> split rest (x :: right) left

let rec merge (left : int list) right =
  match (left, right) with
  | [], _ -> right
  | _, [] -> left
  | x :: xs, y :: ys -> if x <= y then x :: merge xs right else y :: merge left ys

let rec sort = function
  | ([] | [ _ ]) as items -> items
  | items ->
      let left, right = split items [] [] in
      merge (sort left) (sort right)

let rec checksum items sum =
  match items with
  | [] -> sum
  | x :: rest -> checksum rest (((sum * 31) + x) mod 1000000007)

let n = int_of_string Sys.argv.(1)

let rec repeat round sum =
  if round = 0 then sum else repeat (round - 1) (checksum (sort (randoms n [])) sum)

let () = Printf.printf "%d\n" (repeat (int_of_string Sys.argv.(2)) 0)
