(* All that a block needs of its step, for the sine and for the smooth one. *)
From Coq Require Import Reals Lia Lra.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Blocks Proofs.Analysis Proofs.SmoothStep.
Local Open Scope R_scope.

(* ---- The first two derivatives of the smooth step ---- *)

Lemma derivative_inside i (formula : R -> R) x (l : R) : 0 < x < 1 ->
  (forall s, 0 < s < 1 -> step_derivative i s = formula s) -> is_derive formula x l ->
    step_derivative (S i) x = l.
Proof.
  intros Inside Same Derivative.
  apply is_derive_unique.
  apply (two_sides _ formula formula (x / 2) ((x + 1) / 2)); auto; intros; try apply Same; lra.
Qed.

Lemma smooth_rate x : rate Smooth x = step_derivative 1 x.
Proof.
  cbn [rate].
  destruct (Rle_dec x 0); [rewrite step_derivative_outside, smooth_before; lra|].
  destruct (Rle_dec 1 x); [rewrite step_derivative_outside, smooth_after; lra|].
  symmetry.
  eapply derivative_inside; [lra | apply smooth_inside |].
  rewrite smooth_inside by lra.
  pose proof (exp_pos (1 / x - 1 / (1 - x))).
  auto_derive; unfold Rdiv, Rminus in *; [repeat split; lra|].
  field.
  lra.
Qed.

(* With v = 1/x and w = 1/(1 - x), we have v + w = v w, and S = 1 / (1 + exp (v - w)). *)
Lemma smooth_bend x : 0 < x < 1 ->
  let S := smooth_step x in let v := 1 / x in let w := 1 / (1 - x) in
  step_derivative 2 x = S * (1 - S) * ((1 - 2 * S) * (v ^ 2 + w ^ 2) ^ 2 - 2 * (v ^ 3 - w ^ 3)).
Proof.
  intros Inside.
  apply (derivative_inside 1 (rate Smooth)); [easy | intros; symmetry; apply smooth_rate |].
  pose proof (step_derivative_next 0 x) as First.
  rewrite <- smooth_rate in First.
  unfold rate.
  auto_derive; [repeat split; try (eexists; apply First); nra|].
  erewrite is_derive_unique by apply First.
  cbn [rate].
  field.
  lra.
Qed.

