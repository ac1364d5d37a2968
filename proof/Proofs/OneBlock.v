(* One block, for any sound table, either step, any order and any base that is large enough. In each
   cell, h = base + S * move and g = S' * field. The heart is that the rows after the active one are
   too small to disturb the digit that g reads. *)
From Coq Require Import ZArith Reals Lia Lra.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks.
From Qbfc Require Import Proofs.AnyTable Proofs.Analysis Proofs.Steps.
Local Open Scope R_scope.

Lemma lambda_is_sound u s K lambda : sound_table u -> (1 <= K)%nat ->
  sound_block (with_lambda u s K lambda).
Proof.
  intros Sound Order.
  split; auto.
  intros i _.
  pose proof (width_small _ Sound i).
  cbn.
  lia.
Qed.

Lemma shrink_of_lambda u s K lambda : shrink (with_lambda u s K lambda) = / 2 ^ lambda.
Proof.
  unfold shrink.
  cbn [b with_lambda table_of].
  rewrite !pow_add.
  field_of_powers.
Qed.

Section OneBlock.
Variable u : block.
Hypothesis Sound : sound_block u.
Local Notation s := (step_of u).

Lemma shrink_is : 2 ^ Q u / 2 ^ b u = shrink u / 32.
Proof.
  unfold shrink.
  rewrite pow_add.
  field_of_powers.
Qed.

Lemma shrink_pos : 0 < shrink u.
Proof.
  apply quotient_pos.
Qed.

Lemma rows_apart j : (d u j + b u <= d u (S j))%nat.
Proof.
  pose proof (order_positive _ Sound).
  cbn [d].
  nia.
Qed.

Lemma jump_range : 0 <= IZR (jump u) <= 2.
Proof.
  split; apply IZR_le, (jump_small _ Sound).
Qed.

(* ---- The bracket ---- *)

Definition at_digit j T Y := IZR (G u j T (Y mod power (width u j))).

Lemma at_digit_small j T Y : Rabs (at_digit j T Y) <= 1.
Proof.
  unfold at_digit.
  rewrite <- abs_IZR.
  apply IZR_le, G_small, Sound.
Qed.

Lemma at_digit_jump j T Y : Rabs (at_digit j T (Y + 1) - at_digit j T Y) <= IZR (jump u).
Proof.
  unfold at_digit.
  rewrite <- minus_IZR, <- abs_IZR.
  apply IZR_le, G_jump, Sound.
Qed.

Definition between_digits j T Y a :=
  at_digit j T Y + (at_digit j T (Y + 1) - at_digit j T Y) * ramp s (Rmax 0 (2 * a - 1)).

Lemma bracket_glued j T z : bracket u j T z = glued (between_digits j T) (z + 1 / 4).
Proof.
  unfold bracket, glued, between_digits, at_digit.
  set (Y := Zfloor _).
  replace (2 * (z + 1 / 4 - IZR Y) - 1) with (2 * (z - IZR Y) - 1 / 2) by lra.
  ring.
Qed.

Lemma bracket_small j T z : Rabs (bracket u j T z) <= 1.
Proof.
  rewrite bracket_glued.
  unfold glued, between_digits.
  pose proof (floor_range (z + 1 / 4)).
  set (Y := Zfloor _) in *.
  pose proof (at_digit_small j T Y) as Here%Rabs_le_inv.
  pose proof (at_digit_small j T (Y + 1)) as Next%Rabs_le_inv.
  set (w := ramp _ _).
  assert (0 <= w <= 1) by (apply ramp_range; unfold Rmax; destruct (Rle_dec _ _); lra).
  apply Rabs_le.
  nra.
Qed.

Lemma bracket_flat j T z Y : Rabs (z - IZR Y) <= 1 / 4 -> bracket u j T z = at_digit j T Y.
Proof.
  intros Near%Rabs_le_inv.
  unfold bracket, at_digit.
  rewrite (floor_is Y), Rmax_left, ramp_0 by lra.
  ring.
Qed.

Lemma bracket_slope j T : has_slope (bracket u j T) (IZR (jump u) * (most_ramp s * 2)).
Proof.
  intros v w.
  rewrite !bracket_glued.
  replace (v - w) with (v + 1 / 4 - (w + 1 / 4)) by ring.
  apply glued_slope.
  - intros Y.
    unfold between_digits.
    rewrite Rmax_right, Rmax_left by lra.
    replace (2 * 1 - 1) with 1 by ring.
    rewrite ramp_0, ramp_1.
    ring.
  - intros Y a c.
    unfold between_digits.
    assert (Cancel : forall p q r, p + q - (p + r) = q - r) by (intros; ring).
    rewrite Cancel.
    apply (slope_scale _ _ (fun a => ramp s (Rmax 0 (2 * a - 1)))); [apply at_digit_jump|].
    apply slope_compose; [apply ramp_slope|].
    intros p q.
    unfold Rmax.
    repeat destruct (Rle_dec _ _); split_Rabs; lra.
