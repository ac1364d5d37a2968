(* How far g can move with t. Each g is 0 at the seams of its segments, so between two times only
   the slopes of their own two segments matter. *)
From Coq Require Import ZArith Reals Bool Lia Lra.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Definitions.Oracle Proofs.Analysis Proofs.Steps Proofs.OneBlock.
From Qbfc Require Import Proofs.Levels Proofs.Universal Proofs.Amplifier Proofs.Tally.
Local Open Scope R_scope.

(* ---- Powers of two ---- *)

Lemma half_add i j : / 2 ^ (i + j) = / 2 ^ i * / 2 ^ j.
Proof.
  now rewrite pow_add, Rinv_mult.
Qed.

(* A slope of 2^i over a distance of 2^-j. *)
Lemma rise_over i j k distance : (i + k <= j)%nat -> 0 <= distance <= / 2 ^ j ->
  2 ^ i * distance <= / 2 ^ k.
Proof.
  intros Order Near.
  pose proof (quotient_le i j 0 k ltac:(lia)) as Quotient.
  pose proof (two_pos i).
  cbn [pow] in Quotient.
  unfold Rdiv in Quotient.
  nra.
Qed.

Lemma rise_between i j k v w : (i + k <= j)%nat -> Rabs (v - w) <= / 2 ^ j ->
  2 ^ i * Rabs (v - w) <= / 2 ^ k.
Proof.
  intros Order Near.
  apply (rise_over i j); auto using Rabs_pos.
Qed.