Lemma grows_from_zero (f f' : R -> R) : (forall v, is_derive f v (f' v)) -> f 0 = 0 ->
  (forall v, 0 <= v -> 0 <= f' v) -> forall v, 0 <= v -> 0 <= f v.
Proof.
  intros Derivative Start Grows v Positive.
  destruct (MVT_gen f 0 v f') as (c & Between & Mean); eauto using derive_continuous.
  rewrite Rmin_left in Between by easy.
  specialize (Grows c (proj1 Between)).
  nra.
Qed.

(* These are the first three terms of the series. Each line integrates the one before. *)
Lemma cosh_series z : 0 <= z -> 2 + z ^ 2 + z ^ 4 / 12 <= exp z + exp (- z).
Proof.
  assert (Zeroth : forall v, 0 <= v -> 0 <= exp v + exp (- v) - 2).
  { intros v _.
    pose proof (exp_ineq1_le v).
    pose proof (exp_ineq1_le (- v)).
    lra. }
  assert (First : forall v, 0 <= v -> 0 <= exp v - exp (- v) - 2 * v).
  { refine (grows_from_zero _ _ _ _ Zeroth);
      [intros; auto_derive; auto; field | rewrite Ropp_0, exp_0; field]. }
  assert (Second : forall v, 0 <= v -> 0 <= exp v + exp (- v) - 2 - v ^ 2).
  { refine (grows_from_zero _ _ _ _ First); [intros; auto_derive; auto;
      field | rewrite Ropp_0, exp_0; field]. }
  assert (Third : forall v, 0 <= v -> 0 <= exp v - exp (- v) - 2 * v - v ^ 3 / 3).
  { refine (grows_from_zero _ _ _ _ Second);
      [intros; auto_derive; auto; field | rewrite Ropp_0, exp_0; field]. }
  assert (Fourth : forall v, 0 <= v -> 0 <= exp v + exp (- v) - 2 - v ^ 2 - v ^ 4 / 12).
  { refine (grows_from_zero _ _ _ _ Third); [intros; auto_derive; auto;
      field | rewrite Ropp_0, exp_0; field]. }
  intros Positive%Fourth.
  lra.
Qed.

(* S (1 - S) is 1 / (2 + 2 cosh z), for z = v - w. Both derivatives are that, times polynomials in
   z and in s = v + w, where z^2 = s (s - 4). *)
Lemma smooth_in_z x : 0 < x < 1 ->
  let S := smooth_step x in let z := 1 / x - 1 / (1 - x) in let s := 1 / x + 1 / (1 - x) in
  4 <= s /\ z ^ 2 = s * (s - 4) /\ S * (1 - S) * (4 + z ^ 2 + z ^ 4 / 12) <= 1 /\
  (0 <= z -> 0 <= 1 - 2 * S) /\ (z <= 0 -> 1 - 2 * S <= 0).
Proof.
  intros Inside S z s.
  assert (Square : z ^ 2 = s * (s - 4)) by (unfold z, s; field; lra).
  assert (0 < s) by (apply Rplus_lt_0_compat; apply Rdiv_lt_0_compat; lra).
  split; [nra|].
  split; [easy|].
  pose proof (exp_pos z).
  pose proof (smooth_range x) as Range.
  fold S in Range.
  assert (Value : S = 1 / (1 + exp z)) by now apply smooth_inside.
  assert (Product : S * (1 - S) * (2 + exp z + exp (- z)) = 1)
    by (rewrite Value, exp_Ropp; field; lra).
  assert (Series : 2 + z ^ 2 + z ^ 4 / 12 <= exp z + exp (- z)).
  { destruct (Rle_dec 0 z); [now apply cosh_series|].
    pose proof (cosh_series (- z)) as Mirror.
    rewrite Ropp_involutive in Mirror.
    lra. }
  assert (0 <= S * (1 - S)) by nra.
  split; [rewrite <- Product at 2; apply Rmult_le_compat_l; lra|].
  assert (S * (1 + exp z) = 1) by (rewrite Value; field; lra).
  split; intros Sign%exp_le; rewrite exp_0 in Sign; nra.
Qed.

Lemma smooth_rate_le x : Rabs (rate Smooth x) <= 2.
Proof.
  assert (Where : 0 < x < 1 \/ x <= 0 \/ 1 <= x) by lra.
  destruct Where as [Inside | Outside]; [|rewrite smooth_rate, step_derivative_outside, Rabs_R0;
    lra].
  destruct (smooth_in_z x Inside) as (Large & Square & Small & _).
  cbn [rate].
  pose proof (smooth_range x).
  set (s := 1 / x + 1 / (1 - x)) in *.
  set (z := 1 / x - 1 / (1 - x)) in *.
  replace (1 / x ^ 2 + _) with (s * (s - 2)) by (unfold s; field; lra).
  assert (0 <= smooth_step x * (1 - smooth_step x)) by nra.
  set (product := smooth_step x * _) in *.
  assert (0 <= z ^ 4) by (replace (z ^ 4) with (z ^ 2 * z ^ 2) by ring; nra).
  assert (0 <= s * (s - 2) <= 2 * (4 + z ^ 2 + z ^ 4 / 12)) by nra.
  apply Rabs_le.
  nra.
Qed.

(* The two terms of S'' have opposite signs. With r = |z|, the first is at most r/2 and at most 1,
   times (s (s - 2))^2, and the second is 2 r s (s - 1). *)
Lemma bend_polynomial s r : 4 <= s -> 0 <= r -> r ^ 2 = s * (s - 4) ->
  let room := 16 * (4 + r ^ 2 + r ^ 4 / 12) in
  2 * r * s * (s - 1) <= room /\ (s * (s - 2)) ^ 2 - 2 * r * s * (s - 1) <= room.
Proof.
  intros Large Positive Square room.
  unfold room.
  replace (r ^ 4) with (r ^ 2 * r ^ 2) by ring.
  rewrite Square.
  set (a := s - 4) in *.
  replace s with (a + 4) in * by (unfold a; ring).
  assert (Above : 0 <= a) by lra.
  clearbody a.
  pose proof (pow_le a 2 Above).
  pose proof (pow_le a 3 Above).
  pose proof (pow_le a 4 Above).
  assert (High : r <= a + 2) by nra.
  assert (0 <= 2 * (a + 4) * (a + 3)) by nra.
  split; [nra|].
  (* Two straight lines lie below r = sqrt (a (a + 4)). *)
  destruct (Rle_dec a 2).
  - assert (Low : 17 / 10 * a <= r) by nra.
    nra.
  - assert (Low : a + 14 / 10 <= r) by nra.
    nra.
Qed.

Lemma smooth_bend_le x : Rabs (step_derivative 2 x) <= 16.
Proof.
  assert (Where : 0 < x < 1 \/ x <= 0 \/ 1 <= x) by lra.
  destruct Where as [Inside | Outside]; [|rewrite step_derivative_outside, Rabs_R0; lra].
  destruct (smooth_in_z x Inside) as (Large & Square & Small & Left & Right).
  rewrite smooth_bend by easy.
  pose proof (smooth_range x).
  set (s := 1 / x + 1 / (1 - x)) in *.
  set (z := 1 / x - 1 / (1 - x)) in *.
  replace ((1 / x) ^ 2 + _) with (s * (s - 2)) by (unfold s; field; lra).
  replace ((1 / x) ^ 3 - _) with (z * s * (s - 1)) by (unfold s, z; field; lra).
  set (S := smooth_step x) in *.
  clearbody S s z.
  apply Rle_trans with (S * (1 - S) * (16 * (4 + z ^ 2 + z ^ 4 / 12))); [|lra].
  apply scaled_le; [nra|].
  pose proof (pow2_ge_0 (s * (s - 2))).
  set (square := (s * (s - 2)) ^ 2) in *.
  apply Rabs_le.
  destruct (Rle_dec 0 z) as [Sign|].
  - destruct (bend_polynomial s z) as [Second Both]; auto.
    fold square in Both.
    specialize (Left Sign).
    assert (0 <= (1 - 2 * S) * square <= square) by nra.
    lra.
  - destruct (bend_polynomial s (- z)) as [Second Both]; try lra.
    fold square in Both.
    specialize (Right ltac:(lra)).
    assert (- square <= (1 - 2 * S) * square <= 0) by nra.
    lra.
Qed.

(* ---- Both steps ---- *)

Lemma pi_range : 0 < PI <= 4.
Proof.
  split; [apply PI_RGT_0 | apply PI_4].
Qed.

Section Step.
Variable s : step.

Lemma rise_0 : rise s 0 = 0.
Proof.
  destruct s; cbn [rise]; [rewrite Rmult_0_r, cos_0 | rewrite smooth_before]; lra.
Qed.

Lemma rise_1 : rise s 1 = 1.
Proof.
  destruct s; cbn [rise]; [rewrite Rmult_1_r, cos_PI | rewrite smooth_after]; lra.
Qed.

Lemma rate_0 : rate s 0 = 0.
Proof.
  destruct s; cbn [rate]; [rewrite Rmult_0_r, sin_0 | rewrite smooth_before]; lra.
Qed.

Lemma rate_1 : rate s 1 = 0.
Proof.
  destruct s; cbn [rate]; [rewrite Rmult_1_r, sin_PI | rewrite smooth_after]; lra.
Qed.

Lemma rise_range x : 0 <= rise s x <= 1.
Proof.
  destruct s; [|apply smooth_range].
  cbn [rise].
  pose proof (COS_bound (PI * x)).
  lra.
Qed.

Lemma rise_derive x : is_derive (rise s) x (rate s x).
Proof.
  destruct s; [unfold rise, rate; auto_derive; auto; field; lra|].
  rewrite smooth_rate.
  apply (step_derivative_next 0).
Qed.

Lemma rate_le x : Rabs (rate s x) <= most_rate s.
Proof.
  destruct s; [|apply smooth_rate_le].
  cbn.
  pose proof (SIN_bound (PI * x)).
  pose proof pi_range.
  apply Rabs_le.
  nra.
Qed.

Lemma rate_slope : has_slope (rate s) (most_bend s).
Proof.
  destruct s.
  - apply (slope_of_derivative _ (fun x => PI * PI / 2 * cos (PI * x))); intros x;
      [unfold rate; auto_derive; auto; field; lra|].
    pose proof (COS_bound (PI * x)).
    pose proof pi_range.
    rewrite <- (Rmult_1_r (most_bend _)).
    apply product_le; apply Rabs_le; cbn; nra.
  - apply (slope_same _ _ _ smooth_rate), (slope_of_derivative _ _ _ (step_derivative_next 1)),
      smooth_bend_le.
Qed.

Lemma ramp_0 : ramp s 0 = 0.
Proof.
  destruct s; [easy | apply smooth_before; lra].
Qed.

Lemma ramp_symmetric w : ramp s (1 - w) = 1 - ramp s w.
Proof.
  destruct s; [easy | apply smooth_symmetric].
Qed.

Lemma ramp_1 : ramp s 1 = 1.
Proof.
  rewrite <- (Rminus_0_r 1) at 1.
  rewrite ramp_symmetric, ramp_0.
  ring.
Qed.

Lemma ramp_range w : 0 <= w <= 1 -> 0 <= ramp s w <= 1.
Proof.
  destruct s; [easy | intros; apply smooth_range].
Qed.

Lemma ramp_slope : has_slope (ramp s) (most_ramp s).
Proof.
  destruct s; [intros v w; cbn; lra|].
  apply (slope_of_derivative _ _ _ (step_derivative_next 0)).
  intros x.
  rewrite <- smooth_rate.
  apply smooth_rate_le.
Qed.

Lemma step_constants : 0 < most_rate s <= 2 /\ 0 < most_bend s <= 16 /\ 0 < most_ramp s <= 2.
Proof.
  pose proof pi_range.
  destruct s; cbn; lra.
Qed.

End Step.
