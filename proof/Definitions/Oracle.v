(* What the oracle machines ask. This file follows `oracle` in the generated files, and
   qbfc_steepness in runtime/machine/entries/oracle.c. A difference of natural numbers is at least
   0. *)
From Coq Require Import ZArith Reals Bool.
From Flocq Require Import Raux.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
Local Open Scope R_scope.

(* A modulus of continuity, as in section 2.1 of the paper. *)
Definition has_modulus (g : R -> R -> R) (mu : nat -> nat) : Prop :=
  forall m t y t' y', Rabs (t - t') <= / 2 ^ mu m -> Rabs (y - y') <= / 2 ^ mu m ->
    Rabs (g t y - g t' y') <= / 2 ^ m.

(* ---- One block asks once for t, and once for y. Q + 5 - b is max(0, -lambda). ---- *)

Definition block_t_bits (u : block) (m : nat) : nat := m + Q u + 2 + (Q u + 5 - b u).
Definition block_y_bits (u : block) (m : nat) : nat := m + 2 + (Q u + 5 - b u).

(* ---- The others first ask a coarse question about t ---- *)

(* The machine takes 2^(steepness_at t) for a bound on g's slopes on the segment of t. *)
Record plan := { first_bits : nat; steepness_at : R -> nat }.

(* It looks at both ends of what the first answer leaves open. *)
Definition steepness (p : plan) (first_answer : Z) : nat :=
  Nat.max (steepness_at p ((IZR first_answer - 1) / 2 ^ first_bits p))
          (steepness_at p ((IZR first_answer + 1) / 2 ^ first_bits p)).

(* It asks for t again only if it needs more bits. *)
Definition t_bits (p : plan) (m : nat) (first_answer : Z) : nat :=
  Nat.max (first_bits p) (m + 3 + steepness p first_answer).
Definition y_bits (p : plan) (m : nat) (first_answer : Z) : nat := m + 4 + steepness p first_answer.

(* Of the 1/8 that bits_suffice allows for finding g, half is for the arithmetic. The other half is
   for a segment that is left out, on which |g| <= 2^-(m+4). *)
Definition questions_suffice (g : R -> R -> R) (p : plan) (m : nat) : Prop :=
  forall t y first_answer, may_answer t (first_bits p) first_answer ->
    bits_suffice g t y m (t_bits p m first_answer) (y_bits p m first_answer).

(* The block u lies on a segment of width 2^-shift, with its values 2^scale times smaller. *)
Definition block_steepness (u : block) (shift scale : nat) : nat :=
  Nat.max (2 * shift + 4 + 2 * Q u - (scale + b u)) (shift + Q u + 3 - b u).

Definition amplified_plan (u : block) : plan := {|
  first_bits := 2;
  steepness_at t :=
    if Rlt_dec t 0 then O
    else if Rlt_dec t (1 / 2) then block_steepness u 1 0
    else if Rle_dec t 1 then (5 + bitlength (rho u))%nat
    else O
|}.

(* This is f k on each level k that is kept, and 0 elsewhere. *)
Definition on_levels (kept : nat -> bool) (f : nat -> nat) (t : R) : nat :=
  if Rlt_dec t 0 then O
  else if Rlt_dec t 1 then (if kept (level t) then f (level t) else O)
  else O.

Definition tally_steepness s tables (k : nat) : nat :=
  match tally_block s tables k with
  | Some u => block_steepness u (S k) (e s tables k)
  | None => O
  end.

(* A list of so many formulas. *)
Definition listed_plan s tables (count : nat) : plan := {|
  first_bits := count + 1;
  steepness_at := on_levels (fun k => k <? count)%nat (tally_steepness s tables)
|}.

Definition endless_keeps s tables (m k : nat) : bool := (k <? m + 4)%nat && (e s tables k <? m + 6)%nat.

Definition endless_plan s tables (m : nat) : plan := {|
  first_bits := m + 5;
  steepness_at := on_levels (endless_keeps s tables m) (tally_steepness s tables)
|}.

Definition universal_plan s K (decode : nat -> Z -> option table) (m : nat) : plan := {|
  first_bits := 2 * (m + 3) + 3;
  steepness_at t := on_levels (fun k => k <? m + 4)%nat (fun k =>
    match decode k (Zfloor ((t - start k) * 2 ^ (2 * k + 1))) with
    | Some u => block_steepness (universal_block s K k u) (2 * k + 2) (2 * k + 2)
    | None => O
    end) t
|}.
