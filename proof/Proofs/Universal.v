(* `universal`: each code's block runs forwards and then backwards. *)
From Coq Require Import ZArith Reals Lia Lra.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Proofs.Analysis Proofs.Steps Proofs.OneBlock Proofs.Levels.
Local Open Scope R_scope.

(* Dividing y by a constant keeps an equation solved. *)
Lemma shrunk_solves (g : R -> R -> R) (h : R -> R) factor : 0 < factor ->
  solves g h -> solves (fun t y => g t (factor * y) / factor) (fun t => h t / factor).
Proof.
  intros Positive [Start Solves].
  split; [rewrite Start; lra|].
  intros t.
  replace (factor * _) with (h t) by (field; lra).
  auto_derive; [eexists; apply Solves|].
  erewrite is_derive_unique by apply Solves.
  field.
  lra.
Qed.

Lemma stretched_slope f factor most : 0 <= factor -> has_slope f most ->
  has_slope (fun y => f (factor * y)) (most * factor).
Proof.
  intros Positive Slope.
  apply slope_compose; auto.
  eapply slope_same; [intros; apply Rmult_comm | now apply slope_times].
Qed.

Lemma g_below_shrink (u : block) t y : sound_block u -> Rabs (g u t y) <= shrink u / 16.
Proof.
  intros Sound.
  pose proof (g_small u Sound t y).
  pose proof (shrink_pos u).
  pose proof (step_constants (step_of u)).
  nra.
Qed.

Section Universal.
Variables (s : step) (K : nat) (decode : nat -> Z -> option table).
Hypothesis Order : (1 <= K)%nat.
Hypothesis Sound : forall k w u, decode k w = Some u -> sound_table u.

Lemma decoded_sound k w u : decode k w = Some u -> sound_block (universal_block s K k u).
Proof.
  eauto using lambda_is_sound.
Qed.

Lemma decoded_shrink k u : shrink (universal_block s K k u) <= / 2 ^ (2 * k + 2).
Proof.
  unfold universal_block.
  rewrite shrink_of_lambda.
  apply half_falls.
  unfold universal_lambda.
  destruct s; nia.
Qed.

Lemma universal_solves : solves (universal_g s K decode) (universal_h s K decode).
Proof.
  apply (by_codes_solves (fun k w time y => match decode k w with Some u =>
    g (universal_block s K k u) time (2 ^ (2 * k + 2) * y) | None => 0 end)); intros k w;
    destruct (decode k w) as [u|] eqn:Decoded.
  - apply shrunk_solves; [apply two_pos | eapply block_solves, decoded_sound, Decoded].
  - split; [easy|].
    intros.
    unfold Rdiv.
    rewrite Rmult_0_l.
    apply derive_constant.
  - intros.
    apply g_at_ends.
  - easy.
  - intros time _.
    pose proof (h_range _ (decoded_sound _ _ _ Decoded) time).
    pose proof (half_range (2 * k + 2)).
    apply product_le; apply Rabs_le; [lra|].
    pose proof (half_falls (2 * k) (2 * k + 2) ltac:(lia)).
    lra.
  - intros.
    pose proof (half_range (2 * k)).
    apply Rabs_le.
    lra.
Qed.

Lemma universal_lipschitz : lipschitz (universal_g s K decode) 1.
Proof.
  intros t.
  apply (by_codes_slope (fun k w time y => match decode k w with Some u =>
    g (universal_block s K k u) time (2 ^ (2 * k + 2) * y) | None => 0 end)); [lra|].
  intros w time.
  destruct (decode _ w) as [u|] eqn:Decoded; [|apply slope_constant; lra].
  pose proof (two_pos (2 * level t + 2)).
  eapply slope_weaken; [apply stretched_slope, g_lipschitz; [lra | eapply decoded_sound, Decoded]|].
  pose proof (decoded_shrink (level t) u).
  pose proof (Rinv_l (2 ^ (2 * level t + 2)) ltac:(lra)).
  nra.
Qed.

Lemma universal_small t y : Rabs (universal_g s K decode t y) <= / 2 ^ level t.
Proof.
  pose proof (half_range (level t)).
  apply by_codes_small; [split_Rabs; lra | lra |].
  intros w time.
  destruct (decode _ w) as [u|] eqn:Decoded; [|apply Rabs_le; lra].
  eapply Rle_trans; [eapply g_below_shrink, decoded_sound, Decoded|].
  pose proof (decoded_shrink (level t) u).
  pose proof (half_falls (level t) (2 * level t + 2) ltac:(lia)).
  lra.
Qed.

(* These are the equations that the manual and the generated file give. *)
Lemma universal_equations k w u time y : (0 <= w < power k)%Z -> decode k w = Some u ->
  0 <= time <= 1 ->
  let block := universal_block s K k u in let Lambda := 2 ^ (2 * k + 2) in
  let left := centre k w - (1 - time) / Lambda in let right := centre k w + (1 - time) / Lambda in
  universal_g s K decode left y = g block time (Lambda * y) /\
  universal_g s K decode right y = - g block time (Lambda * y) /\
  universal_h s K decode left = h block time / Lambda /\
  universal_h s K decode right = h block time / Lambda.
Proof.
  intros Code Decoded Time.
  cbv zeta.
  unfold universal_g, universal_h.
  set (G := fun k w time => _).
  set (F := fun k w time => _).
  destruct (by_codes_at (-1) G k w time) as [-> ->]; auto.
  { apply flat_closes.
    intros.
    unfold G.
    destruct (decode _ _) at 1 2; [apply g_at_ends | easy]. }
  destruct (by_codes_at 1 F k w time) as [-> ->]; auto.
  { intros i v.
    split; [|ring].
    unfold F.
    destruct (decode i v); [rewrite h_at_0|]; lra. }
  unfold G, F.
  rewrite Decoded.
  lra.
Qed.

Lemma universal_centre k w u : (0 <= w < power k)%Z -> decode k w = Some u ->
  universal_h s K decode (centre k w) = IZR (answer u) / 2 ^
    (2 * k + 2 + rho (universal_block s K k u)).
Proof.
  intros Code Decoded.
  destruct (universal_equations k w u 1 0 Code Decoded ltac:(lra)) as (_ & _ & Left & _).
  replace (centre k w - _) with (centre k w) in Left by (unfold Rdiv; ring).
  rewrite Left, h_at_1, (pow_add _ (2 * k + 2)) by eapply decoded_sound, Decoded.
  cbn [table_of universal_block with_lambda].
  field_of_powers.
Qed.

End Universal.
