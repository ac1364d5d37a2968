(* The amplifier, and the two constructions that use it: `amplified` and `expspace`. *)
From Coq Require Import ZArith Reals Lia Lra.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Proofs.Analysis Proofs.OneBlock Proofs.Levels Proofs.Universal.
Local Open Scope R_scope.

Section Amplifier.
Variables (g : R -> R -> R) (h : R -> R) (L : Z) (a kappa : nat).
Hypothesis Truth : (L = 0 \/ L = 1)%Z.

Definition grown (s : R) : R := IZR L * Rpower 2 (INR a * (3 * s ^ 2 - 2 * s ^ 3 - 1) - INR kappa).

Lemma Rpower_half k : Rpower 2 (- INR k) = / 2 ^ k.
Proof.
  rewrite Rpower_Ropp, Rpower_pow; lra.
Qed.

Lemma grown_ends : grown 0 = IZR L / 2 ^ (a + kappa) /\ grown 1 = IZR L / 2 ^ kappa.
Proof.
  unfold grown, Rdiv.
  rewrite <- !Rpower_half, plus_INR.
  split; do 2 f_equal; ring.
Qed.

(* The solution never reaches the clamp. *)
Lemma grown_range s : 0 <= s <= 1 -> 0 <= grown s <= / 2 ^ kappa.
Proof.
  intros Inside.
  unfold grown.
  set (value := Rpower _ _).
  assert (0 < value) by apply exp_pos.
  assert (value <= / 2 ^ kappa).
  { rewrite <- Rpower_half.
    apply Rle_Rpower; [lra|].
    pose proof (pos_INR a).
    assert (0 <= (1 - s) * (1 - s) * (1 + 2 * s)) by (apply Rmult_le_pos; nra).
    nra. }
  destruct Truth as [-> | ->]; lra.
Qed.

Lemma grown_derive s : is_derive grown s (6 * s * (1 - s) * grown s * INR a * ln 2).
Proof.
  unfold grown, Rpower.
  auto_derive; auto.
  cbn [pow].
  unfold Rminus.
  ring.
Qed.

Lemma amplifier_time t : ~ t <= 1 / 2 -> 0 <= Rmin 1 (2 * t - 1) <= 1.
Proof.
  unfold Rmin.
  destruct (Rle_dec _ _); lra.
Qed.

Lemma amplify_solves : solves g h -> (forall y, g 1 y = 0) -> h 1 = IZR L / 2 ^ (a + kappa) ->
  solves (amplify_g g a kappa) (amplify_h h L a kappa).
Proof.
  intros [Start Solves] Flat Meet.
  split; [unfold amplify_h; destruct (Rle_dec _ _); [now rewrite Rmult_0_r | lra]|].
  intros t.
  set (growth s := 6 * s * (1 - s) * grown s * INR a * ln 2).
  eapply derive_same;
    [apply (derive_at_seam (amplify_h h L a kappa) (fun t => h (2 * t))
    (fun t => grown (Rmin 1 (2 * t - 1))) (fun t => 2 * g (2 * t) (h (2 * t)))
    (fun t => 2 * growth (Rmin 1 (2 * t - 1))) (1 / 2)) | easy |].
  - intros s Before.
    unfold amplify_h.
    now destruct (Rle_dec _ _).
  - intros s After.
    unfold amplify_h.
    destruct (Rle_dec _ _); [|easy].
    replace (2 * s) with 1 by lra.
    now rewrite Rminus_eq_0, Rmin_right, (proj1 grown_ends) by lra.
  - intros s.
    apply (is_derive_comp h (fun t => 2 * t)); auto.
    auto_derive; auto.
    ring.
  - intros s.
    apply (is_derive_comp (fun v => grown (Rmin 1 v)) (fun t => 2 * t - 1));
      [|auto_derive; auto; ring].
    apply (derive_stopped grown growth); [apply grown_derive | unfold growth; ring].
  - replace (2 * (1 / 2)) with 1 by lra.
    rewrite Flat, Rminus_eq_0, Rmin_right by lra.
    unfold growth.
    ring.
  - unfold amplify_g, amplify_h.
    destruct (Rle_dec t (1 / 2)) as [|After%amplifier_time]; [easy|].
    fold (grown (Rmin 1 (2 * t - 1))).
    apply grown_range in After.
    rewrite clamp_inside by lra.
    unfold growth.
    ring.