Qed.

(* ---- The digits of h ---- *)

Definition leading T j := sum_f_R0 (fun i => IZR (H u i T) / 2 ^ d u i) j.

(* Shifted to row j, the rows up to j make an integer whose last digit is H(j, T). *)
Lemma leading_is_whole T j : (j <= P u)%nat ->
  exists M, leading T j * 2 ^ d u j = IZR (H u j T + M * power (width u j)).
Proof.
  induction j as [|j IH]; intros Row; [exists 0%Z; cbn; field|].
  destruct IH as [M Whole]; [lia|].
  pose proof (rows_apart j).
  pose proof (base_suffices _ Sound _ Row).
  set (spare := (d u (S j) - d u j - width u (S j))%nat).
  exists ((H u j T + M * power (width u j)) * power spare)%Z.
  rewrite plus_IZR, !mult_IZR, <- Whole, !power_real.
  unfold leading.
  rewrite tech5.
  replace (d u (S j)) with (d u j + spare + width u (S j))%nat by lia.
  rewrite !pow_add.
  field_of_powers.
Qed.

(* The later rows add up to less than 1/8 of a unit in row j. *)
Lemma later_rows_small T j k : (k + j <= P u)%nat ->
  0 <= leading T (k + j) - leading T j <= (/ 2 ^ d u j - / 2 ^ d u (k + j)) / 8.
Proof.
  induction k as [|k IH]; cbn [Nat.add]; intros Row; [lra|].
  specialize (IH ltac:(lia)).
  set (i := (k + j)%nat) in *.
  unfold leading in *.
  rewrite tech5.
  destruct (H_fits u Sound (S i) T Row) as [Low%IZR_le High%Zlt_le_succ%IZR_le].
  rewrite succ_IZR, power_real in High.
  pose proof (half_range (d u (S i))).
  pose proof (rows_apart i).
  pose proof (base_suffices _ Sound _ Row).
  pose proof (quotient_le (width u (S i) + 3) (d u (S i)) 0 (d u i) ltac:(lia)) as Room.
  rewrite pow_add in Room.
  unfold Rdiv in *.
  set (unit := / 2 ^ d u (S i)) in *.
  nra.
Qed.

Definition base T := leading T (P u).

Definition move T :=
  match active_row u T with
  | None => 0
  | Some j => IZR (G u j T (H u j T)) / 2 ^ d u (S j)
  end.

Definition field T y :=
  match active_row u T with
  | None => 0
  | Some j => 2 ^ Q u / 2 ^ d u (S j) * bracket u j T (clamp (-1) 1 y * 2 ^ d u j)
  end.

Lemma h_glued t : h u t = glued (fun T a => base T + rise s a * move T) (t * 2 ^ Q u).
Proof.
  unfold h, glued, base, leading, move, theta, column.
  destruct (active_row _ _); unfold Rdiv; ring.
Qed.

Lemma g_glued t y : g u t y = glued (fun T a => rate s a * field T y) (t * 2 ^ Q u).
Proof.
  unfold g, glued, field, theta, column.
  destruct (active_row _ _); ring.
Qed.

Lemma base_next T : base (T + 1) = base T + move T.
Proof.
  enough (base (T + 1) - base T = move T) by lra.
  unfold base, leading, move.
  rewrite <- minus_sum.
  destruct (active_row u T) as [j|] eqn:Active.
  - rewrite (sum_of_one _ (S j)); [| |apply (row_exists _ Sound _ _ Active)].
    + rewrite H_next, plus_IZR.
      unfold Rdiv.
      ring.
    + intros.
      rewrite H_rests by congruence.
      ring.
  - apply sum_eq_R0.
    intros.
    rewrite H_rests by congruence.
    ring.
Qed.

(* h lies between two columns. If they share the rows up to j, it begins with those. *)
Lemma h_near_leading t j : let T := column u t in (j <= P u)%nat ->
  leading (T + 1) j = leading T j -> 0 <= h u t - leading T j <= / 2 ^ d u j / 8.
Proof.
  intros T Row Shared.
  pose proof (later_rows_small T j (P u - j)) as Here.
  pose proof (later_rows_small (T + 1) j (P u - j)) as Next.
  rewrite Nat.sub_add in Here, Next by easy.
  specialize (Here (le_n _)).
  specialize (Next (le_n _)).
  fold (base T) (base (T + 1)) in *.
  rewrite base_next, Shared in Next.
  rewrite h_glued.
  unfold glued.
  fold (column u t) T.
  set (a := _ - IZR T).
  pose proof (rise_range s a).
  pose proof (half_range (d u (P u))).
  nra.
