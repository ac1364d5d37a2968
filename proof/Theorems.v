(* A proof of each claim in Statements.v, put together from the lemmas in Proofs. *)
From Coq Require Import ZArith List Reals Lia Lra.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Definitions.Codes Definitions.Oracle.
From Qbfc Require Import Definitions.Expression Definitions.Examples Statements.
From Qbfc Require Import Proofs.AnyTable Proofs.BlockwiseTable Proofs.BlockTable Proofs.CustomTable.
From Qbfc Require Import Proofs.Analysis Proofs.Steps.
From Qbfc Require Import Proofs.OneBlock Proofs.Levels Proofs.Universal.
From Qbfc Require Import Proofs.Amplifier Proofs.Tally Proofs.Smoothness Proofs.AsExpression.
From Qbfc Require Import Proofs.Decoding Proofs.Continuity Proofs.Questions.
Local Open Scope R_scope.

Lemma block_decides f : decides (block_table f).
Proof.
  split; [apply block_sound|].
  rewrite block_answer.
  unfold L.
  destruct (holds _ _ _); auto.
Qed.

Theorem block_table_decides : block_table_decides.
Proof.
  intros f u.
  split; [apply block_sound|].
  split; [apply block_answer | apply block_range].
Qed.

Theorem block_closed_form : block_closed_form.
Proof.
  intros f T u Inside.
  split; [now apply block_top_row|].
  intros i Row.
  now apply block_inner_rows.
Qed.

Theorem blockwise_table_decides : blockwise_table_decides.
Proof.
  intros f u.
  split; [apply blockwise_sound|].
  split; [apply blockwise_answer | apply blockwise_range].
Qed.

Theorem blockwise_closed_form : blockwise_closed_form.
Proof.
  intros f T u Inside.
  split; [now apply blockwise_top_row|].
  intros i Row.
  now apply blockwise_inner_rows.
Qed.

Theorem block_is_blockwise : block_is_blockwise.
Proof.
  intros f.
  auto using plain_is_proper, same_H, same_g.
Qed.

Theorem count_table_counts : count_table_counts.
Proof.
  intros f u.
  split; [apply count_sound|].
  intros T [Start End].
  now apply count_row.
Qed.

Theorem custom_table_follows : custom_table_follows.
Proof.
  intros v u last Range.
  split; [now apply custom_sound|].
  split; [now apply custom_answer | now apply custom_subdivides].
Qed.

Theorem steps_rise : steps_rise.
Proof.
  intros s.
  auto 6 using rise_0, rise_1, rate_0, rate_1, rise_derive.
Qed.

Theorem lambda_suffices : lambda_suffices.
Proof.
  intros u s K lambda.
  auto using lambda_is_sound, shrink_of_lambda.
Qed.

Theorem small_base_suffices : small_base_suffices.
Proof.
  intros s b.
  split; intros f Large.
  - split; [apply block_sound | easy | easy].
  - split; [apply blockwise_sound | easy |].
    intros i _.
    specialize (Large i).
    cbn.
    lia.
Qed.

Theorem five_conditions : five_conditions.
Proof.
  intros u Sound.
  split; [intros t; pose proof (h_range u Sound t); lra|].
  split; [apply g_at_ends|].
  split; [now apply block_solves|].
  split; [|now apply h_at_1].
  intros t.
  apply (slope_weaken _ _ _ (g_lipschitz u Sound t)).
  pose proof (shrink_pos u).
  lra.
Qed.

Theorem block_bounds : block_bounds.
Proof.
  intros u Sound s.
  split; [now apply g_small|].
  split; [now apply g_slope_in_y|].
  split; [now apply g_slope_in_t | apply g_outside].
Qed.

Theorem block_flat_zone : block_flat_zone.
Proof.
  intros u t y j Sound.
  now apply flat_zone.
Qed.

Theorem block_only_solution : block_only_solution.
Proof.
  intros u Sound.
  eapply unique_solution; [now apply block_solves | now apply g_lipschitz].
Qed.

Theorem block_reduction : block_reduction.
Proof.
  intros u r Sound.
  rewrite h_at_1 by easy.
  apply answer_is_forced.
Qed.

Theorem block_oracle : block_oracle.
Proof.
  intros u t y m Sound.
  now apply block_bits.
Qed.

Theorem amplified_oracle : amplified_oracle.
Proof.
  intros f s lambda u.
  assert (Sound : sound_block u) by (apply lambda_is_sound; auto using block_sound).
  assert (Shrinks : shrink u <= 1) by (unfold u; rewrite shrink_of_lambda; apply half_range).
  split; [apply amplified_modulus; [easy | easy | cbn; lia]|].
  intros m.
  now apply amplified_questions.
Qed.

Theorem amplified_decides : amplified_decides.
Proof.
  intros f s lambda u.
  assert (Sound : sound_block u) by (apply lambda_is_sound; auto using block_sound).
  pose proof (amplified_solves u Sound (block_decides f)) as Solves.
  assert (Lipschitz : lipschitz (amplified_g u) (3 * INR (rho u) * ln 2)).
  { apply amplified_lipschitz; [easy | cbn; lia |].
    unfold u.
    rewrite shrink_of_lambda.
    apply half_range. }
  do 2 (split; [easy|]).
  split; [eauto using unique_solution|].
  intros r.
  unfold amplified_h.
  rewrite amplify_h_at_1, <- block_answer.
  apply answer_is_forced.