Qed.

Lemma amplify_h_at_1 : amplify_h h L a kappa 1 = IZR L / 2 ^ kappa.
Proof.
  unfold amplify_h.
  destruct (Rle_dec _ _); [lra|].
  rewrite Rmin_left by lra.
  apply grown_ends.
Qed.

Lemma amplify_g_at_ends y : g 0 y = 0 -> amplify_g g a kappa 0 y = 0 /\ amplify_g g a kappa 1 y = 0.
Proof.
  intros Flat.
  unfold amplify_g.
  repeat destruct (Rle_dec _ _); try lra.
  rewrite Rmult_0_r, Flat, Rmin_left by lra.
  split; ring.
Qed.

(* In its second half g is clamp(y) times a factor of at most 3 a ln 2. *)
Lemma amplifier_factor t : ~ t <= 1 / 2 -> exists factor, Rabs factor <= 3 * INR a * ln 2 /\
  forall y, amplify_g g a kappa t y = factor * clamp (- / 2 ^ kappa) (/ 2 ^ kappa) y.
Proof.
  intros After.
  unfold amplify_g.
  destruct (Rle_dec _ _); [easy|].
  apply amplifier_time in After.
  set (s := Rmin _ _) in *.
  exists (12 * s * (1 - s) * INR a * ln 2).
  split; [|intros; ring].
  pose proof (pos_INR a).
  pose proof ln_2_range.
  pose proof (pow2_ge_0 (2 * s - 1)).
  do 2 (apply product_le; [|apply Rabs_le; lra]).
  apply Rabs_le.
  nra.
Qed.

Lemma amplify_lipschitz most : lipschitz g (most / 2) -> 3 * INR a * ln 2 <= most ->
  lipschitz (amplify_g g a kappa) most.
Proof.
  intros Lipschitz Gain t.
  destruct (Rle_dec t (1 / 2)) as [|(factor & Small & Value)%amplifier_factor].
  - unfold amplify_g.
    destruct (Rle_dec _ _); [|easy].
    eapply slope_weaken; [apply (slope_scale 2 2), Lipschitz; apply Rabs_le|]; lra.
  - apply (slope_same _ _ _ Value).
    eapply slope_weaken; [apply slope_scale; [apply Small | apply clamp_slope] | lra].
Qed.

Lemma amplify_small most t y : (forall t, Rabs (g t y) <= most / 2) ->
  3 * INR a * ln 2 / 2 ^ kappa <= most ->
  Rabs (amplify_g g a kappa t y) <= most.
Proof.
  intros Small Gain.
  destruct (Rle_dec t (1 / 2)) as [|(factor & Bounded & ->)%amplifier_factor].
  - unfold amplify_g.
    destruct (Rle_dec _ _); [|easy].
    eapply Rle_trans; [apply scaled_le, Small|]; lra.
  - eapply Rle_trans; [|apply Gain].
    apply product_le; auto.
    apply Rabs_le, clamp_range.
    pose proof (half_range kappa).
    lra.
Qed.

End Amplifier.

(* ---- amplified ---- *)

Section Amplified.
Variable u : block.
Hypothesis Sound : sound_block u.
Hypothesis Decides : decides u.

Lemma amplified_solves : solves (amplified_g u) (amplified_h u).
Proof.
  apply amplify_solves; [apply Decides | now apply block_solves | apply g_at_ends |].
  now rewrite Nat.add_0_r, h_at_1.
Qed.

Lemma amplified_lipschitz : (1 <= P u)%nat -> shrink u <= 1 ->
  lipschitz (amplified_g u) (3 * INR (rho u) * ln 2).
