(* `tally`, with a last block or without. Seen from block k, the earlier answers are a multiple of
   4, which the triangle wave takes off, and the later ones add up to at most 2. *)
From Coq Require Import ZArith Reals Lia Lra.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Proofs.Analysis Proofs.OneBlock Proofs.Levels.
Local Open Scope R_scope.

Lemma triangle_hides M v : -1 <= v < 1 -> triangle (4 * IZR M + v) = v.
Proof.
  intros Small.
  unfold triangle.
  rewrite (floor_is (2 * M)) by (rewrite mult_IZR; lra).
  rewrite Z.odd_mul, mult_IZR.
  cbn.
  ring.
Qed.

Lemma triangle_slope : has_slope triangle 1.
Proof.
  set (tooth j a := IZR (sign (Z.odd j)) * (2 * a - 1)).
  apply (slope_same (fun z => glued tooth ((z + 1) / 2)));
    [intros; unfold triangle, glued, tooth; field|].
  apply (slope_weaken _ (2 * / 2)); [|lra].
  apply slope_compose; [apply glued_slope | intros v w; split_Rabs; lra].
  - intros j.
    unfold tooth.
    rewrite Z.odd_add.
    destruct (Z.odd j); cbn; ring.
  - intros j v w.
    unfold tooth.
    destruct (Z.odd j); cbn; split_Rabs; lra.
Qed.

Section Tally.
Variables (s : step) (tables : nat -> option table).
Hypothesis Decides : forall k u, tables k = Some u -> decides u.
Local Notation e := (e s tables).
Local Notation earlier := (earlier_answers s tables).
Local Notation term := (tally_term s tables).

Lemma tally_block_sound k u : tally_block s tables k = Some u ->
  sound_block u /\ shrink u = / 2 ^ (k + 1).
Proof.
  unfold tally_block.
  destruct (tables k) eqn:Given; [|easy].
  intros [= <-].
  split; [apply lambda_is_sound; [apply (Decides _ _ Given) | easy] | apply shrink_of_lambda].
Qed.

Lemma tally_truth k : (tally_L s tables k = 0 \/ tally_L s tables k = 1)%Z.
Proof.
  unfold tally_L, tally_block.
  destruct (tables k) eqn:Given; [apply (Decides _ _ Given) | now left].
Qed.

Lemma earlier_is_whole k : exists M, earlier k * 2 ^ e k = 4 * IZR M.
Proof.
  induction k as [|k [M IH]]; [exists 0%Z; cbn; ring|].
  exists (4 * M * power (tally_rho s tables k) + tally_L s tables k)%Z.
  rewrite plus_IZR, !mult_IZR, power_real, <- IH.
  cbn [earlier_answers ManyBlocks.e].
  unfold tally_term.
  rewrite !pow_add.
  field_of_powers.
Qed.

Lemma later_answers k m : 0 <= earlier (m + k) - earlier k <= 2 / 2 ^ e k - 2 / 2 ^ e (m + k).
Proof.
  induction m as [|m IH]; cbn [Nat.add earlier_answers]; [lra|].
  set (i := (m + k)%nat) in *.
  unfold tally_term.
  pose proof (half_range (e i + tally_rho s tables i)).
  pose proof (half_falls (e i) (e i + tally_rho s tables i) ltac:(lia)).
  cbn [ManyBlocks.e].
  rewrite (pow_add _ _ 2).
  unfold Rdiv in *.
  rewrite Rinv_mult.
  destruct (tally_truth i) as [-> | ->]; lra.
Qed.

Lemma earlier_is_sum k : sum_n term k = earlier (S k).
Proof.
  rewrite sum_n_Reals.
  induction k as [|k IH]; [cbn; ring|].
  now rewrite tech5, IH.
Qed.

(* The series converges, since its sums grow and are bounded. *)
Lemma tally_converges : is_lim_seq earlier (Series term).
Proof.
  apply is_lim_seq_incr_1, (is_lim_seq_ext _ _ _ earlier_is_sum), Series_correct.
  destruct (ex_finite_lim_seq_incr (sum_n term) 2) as [limit Limit]; [| |now exists limit];
    intros k; rewrite !earlier_is_sum.
  - pose proof (later_answers (S k) 1) as Grows.
    cbn [Nat.add] in Grows.
    lra.
  - pose proof (later_answers 0 (S k)) as Bounded.
    rewrite Nat.add_0_r in Bounded.
    pose proof (half_range (e (S k))).
    change (earlier 0) with 0 in Bounded.
    change (2 ^ e 0) with 1 in Bounded.
    lra.
Qed.

Lemma rest_of_series k : 0 <= Series term - earlier k <= 2 / 2 ^ e k.
Proof.
  pose proof (proj1 (is_lim_seq_incr_n _ k _) tally_converges) as Limit.
  assert (Between : forall m, earlier k <= earlier (m + k) <= earlier k + 2 / 2 ^ e k).
  { intros m.
    pose proof (later_answers k m).
    pose proof (half_range (e (m + k))).
    lra. }
  pose proof (is_lim_seq_le _ _ _ _ (fun m => proj1 (Between m)) (is_lim_seq_const _) Limit) as Low.
  pose proof (is_lim_seq_le _ _ _ _ (fun m => proj2 (Between m)) Limit (is_lim_seq_const _))
    as High.
  cbn [Rbar_le] in *.
  lra.
Qed.