(* From what t and y each cost to a modulus. *)
Lemma modulus_of_parts g (mu : nat -> nat) in_y : lipschitz g (2 ^ in_y) ->
  (forall m, in_y + (m + 2) <= mu m)%nat ->
  (forall m t t' y, Rabs (t - t') <= / 2 ^ mu m -> Rabs (g t y - g t' y) <= 3 * / 2 ^ (m + 2)) ->
  has_modulus g mu.
Proof.
  intros Lipschitz Enough InT m t y t' y' NearT NearY.
  specialize (InT m t t' y NearT).
  pose proof (Rle_trans _ _ _ (Lipschitz t' y y') (rise_between _ _ _ _ _ (Enough m) NearY)) as InY.
  rewrite half_add in *.
  apply Rabs_le_inv in InT, InY.
  apply Rabs_le.
  lra.
Qed.

(* ---- One block ---- *)

Lemma block_slope u y : sound_block u ->
  has_slope (fun t => g u t y) (2 ^ (2 * Q u + 4) / 2 ^ b u).
Proof.
  intros Sound.
  apply (slope_weaken _ _ _ (g_slope_in_t u Sound y)).
  replace (2 ^ (2 * Q u + 4) / _) with (shrink u / 32 * 16 * 2 ^ Q u).
  - pose proof (shrink_pos u).
    apply Rmult_le_compat_r; [apply Rlt_le, two_pos|].
    destruct (step_of u); cbn [most_bend]; lra.
  - unfold shrink.
    replace (2 * Q u)%nat with (Q u + Q u)%nat by lia.
    rewrite !pow_add.
    field_of_powers.
Qed.

(* ---- Level by level ---- *)

Section Levels.
Variables (f : nat -> R -> R) (kept : nat -> bool) (steep : nat -> nat) (small : R).
Hypothesis Small_positive : 0 <= small.
Hypothesis Flat : forall k, f k 0 = 0 /\ f k 1 = 0.
Hypothesis Slope : forall k, kept k = true -> has_slope (f k) (2 ^ steep k / 2 ^ S k).
Hypothesis Small : forall k s, kept k = false -> Rabs (f k s) <= small.

Local Notation F := (by_levels f 0).
Local Notation piece k t := (f k ((t - start k) * 2 ^ S k)).

Lemma piece_slope t v w most : 0 <= t < 1 -> (on_levels kept steep t <= most)%nat ->
  kept (level t) = true ->
  Rabs (piece (level t) v - piece (level t) w) <= 2 ^ most * Rabs (v - w).
Proof.
  unfold on_levels.
  intros Inside Steep Kept.
  destruct (Rlt_dec t 0); [lra|].
  destruct (Rlt_dec t 1); [|lra].
  rewrite Kept in Steep.
  eapply Rle_trans; [now apply Slope|].
  replace (_ * _ - _ * _) with ((v - w) * 2 ^ S (level t)) by ring.
  rewrite Rabs_mult, (Rabs_pos_eq (2 ^ _)) by apply Rlt_le, two_pos.
  replace (_ / _ * _) with (2 ^ steep (level t) * Rabs (v - w)) by field_of_powers.
  apply Rmult_le_compat_r; [apply Rabs_pos | now apply two_grows].
Qed.

Lemma near_seams t most : 0 <= t < 1 -> (on_levels kept steep t <= most)%nat ->
  Rabs (F t) <= 2 ^ most * (t - start (level t)) + small /\
  Rabs (F t) <= 2 ^ most * (start (S (level t)) - t) + small.
Proof.
  intros Inside Steep.
  pose proof (level_range t Inside) as Level.
  pose proof (two_pos most).
  rewrite (by_levels_inside _ _ _ _ Level).
  destruct (kept (level t)) eqn:Kept.
  - pose proof (piece_slope t t (start (level t)) most Inside Steep Kept) as Before.
    pose proof (piece_slope t t (start (S (level t))) most Inside Steep Kept) as After.
    rewrite Rminus_eq_0, Rmult_0_l, (proj1 (Flat _)), Rminus_0_r, (Rabs_pos_eq (t - _)) in Before
      by lra.
    rewrite level_width, (proj2 (Flat _)), Rminus_0_r, (Rabs_left (t - _)) in After by lra.
    lra.
  - pose proof (Small _ ((t - start (level t)) * 2 ^ S (level t)) Kept).
    nra.
Qed.

Lemma zero_outside t : ~ 0 <= t < 1 -> F t = 0.
Proof.
  unfold by_levels.
  repeat destruct (Rlt_dec _ _); lra.
Qed.

Lemma levels_in_order v w most : v <= w ->
  (on_levels kept steep v <= most)%nat -> (on_levels kept steep w <= most)%nat ->
  Rabs (F v - F w) <= 2 ^ most * (w - v) + 2 * small.
Proof.
  intros Order SteepV SteepW.
  pose proof (two_pos most).
  pose proof (Rabs_triang (F v) (- F w)) as Triangle.
  rewrite Rabs_Ropp in Triangle.
  fold (F v - F w) in Triangle.
  pose proof (start_range (level v)).
  pose proof (start_range (level w)).
  assert (WhereV : 0 <= v < 1 \/ ~ 0 <= v < 1) by lra.
  assert (WhereW : 0 <= w < 1 \/ ~ 0 <= w < 1) by lra.
  destruct WhereV as [InV | OutV], WhereW as [InW | OutW].
  - pose proof (level_range v InV) as LevelV.
    pose proof (level_range w InW) as LevelW.
    destruct (Rlt_dec w (start (S (level v)))).
    + rewrite !(by_levels_inside _ _ (level v)) by lra.
      destruct (kept (level v)) eqn:Kept.
      * pose proof (piece_slope v v w most InV SteepV Kept) as Close.
        rewrite (Rabs_left1 (v - w)) in Close; lra.
      * pose proof (Rabs_le_inv _ _ (Small _ ((v - start (level v)) * 2 ^ S (level v)) Kept)).
        pose proof (Rabs_le_inv _ _ (Small _ ((w - start (level v)) * 2 ^ S (level v)) Kept)).
        apply Rabs_le.
        nra.
    + assert (start (S (level v)) <= start (level w)).
      { unfold start in *.
        destruct (le_lt_dec (S (level v)) (level w)) as [Later%half_falls | Earlier]; [lra|].
        pose proof (half_falls (S (level w)) (S (level v)) Earlier).
        lra. }
      destruct (near_seams v most InV SteepV) as [_ ?], (near_seams w most InW SteepW) as [? _].
      nra.
  - destruct (near_seams v most InV SteepV) as [_ ?].
    rewrite (zero_outside w OutW), Rminus_0_r.
    assert (1 <= w) by lra.
    nra.
  - destruct (near_seams w most InW SteepW) as [? _].
    rewrite (zero_outside v OutV), Rminus_0_l, Rabs_Ropp.
    assert (v < 0) by lra.
    nra.
  - rewrite !zero_outside, Rminus_0_r, Rabs_R0 by easy.
    nra.
Qed.

Lemma levels_move v w most :
  (on_levels kept steep v <= most)%nat -> (on_levels kept steep w <= most)%nat ->
  Rabs (F v - F w) <= 2 ^ most * Rabs (v - w) + 2 * small.
Proof.
  intros SteepV SteepW.
  destruct (Rle_dec v w).
  - rewrite (Rabs_minus_sym v w), (Rabs_pos_eq (w - v)) by lra.
    now apply levels_in_order.
  - rewrite Rabs_minus_sym, (Rabs_pos_eq (v - w)) by lra.
    apply levels_in_order; auto; lra.
Qed.

End Levels.

Lemma on_levels_below kept steep most t : (forall k, kept k = true -> steep k <= most)%nat ->
  (on_levels kept steep t <= most)%nat.
Proof.
  intros Below.
  unfold on_levels.
  repeat destruct (Rlt_dec _ _); try lia.
  destruct (kept _) eqn:Kept; [auto | lia].
Qed.

(* ---- universal ---- *)

Section Universal.
Variables (s : step) (K : nat) (decode : nat -> Z -> option table).
Hypothesis Order : (1 <= K)%nat.
Hypothesis Codes : forall k w u, decode k w = Some u -> sound_table u /\ (Q u <= k)%nat.

Let Sound k w u (Decoded : decode k w = Some u) := proj1 (Codes k w u Decoded).

Definition code_field y k w time :=
  match decode k w with
  | Some u => g (universal_block s K k u) time (2 ^ (2 * k + 2) * y)
  | None => 0
  end.

Lemma code_field_closes y : closes (-1) (code_field y).
Proof.
  apply flat_closes.
  intros k w.
  unfold code_field.
  destruct (decode k w); [apply g_at_ends | easy].
Qed.

(* This is where Q <= k is needed. *)
Lemma code_field_slope y k w : has_slope (code_field y k w) (2 ^ k / 2 ^ (S k + S k)).
Proof.
  unfold code_field.
  destruct (decode k w) as [u|] eqn:Decoded; [|apply slope_constant, Rlt_le, quotient_pos].
  eapply slope_weaken; [apply block_slope, (decoded_sound s K decode Order Sound k w u Decoded)|].
  apply quotient_le.
  destruct (Codes k w u Decoded) as [_ Short].
  cbn [b table_of universal_block with_lambda].
  unfold universal_lambda.
  destruct s; nia.
Qed.

Lemma code_field_small y k w time : Rabs (code_field y k w time) <= / 2 ^ k.
Proof.
  unfold code_field.
  pose proof (half_range k).
  destruct (decode k w) as [u|] eqn:Decoded; [|apply Rabs_le; lra].
  eapply Rle_trans; [apply g_below_shrink, (decoded_sound s K decode Order Sound k w u Decoded)|].
  pose proof (decoded_shrink s K Order k u).
  pose proof (half_falls k (2 * k + 2) ltac:(lia)).
  lra.
Qed.

Lemma level_slope y k :
  has_slope (fun time => glued (sides (-1) (code_field y) k) (time * 2 ^ S k)) (2 ^ k / 2 ^ S k).
Proof.
  replace (2 ^ k / _) with (2 ^ k / 2 ^ (S k + S k) * 2 ^ S k) by (rewrite pow_add; field_of_powers).
  apply slope_compose; [|apply slope_times, Rlt_le, two_pos].
  apply glued_slope; [apply sides_meet, code_field_closes|].
  intros side v w.
  unfold sides.
  destruct (Z.even side); [apply code_field_slope|].
  rewrite (Rabs_minus_sym v w).
  replace (w - v) with (1 - v - (1 - w)) by ring.
  eapply Rle_trans; [|apply (code_field_slope y k (side / 2))].
  right.
  rewrite <- Rabs_Ropp.
  f_equal.
  ring.
Qed.

(* Codes of m + 2 bits and more are small, and on the others the slope is at most 2^(m+1). *)
Lemma universal_modulus : has_modulus (universal_g s K decode) (fun m => 2 * m + 3)%nat.
Proof.
  apply (modulus_of_parts _ _ 0); [now apply universal_lipschitz | intros; lia |].
  intros m t t' y Near.
  pose proof (rise_between (m + 1) (2 * m + 3) (m + 2) t t' ltac:(lia) Near).
  pose proof (half_range (m + 2)).
  assert (Steep : forall v, (on_levels (fun k => k <? m + 2) (fun k => k) v <= m + 1)%nat)
    by (intros; apply on_levels_below; intros k Kept%Nat.ltb_lt; lia).
  eapply Rle_trans.
  - apply (levels_move (fun k time => glued (sides (-1) (code_field y) k) (time * 2 ^ S k))
      (fun k => k <? m + 2)%nat (fun k => k) (/ 2 ^ (m + 2))); try apply Steep.
    + lra.
    + intros k.
      apply sides_vanish, code_field_closes.
    + intros k _.
      apply level_slope.
    + intros k time Long%Nat.ltb_ge%half_falls.
      eapply Rle_trans; [|apply Long].
      unfold glued, sides.
      destruct (Z.even _); [apply code_field_small|].
      rewrite <- (Rmult_1_l (/ 2 ^ k)).
      apply product_le; [apply Rabs_le; lra | apply code_field_small].
  - lra.
Qed.

End Universal.

(* ---- tally ---- *)

Section Tally.
Variables (s : step) (tables : nat -> option table).
Hypothesis Decides : forall k u, tables k = Some u -> decides u.

Lemma e_grows k : (2 * k <= e s tables k)%nat.
Proof.
  induction k; cbn [e]; lia.
Qed.

Lemma tally_flat y k : level_g s tables y k 0 = 0 /\ level_g s tables y k 1 = 0.
Proof.
  unfold level_g.
  destruct (tally_block s tables k) as [u|]; [|easy].
  destruct (g_at_ends u (triangle (y * 2 ^ e s tables k))) as [-> ->].
  lra.
Qed.

Lemma tally_slope y k : has_slope (level_g s tables y k) (2 ^ tally_steepness s tables k / 2 ^ S k).
Proof.
  unfold level_g, tally_steepness.
  destruct (tally_block s tables k) as [u|] eqn:Block; [|apply slope_constant, Rlt_le, quotient_pos].
  eapply slope_weaken.
  - apply slope_scale; [rewrite Rabs_pos_eq by apply Rlt_le, quotient_pos; apply Rle_refl|].
    apply block_slope, (tally_block_sound s tables Decides k u Block).
  - replace (_ / _ * _) with (2 ^ (S k + (2 * Q u + 4)) / 2 ^ (e s tables k + b u))
      by (rewrite (pow_add _ (S k)), (pow_add _ _ (b u)); field_of_powers).
    apply quotient_le.
    unfold block_steepness.
    lia.
Qed.

Lemma tally_small y k time : Rabs (level_g s tables y k time) <= / 2 ^ e s tables k.
Proof.
  unfold level_g.
  pose proof (half_range (e s tables k)).
  destruct (tally_block s tables k) as [u|] eqn:Block; [|apply Rabs_le; lra].
  destruct (tally_block_sound s tables Decides k u Block) as [Sound Shrink].
  eapply Rle_trans; [apply scaled_le; [apply Rlt_le, quotient_pos | now apply g_below_shrink]|].
  rewrite Shrink, Nat.add_1_r.
  replace (_ / _ * _) with (/ 2 ^ e s tables k / 16) by field_of_powers.
  lra.
Qed.

(* The levels that are not kept have no block, or are below 2^-size. *)
Lemma tally_moves kept size y v w most :
  (forall k, kept k = false -> tables k = None \/ size <= e s tables k)%nat ->
  (on_levels kept (tally_steepness s tables) v <= most)%nat ->
  (on_levels kept (tally_steepness s tables) w <= most)%nat ->
  Rabs (tally_g s tables v y - tally_g s tables w y) <= 2 ^ most * Rabs (v - w) + 2 * / 2 ^ size.
Proof.
  intros LeftOut.
  pose proof (half_range size).
  apply (levels_move (level_g s tables y)); [lra | apply tally_flat | intros; apply tally_slope |].
  intros k time [Empty | Far%half_falls]%LeftOut.
  - unfold level_g, tally_block.
    rewrite Empty.
    apply Rabs_le.
    cbn [option_map].
    lra.
  - eapply Rle_trans; [apply tally_small | easy].
Qed.

Lemma steepness_below_Q k most : (forall u, tables k = Some u -> Q u <= most)%nat ->
  (tally_steepness s tables k <= most)%nat.
Proof.
  unfold tally_steepness, tally_block.
  destruct (tables k) as [u|]; cbn [option_map]; [|lia].
  intros Short.
  specialize (Short u eq_refl).
  pose proof (e_grows k).
  unfold block_steepness.
  cbn [b table_of with_lambda].
  lia.
Qed.

Lemma polynomial_grows c degree i j : (i <= j -> c * i ^ degree <= c * j ^ degree)%nat.
Proof.
  intros Order.
  now apply Nat.mul_le_mono_l, Nat.pow_le_mono_l.
Qed.

Lemma tally_modulus c degree : (forall k u, tables k = Some u -> Q u <= c * (k + 1) ^ degree)%nat ->
  has_modulus (tally_g s tables) (fun m => c * (m + 2) ^ degree + m + 2)%nat.
Proof.
  intros Short.
  apply (modulus_of_parts _ _ 0); [now apply tally_lipschitz | intros; lia |].
  intros m t t' y Near.
  set (most := (c * (m + 2) ^ degree)%nat) in *.
  pose proof (rise_between most (most + m + 2) (m + 2) t t' ltac:(lia) Near).
  assert (Steep : forall v, (on_levels (fun k => k <? m + 2) (tally_steepness s tables) v <= most)%nat).
  { intros v.
    apply on_levels_below.
    intros k Kept%Nat.ltb_lt.
    apply steepness_below_Q.
    intros u Table%Short.
    pose proof (polynomial_grows c degree (k + 1) (m + 2) ltac:(lia)).
    lia. }
  eapply Rle_trans; [apply (tally_moves (fun k => k <? m + 2)%nat (m + 2)); try apply Steep | lra].
  intros k Long%Nat.ltb_ge.
  pose proof (e_grows k).
  right.
  lia.
Qed.

Lemma tally_precision c degree : (forall k, tally_rho s tables k <= c * (k + 1) ^ degree)%nat ->
  forall k, (e s tables k + tally_rho s tables k + 2 <= (k + 1) * (c * (k + 1) ^ degree + 2))%nat.
Proof.
  intros Short.
  induction k as [|k IH]; cbn [e]; [specialize (Short O); lia|].
  specialize (Short (S k)).
  pose proof (polynomial_grows c degree (k + 1) (S k + 1) ltac:(lia)).
  nia.
Qed.

End Tally.

(* ---- amplified ---- *)

Section Amplified.
Variable u : block.
Hypothesis Sound : sound_block u.
Hypothesis Shrinks : shrink u <= 1.

Local Notation at_ := (steepness_at (amplified_plan u)).
Local Notation gain := (INR (rho u) * ln 2).

Definition bump (t : R) := let s := clamp 0 1 (2 * t - 1) in s * (1 - s).

Lemma gain_range : 0 <= gain <= 2 ^ bitlength (rho u).
Proof.
  pose proof ln_2_range.
  pose proof (pos_INR (rho u)).
  pose proof (lt_INR _ _ (below_bitlength (rho u))) as Below.
  rewrite pow_INR in Below.
  replace (INR 2) with 2 in Below by (cbn; lra).
  nra.
Qed.

Lemma amplified_is_sum t y :
  amplified_g u t y = 2 * g u (2 * t) y + 12 * (clamp (-1) 1 y * gain) * bump t.
Proof.
  unfold amplified_g, amplify_g, bump.
  replace (/ 2 ^ 0) with 1 by (cbn; lra).
  destruct (Rle_dec t (1 / 2)).
  - replace (clamp 0 1 _) with 0 by (unfold clamp, Rmax, Rmin; repeat destruct (Rle_dec _ _); lra).
    ring.
  - rewrite g_outside by lra.
    replace (clamp 0 1 _) with (Rmin 1 (2 * t - 1))
      by (unfold clamp, Rmax, Rmin; repeat destruct (Rle_dec _ _); lra).
    change (- (1)) with (-1).
    ring.
Qed.

Lemma bump_outside t : t <= 1 / 2 \/ 1 <= t -> bump t = 0.
Proof.
  unfold bump, clamp, Rmax, Rmin.
  repeat destruct (Rle_dec _ _); nra.
Qed.

Lemma bump_slope : has_slope bump 2.
Proof.
  intros v w.
  unfold bump.
  pose proof (clamp_slope 0 1 (2 * v - 1) (2 * w - 1)) as Close.
  pose proof (clamp_range 0 1 (2 * v - 1) ltac:(lra)).
  pose proof (clamp_range 0 1 (2 * w - 1) ltac:(lra)).
  set (p := clamp 0 1 (2 * v - 1)) in *.
  set (q := clamp 0 1 (2 * w - 1)) in *.
  replace (p * _ - _) with ((1 - p - q) * (p - q)) by ring.
  replace (2 * Rabs _) with (1 * (2 * Rabs (v - w))) by ring.
  apply product_le; [apply Rabs_le; lra|].
  revert Close.
  split_Rabs; lra.
Qed.

Lemma block_part_moves y v w most : (at_ v <= most)%nat -> (at_ w <= most)%nat ->
  Rabs (2 * g u (2 * v) y - 2 * g u (2 * w) y) <= 2 ^ most * Rabs (v - w).
Proof.
  intros SteepV SteepW.
  assert (Cases : (block_steepness u 1 0 <= most)%nat \/ ~ 0 <= v < 1 / 2 /\ ~ 0 <= w < 1 / 2).
  { cbn [steepness_at amplified_plan] in *.
    repeat destruct (Rlt_dec _ _); auto; right; lra. }
  destruct Cases as [Steep | Outside].
  - pose proof (block_slope u y Sound (2 * v) (2 * w)) as Close.
    rewrite <- !Rmult_minus_distr_l, Rabs_mult, (Rabs_pos_eq 2) in * by lra.
    unfold block_steepness in Steep.
    pose proof (quotient_le (2 + (2 * Q u + 4)) (b u) most 0 ltac:(lia)) as Bound.
    rewrite (pow_add _ 2), pow_O in Bound.
    pose proof (Rabs_pos (v - w)).
    nra.
  - rewrite !g_outside, Rminus_eq_0, Rabs_R0 by lra.
    apply Rmult_le_pos; [apply Rlt_le, two_pos | apply Rabs_pos].
Qed.

Lemma amplifier_part_moves c v w most : Rabs c <= 2 ^ bitlength (rho u) ->
  (at_ v <= most)%nat -> (at_ w <= most)%nat ->
  Rabs (12 * c * bump v - 12 * c * bump w) <= 2 ^ most * Rabs (v - w).
Proof.
  intros Gain SteepV SteepW.
  assert (Cases : (5 + bitlength (rho u) <= most)%nat \/ ~ 1 / 2 <= v <= 1 /\ ~ 1 / 2 <= w <= 1).
  { cbn [steepness_at amplified_plan] in *.
    repeat destruct (Rlt_dec _ _); repeat destruct (Rle_dec _ _); auto; right; lra. }
  destruct Cases as [Steep%two_grows | Outside].
  - rewrite pow_add in Steep.
    pose proof (Rabs_pos c).
    apply (slope_weaken (fun t => 12 * c * bump t) (12 * Rabs c * 2)); [|lra].
    apply slope_scale; [rewrite Rabs_mult, (Rabs_pos_eq 12); lra | apply bump_slope].
  - rewrite !bump_outside, Rminus_eq_0, Rabs_R0 by lra.
    apply Rmult_le_pos; [apply Rlt_le, two_pos | apply Rabs_pos].
Qed.

Lemma amplified_moves y v w most : (at_ v <= most)%nat -> (at_ w <= most)%nat ->
  Rabs (amplified_g u v y - amplified_g u w y) <= 2 * (2 ^ most * Rabs (v - w)).
Proof.
  intros SteepV SteepW.
  rewrite !amplified_is_sum.
  pose proof gain_range.
  assert (Gain : Rabs (clamp (-1) 1 y * gain) <= 2 ^ bitlength (rho u)).
  { pose proof (clamp_range (-1) 1 y ltac:(lra)).
    rewrite <- (Rmult_1_l (2 ^ _)).
    apply product_le; apply Rabs_le; lra. }
  pose proof (Rabs_le_inv _ _ (block_part_moves y v w most SteepV SteepW)).
  pose proof (Rabs_le_inv _ _ (amplifier_part_moves _ v w most Gain SteepV SteepW)).
  apply Rabs_le.
  lra.
Qed.

Lemma amplified_slope_in_y t : has_slope (amplified_g u t) (2 ^ at_ t).
Proof.
  assert (Cases : (t <= 1 / 2 \/ 1 <= t) \/ 1 / 2 < t < 1) by lra.
  destruct Cases as [Outside | Inside].
  - apply (slope_same (fun y => 2 * g u (2 * t) y));
      [intros; rewrite amplified_is_sum, bump_outside by easy; ring|].
    eapply slope_weaken; [apply (slope_scale 2 2); [apply Rabs_le; lra | now apply g_lipschitz]|].
    pose proof (two_grows 0 (at_ t) ltac:(lia)).
    lra.
  - cbn [steepness_at amplified_plan].
    repeat destruct (Rlt_dec _ _); try lra.
    destruct (Rle_dec t 1); [|lra].
    destruct (amplifier_factor (g u) (rho u) 0 t ltac:(lra)) as (factor & Factor & Equal).
    eapply slope_same; [apply Equal|].
    eapply slope_weaken; [apply slope_scale; [apply Factor | apply clamp_slope]|].
    pose proof gain_range.
    rewrite pow_add.
    lra.
Qed.

Lemma amplified_modulus : (Q u + 5 <= b u)%nat ->
  has_modulus (amplified_g u) (fun m => m + Q u + bitlength (rho u) + 7)%nat.
Proof.
  intros Lambda.
  set (most := (Q u + bitlength (rho u) + 5)%nat).
  assert (Steep : forall t, (at_ t <= most)%nat).
  { intros t.
    cbn [steepness_at amplified_plan].
    unfold block_steepness.
    repeat destruct (Rlt_dec _ _); try destruct (Rle_dec _ _); lia. }
  apply (modulus_of_parts _ _ most); [|intros; lia|].
  - intros t.
    apply (slope_weaken _ _ _ (amplified_slope_in_y t)), two_grows, Steep.
  - intros m t t' y Near.
    pose proof (amplified_moves y t t' most (Steep t) (Steep t')).
    apply (rise_between most _ (m + 2)) in Near; [|lia].
    pose proof (half_range (m + 2)).
    lra.
Qed.

End Amplified.
