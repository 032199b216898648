type axis = { position : int; speed : int }
type ball = { mass : int; x : axis; y : axis }

let wall = 100000

let advance axis force =
  let next = axis.position + axis.speed in
  if next < 0 || next > wall then { axis with speed = -axis.speed }
  else { position = next; speed = axis.speed + force }

let rec create i =
  if i = 0 then []
  else
    { mass = 1 + (i mod 5);
      x = { position = i * 7919 mod wall; speed = (i mod 201) - 100 };
      y = { position = i * 104729 mod wall; speed = (i mod 101) - 50 } }
    :: create (i - 1)

let rec step = function
  | [] -> []
  | ball :: rest -> { ball with x = advance ball.x 0; y = advance ball.y (-1) } :: step rest

let rec moment = function
  | [] -> 0
  | ball :: rest -> (ball.mass * (ball.x.position + ball.y.position)) + moment rest

let rec simulate remaining balls =
  if remaining = 0 then balls else simulate (remaining - 1) (step balls)

let argument i = int_of_string Sys.argv.(i)

let () = Printf.printf "%d\n" (moment (simulate (argument 2) (create (argument 1))))