Definition level_g y k time := match tally_block s tables k with
  | Some u => 2 ^ S k / 2 ^ e k * g u time (triangle (y * 2 ^ e k)) | None => 0 end.
Definition level_h k time :=
  earlier k + match tally_block s tables k with Some u => h u time / 2 ^ e k | None => 0 end.

Lemma tally_joins : joins level_h.
Proof.
  assert (Start : forall k, level_h k 0 = earlier k).
  { intros k.
    unfold level_h.
    destruct (tally_block _ _ _); [rewrite h_at_0|]; lra. }
  split; [apply Start|].
  intros k.
  rewrite Start.
  cbn [earlier_answers].
  unfold level_h, tally_term, tally_L, tally_rho.
  destruct (tally_block _ _ _) as [u|] eqn:Given; [|lra].
  rewrite h_at_1, pow_add by apply (tally_block_sound _ _ Given).
  field_of_powers.
Qed.

Lemma level_solves k time : is_derive (level_h k) time (level_g (level_h k time) k time / 2 ^ S k).
Proof.
  unfold level_g, level_h.
  destruct (tally_block _ _ _) as [u|] eqn:Given; [|auto_derive; auto; lra].
  apply tally_block_sound in Given as [Sound _].
  destruct (earlier_is_whole k) as [M Whole].
  pose proof (h_range u Sound time).
  replace ((_ + _) * 2 ^ e k) with (4 * IZR M + h u time) by (rewrite <- Whole; field_of_powers).
  rewrite triangle_hides by lra.
  pose proof (h_derive u Sound time).
  generalize (two_pos (S k)).
  generalize (2 ^ S k).
  intros speed Positive.
  pose proof (two_pos (e k)).
  auto_derive; [eexists; eauto|].
  erewrite is_derive_unique by eauto.
  field.
  lra.
Qed.

Lemma tally_solves : solves (tally_g s tables) (tally_h s tables).
Proof.
  split; [apply (by_levels_before _ _ _ tally_joins); lra|].
  intros t.
  eapply derive_same;
    [apply (by_levels_derive level_h (fun k time => level_g (level_h k time) k time) (Series term)
    2 tally_joins level_solves) | easy |].
  - intros k.
    unfold level_g.
    destruct (tally_block _ _ _); [|easy].
    rewrite (proj1 (g_at_ends _ _)), (proj2 (g_at_ends _ _)).
    lra.
  - intros k time _.
    assert (Deep : (2 * k <= e k)%nat) by (induction k; cbn [ManyBlocks.e]; lia).
    apply half_falls in Deep.
    pose proof (rest_of_series k).
    pose proof (half_range (e k)).
    unfold level_h.
    apply Rabs_le.
    destruct (tally_block _ _ _) as [u|] eqn:Given; [|lra].
    pose proof (h_range u (proj1 (tally_block_sound _ _ Given)) time).
    nra.
  - unfold tally_g, tally_h, by_levels.
    now repeat destruct (Rlt_dec _ _).
Qed.

Lemma tally_lipschitz : lipschitz (tally_g s tables) 1.
Proof.
  intros t.
  unfold tally_g, by_levels.
  repeat destruct (Rlt_dec _ _); try (apply slope_constant; lra).
  destruct (tally_block _ _ _) as [u|] eqn:Given; [|apply slope_constant; lra].
  apply tally_block_sound in Given as [Sound Shrink].
  eapply slope_weaken.
  - apply slope_scale; [right; apply Rabs_pos_eq, Rlt_le, quotient_pos|].
    apply slope_compose; [now apply g_lipschitz|].
    apply slope_compose; [apply triangle_slope | apply slope_times, Rlt_le, two_pos].
  - rewrite Shrink, Nat.add_1_r.
    apply Rle_trans with (1 / 2); [right; field_of_powers | lra].
Qed.

(* The answer is a multiple of 16, plus 4 L, plus at most 2 from the later blocks and the
   rounding. *)
Lemma tally_reduction k r : may_answer (tally_h s tables 1) (e k + tally_rho s tables k + 2) r ->
  Z.b2z (bit r 2) = tally_L s tables k.
Proof.
  unfold tally_h.
  rewrite by_levels_after by lra.
  change (e k + _ + 2)%nat with (e (S k)).
  intros Close%may_answer_iff%Rabs_def2.
  destruct (earlier_is_whole k) as [M Whole].
  set (N := (M * power (tally_rho s tables k))%Z).
  assert (Known : 2 ^ e (S k) * earlier (S k) = IZR (16 * N + 4 * tally_L s tables k)).
  { unfold N.
    rewrite plus_IZR, !mult_IZR, power_real.
    replace (IZR M) with (earlier k * 2 ^ e k / 4) by lra.
    cbn [earlier_answers ManyBlocks.e].
    unfold tally_term.
    rewrite !pow_add.
    field_of_powers. }
  pose proof (rest_of_series (S k)).
  pose proof (two_pos (e (S k))).
  pose proof (Rinv_r (2 ^ e (S k)) ltac:(lra)).
  assert (Rest : (-1 < r - (16 * N + 4 * tally_L s tables k) < 3)%Z)
    by (split; apply lt_IZR; rewrite minus_IZR, <- Known; nra).
  unfold bit.
  rewrite Z.testbit_spec' by easy.
  change (2 ^ Z.of_nat 2)%Z with 4%Z.
  pose proof (tally_truth k) as Truth.
  clear - Rest Truth.
  clearbody N.
  Z.div_mod_to_equations.
  lia.
Qed.

End Tally.
