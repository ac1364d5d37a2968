(* The questions of the oracle machines of many segments are enough. *)
From Coq Require Import ZArith Reals Bool Lia Lra.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Definitions.Oracle Proofs.Analysis Proofs.Levels Proofs.Universal.
From Qbfc Require Import Proofs.Tally Proofs.Continuity.
Local Open Scope R_scope.

(* In units of the answer, t may cost 1/4 and y 1/16. With the 5/8 of rounding, that is below 1. *)
Lemma costs_add_up g t y m t_bits in_y : has_slope (g t) (2 ^ in_y) ->
  (forall a y', may_answer t t_bits a -> Rabs (g (IZR a / 2 ^ t_bits) y' - g t y') <= / 2 ^ (m + 2)) ->
  bits_suffice g t y m t_bits (m + 4 + in_y).
Proof.
  intros InY InT a c result AnswerT CloseY%answer_is_close seen Rounded%Rabs_le_inv.
  apply may_answer_iff.
  set (y' := IZR c / _) in *.
  pose proof (Rabs_le_inv _ _ (InT a y' AnswerT)) as CostT.
  fold seen in CostT.
  apply (rise_between in_y _ (m + 4)) in CloseY; [|lia].
  pose proof (Rabs_le_inv _ _ (Rle_trans _ _ _ (InY y' y) CloseY)) as CostY.
  rewrite half_add in CostT, CostY.
  pose proof (two_pos m).
  pose proof (Rinv_r (2 ^ m) ltac:(lra)).
  assert (Cost : - (5 / 16 * / 2 ^ m) <= seen - g t y <= 5 / 16 * / 2 ^ m) by lra.
  apply Rabs_def1; nra.
Qed.

(* A later answer lies within what the first leaves open, since its grid is finer. *)
Lemma answers_nest t first later a c : (first <= later)%nat ->
  may_answer t first a -> may_answer t later c ->
  (IZR a - 1) / 2 ^ first <= IZR c / 2 ^ later <= (IZR a + 1) / 2 ^ first.
Proof.
  intros Finer First%may_answer_iff%Rabs_def2 Later%may_answer_iff%Rabs_def2.
  destruct (Nat.le_exists_sub _ _ Finer) as (more & -> & _).
  rewrite pow_add in *.
  pose proof (two_pos more).
  assert (Low : ((a - 1) * power more - 1 < c)%Z)
    by (apply lt_IZR; rewrite minus_IZR, mult_IZR, minus_IZR, power_real; nra).
  assert (High : (c < (a + 1) * power more + 1)%Z)
    by (apply lt_IZR; rewrite plus_IZR, mult_IZR, plus_IZR, power_real; nra).
  assert (Whole : ((a - 1) * power more <= c <= (a + 1) * power more)%Z) by lia.
  destruct Whole as [Above%IZR_le Below%IZR_le].
  rewrite mult_IZR, minus_IZR, power_real in Above.
  rewrite mult_IZR, plus_IZR, power_real in Below.
  replace (IZR c / _) with (IZR c / 2 ^ more / 2 ^ first) by field_of_powers.
  split; (apply Rmult_le_compat_r; [apply Rlt_le, half_range|]);
    [apply Rle_div_r | apply Rle_div_l]; try apply two_pos; lra.
Qed.

Lemma first_answer_is_near t first a : may_answer t first a ->
  (IZR a - 1) / 2 ^ first <= t <= (IZR a + 1) / 2 ^ first.
Proof.
  intros Close%answer_is_close%Rabs_le_inv.
  lra.
Qed.

(* No time between the two ends that the machine looks at is steeper than both. *)
Definition ends_tell (p : plan) := forall low high t,
  high - low = 2 / 2 ^ first_bits p -> low <= t <= high ->
  (steepness_at p t <= Nat.max (steepness_at p low) (steepness_at p high))%nat.

Lemma two_questions g p m : ends_tell p ->
  (forall t, has_slope (g t) (2 ^ steepness_at p t)) ->
  (forall v w y most, (steepness_at p v <= most)%nat -> (steepness_at p w <= most)%nat ->
     2 ^ most * Rabs (v - w) <= / 2 ^ (m + 3) -> Rabs (g v y - g w y) <= / 2 ^ (m + 2)) ->
  questions_suffice g p m.
Proof.
  intros Ends InY InT t y a First.
  assert (Steep : forall v,
    (IZR a - 1) / 2 ^ first_bits p <= v <= (IZR a + 1) / 2 ^ first_bits p ->
    (steepness_at p v <= steepness p a)%nat) by (intros v; apply Ends; lra).
  pose proof (Steep t (first_answer_is_near _ _ _ First)) as SteepT.
  apply costs_add_up; [now apply (slope_weaken _ _ _ (InY t)), two_grows|].
  intros c y' Later.
  apply (InT _ _ _ (steepness p a)); [|easy|].
  - apply Steep, (answers_nest t); auto.
    apply Nat.le_max_l.
  - apply (rise_between _ (t_bits p m a)); [unfold t_bits; lia | now apply answer_is_close].
Qed.

Lemma amplified_questions u m : sound_block u -> shrink u <= 1 ->
  questions_suffice (amplified_g u) (amplified_plan u) m.
Proof.
  intros Sound Shrinks.
  apply two_questions; [|now apply amplified_slope_in_y|].
  - intros low high t Width Between.
    cbn [steepness_at first_bits amplified_plan] in *.
    repeat (destruct (Rlt_dec _ _); try (exfalso; lra));
      repeat (destruct (Rle_dec _ _); try (exfalso; lra)); lia.
  - intros v w y most SteepV SteepW Near.
    eapply Rle_trans; [apply (amplified_moves u Sound y v w most SteepV SteepW)|].
    rewrite half_add in *.
    lra.
Qed.

(* ---- tally ---- *)

Lemma on_levels_inside kept steep k t : start k <= t < start (S k) ->
  on_levels kept steep t = if kept k then steep k else O.
Proof.
  intros Inside.
  pose proof (start_range k).
  unfold on_levels.
  rewrite (level_is k t Inside).
  repeat destruct (Rlt_dec _ _); try easy; lra.
Qed.

Lemma on_levels_outside kept steep t : ~ 0 <= t < 1 -> on_levels kept steep t = O.
Proof.
  unfold on_levels.
  repeat destruct (Rlt_dec _ _); try easy; lra.
Qed.

(* A level that is kept is at least as wide as what the first answer leaves open. *)
Lemma levels_tell kept steep first : (forall k, kept k = true -> k + 2 <= first)%nat ->
  ends_tell {| first_bits := first; steepness_at := on_levels kept steep |}.
Proof.
  intros Wide low high t Width Between.
  cbn [steepness_at first_bits] in *.
  assert (Where : 0 <= t < 1 \/ ~ 0 <= t < 1) by lra.
  destruct Where as [Level%level_range | Outside]; [|rewrite (on_levels_outside _ _ t) by easy; lia].
  set (k := level t) in *.
  rewrite (on_levels_inside _ _ k t Level).
  destruct (kept k) eqn:Kept; [|lia].
  pose proof (half_falls _ _ (Wide k Kept)) as Narrow.
  assert (start (S k) = start k + 2 * / 2 ^ (k + 2))
    by (unfold start; rewrite pow_add; cbn [pow]; field_of_powers).
  destruct (Rle_dec (start k) low).
  - rewrite (on_levels_inside _ _ k low), Kept by lra.
    lia.
  - rewrite (on_levels_inside _ _ k high), Kept by lra.
    lia.
Qed.

Section Tally.
Variables (s : step) (tables : nat -> option table).
Hypothesis Decides : forall k u, tables k = Some u -> decides u.

Lemma tally_questions kept first m : (forall k, kept k = true -> k + 2 <= first)%nat ->
  (forall k, kept k = false -> tables k = None \/ m + 4 <= e s tables k)%nat ->
  questions_suffice (tally_g s tables)
    {| first_bits := first; steepness_at := on_levels kept (tally_steepness s tables) |} m.
Proof.
  intros Wide LeftOut.
  apply two_questions; [now apply levels_tell | |].
  - intros t.
    apply (slope_weaken _ _ _ (tally_lipschitz s tables Decides t)), (two_grows 0), Nat.le_0_l.
  - intros v w y most SteepV SteepW Near.
    eapply Rle_trans; [apply (tally_moves s tables Decides kept (m + 4) y v w most); easy|].
    rewrite !half_add in *.
    lra.
Qed.

Lemma listed_questions count m : (forall k, count <= k -> tables k = None)%nat ->
  questions_suffice (tally_g s tables) (listed_plan s tables count) m.
Proof.
  intros Ends.
  apply tally_questions; [intros k Kept%Nat.ltb_lt; lia | intros k Late%Nat.ltb_ge; auto].
Qed.

Lemma left_out_is_far m k : endless_keeps s tables m k = false -> (m + 4 <= e s tables k)%nat.
Proof.
  pose proof (e_grows s tables k).
  intros [Far%Nat.ltb_ge | Far%Nat.ltb_ge]%andb_false_iff; lia.
Qed.

Lemma endless_questions m : questions_suffice (tally_g s tables) (endless_plan s tables m) m.
Proof.
  apply tally_questions; [intros k [Kept%Nat.ltb_lt _]%andb_true_iff; lia | auto using left_out_is_far].
Qed.

Lemma left_out_is_small m t y : endless_keeps s tables m (level t) = false ->
  Rabs (tally_g s tables t y) <= / 2 ^ (m + 4).
Proof.
  intros Far%left_out_is_far%half_falls.
  pose proof (half_range (m + 4)).
  unfold tally_g, by_levels.
  repeat destruct (Rlt_dec _ _); try (apply Rabs_le; lra).
  eapply Rle_trans; [apply (tally_small s tables Decides y) | easy].
Qed.

End Tally.

(* ---- universal. By its modulus, the first question about t is already enough. ---- *)

Lemma universal_questions s K decode m : (1 <= K)%nat ->
  (forall k w u, decode k w = Some u -> sound_table u /\ (Q u <= k)%nat) ->
  questions_suffice (universal_g s K decode) (universal_plan s K decode m) m.
Proof.
  intros Order Codes t y a _.
  apply costs_add_up.
  - eapply slope_weaken; [apply universal_lipschitz; [easy | apply Codes]|].
    apply (two_grows 0), Nat.le_0_l.
  - intros c y' Close%answer_is_close.
    apply (universal_modulus s K decode Order Codes).
    + eapply Rle_trans; [apply Close | apply half_falls].
      unfold t_bits.
      cbn [first_bits universal_plan].
      lia.
    + rewrite Rminus_eq_0, Rabs_R0.
      apply Rlt_le, half_range.
Qed.