Proof.
  intros Rows Shrink.
  apply amplify_lipschitz; [|lra].
  intros t.
  apply (slope_weaken _ _ _ (g_lipschitz u Sound t)).
  assert (Large : (1 <= rho u)%nat).
  { pose proof (base_suffices _ Sound _ Rows).
    unfold rho.
    destruct (P u); cbn [d]; lia. }
  apply le_INR in Large.
  pose proof ln_lt_2.
  cbn in Large.
  nra.
Qed.

End Amplified.

(* ---- expspace ---- *)

Section Question.
Variables (k : nat) (q : question).
Hypothesis Sound : sound_question k q.
Local Notation u := (question_block q).
Local Notation factor := (2 ^ (gamma k q + 2 * k + 3)).

Lemma question_sound : sound_block u.
Proof.
  apply lambda_is_sound; [apply Sound | easy].
Qed.

Lemma question_shrink : shrink u = 1.
Proof.
  unfold question_block.
  rewrite shrink_of_lambda.
  simpl.
  lra.
Qed.

Lemma question_solves : solves (question_g k q) (question_h k q).
Proof.
  apply amplify_solves.
  - apply Sound.
  - apply shrunk_solves; [apply two_pos | apply block_solves, question_sound].
  - intros y.
    rewrite (proj2 (g_at_ends _ _)).
    lra.
  - rewrite h_at_1 by apply question_sound.
    destruct Sound as [_ Gain].
    replace (gain k q + kappa k q)%nat with (rho u + (gamma k q + 2 * k + 3))%nat
      by (unfold gain; lia).
    rewrite (pow_add _ (rho u)).
    cbn [table_of question_block with_lambda].
    field_of_powers.
Qed.

Lemma question_h_small t : Rabs (question_h k q t) <= 1 / 2 ^ (2 * k).
Proof.
  unfold question_h, amplify_h.
  destruct (Rle_dec _ _) as [|After%amplifier_time].
  - pose proof (h_range u question_sound (2 * t)).
    pose proof (half_range (gamma k q + 2 * k + 3)).
    pose proof (half_falls (2 * k) (gamma k q + 2 * k + 3) ltac:(lia)).
    apply product_le; apply Rabs_le; lra.
  - apply (grown_range _ (gain k q) (kappa k q) (proj2 (proj1 Sound))) in After.
    unfold grown in After.
    pose proof (half_falls (2 * k) (kappa k q) ltac:(unfold kappa; lia)).
    apply Rabs_le.
    lra.
Qed.

Lemma question_lipschitz most : 1 <= most -> INR (gain k q) <= most ->
  lipschitz (question_g k q) (4 * most).
Proof.
  intros Large Gain.
  pose proof ln_2_range.
  pose proof (pos_INR (gain k q)).
  apply amplify_lipschitz; [|nra].
  intros t.
  pose proof (two_pos (gamma k q + 2 * k + 3)).
  eapply slope_weaken.
  - apply (slope_compose (fun v => v * / factor)); [apply slope_times, Rlt_le, half_range|].
    apply stretched_slope; [lra | apply g_lipschitz, question_sound].
  - rewrite question_shrink.
    replace (/ factor * _) with (1 / 2) by field_of_powers.
    lra.
Qed.

