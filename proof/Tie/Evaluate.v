(* Tools that find a value of the proved definitions, for the goals that ask.py writes. It tells
   them the column and the digit, and they check that, and enclose the rest by interval
   arithmetic. *)
From Coq Require Import ZArith Reals List Lia Lra.
From Flocq Require Import Raux.
From Interval Require Import Tactic.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Proofs.AnyTable Proofs.Analysis.
From Qbfc Require Import Proofs.SmoothStep Proofs.Levels Proofs.Universal.

(* ---- H, a whole column at a time, so that no entry is found twice ---- *)

Fixpoint whole_column (u : table) (column : nat) : list Z :=
  match column with
  | O => nil
  | S T =>
      let before := whole_column u T in
      map (fun row => match row with
                      | O => 0
                      | S i => nth row before 0 + G u i (Z.of_nat T) (nth i before 0)
                      end%Z) (seq 0 (S (P u)))
  end.

Definition quick_H (u : table) (i : nat) (T : Z) : Z := nth i (whole_column u (Z.to_nat T)) 0%Z.

Lemma quick_H_is_H u i T : (i <= P u)%nat -> quick_H u i T = H u i T.
Proof.
  unfold quick_H, Tables.H.
  revert i.
  induction (Z.to_nat T) as [|column IH]; intros i Row; [now destruct i|].
  cbn [whole_column].
  set (next := fun row : nat => _).
  change 0%Z with (next O) at 1.
  rewrite map_nth, seq_nth by lia.
  destruct i as [|i]; [easy|].
  cbn [Nat.add next].
  now rewrite !IH by lia.
Qed.

Definition up_to (last : nat) : list Z := map Z.of_nat (seq 0 (S last)).

(* ---- g and h, in a known cell ---- *)

Local Open Scope R_scope.

Lemma g_in_cell (u : block) t y T j Y : active_row u T = Some j ->
  IZR T <= t * 2 ^ Q u < IZR T + 1 ->
  let z := clamp (-1) 1 y * 2 ^ d u j in IZR Y <= z + 1 / 4 < IZR Y + 1 ->
  g u t y = let w := ramp (step_of u) (Rmax 0 (2 * (z - IZR Y) - 1 / 2)) in let M :=
    power (width u j) in
    2 ^ Q u / 2 ^ d u (S j) * rate (step_of u) (t * 2 ^ Q u - IZR T) *
    ((1 - w) * IZR (G u j T (Y mod M)) + w * IZR (G u j T ((Y + 1) mod M))).
Proof.
  intros Active Column z Digit.
  unfold g, theta, column, bracket.
  rewrite (floor_is T _ Column), Active.
  fold z.
  now rewrite (floor_is Y _ Digit).
Qed.

Lemma h_in_cell (u : block) t T j : active_row u T = Some j -> (j <=? P u)%nat = true ->
  IZR T <= t * 2 ^ Q u < IZR T + 1 ->
  h u t = sum_f_R0 (fun i => IZR (quick_H u i T) / 2 ^ d u i) (P u) +
    rise (step_of u) (t * 2 ^ Q u - IZR T) * IZR (G u j T (quick_H u j T)) / 2 ^ d u (S j).
Proof.
  intros Active Row%Nat.leb_le Column.
  unfold h, theta, column.
  rewrite (floor_is T _ Column), Active, quick_H_is_H by easy.
  f_equal.
  apply sum_eq.
  intros.
  now rewrite quick_H_is_H.
Qed.

Lemma triangle_on_tooth j z : IZR j <= (z + 1) / 2 < IZR j + 1 ->
  triangle z = IZR (sign (Z.odd j)) * (z - 2 * IZR j).
Proof.
  intros Tooth.
  unfold triangle.
  now rewrite (floor_is j).
Qed.

Ltac run term := let value := eval vm_compute in term in progress change term with value.

(* This computes all that is discrete. *)
Ltac numbers :=
  cbv zeta; repeat match goal with |- context [P ?u] => run (P u) end;
    cbn [sum_f_R0 earlier_answers]; unfold tally_term;
  repeat match goal with
  | |- context [IZR (G ?u ?j ?T ?Y)] => run (G u j T Y)
  | |- context [quick_H ?u ?i ?T] => run (quick_H u i T)
  | |- context [answer ?u] => rewrite <- (quick_H_is_H u _ (columns u) (le_n _) : _ = answer u)
  | |- context [sign ?odd] => run (sign odd)
  | |- context [step_of ?u] => run (step_of u)
  | |- context [_ ^ ?k] => run k
  | |- context [INR ?k] => rewrite (INR_IZR_INZ k); run (Z.of_nat k)
  end.

(* This settles each comparison of two rational numbers, the innermost first. *)
Ltac compare :=
  unfold clamp, Rmax, Rmin;
  repeat match goal with |- context [Rle_dec ?low ?high] =>
    lazymatch constr:((low, high)) with
    | context [Rle_dec] => fail
    | _ => let Case := fresh in destruct (Rle_dec low high) as [Case | Case]; try (exfalso; lra);
      clear Case
    end
  end.

Ltac rational := unfold centre, start; numbers; compare; lra.
Ltac use_g T j Y := rewrite (g_in_cell _ _ _ T j Y); [|reflexivity | rational | rational].
Ltac use_h T j := rewrite (h_in_cell _ _ T j); [|reflexivity | reflexivity | rational].

Ltac enclose :=
  apply may_answer_iff; numbers; cbn [rise rate ramp]; unfold Rpower; compare;
    rewrite ?smooth_inside by lra; interval with (i_prec 300).

(* ---- The way from t and y to a block ---- *)

Ltac in_amplified := unfold amplified_g, amplified_h, amplify_g, amplify_h;
  destruct (Rle_dec _ (1 / 2)); try (exfalso; lra).

Ltac in_tally k :=
  unfold tally_g, tally_h; rewrite (by_levels_inside _ _ k) by rational; unfold start;
  cbn [earlier_answers]; unfold tally_term, tally_L; cbn [tally_block option_map nth_error].

Ltac on_tooth j := rewrite (triangle_on_tooth j) by rational.

(* The decoder of the goal gives one table for every code. *)
Ltac in_universal s K u k w time y :=
  destruct (universal_equations s K (fun _ _ => Some u) k w u time y)
    as (GLeft & GRight & HLeft & HRight);
    [now split | reflexivity | lra |];
  first [rewrite GLeft | rewrite GRight | rewrite HLeft | rewrite HRight]; clear.
