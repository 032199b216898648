let rec safe (column : int) distance = function
  | [] -> true
  | queen :: rest ->
      queen <> column && queen <> column + distance && queen <> column - distance
      && safe column (distance + 1) rest

let size = int_of_string Sys.argv.(1)

let rec count row placed =
  if row = size then 1
  else
    let rec from column total =
      if column = size then total
      else if safe column 1 placed then
        from (column + 1) (total + count (row + 1) (column :: placed))
      else from (column + 1) total
    in
    from 0 0

let () = Printf.printf "%d\n" (count 0 [])
