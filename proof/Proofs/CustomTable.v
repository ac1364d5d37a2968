(* The table of `custom`. In the first half, the slots of a column move the user's rows one by one.
   The second half undoes each move in reverse order, except those of the last row. *)
From Coq Require Import ZArith List Bool Lia ZifyBool.
From Qbfc Require Import Definitions.Tables Proofs.AnyTable.
Local Open Scope Z_scope.

Section Custom.
Variable v : users_table.
Hypothesis Range : keeps_range v.
Local Notation u := (custom_table v).
Local Notation top := (Z.of_nat (rows v)).
Local Notation last := (power (column_bits v)).

Lemma slots_suffice : 1 <= top <= slots v.
Proof.
  destruct Range as [Rows _].
  split; [lia|].
  unfold slots, power.
  change 2 with (Z.of_nat 2).
  rewrite <- Nat2Z.inj_pow.
  apply inj_le, Nat.log2_up_le_pow2; lia.
Qed.

Lemma half_pos : 0 < half v.
Proof.
  apply Z.mul_pos_pos; apply power_pos.
Qed.

Lemma columns_twice_half : columns u = 2 * half v.
Proof.
  unfold columns, half, slots.
  cbn [Q custom_table].
  rewrite power_plus_1, power_add.
  lia.
Qed.

Lemma active_in_slot T j : 0 <= T < columns u ->
  active_row u T = Some j <-> Z.of_nat j = top - 1 - mirrored v T mod slots v.
Proof.
  intros Inside.
  rewrite active_is_row_of by easy.
  cbn [row_of custom_table].
  destruct (Z.ltb_spec (top - 1 - mirrored v T mod slots v) 0); split; try easy; try lia.
  - intros [= <-].
    lia.
  - intros.
    f_equal.
    lia.
Qed.

