(* With the smooth step, a block has all derivatives, and `universal` those up to order K in y. Each
   derivative of a block is again given cell by cell, and vanishes at every seam. *)
From Coq Require Import ZArith Reals Lia Lra.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Proofs.Analysis Proofs.SmoothStep Proofs.Steps.
From Qbfc Require Import Proofs.OneBlock Proofs.Levels Proofs.Universal.
Local Open Scope R_scope.

(* A bounded slope in t makes continuity in y enough for continuity in both. *)
Lemma smooth_if_bounded K (g : R -> R -> R) (D : nat -> nat -> R -> R -> R) :
  (forall t y, D O O t y = g t y) ->
  (forall i l t y, (l <= K)%nat -> is_derive (fun t => D i l t y) t (D (S i) l t y)) ->
  (forall i l t y, is_derive (fun y => D i l t y) y (D i (S l) t y)) ->
  (forall i l, (l <= K)%nat -> exists most, forall t y, Rabs (D i l t y) <= most) ->
    smooth_of_order K g.
Proof.
  intros Value InT InY Bounded.
  exists D.
  split; [easy|].
  intros i l t y Order.
  split; [auto|].
  split; [auto|].
  intros [eps Positive].
  destruct (Bounded (S i) l Order) as [most Most].
  pose proof (Most 0 0).
  pose proof (Rabs_pos (D (S i) l 0 0)).
  destruct (proj1 (continuity_pt_locally _ _) (derive_continuous _ _ _ (InY i l t y))
    (mkposreal (eps / 2) ltac:(lra))) as [in_y CloseY].
  assert (Near : 0 < Rmin in_y (eps / 2 / (most + 1)))
    by (apply Rmin_pos; [apply cond_pos | apply Rdiv_lt_0_compat; lra]).
  exists (mkposreal _ Near).
  cbn [pos] in *.
  intros t' y' [_ NearT]%Rmin_Rgt_l [NearY _]%Rmin_Rgt_l.
  apply Rlt_div_r in NearT; [|lra].
  pose proof (Rabs_def2 _ _ (CloseY y' NearY)).
  pose proof (Rabs_pos (t' - t)).
  pose proof (slope_of_derivative _ _ most (fun t => InT i l t y' Order) (fun t => Most t y') t' t)
    as CloseT%Rabs_le_inv.
  apply Rabs_def1; lra.
Qed.

Section Block.
Variable u : block.
Hypothesis Sound : sound_block u.
Hypothesis Step : step_of u = Smooth.

Definition digits_derivative j T l Y a :=
  (if (l =? 0)%nat then at_digit u j T Y else 0) +
  (at_digit u j T (Y + 1) - at_digit u j T Y) * 2 ^ l * step_derivative l (2 * a - 1).

Definition bracket_derivative j T l z := glued (digits_derivative j T l) (z + 1 / 4).

Lemma digits_meet j T l : meets (digits_derivative j T l).
Proof.
  intros Y.
  unfold digits_derivative.
  destruct l as [|l]; [|rewrite !step_derivative_outside by lra; cbn [Nat.eqb]; ring].
  cbn.
  rewrite smooth_after, smooth_before by lra.
  ring.
Qed.

Lemma bracket_is_zeroth j T z : bracket_derivative j T 0 z = bracket u j T z.
Proof.
  rewrite bracket_glued.
  unfold bracket_derivative, glued, digits_derivative, between_digits.
  rewrite Step.
  cbn.
  unfold Rmax.
  destruct (Rle_dec _ _); [|rewrite !smooth_before by lra]; ring.
Qed.

Lemma bracket_derive j T l z : is_derive (bracket_derivative j T l) z
  (bracket_derivative j T (S l) z).
Proof.
  assert (Cells : forall v, is_derive (glued (digits_derivative j T l)) v
    (glued (digits_derivative j T (S l)) v)).
  { apply glued_derive; try apply digits_meet.
    intros Y a.
    unfold digits_derivative.
    generalize (step_derivative_next l).
    generalize (step_derivative l) (step_derivative (S l)).
    intros f f' Known.
    auto_derive; [eexists; apply Known|].
    erewrite is_derive_unique by apply Known.
    cbn [Nat.eqb pow].
    unfold Rminus.
    ring. }
  unfold bracket_derivative.
  auto_derive; [eexists; apply Cells|].
  erewrite is_derive_unique by apply Cells.
  ring.
Qed.

(* A whole z lies in the middle of a flat zone, so the clamp makes no kink. *)
Lemma bracket_flat_at_whole j T l Y : bracket_derivative j T (S l) (IZR Y) = 0.
Proof.
  unfold bracket_derivative, glued, digits_derivative.
  rewrite (floor_is Y), step_derivative_outside by lra.
  cbn [Nat.eqb].
  ring.
Qed.

Definition field_derivative l T y :=
  match active_row u T with
  | None => 0
  | Some j => 2 ^ (Q u + l * d u j) / 2 ^ d u (S j) * bracket_derivative j T l
    (clamp (-1) 1 y * 2 ^ d u j)
  end.

Lemma field_derive l T y : is_derive (field_derivative l T) y (field_derivative (S l) T y).
Proof.
  unfold field_derivative.
  destruct (active_row u T) as [j|]; [|apply derive_constant].
  set (inside l v := 2 ^ (Q u + l * d u j) / 2 ^ d u (S j) * bracket_derivative j T l
    (v * 2 ^ d u j)).
  apply (derive_clamped (inside l) (inside (S l))); unfold inside; [lra | | |].
  - intros v.
    eapply derive_same;
      [apply (derive_affine (bracket_derivative j T l) (2 ^ (Q u + l * d u j) / 2 ^ d u (S j))
      (2 ^ d u j) 0), bracket_derive | |].
    + intros.
      cbv beta.
      do 2 f_equal.
      ring.
    + rewrite Rplus_0_r, (Rmult_comm v).
      cbn [Nat.mul].
      rewrite !pow_add.
      field_of_powers.
  - rewrite <- (power_real (d u j)), <- mult_IZR, bracket_flat_at_whole.
    ring.
  - rewrite <- (power_real (d u j)), <- mult_IZR, bracket_flat_at_whole.
    ring.
Qed.

Definition block_derivative i l t y :=
  2 ^ (i * Q u) * glued (fun T a => step_derivative (S i) a * field_derivative l T y) (t * 2 ^ Q u).

Lemma block_is_zeroth t y : block_derivative 0 0 t y = g u t y.
Proof.
  rewrite g_glued, Step.
  unfold block_derivative, glued, field_derivative, field.
  rewrite smooth_rate.
  destruct (active_row _ _); rewrite ?bracket_is_zeroth; cbn [Nat.mul]; rewrite ?Nat.add_0_r;
    cbn [pow]; ring.
Qed.

Lemma block_derive_in_t i l t y : is_derive (fun t => block_derivative i l t y) t
  (block_derivative (S i) l t y).
Proof.
  eapply derive_same;
    [apply is_derive_scal with (k := 2 ^ (i * Q u)),
    (glued_derive_fast (fun T a => step_derivative (S i) a * field_derivative l T y)
    (fun T a => step_derivative (S (S i)) a * field_derivative l T y) (2 ^ Q u)) | easy |].
  - intros T.
    rewrite !step_derivative_outside by lra.
    ring.
  - intros T.
    rewrite !step_derivative_outside by lra.
    ring.
  - intros T a.
    apply (is_derive_scal_l (step_derivative (S i)) a _ (field_derivative l T y)),
      step_derivative_next.
  - unfold block_derivative.
    cbn [Nat.mul].
    rewrite pow_add.
    ring.
Qed.

Lemma block_derive_in_y i l t y : is_derive (fun y => block_derivative i l t y) y
  (block_derivative i (S l) t y).
Proof.
  do 2 apply is_derive_scal.
  apply field_derive.
Qed.

Lemma block_derivative_at_ends i l y : block_derivative i l 0 y = 0 /\ block_derivative i l 1 y = 0.
Proof.
  unfold block_derivative.
  rewrite (proj1 (at_both_ends _ _)), (proj2 (at_both_ends _ _)), step_derivative_outside by lra.
  lra.
Qed.

End Block.

(* Each derivative in t costs 2^Q, and each in y costs 2^d_j. The constant is the same for all
   blocks. *)
Lemma block_derivative_small i l : exists C, 0 <= C /\ forall (u : block) extra t y,
  sound_block u ->
  (forall j, (j < P u)%nat -> (l * d u j + b u <= d u (S j) + extra)%nat) ->
  Rabs (block_derivative u i l t y) <= C * (2 ^ (i * Q u + Q u + extra) / 2 ^ b u).
Proof.
  destruct (step_derivative_bounded (S i)) as (in_t & LargeT & InT), (step_derivative_bounded l)
    as (in_y & LargeY & InY).
  pose proof (two_pos l).
  set (of_bracket := 1 + 2 * 2 ^ l * in_y).
  assert (0 < of_bracket) by (unfold of_bracket; nra).
  exists (in_t * of_bracket).
  split; [nra|].
  intros u extra t y Sound Paid.
  assert (Bracket : forall j T z, Rabs (bracket_derivative u j T l z) <= of_bracket).
  { intros.
    eapply Rle_trans; [apply Rabs_triang|].
    apply Rplus_le_compat.
    - destruct (l =? 0)%nat; [now apply at_digit_small | apply Rabs_le; lra].
    - apply product_le; [|apply InY].
      apply product_le; [|apply Rabs_le; lra].
      eapply Rle_trans; [now apply at_digit_jump | now apply jump_range]. }
  assert (Field : forall T, Rabs (field_derivative u l T y) <= 2 ^ (Q u + extra) / 2 ^ b u *
    of_bracket).
  { intros T.
    unfold field_derivative.
    destruct (active_row u T) as [j|] eqn:Active.
    - apply product_le; [|apply Bracket].
      rewrite Rabs_pos_eq by apply Rlt_le, quotient_pos.
      apply quotient_le.
      specialize (Paid j (row_exists _ Sound _ _ Active)).
      lia.
    - pose proof (quotient_pos (Q u + extra) (b u)).
      apply Rabs_le.
      nra. }
  eapply Rle_trans;
    [apply scaled_le; [apply Rlt_le, two_pos | apply product_le; [apply InT | apply Field]]|].
  right.
  rewrite !pow_add.
  field_of_powers.
Qed.

Lemma block_smooth (u : block) order : sound_block u -> step_of u = Smooth ->
  smooth_of_order order (g u).
Proof.
  intros Sound Step.
  apply (smooth_if_bounded _ _ (block_derivative u));
    auto using block_is_zeroth, block_derive_in_t, block_derive_in_y.
  intros i l _.
  destruct (block_derivative_small i l) as (C & _ & Small).
  eexists.
  intros t y.
  apply (Small u (l * rho u)%nat); auto.
  assert (Grows : forall j k, (j <= k -> d u j <= d u k)%nat).
  { induction 1 as [|k]; [easy|].
    pose proof (rows_apart u Sound k).
    lia. }
  intros j Row.
  pose proof (Grows j (P u) ltac:(lia)).
  pose proof (rows_apart u Sound j).
  unfold rho.
  nia.
Qed.

(* ---- universal ---- *)

(* This is where lambda / k must grow without bound. *)
Lemma lambda_outgrows K N k : ((k + 1) * N <= universal_lambda Smooth K k + 2 ^ N * N)%nat.
Proof.
  cbn [universal_lambda].
  destruct (le_lt_dec N (bitlength k)); [nia|].
  pose proof (below_bitlength k).
  pose proof (Nat.pow_le_mono_r 2 (bitlength k) N ltac:(lia) ltac:(lia)).
  nia.
Qed.

Section Universal.
Variables (K : nat) (decode : nat -> Z -> option table).
Hypothesis Order : (1 <= K)%nat.
Hypothesis Sound : forall k w u, decode k w = Some u -> sound_table u.
Hypothesis Short : forall k w u, decode k w = Some u -> (Q u <= k)%nat.

Definition code_derivative i l y k w time :=
  match decode k w with
  | Some u => 2 ^ ((i + l) * (2 * k + 2)) * block_derivative (universal_block Smooth K k u) i l
    time (2 ^ (2 * k + 2) * y)
  | None => 0
  end.

Lemma code_derivative_small i l : (l <= K)%nat ->
  exists C, 0 <= C /\ forall y k w time, Rabs (code_derivative i l y k w time) <= C / 2 ^ (2 * k).
Proof.
  intros Low.
  destruct (block_derivative_small i l) as (C & Positive & Small).
  set (N := (3 * i + 2 * l + 2)%nat).
  exists (C * 2 ^ (2 ^ N * N)).
  pose proof (two_pos (2 ^ N * N)).
  split; [nra|].
  intros y k w time.
  unfold code_derivative.
  destruct (decode k w) as [u|] eqn:Decoded;
    [|rewrite Rabs_R0; apply Rdiv_le_0_compat; [nra | apply two_pos]].
  eapply Rle_trans; [apply scaled_le; [apply Rlt_le, two_pos | apply (Small _ O)]|].
  - eapply decoded_sound; eauto.
  - intros j _.
    cbn [d].
    change (Blocks.K _) with K.
    nia.
  - cbn [b table_of universal_block with_lambda].
    pose proof (lambda_outgrows K N k) as Outgrows.
    pose proof (Short _ _ _ Decoded).
    set (slack := (2 ^ N * N)%nat) in *.
    set (lambda := universal_lambda _ _ _) in *.
    pose proof (quotient_le ((i + l) * (2 * k + 2) + (i * Q u + Q u + 0)) (lambda + Q u + 5) slack
      (2 * k) ltac:(unfold N in Outgrows; nia)) as Less.
    rewrite pow_add in Less.
    nra.
Qed.

Lemma code_derivative_at_ends i l y k w : code_derivative i l y k w 0 = 0 /\ code_derivative i l y
  k w 1 = 0.
Proof.
  unfold code_derivative.
  destruct (decode k w); [|easy].
  rewrite (proj1 (block_derivative_at_ends _ _ _ _)), (proj2 (block_derivative_at_ends _ _ _ _)).
  lra.
Qed.

Lemma universal_smooth : smooth_of_order K (universal_g Smooth K decode).
Proof.
  apply (smooth_if_bounded _ _ (fun i l t y => by_codes ((-1) ^ S i) (code_derivative i l y) t)).
  - intros t y.
    unfold universal_g.
    destruct (by_codes_cases t) as [Zero | (w & s & is_left & _ & Value)]; [now rewrite !Zero|].
    rewrite !Value, pow_1.
    f_equal.
    unfold code_derivative.
    destruct (decode _ _); [|easy].
    rewrite block_is_zeroth by easy.
    apply Rmult_1_l.
  - intros i l t y Low.
    destruct (code_derivative_small i l Low) as (C & _ & Small).
    replace ((-1) ^ S (S i)) with (- (-1) ^ S i) by (simpl; ring).
    apply (by_codes_derive _ _ _ C); auto using pow_1_abs, flat_closes, code_derivative_at_ends.
    intros k w s.
    unfold code_derivative.
    destruct (decode k w); [|unfold Rdiv; rewrite Rmult_0_l; apply derive_constant].
    eapply derive_same; [apply is_derive_scal, block_derive_in_t | easy |].
    change ((S i + l) * ?v)%nat with (v + (i + l) * v)%nat.
    rewrite (pow_add _ (2 * k + 2)).
    field_of_powers.
  - intros i l t y.
    destruct (by_codes_cases t) as [Zero | (w & s & is_left & _ & Value)].
    + apply (derive_same _ _ _ _ _ (derive_constant 0 y)); auto.
    + eapply derive_same; [|intros; apply Value | apply Value].
      apply is_derive_scal.
      unfold code_derivative.
      destruct (decode _ w) as [u|]; [|apply derive_constant].
      set (bits := (2 * level t + 2)%nat).
      eapply derive_same;
        [apply (derive_affine (fun y => block_derivative (universal_block Smooth K (level t) u) i l
        s y) (2 ^ ((i + l) * bits)) (2 ^ bits) 0), block_derive_in_y | |].
      * intros.
        cbv beta.
        now rewrite Rplus_0_r.
      * rewrite Rplus_0_r, <- pow_add.
        do 2 f_equal.
        lia.
  - intros i l Low.
    destruct (code_derivative_small i l Low) as (C & Positive & Small).
    exists C.
    intros t y.
    apply by_codes_small; auto using pow_1_abs.
    intros w s.
    eapply Rle_trans; [apply Small|].
    pose proof (half_range (2 * level t)).
    nra.
Qed.

End Universal.