(* kappa has the bit length of rho + gamma in it, just so that the amplifier stays this small. *)
Lemma question_g_small t y : Rabs (question_g k q t y) <= 1 / 2 ^ (3 * k + 2).
Proof.
  apply amplify_small.
  - intros z.
    pose proof (g_below_shrink u z (factor * y) question_sound) as Small.
    rewrite question_shrink in Small.
    pose proof (half_range (gamma k q + 2 * k + 3)).
    pose proof (half_falls (3 * k + 2) (gamma k q + 2 * k + 3) ltac:(unfold gamma; lia)).
    eapply Rle_trans; [apply (product_le _ _ _ (/ factor) Small), Rabs_le|]; lra.
  - pose proof (below_bitlength (rho u + gamma k q)) as Length.
    set (length := bitlength _) in *.
    assert (Gain : (gain k q <= 2 ^ length)%nat) by (unfold gain, kappa; lia).
    apply le_INR in Gain.
    rewrite pow_INR in Gain.
    replace (INR 2) with 2 in Gain by (simpl; lra).
    eapply Rle_trans; [|apply (quotient_le (length + 2) (kappa k q) 0); unfold kappa; fold length;
      lia].
    apply Rmult_le_compat_r; [apply Rlt_le, half_range|].
    rewrite pow_add.
    pose proof ln_2_range.
    pose proof (pos_INR (gain k q)).
    nra.
Qed.

End Question.

Section Expspace.
Variable decode : nat -> Z -> option question.
Hypothesis Sound : forall k w q, decode k w = Some q -> sound_question k q.

Definition code_g k w time y := match decode k w with Some q =>
  2 ^ (2 * k + 2) * question_g k q time y | None => 0 end.

Lemma expspace_solves : solves (expspace_g decode) (expspace_h decode).
Proof.
  apply (by_codes_solves code_g); intros k w; unfold code_g;
    destruct (decode k w) as [q|] eqn:Decoded.
  - destruct (question_solves k q (Sound _ _ _ Decoded)) as [Start Solves].
    split; auto.
    intros t.
    eapply derive_same; [apply Solves | easy | field_of_powers].
  - split; [easy|].
    intros.
    unfold Rdiv.
    rewrite Rmult_0_l.
    apply derive_constant.
  - intros y.
    unfold question_g.
    edestruct amplify_g_at_ends as [-> ->]; [|lra].
    cbv beta.
    rewrite (proj1 (g_at_ends _ _)).
    lra.
  - easy.
  - eauto using question_h_small.
  - intros.
    pose proof (half_range (2 * k)).
    apply Rabs_le.
    lra.
Qed.

Lemma expspace_slope t most : 1 <= most ->
  (forall w q, decode (level t) w = Some q -> INR (gain (level t) q) <= most) ->
  has_slope (expspace_g decode t) (2 ^ (2 * level t + 4) * most).
Proof.
  intros Large Gain.
  pose proof (two_pos (2 * level t + 4)).
  apply (by_codes_slope code_g); [nra|].
  intros w time.
  unfold code_g.
  destruct (decode _ w) as [q|] eqn:Decoded; [|apply slope_constant; nra].
  eapply slope_weaken; [apply slope_scale;
    [right; apply Rabs_pos_eq, Rlt_le, two_pos
    | apply (question_lipschitz _ _ (Sound _ _ _ Decoded) most); eauto]|].
  rewrite !pow_add.
  lra.
Qed.

Lemma expspace_small t y : Rabs (expspace_g decode t y) <= / 2 ^ level t.
Proof.
  pose proof (half_range (level t)).
  apply by_codes_small; [split_Rabs; lra | lra |].
  intros w time.
  destruct (decode _ w) as [q|] eqn:Decoded; [|apply Rabs_le; lra].
  eapply Rle_trans; [apply scaled_le; [apply Rlt_le, two_pos | apply question_g_small; eauto]|].
  replace (3 * level t + 2)%nat with (2 * level t + 2 + level t)%nat by lia.
  rewrite (pow_add _ _ (level t)).
  right.
  field_of_powers.
Qed.

Lemma expspace_centre k w q : (0 <= w < power k)%Z -> decode k w = Some q ->
  expspace_h decode (centre k w) = IZR (answer (savitch q)) / 2 ^ kappa k q.
Proof.
  intros Code Decoded.
  unfold expspace_h.
  rewrite by_codes_centre, Decoded; [apply amplify_h_at_1 | | easy].
  intros i v.
  split; [|ring].
  destruct (decode i v) eqn:Other; [apply question_solves; eauto | easy].
Qed.

End Expspace.
