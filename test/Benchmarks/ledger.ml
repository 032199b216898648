type entry = { time : int; amount : int; balance : int }

let rec table (low : int) high =
  if low = high then
    let cell = ref [] in
    fun _ -> cell
  else
    let middle = (low + high) / 2 in
    let left = table low middle and right = table (middle + 1) high in
    fun i -> if i <= middle then left i else right i

let account = table 0 4095
let balance = function [] -> 0 | last :: _ -> last.balance
let n = int_of_string Sys.argv.(1)

let rec post time seed =
  if time <> n then begin
    let cell = account (seed / 65536 mod 4096) in
    let amount = (seed mod 1999) - 999 in
    cell := { time; amount; balance = balance !cell + amount } :: !cell;
    post (time + 1) (((seed * 1103515245) + 12345) mod 2147483648)
  end

let rec overdrafts history count =
  match history with
  | [] -> count
  | entry :: earlier -> overdrafts earlier (if entry.balance < 0 then count + 1 else count)

let rec audit i count = if i = 4096 then count else audit (i + 1) (overdrafts !(account i) count)

let () =
  post 0 1;
  Printf.printf "%d\n" (audit 0 0)
