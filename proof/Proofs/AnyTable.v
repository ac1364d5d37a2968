(* Facts about powers, counts and the recurrence, which hold for every table. *)
From Coq Require Import ZArith List Bool Lia.
From Qbfc Require Import Definitions.Tables.
Local Open Scope Z_scope.

(* Coq likes to call a hypothesis H. This makes the letter always mean the table. *)
Notation "'H'" := Tables.H (only parsing).

Lemma power_pos k : 0 < power k.
Proof.
  apply Z.pow_pos_nonneg; lia.
Qed.

Lemma power_add i j : power (i + j) = power i * power j.
Proof.
  unfold power.
  rewrite Nat2Z.inj_add, Z.pow_add_r; lia.
Qed.

Lemma power_succ k : power (S k) = 2 * power k.
Proof.
  apply (power_add 1 k).
Qed.

Lemma power_plus_1 k : power (k + 1) = 2 * power k.
Proof.
  rewrite Nat.add_1_r.
  apply power_succ.
Qed.

Lemma quotient_and_rest a m q r : 0 <= r < m -> a = m * q + r -> a / m = q /\ a mod m = r.
Proof.
  split; symmetry; [apply Z.div_unique with r | apply Z.mod_unique with q]; lia.
Qed.

Lemma column_induction (A : Z -> Prop) :
  A 0 -> (forall T, 0 <= T -> A T -> A (T + 1)) -> forall T, 0 <= T -> A T.
Proof.
  intros First Next.
  now apply natlike_ind.
Qed.

Lemma count_range good N : 0 <= count good N <= Z.of_nat N.
Proof.
  induction N as [|N IH]; cbn [count]; [|destruct (good _); cbn [Z.b2z]]; lia.
Qed.

Lemma count_next good r : 0 <= r ->
  count good (Z.to_nat (r + 1)) = count good (Z.to_nat r) + Z.b2z (good r).
Proof.
  intros.
  replace (Z.to_nat (r + 1)) with (S (Z.to_nat r)) by lia.
  cbn [count].
  now rewrite Z2Nat.id.
Qed.

Lemma next_bit T k : T mod (2 * power k) = T mod power k + power k * Z.b2z (bit T k).
Proof.
  pose proof (power_pos k).
  unfold bit.
  now rewrite Z.testbit_spec', (Z.mul_comm 2), Z.rem_mul_r by lia.
Qed.

Lemma ends_in_zeros_spec T k : ends_in_zeros T k = true <-> exists m, T = power k * (2 * m + 1).
Proof.
  unfold ends_in_zeros.
  pose proof (power_pos k).
  rewrite Z.eqb_eq.
  split.
  - intros Rest.
    exists (T / (2 * power k)).
    pose proof (Z.div_mod T (2 * power k)).
    lia.
  - intros [m ->].
    symmetry.
    apply Z.mod_unique with m; lia.
Qed.

(* A signed truth value is small, and moves by at most 1 while its sign stays. *)
Lemma signed_small s v : Z.abs (sign s * Z.b2z v) <= 1.
Proof.
  now destruct s, v.
Qed.

Lemma signed_jump s v w : Z.abs (sign s * Z.b2z v - sign s * Z.b2z w) <= 1.
Proof.
  now destruct s, v, w.
Qed.

Lemma recurrence_next G i T : 0 <= T ->
  recurrence G (S i) (Z.to_nat (T + 1)) =
  recurrence G (S i) (Z.to_nat T) + G i T (recurrence G i (Z.to_nat T)).
Proof.
  intros.
  replace (Z.to_nat (T + 1)) with (S (Z.to_nat T)) by lia.
  rewrite <- (Z2Nat.id T) at 3 by lia.
  reflexivity.
Qed.

Section AnyTable.
Variable u : table.

Lemma active_inside T j : active_row u T = Some j -> 0 <= T < columns u.
Proof.
  unfold active_row.
  destruct (_ && _) eqn:Inside; [lia | easy].
Qed.

Lemma active_is_row_of T : 0 <= T < columns u -> active_row u T = row_of u T.
Proof.
  intros.
  unfold active_row.
  now replace (_ && _) with true by lia.
Qed.

Lemma G_on j T Y : active_row u T = Some j -> G u j T Y = entry u j T Y.
Proof.
  unfold G.
  intros ->.
  now rewrite Nat.eqb_refl.
Qed.

Lemma G_off j T Y : active_row u T <> Some j -> G u j T Y = 0.
Proof.
  unfold G.
  destruct (active_row u T) as [i|]; auto.
  destruct (Nat.eqb_spec j i); congruence.
Qed.

Lemma H_first_row T : H u 0 T = 0.
Proof.
  reflexivity.
Qed.

Lemma H_before i T : T <= 0 -> H u i T = 0.
Proof.
  intros.
  unfold Tables.H.
  replace (Z.to_nat T) with O by lia.
  now destruct i.
Qed.

(* The recurrence holds in every column, since G is 0 before the first. *)
Lemma H_next i T : H u (S i) (T + 1) = H u (S i) T + G u i T (H u i T).
Proof.
  destruct (Z_lt_dec T 0); [|apply recurrence_next; lia].
  rewrite !H_before, G_off; try lia.
  intros Active%active_inside.
  lia.
Qed.

(* Only the row after the active one moves. *)
Lemma H_rests i T : (forall j, i = S j -> active_row u T <> Some j) -> H u i (T + 1) = H u i T.
Proof.
  intros Idle.
  destruct i as [|j]; [easy|].
  rewrite H_next, G_off by auto.
  lia.
Qed.

Lemma H_after i T : columns u <= T -> H u i T = H u i (columns u).
Proof.
  intros After.
  replace T with (columns u + (T - columns u)) by lia.
  pattern (T - columns u).
  apply column_induction; [f_equal; lia | | lia].
  intros k Later IH.
  rewrite Z.add_assoc, H_rests; auto.
  intros j _ Active%active_inside.
  lia.
Qed.

Hypothesis Sound : sound_table u.

Lemma H_fits i T : (i <= P u)%nat -> 0 <= H u i T < power (width u i).
Proof.
  intros Row.
  pose proof (power_pos (width u i)).
  pose proof (power_pos (Q u) : 0 < columns u).
  destruct (Z_le_dec T 0); [rewrite H_before; lia|].
  destruct (Z_le_dec (columns u) T); [rewrite H_after by lia|]; apply Sound; lia.
Qed.

Lemma G_small i T Y : Z.abs (G u i T Y) <= 1.
Proof.
  unfold G.
  destruct (active_row u T); [|easy].
  destruct (i =? _)%nat; [apply Sound | easy].
Qed.

Lemma G_jump i T Y Y' : Z.abs (G u i T Y' - G u i T Y) <= jump u.
Proof.
  unfold G.
  destruct (active_row u T); [destruct (i =? _)%nat|]; apply Sound.
Qed.

End AnyTable.