Qed.

Lemma h_range t : 0 <= h u t <= 1 / 8.
Proof.
  pose proof (h_near_leading t 0 (Nat.le_0_l _) eq_refl) as Near.
  cbn in Near.
  lra.
Qed.

(* ---- The flat zone, and the equation ---- *)

Lemma reads_true_digit t y j : let T := column u t in active_row u T = Some j ->
  Rabs (y - h u t) <= / 2 ^ d u j / 8 -> bracket u j T (clamp (-1) 1 y * 2 ^ d u j) = IZR
    (G u j T (H u j T)).
Proof.
  intros T Active Near%Rabs_le_inv.
  pose proof (row_exists _ Sound _ _ Active).
  destruct (leading_is_whole T j) as [M Whole]; [lia|].
  pose proof (power_pos (width u j)).
  rewrite (bracket_flat _ _ _ (H u j T + M * power (width u j))).
  { unfold at_digit.
    rewrite Z.mod_add, Z.mod_small; auto; try lia.
    apply H_fits; [apply Sound | lia]. }
  assert (Tail : 0 <= h u t - leading T j <= / 2 ^ d u j / 8).
  { apply h_near_leading; [lia|].
    apply sum_eq.
    intros i Row.
    fold T.
    rewrite H_rests; auto.
    rewrite Active.
    intros k -> [= Same].
    lia. }
  pose proof (h_range t).
  pose proof (half_range (d u j)).
  pose proof (two_pos (d u j)).
  rewrite clamp_inside, <- Whole, <- Rmult_minus_distr_r by lra.
  replace (1 / 4) with (/ 2 ^ d u j / 4 * 2 ^ d u j) by field_of_powers.
  apply product_le; apply Rabs_le; lra.
Qed.

Lemma h_is_near_itself t j : Rabs (h u t - h u t) <= / 2 ^ d u j / 8.
Proof.
  pose proof (half_range (d u j)).
  apply Rabs_le.
  lra.
Qed.

Lemma flat_zone t y j : active_row u (column u t) = Some j ->
  Rabs (y - h u t) <= / 2 ^ d u j / 8 -> g u t y = g u t (h u t).
Proof.
  intros Active Near.
  unfold g.
  rewrite Active, !reads_true_digit; auto using h_is_near_itself.
Qed.

Lemma h_derive t : is_derive (h u) t (g u t (h u t)).
Proof.
  eapply derive_same;
    [apply (glued_derive_fast (fun T a => base T + rise s a * move T)
    (fun T a => rate s a * move T) (2 ^ Q u)) with (t := t) | apply h_glued |].
  - intros T.
    rewrite rise_0, rise_1, base_next.
    ring.
  - intros T.
    rewrite rate_0, rate_1.
    ring.
  - intros T a.
    pose proof (rise_derive s a).
    auto_derive; [eexists; eauto|].
    erewrite is_derive_unique by eauto.
    ring.
  - unfold g, glued, move.
    fold (column u t) (theta u t).
    destruct (active_row _ _) as [j|] eqn:Active; [|ring].
    rewrite reads_true_digit by auto using h_is_near_itself.
    unfold Rdiv.
    ring.
Qed.

Lemma at_both_ends F : glued F (0 * 2 ^ Q u) = F 0%Z 0 /\ glued F (1 * 2 ^ Q u) = F (columns u) 0.
Proof.
  rewrite Rmult_0_l, Rmult_1_l, <- power_real.
  split; apply glued_whole.
Qed.

Lemma h_at_0 : h u 0 = 0.
Proof.
  rewrite h_glued, (proj1 (at_both_ends _)), rise_0.
  unfold base, leading.
  rewrite sum_eq_R0; [ring|].
  intros.
  rewrite H_before by easy.
  unfold Rdiv.
  ring.
Qed.

Lemma h_at_1 : h u 1 = IZR (answer u) / 2 ^ rho u.
Proof.
  rewrite h_glued, (proj2 (at_both_ends _)), rise_0.
  unfold base, leading.
  rewrite (sum_of_one _ (P u)); auto.
  - unfold answer, rho.
    ring.
  - intros.
    rewrite (ends_clean _ Sound) by lia.
    unfold Rdiv.
    ring.
Qed.

Lemma g_at_ends y : g u 0 y = 0 /\ g u 1 y = 0.
Proof.
  rewrite !g_glued, (proj1 (at_both_ends _)), (proj2 (at_both_ends _)), rate_0.
  lra.
Qed.