(* After r slots of the user's column c, the last r rows have their new values. *)
Definition after_slots c r := forall i, (i <= rows v)%nat ->
  H u i (slots v * c + r) = users_H v i (if top - Z.of_nat i <? r then c + 1 else c).

Lemma one_slot c r : 0 <= c < last -> 0 <= r < slots v -> after_slots c r -> after_slots c (r + 1).
Proof.
  intros Column Slot Before [|j] Row; [easy|].
  set (T := slots v * c + r).
  assert (First : 0 <= T < half v) by (unfold T, half; nia).
  pose proof columns_twice_half.
  assert (Forwards : mirrored v T = T) by (unfold mirrored; lia).
  destruct (quotient_and_rest T (slots v) c r) as [Quotient Rest]; auto.
  pose proof (active_in_slot T j ltac:(lia)) as Active.
  rewrite Forwards, Rest in Active.
  rewrite Z.add_assoc, H_next, !Before by lia.
  fold T.
  destruct (Z.eq_dec (Z.of_nat j) (top - 1 - r)).
  - rewrite G_on by tauto.
    cbn [entry custom_table].
    rewrite Forwards, Quotient.
    replace (T <? half v) with true by lia.
    replace (top - Z.of_nat (S j) <? r) with false by lia.
    replace (top - Z.of_nat j <? r) with false by lia.
    replace (_ <? r + 1) with true by lia.
    unfold users_H.
    rewrite recurrence_next by lia.
    now destruct j.
  - rewrite G_off, Z.add_0_r by tauto.
    now replace (_ <? r + 1) with (top - Z.of_nat (S j) <? r) by lia.
Qed.

Lemma all_slots c : 0 <= c < last -> after_slots c 0 -> forall r, 0 <= r -> r <= slots v ->
  after_slots c r.
Proof.
  intros Column Start.
  refine (column_induction _ _ _); [easy|].
  intros r Slot IH End.
  apply one_slot; try apply IH; lia.
Qed.

Lemma users_columns c : 0 <= c -> c <= last -> after_slots c 0.
Proof.
  pose proof slots_suffice.
  revert c.
  refine (column_induction _ _ _).
  - intros _ i Row.
    rewrite H_before by lia.
    replace (_ <? 0) with false by lia.
    now destruct i.
  - intros c Start IH End [|i] Row; [easy|].
    replace (slots v * (c + 1) + 0) with (slots v * c + slots v) by lia.
    rewrite (all_slots c) by (try apply IH; lia).
    replace (_ <? slots v) with true by lia.
    now replace (_ <? 0) with false by lia.
Qed.

Lemma custom_subdivides i c : (i <= rows v)%nat -> 0 <= c <= last ->
  H u i (slots v * c) = users_H v i c.
Proof.
  intros Row Column.
  rewrite <- (Z.add_0_r (_ * c)), users_columns by lia.
  now replace (_ <? 0) with false by lia.
Qed.

Lemma first_half_range i T : (i <= rows v)%nat -> 0 <= T <= half v -> 0 <= H u i T <= 3.
Proof.
  intros Row Inside.
  destruct Range as (_ & _ & Digits).
  pose proof slots_suffice.
  pose proof (power_pos (column_bits v)).
  destruct (Z.eq_dec T (half v)) as [->|];
    [unfold half; rewrite custom_subdivides by lia; apply Digits; lia|].
  assert (0 <= T / slots v) by (apply Z.div_pos; lia).
  assert (T / slots v < last) by (apply Z.div_lt_upper_bound; fold (half v); lia).
  pose proof (Z.mod_pos_bound T (slots v)).
  rewrite (Z.div_mod T (slots v)) by lia.
  rewrite all_slots by (try apply users_columns; lia).
  destruct (_ <? _); apply Digits; lia.
Qed.

(* The active row itself rests, so it reads the same digit on the way back. *)
Lemma custom_mirrors k : 0 <= k -> k <= half v -> forall i, (i <= rows v)%nat ->
  H u i (half v + k) = H u i (if (i =? rows v)%nat then half v else half v - k).
Proof.
  pose proof columns_twice_half.
  revert k.
  refine (column_induction _ _ _).
  - intros _ i _.
    destruct (i =? _)%nat; f_equal; lia.
  - intros k Start IH End [|j] Row; [easy|].
    specialize (IH ltac:(lia)).
    set (T := half v - (k + 1)).
    assert (Same : mirrored v (half v + k) = mirrored v T) by (unfold mirrored; lia).
    pose proof (active_in_slot T j ltac:(lia)) as Early.
    pose proof (active_in_slot (half v + k) j ltac:(lia)) as Late.
    rewrite Same in Late.
    rewrite Z.add_assoc, H_next, !IH by lia.
    replace (half v - k) with (T + 1) by lia.
    rewrite (proj2 (Nat.eqb_neq j _)) by lia.
    destruct (Z.eq_dec (Z.of_nat j) (top - 1 - mirrored v T mod slots v)) as [Active|].
    + apply Early in Active.
      rewrite G_on, (H_rests u j) by (try tauto; intros i ->; rewrite Active; intros [= Equal];
        lia).
      cbn [entry custom_table].
      replace (half v + k <? half v) with false by lia.
      destruct (S j =? rows v)%nat; [lia|].
      rewrite H_next, G_on, Same by easy.
      cbn [entry custom_table].
      replace (T <? half v) with true by lia.
      lia.
    + rewrite G_off by tauto.
      destruct (S j =? rows v)%nat; [lia|].
      rewrite H_next, G_off by tauto.
      lia.
Qed.

Lemma last_column i : (i <= rows v)%nat ->
  H u i (columns u) = if (i =? rows v)%nat then users_H v i last else 0.
Proof.
  intros Row.
  pose proof half_pos.
  pose proof (power_pos (column_bits v)).
  rewrite columns_twice_half, <- Z.add_diag, custom_mirrors by lia.
  destruct (i =? _)%nat; [apply custom_subdivides | apply H_before]; lia.
Qed.

Lemma custom_answer : answer u = users_H v (rows v) last.
Proof.
  unfold answer.
  rewrite last_column by easy.
  cbn [P custom_table].
  now rewrite Nat.eqb_refl.
Qed.

Lemma custom_entry_small i T Y : Z.abs (entry u i T Y) <= 1.
Proof.
  destruct Range as (_ & Small & _).
  cbn [entry custom_table].
  destruct (T <? _); [apply Small|].
  destruct (S i =? _)%nat; [easy|].
  rewrite Z.abs_opp.
  apply Small.
Qed.

Lemma custom_sound : sound_table u.
Proof.
  pose proof columns_twice_half.
  pose proof slots_suffice.
  split; cbn [P Q width jump custom_table]; try lia.
  - intros T j Active.
    apply active_in_slot in Active; [|eapply active_inside, Active].
    pose proof (Z.mod_pos_bound (mirrored v T) (slots v)).
    lia.
  - apply custom_entry_small.
  - intros i T Y Y'.
    pose proof (custom_entry_small i T Y).
    pose proof (custom_entry_small i T Y').
    lia.
  - intros i T Row Inside.
    change (power 2) with 4.
    enough (0 <= H u i T <= 3) by lia.
    destruct (Z_le_dec T (half v)); [apply first_half_range; lia|].
    replace T with (half v + (T - half v)) by lia.
    rewrite custom_mirrors by lia.
    destruct (i =? _)%nat; apply first_half_range; lia.
  - intros i Row.
    rewrite last_column by lia.
    now rewrite (proj2 (Nat.eqb_neq _ _)) by lia.
Qed.

End Custom.
