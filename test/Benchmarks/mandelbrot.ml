let one = 65536

let stays cx cy =
  let rec iterate i x y =
    if i = 250 then true
    else if (x * x) + (y * y) > 4 * one * one then false
    else iterate (i + 1) ((((x * x) - (y * y)) / one) + cx) ((2 * x * y / one) + cy)
  in
  iterate 0 0 0

let () =
  let n = int_of_string Sys.argv.(1) in
  let count = ref 0 in
  for row = 0 to n - 1 do
    for column = 0 to n - 1 do
      if stays ((3 * one * column / n) - (2 * one)) ((2 * one * row / n) - one) then
        incr count
    done
  done;
  Printf.printf "%d\n" !count