Lemma g_outside t y : t <= 0 \/ 1 <= t -> g u t y = 0.
Proof.
  intros Outside.
  destruct (Req_dec t 0) as [->|]; [apply g_at_ends|].
  unfold g.
  destruct (active_row _ _) eqn:Active; [exfalso | easy].
  apply active_inside in Active as [Low%IZR_le High%Zlt_le_succ%IZR_le].
  unfold columns, column in *.
  rewrite succ_IZR, power_real in High.
  pose proof (floor_range (t * 2 ^ Q u)).
  pose proof (two_pos (Q u)).
  nra.
Qed.

Lemma block_solves : solves (g u) (h u).
Proof.
  split; [apply h_at_0 | apply h_derive].
Qed.

(* ---- Bounds ---- *)

Lemma field_small T y : Rabs (field T y) <= shrink u / 32.
Proof.
  unfold field.
  pose proof shrink_pos.
  destruct (active_row u T) as [j|]; [|apply Rabs_le; lra].
  eapply Rle_trans; [apply scaled_le; [left; apply quotient_pos | apply bracket_small]|].
  rewrite Rmult_1_r, <- shrink_is.
  apply quotient_le.
  pose proof (rows_apart j).
  lia.
Qed.

(* Reading row j costs a factor 2^d_j, which writing to row j + 1 pays back. *)
Lemma field_slope T : has_slope (field T) (IZR (jump u) * most_ramp s * shrink u / 16).
Proof.
  pose proof shrink_pos.
  pose proof jump_range.
  pose proof (step_constants s).
  assert (0 <= IZR (jump u) * most_ramp s) by nra.
  unfold field.
  destruct (active_row u T) as [j|]; [|apply slope_constant; nra].
  eapply slope_weaken.
  - apply slope_scale; [right; apply Rabs_pos_eq, Rlt_le, quotient_pos|].
    apply slope_compose; [apply bracket_slope|].
    apply (slope_compose (fun v => v * 2 ^ d u j));
      [apply slope_times, Rlt_le, two_pos | apply clamp_slope].
  - pose proof (rows_apart j).
    pose proof (quotient_le (Q u + d u j) (d u (S j)) (Q u) (b u) ltac:(lia)) as Paid.
    rewrite shrink_is, pow_add in Paid.
    nra.
Qed.

Lemma g_small t y : Rabs (g u t y) <= most_rate s * (shrink u / 32).
Proof.
  rewrite g_glued.
  apply product_le; [apply rate_le | apply field_small].
Qed.

Lemma g_slope_in_y : lipschitz (g u) (most_rate s * (IZR (jump u) * most_ramp s * shrink u / 16)).
Proof.
  intros t.
  eapply slope_same; [apply g_glued|].
  apply slope_scale; [apply rate_le | apply field_slope].
Qed.

Lemma g_slope_in_t y : has_slope (fun t => g u t y) (shrink u / 32 * most_bend s * 2 ^ Q u).
Proof.
  eapply slope_same; [intros; apply g_glued|].
  apply slope_compose; [|apply slope_times, Rlt_le, two_pos].
  apply glued_slope.
  - intros T.
    rewrite rate_0, rate_1.
    ring.
  - intros T.
    eapply slope_same; [intros; apply Rmult_comm|].
    apply slope_scale; [apply field_small | apply rate_slope].
Qed.

Lemma g_lipschitz : lipschitz (g u) (shrink u / 2).
Proof.
  intros t.
  eapply slope_weaken; [apply g_slope_in_y|].
  pose proof shrink_pos.
  pose proof jump_range.
  pose proof (step_constants s).
  assert (0 <= IZR (jump u) * most_ramp s <= 4) by nra.
  assert (most_rate s * (IZR (jump u) * most_ramp s) <= 8) by nra.
  nra.
Qed.

(* ---- The oracle machine ---- *)

Lemma block_bits t y m : let more := (Q u + 5 - b u)%nat in
  bits_suffice (g u) t y m (m + Q u + 2 + more) (m + 2 + more).
Proof.
  intros more.
  pose proof shrink_pos.
  pose proof (step_constants s).
  pose proof (two_pos (Q u)).
  pose proof (two_pos more).
  pose proof (quotient_le (Q u + 5) (b u) more 0 ltac:(lia)) as Steep.
  fold (shrink u) in Steep.
  apply (budget _ _ _ _ _ _ (2 ^ more / 2 * 2 ^ Q u) (2 ^ more / 2)).
  - nra.
  - intros t' y' _.
    apply (slope_weaken _ _ _ (g_slope_in_t y')).
    apply Rmult_le_compat_r; nra.
  - apply (slope_weaken _ _ _ (g_lipschitz t)).
    lra.
  - right.
    rewrite !pow_add.
    field_of_powers.
  - right.
    rewrite !pow_add.
    field_of_powers.
Qed.

End OneBlock.
