let rec next previous = function
  | [] -> [ previous ]
  | x :: rest -> Z.add previous x :: next x rest

let rec row_after count row = if count = 0 then row else row_after (count - 1) (next Z.zero row)

let () =
  let n = int_of_string Sys.argv.(1) in
  print_endline (Z.to_string (List.nth (row_after n [ Z.one ]) (n / 2)))
