(* g without a branch on t or y, as qbfc writes it in other languages. This file follows "g as an
   expression" in docs/mathematics.md. *)
From Coq Require Import ZArith List Reals.
From Flocq Require Import Raux.
From Qbfc Require Import Definitions.Tables Definitions.Blocks.
Local Open Scope R_scope.

Definition floor (v : R) : R := IZR (Zfloor v).
Definition tau (u : table) (t : R) : R := clamp 0 1 t * 2 ^ Q u.
Definition phase (u : table) (t : R) : R := tau u t - floor (tau u t).

(* Each truth value is the number 0 or 1. *)
Definition number (truth : bool) : R := IZR (Z.b2z truth).
Definition real_bit (tau : R) (k : nat) : R := floor (tau / 2 ^ k) - 2 * floor (tau / 2 ^ S k).

Fixpoint none_below (tau : R) (k : nat) : R :=
  match k with
  | O => 1
  | S i => none_below tau i * (1 - real_bit tau i)
  end.

(* This is 1 on the digits from `least` to `values`, with a ramp at each end. *)
Definition enough (least values z : R) : R :=
  let start := 2 * values * floor (z / (2 * values)) in
  let rise := clamp 0 1 (2 * (z - start - (least - 3 / 4))) in
  let fall := clamp 0 1 (2 * (z - (start + values)) - 1 / 2) in
  rise - fall.

Definition blockwise_block (f : counting_formula) (s : step) (K b : nat) : block :=
  {| table_of := blockwise_table f; step_of := s; K := K; b := b |}.

Definition expression (f : counting_formula) (s : step) (K b : nat) (t y : R) : R :=
  let u := blockwise_block f s K b in
  let tau := tau u t in
  let is_active j := real_bit tau (zeros f j) * none_below tau (zeros f j) in
  let size_of_G j :=
    match j with
    | O => number (matrix f (map (X f (Zfloor tau)) (seq 1 (depth f))))
    | _ => ramp s (enough (IZR (least (block_at f j))) (IZR (values f j))
      (clamp (-1) 1 y * 2 ^ d u j))
    end in
  let nan_or_zero := floor ((phase u t + clamp (-1) 1 y + 1) / 4) in
  rate s (phase u t) *
  sum_f_R0 (fun j =>
    is_active j * (1 - 2 * real_bit tau (zeros f (S j))) * size_of_G j * (2 ^ Q u / 2 ^ d u (S j)))
    (depth f) + nan_or_zero.

(* Each block has a variable, and asks for a count that can be met. The readers refuse others. *)
Definition proper_blocks (f : counting_formula) : Prop :=
  forall i, (1 <= i <= depth f)%nat ->
    (1 <= size (block_at f i))%nat /\ (1 <= least (block_at f i) <= values f i)%Z.
