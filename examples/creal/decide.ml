(* Decides a formula by integrating g in the exact reals of OCaml's creal. It runs the program of a
   `block` machine, and asks it only for its constants and for g, through `serve`:

       qbfc examples/paper.qbf -o f.c && cc f.c $(qbfc --cflags --libs) -o f
       ocamlfind ocamlopt -package creal,unix,str -linkpkg decide.ml -o decide && ./decide ./f *)

open Gmp

let from_machine, to_machine =
  Unix.open_process_args Sys.argv.(1) [| Sys.argv.(1); "serve" |]

let ask line =
  Printf.fprintf to_machine "%s\n%!" line;
  input_line from_machine

let constant =
  let info = ask "info" in
  fun key ->
    ignore (Str.search_forward (Str.regexp ("\"" ^ key ^ "\": \\([0-9]+\\)")) info 0);
    int_of_string (Str.matched_group 1 info)

(* On the pipe, an integer is a sign bit and then binary digits. *)
let spell z = (if Z.sgn z < 0 then "1" else "0") ^ Z.to_string_base ~base:2 (Z.abs z)

let read text =
  let size = Z.from_string_base ~base:2 (Str.string_after text 1) in
  if text.[0] = '1' then Z.neg size else size

(* creal's approximation is within 4^-n, which is at most 1/4 of 2^-m. So the nearest multiple of
   2^-m is the floor or the ceiling, as the paper asks of a name. *)
let name x m =
  let n = (m / 2) + 2 in
  let halves = Z.fdiv_q_2exp (Creal.approx x n) ((2 * n) - m - 1) in
  Z.fdiv_q_2exp (Z.add_ui halves 1) 1

let dyadic z m = Creal.of_q (Q.from_zs z (Z.mul_2exp (Z.from_int 1) m))

(* g(t, y) to within 2^-m. The machine asks for t and y until it can answer. *)
let g t y m =
  let rec converse line =
    match String.split_on_char ' ' line with
    | [ "t"; bits ] -> converse (ask (spell (name t (int_of_string bits))))
    | [ "y"; bits ] -> converse (ask (spell (name y (int_of_string bits))))
    | [ "="; answer ] -> dyadic (read answer) m
    | _ -> failwith line
  in
  converse (ask (Printf.sprintf "oracle %d" m))

(* Near h, g is a multiple of sin (pi theta) in each cell. Its mean is then 2/pi of its value in the
   middle. Each cell errs by less than 2^-(m + Q - 1), so all of them by less than 2^-(m - 1). *)
let () =
  let q = constant "Q" and precision = constant "precision" in
  let m = precision + 4 in
  let mean_times_width = Creal.div (dyadic (Z.from_int 2) q) Creal.pi in
  let y = ref Creal.zero in
  for cell = 0 to (1 lsl q) - 1 do
    let middle = dyadic (Z.from_int ((2 * cell) + 1)) (q + 1) in
    let next = Creal.add !y (Creal.mul mean_times_width (g middle !y m)) in
    y := dyadic (name next (m + q)) (m + q)
  done;
  print_endline (if Z.sgn (name !y precision) > 0 then "true" else "false")
