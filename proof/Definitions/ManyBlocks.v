(* The constructions that put blocks together. This file follows "The other constructions" in
   docs/mathematics.md. *)
From Coq Require Import ZArith Reals.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks.
Local Open Scope R_scope.

Definition bitlength (k : nat) : nat := Nat.log2_up (S k).

(* A table that decides something. Those of `block` and `blockwise` do. *)
Definition decides (u : table) : Prop := sound_table u /\ (answer u = 0 \/ answer u = 1)%Z.

(* ---- amplified ---- *)

(* An equation runs at double speed. Then an amplifier multiplies its final value by 2^a, to end at
   the size 2^-kappa. *)
Definition amplify_g (g : R -> R -> R) (a kappa : nat) (t y : R) : R :=
  if Rle_dec t (1 / 2) then 2 * g (2 * t) y
  else
    let s := Rmin 1 (2 * t - 1) in
    12 * s * (1 - s) * clamp (- / 2 ^ kappa) (/ 2 ^ kappa) y * INR a * ln 2.

Definition amplify_h (h : R -> R) (L : Z) (a kappa : nat) (t : R) : R :=
  if Rle_dec t (1 / 2) then h (2 * t)
  else
    let s := Rmin 1 (2 * t - 1) in
    IZR L * Rpower 2 (INR a * (3 * s ^ 2 - 2 * s ^ 3 - 1) - INR kappa).

Definition amplified_g (u : block) := amplify_g (g u) (rho u) 0.
Definition amplified_h (u : block) := amplify_h (h u) (answer u) (rho u) 0.

(* ---- Levels ---- *)

(* Level k is the times 1 - 2^-k <= t < 1 - 2^-(k+1), which begin with k ones in binary. *)
Definition start (k : nat) : R := 1 - / 2 ^ k.
Definition level (t : R) : nat := Z.to_nat (Zfloor (- ln (1 - t) / ln 2)).

(* This is f k s at t = 1 - 2^-k + s / 2^(k+1). It is 0 before all levels, and `last` after them. *)
Definition by_levels (f : nat -> R -> R) (last t : R) : R :=
  if Rlt_dec t 0 then 0
  else if Rlt_dec t 1 then f (level t) ((t - start (level t)) * 2 ^ S (level t))
  else last.

(* ---- tally ---- *)

Section Tally.
Variable s : step.

(* A finite list gives None from its end on, and an endless tally never does. *)
Variable tables : nat -> option table.

Definition tally_block (k : nat) : option block :=
  option_map (fun u => with_lambda u s 1 (k + 1)) (tables k).

Definition tally_rho (k : nat) : nat := match tally_block k with Some u => rho u | None => O end.
Definition tally_L (k : nat) : Z := match tally_block k with Some u => answer u | None => 0%Z end.

(* e_k = 2k + rho_0 + ... + rho_(k-1). *)
Fixpoint e (k : nat) : nat :=
  match k with
  | O => O
  | S i => e i + tally_rho i + 2
  end.

Definition tally_term (k : nat) : R := IZR (tally_L k) / 2 ^ (e k + tally_rho k).

Fixpoint earlier_answers (k : nat) : R :=
  match k with
  | O => 0
  | S i => earlier_answers i + tally_term i
  end.

Definition triangle (z : R) : R :=
  let j := Zfloor ((z + 1) / 2) in IZR (sign (Z.odd j)) * (z - 2 * IZR j).

Definition tally_g (t y : R) : R :=
  by_levels (fun k time =>
    match tally_block k with
    | Some u => 2 ^ S k / 2 ^ e k * g u time (triangle (y * 2 ^ e k))
    | None => 0
    end) 0 t.

Definition tally_h : R -> R :=
  by_levels (fun k time =>
    earlier_answers k + match tally_block k with Some u => h u time / 2 ^ e k | None => 0 end)
    (Series tally_term).

End Tally.

(* ---- A place for each code ---- *)

(* The code of k bits with the value w has the times within 2^-(2k+2) of its centre. *)
Definition centre (k : nat) (w : Z) : R := start k + (2 * IZR w + 1) / 2 ^ (2 * k + 2).

(* This is f k w s left of the centre, where s rises from 0 to 1. On the right s falls again, and
   the value has the factor `back`. *)
Definition by_codes (back : R) (f : nat -> Z -> R -> R) : R -> R :=
  by_levels (fun k time =>
    let side := Zfloor (time * 2 ^ S k) in
    let s := time * 2 ^ S k - IZR side in
    if Z.even side then f k (side / 2)%Z s else back * f k (side / 2)%Z (1 - s)) 0.

(* ---- universal ---- *)

Section Universal.
Variables (s : step) (K : nat).

(* It gives the table of a code, of whichever kind `--of` chooses. Codes.v has the default one. *)
Variable decode : nat -> Z -> option table.

Definition universal_lambda (k : nat) : nat :=
  match s with
  | Sine => 2 * k + 2
  | Smooth => (k + 1) * Nat.max (3 * K + 1) (bitlength k)
  end.

Definition universal_block (k : nat) (u : table) : block := with_lambda u s K (universal_lambda k).

Definition universal_g (t y : R) : R :=
  by_codes (-1) (fun k w time =>
    match decode k w with
    | Some u => g (universal_block k u) time (2 ^ (2 * k + 2) * y)
    | None => 0
    end) t.

Definition universal_h : R -> R :=
  by_codes 1 (fun k w time =>
    match decode k w with
    | Some u => h (universal_block k u) time / 2 ^ (2 * k + 2)
    | None => 0
    end).

End Universal.

(* ---- expspace ---- *)

(* A code of k bits stands for a space bound, and for the table of Savitch's formula. *)
Record question := { space : nat; savitch : table }.

Section Question.
Variables (k : nat) (q : question).

Definition question_block : block := with_lambda (savitch q) Sine 1 0.
Definition gamma : nat := k + space q.
Definition kappa : nat := 3 * k + 4 + bitlength (rho question_block + gamma).
Definition gain : nat := rho question_block + gamma + 2 * k + 3 - kappa.

(* The subtraction above must not go below 0. Savitch's formula is always long enough for that.
   Where the input does not fit its space, the machine has g = 0, as for a code that decodes to None. *)
Definition sound_question : Prop :=
  decides (savitch q) /\ (kappa <= rho question_block + gamma + 2 * k + 3)%nat.

(* The block, shrunk by 2^gamma Lambda, and then its amplifier. Their time runs from 0 to 1, and is
   half of the manual's z. *)
Definition question_g : R -> R -> R :=
  let factor := 2 ^ (gamma + 2 * k + 3) in
  amplify_g (fun z y => g question_block z (factor * y) / factor) gain kappa.

Definition question_h : R -> R :=
  amplify_h (fun z => h question_block z / 2 ^ (gamma + 2 * k + 3)) (answer (savitch q)) gain kappa.

End Question.

Definition expspace_g (decode : nat -> Z -> option question) (t y : R) : R :=
  by_codes (-1) (fun k w time =>
    match decode k w with
    | Some q => 2 ^ (2 * k + 2) * question_g k q time y
    | None => 0
    end) t.

Definition expspace_h (decode : nat -> Z -> option question) : R -> R :=
  by_codes 1 (fun k w time =>
    match decode k w with
    | Some q => question_h k q time
    | None => 0
    end).
