(* From a table to an equation: the step, g_u and h_u, and what is asked of an equation and of an
   oracle machine. This file follows "block" and "blockwise" in docs/mathematics.md. *)
From Coq Require Import ZArith Reals.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables.
Local Open Scope R_scope.

(* ---- The step S, which rises from 0 to 1 with flat ends ---- *)

Inductive step := Sine | Smooth.

Definition smooth_step (x : R) : R :=
  if Rle_dec x 0 then 0 else if Rle_dec 1 x then 1 else 1 / (1 + exp (1 / x - 1 / (1 - x))).

(* These are S and S'. That the second is the derivative of the first is a theorem. *)
Definition rise (s : step) (x : R) : R :=
  match s with
  | Sine => (1 - cos (PI * x)) / 2
  | Smooth => smooth_step x
  end.

Definition rate (s : step) (x : R) : R :=
  match s with
  | Sine => PI / 2 * sin (PI * x)
  | Smooth => smooth_step x * (1 - smooth_step x) * (1 / x ^ 2 + 1 / (1 - x) ^ 2)
  end.

(* Between two digits g moves along a straight line, or along the smooth step. *)
Definition ramp (s : step) (w : R) : R :=
  match s with
  | Sine => w
  | Smooth => smooth_step w
  end.

(* These will bound |S'|, |S''| and the slope of the ramp. *)
Definition most_rate (s : step) : R := match s with Sine => PI / 2 | Smooth => 2 end.
Definition most_bend (s : step) : R := match s with Sine => 8 | Smooth => 16 end.
Definition most_ramp (s : step) : R := match s with Sine => 1 | Smooth => 2 end.

(* ---- One block ---- *)

(* K is the order, and b = log2 B. *)
Record block := { table_of :> table; step_of : step; K : nat; b : nat }.

Definition with_lambda (u : table) (s : step) (K lambda : nat) : block :=
  {| table_of := u; step_of := s; K := K; b := lambda + Q u + 5 |}.

(* This is 2^-lambda, for lambda = b - Q - 5. Under --log2-B it may be more than 1. *)
Definition shrink (u : block) : R := 2 ^ (Q u + 5) / 2 ^ b u.

(* Row j stands at 2^-d_j. With K = 1 that is B^-j. *)
Fixpoint d (u : block) (row : nat) : nat :=
  match row with
  | O => O
  | S j => K u * d u j + b u
  end.
Definition rho (u : block) : nat := d u (P u).

(* The base leaves three spare bits above each digit. *)
Record sound_block (u : block) : Prop := {
  table_is_sound :> sound_table u;
  order_positive : (1 <= K u)%nat;
  base_suffices : forall i, (i <= P u)%nat -> (width u i + 3 <= b u)%nat
}.

Definition clamp (low high y : R) : R := Rmax low (Rmin high y).

(* t = (T + theta) / 2^Q. Outside [0, 1) no row is active, so g is 0. *)
Definition column (u : table) (t : R) : Z := Zfloor (t * 2 ^ Q u).
Definition theta (u : table) (t : R) : R := t * 2 ^ Q u - IZR (column u t).

Definition bracket (u : block) (j : nat) (T : Z) (z : R) : R :=
  let Y := Zfloor (z + 1 / 4) in
  let w := ramp (step_of u) (Rmax 0 (2 * (z - IZR Y) - 1 / 2)) in
  let M := power (width u j) in
  (1 - w) * IZR (G u j T (Y mod M)) + w * IZR (G u j T ((Y + 1) mod M)).

Definition g (u : block) (t y : R) : R :=
  let T := column u t in
  match active_row u T with
  | None => 0
  | Some j =>
      2 ^ Q u / 2 ^ d u (S j) * rate (step_of u) (theta u t)
      * bracket u j T (clamp (-1) 1 y * 2 ^ d u j)
  end.

(* sum_f_R0 f P is f 0 + ... + f P. *)
Definition h (u : block) (t : R) : R :=
  let T := column u t in
  sum_f_R0 (fun i => IZR (H u i T) / 2 ^ d u i) (P u) +
  match active_row u T with
  | None => 0
  | Some j => rise (step_of u) (theta u t) * IZR (G u j T (H u j T)) / 2 ^ d u (S j)
  end.

(* ---- What is asked of an equation ---- *)

(* The equation holds for every real t, and not just inside [0, 1]. *)
Definition solves (g : R -> R -> R) (h : R -> R) : Prop :=
  h 0 = 0 /\ forall t, is_derive h t (g t (h t)).

Definition has_slope (f : R -> R) (most : R) : Prop :=
  forall v w, Rabs (f v - f w) <= most * Rabs (v - w).

Definition lipschitz (g : R -> R -> R) (most : R) : Prop := forall t, has_slope (g t) most.

(* A rival need not be bounded, or have a derivative at the two ends. *)
Definition only_solution (g : R -> R -> R) (h : R -> R) : Prop :=
  forall rival : R -> R,
    rival 0 = 0 ->
    (forall t, 0 <= t <= 1 -> continuous rival t) ->
    (forall t, 0 < t < 1 -> is_derive rival t (g t (rival t))) ->
    forall t, 0 <= t <= 1 -> rival t = h t.

(* g is C^(infinity, K): D i l is its i-th derivative in t and l-th in y. For all i and all l <= K,
   that exists and is continuous in both arguments together, on the whole plane. *)
Definition smooth_of_order (K : nat) (g : R -> R -> R) : Prop :=
  exists D : nat -> nat -> R -> R -> R,
    (forall t y, D O O t y = g t y) /\
    forall i l t y, (l <= K)%nat ->
      is_derive (fun t => D i l t y) t (D (S i) l t y) /\
      is_derive (fun y => D i l t y) y (D i (S l) t y) /\
      continuity_2d_pt (D i l) t y.

(* ---- Names ---- *)

(* A name of v may give this integer when it is asked for m bits. *)
Definition may_answer (v : R) (m : nat) (a : Z) : Prop :=
  a = Zfloor (2 ^ m * v) \/ a = Zceil (2 ^ m * v).

(* An oracle machine asks for so many bits of t and y, finds 2^m g there to within 1/8, and rounds
   to the nearest integer. Whatever the names answer, that integer must be right. *)
Definition bits_suffice (g : R -> R -> R) (t y : R) (m t_bits y_bits : nat) : Prop :=
  forall t_answer y_answer result : Z,
    may_answer t t_bits t_answer ->
    may_answer y y_bits y_answer ->
    let seen := g (IZR t_answer / 2 ^ t_bits) (IZR y_answer / 2 ^ y_bits) in
    Rabs (IZR result - 2 ^ m * seen) <= 1 / 2 + 1 / 8 ->
    may_answer (g t y) m result.