Qed.

Theorem tally_decides : tally_decides.
Proof.
  intros s tables Decides g h.
  pose proof (tally_solves s tables Decides).
  pose proof (tally_lipschitz s tables Decides).
  do 2 (split; [easy|]).
  split; [eauto using unique_solution|].
  split; [|now apply tally_reduction].
  unfold h, tally_h.
  rewrite by_levels_after by lra.
  now apply tally_converges.
Qed.

Theorem universal_decides : universal_decides.
Proof.
  intros s K decode Order Sound g h.
  pose proof (universal_solves s K decode Order Sound).
  pose proof (universal_lipschitz s K decode Order Sound).
  do 2 (split; [easy|]).
  split; [eauto using unique_solution|].
  split; [now apply universal_small|].
  intros k w u r Code Decoded.
  unfold h.
  rewrite (universal_centre s K decode Order Sound k w u) by easy.
  apply answer_is_forced.
Qed.

Theorem tally_is_polynomial : tally_is_polynomial.
Proof.
  intros s tables c degree bound Tables Rho.
  split; [|now apply tally_precision].
  intros m.
  unfold bound.
  replace (m + 1 + 1)%nat with (m + 2)%nat by lia.
  apply tally_modulus; apply Tables.
Qed.

Theorem tally_oracle : tally_oracle.
Proof.
  intros s tables m Decides g.
  split; [intros; now apply listed_questions|].
  split; [now apply endless_questions | now apply left_out_is_small].
Qed.

Theorem universal_oracle : universal_oracle.
Proof.
  intros s K decode Order Codes g.
  split; [now apply universal_modulus | intros; now apply universal_questions].
Qed.

Theorem codes_are_faithful : codes_are_faithful.
Proof.
  intros u Closed.
  split; [now apply decode_encode | apply encode_is_short].
Qed.

Theorem codes_bound_Q : codes_bound_Q.
Proof.
  exact (conj decoded_Q tables_of_codes).
Qed.

Lemma codes_are_sound k w u : table_of_code k w = Some u -> sound_table u.
Proof.
  apply tables_of_codes.
Qed.

Theorem main_theorem : main_theorem.
Proof.
  destruct (universal_decides Sine 1%nat table_of_code (le_n _) codes_are_sound)
    as (Solves & Lipschitz & Only & _ & Reduction).
  split; [easy|].
  split; [apply universal_modulus; [easy | apply tables_of_codes]|].
  do 2 (split; [easy|]).
  intros code u Decoded k m.
  split.
  - pose proof (decoded_Q code u Decoded) as Short.
    change (2 * n (meaning u) + 1 <= k)%nat in Short.
    unfold m, precision.
    nia.
  - intros r.
    unfold m.
    rewrite precision_is, <- block_answer.
    apply Reduction; [apply value_range|].
    unfold table_of_code, k.
    now rewrite digits_of_value, Decoded.
Qed.

Theorem main_oracle : main_oracle.
Proof.
  intros m.
  split; [apply universal_questions; [easy | apply tables_of_codes]|].
  intros t y Long%half_falls.
  eapply Rle_trans; [apply universal_small; [easy | apply codes_are_sound] | easy].
Qed.

Theorem universal_sides : universal_sides.
Proof.
  exact universal_equations.
Qed.

Theorem expspace_decides : expspace_decides.
Proof.
  intros decode Sound g h.
  split; [now apply expspace_solves|].
  split; [now apply expspace_small|].
  split; [now apply expspace_slope|].
  intros k w q r Code Decoded.
  unfold h.
  rewrite (expspace_centre decode Sound k w q) by easy.
  apply answer_is_forced.
Qed.

Theorem expression_equals_g : expression_equals_g.
Proof.
  exact expression_is_g.
Qed.

Theorem block_is_smooth : block_is_smooth.
Proof.
  exact block_smooth.
Qed.

Theorem universal_is_smooth : universal_is_smooth.
Proof.
  intros K decode Order Codes.
  apply universal_smooth; auto; apply Codes.
Qed.

Theorem example_fits : example_fits.
Proof.
  assert (Sound : sound_block paper_block) by (apply lambda_is_sound; auto using block_sound).
  assert (Range : keeps_range paper_as_users_table).
  { split; [cbn; lia|].
    split; [apply G_small, block_sound|].
    intros i T Row Inside.
    pose proof (block_range paper i T Row Inside).
    change (users_H _ i T) with (H (block_table paper) i T).
    lia. }
  split; [easy|].
  split; [easy|].
  split; [rewrite h_at_1 by easy; apply (f_equal (fun v => IZR v / _)), (block_answer paper)|].
  split; [unfold column; now rewrite (floor_is 3) by (cbn; lra)|].
  split; [apply lambda_is_sound; auto using block_sound|].
  split; [apply plain_is_proper|].
  split; [easy|].
  split; [rewrite custom_answer by easy; apply (block_answer paper)|].
  split; [apply block_decides|].
  split; [intros clause l [<- | []] [<- | [<- | []]]; cbn; lia|].
  do 2 (split; [easy|]).
  split; [apply block_decides | now apply Nat.leb_le].
Qed.
