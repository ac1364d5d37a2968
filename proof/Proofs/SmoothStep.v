(* The smooth step has derivatives of all orders. They are bounded, and vanish outside (0, 1). The
   step is E(x) / (E(x) + E(1 - x)), for the function E(x) = exp(-1/x) that is 0 up to x = 0. *)
From Coq Require Import Reals Lia Lra.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Blocks Proofs.Analysis.
Local Open Scope R_scope.

(* ---- Functions with n derivatives everywhere ---- *)

Fixpoint derivable_to (n : nat) (f : R -> R) : Prop :=
  match n with
  | O => True
  | S m => exists f' : R -> R, (forall x, is_derive f x (f' x)) /\ derivable_to m f'
  end.

Lemma derivable_same n (f1 f2 : R -> R) : (forall x, f2 x = f1 x) -> derivable_to n f1 ->
  derivable_to n f2.
Proof.
  destruct n; [easy|].
  intros Same (f' & Derivative & More).
  exists f'.
  split; auto.
  intros.
  now apply (is_derive_ext f1).
Qed.

Lemma derivable_less n : forall f, derivable_to (S n) f -> derivable_to n f.
Proof.
  induction n as [|n IH]; [easy|].
  intros f (f' & Derivative & More).
  exists f'.
  auto.
Qed.

Lemma derivable_constant n : forall c, derivable_to n (fun _ => c).
Proof.
  induction n as [|n IH]; [easy|].
  intros c.
  exists (fun _ => 0).
  auto using derive_constant.
Qed.

Lemma derivable_sum n : forall f1 f2, derivable_to n f1 -> derivable_to n f2 ->
  derivable_to n (fun x => f1 x + f2 x).
Proof.
  induction n as [|n IH]; [easy|].
  intros f1 f2 (d1 & First & ?) (d2 & Second & ?).
  exists (fun x => d1 x + d2 x).
  split; auto.
  intros.
  now apply (is_derive_plus f1 f2).
Qed.

Lemma derivable_product n : forall f1 f2, derivable_to n f1 -> derivable_to n f2 ->
  derivable_to n (fun x => f1 x * f2 x).
Proof.
  induction n as [|n IH]; [easy|].
  intros f1 f2 First Second.
  pose proof (derivable_less _ _ First).
  pose proof (derivable_less _ _ Second).
  destruct First as (d1 & First & ?), Second as (d2 & Second & ?).
  exists (fun x => d1 x * f2 x + f1 x * d2 x).
  split; [|apply derivable_sum; auto].
  intros.
  now apply Derive.is_derive_mult.
Qed.

Lemma derivable_inverse n : forall f, (forall x, f x <> 0) -> derivable_to n f ->
  derivable_to n (fun x => / f x).
Proof.
  induction n as [|n IH]; [easy|].
  intros f Nonzero All.
  pose proof (derivable_less _ _ All).
  destruct All as (f' & Derivative & ?).
  exists (fun x => -1 * f' x * / f x * / f x).
  split; [|repeat apply derivable_product; auto using derivable_constant].
  intros x.
  eapply derive_same; [apply (is_derive_inv f); auto | easy | now field].
Qed.

Lemma derivable_mirror n : forall f, derivable_to n f -> derivable_to n (fun x => f (1 - x)).
Proof.
  induction n as [|n IH]; [easy|].
  intros f (f' & Derivative & ?).
  exists (fun x => -1 * f' (1 - x)).
  split; [|apply derivable_product; auto using derivable_constant].
  intros x.
  apply (is_derive_comp f (fun x => 1 - x)); auto.
  auto_derive; auto.
Qed.

Lemma derivable_iterate n : forall f, derivable_to (S n) f -> forall x,
  is_derive (Derive_n f n) x (Derive_n f (S n) x).
Proof.
  assert (Rest : forall i m f, derivable_to (i + m) f -> derivable_to m (Derive_n f i)).
  { intros i.
    induction i as [|i IH]; intros m f All; [easy|].
    rewrite Nat.add_succ_comm in All.
    destruct (IH _ _ All) as (f' & Derivative & More).
    apply (derivable_same _ f'); auto.
    intros.
    now apply is_derive_unique. }
  intros f All x.
  rewrite <- Nat.add_1_r in All.
  destruct (Rest _ _ _ All) as (f' & Derivative & _).
  apply Derive_correct.
  eexists.
  apply Derivative.
Qed.

(* ---- exp(-1/x) / x^k ---- *)

Definition flat (k : nat) (x : R) : R := if Rle_dec x 0 then 0 else exp (- / x) * (/ x) ^ k.

Lemma flat_before k x : x <= 0 -> flat k x = 0.
Proof.
  unfold flat.
  destruct (Rle_dec x 0); lra.
Qed.

Lemma flat_after k x : 0 < x -> flat k x = exp (- / x) * (/ x) ^ k.
Proof.
  unfold flat.
  destruct (Rle_dec x 0); lra.
Qed.

(* One term of the exponential series bounds it. *)
Lemma exp_beats_power k v : 0 <= v -> 0 <= exp (- v) * v ^ k <= INR (fact k).
Proof.
  intros Positive.
  pose proof (exp_pos (- v)).
  pose proof (pow_le v k Positive).
  split; [nra|].
  assert (Terms : forall i, 0 <= v ^ i / INR (fact i))
    by (intros; apply Rdiv_le_0_compat; auto using pow_le, INR_fact_lt_0).
  assert (Term : v ^ k / INR (fact k) <= exp v).
  { eapply Rle_trans; [|apply (exp_ge_taylor v k Positive)].
    destruct k as [|k]; [simpl; lra|].
    rewrite tech5.
    pose proof (cond_pos_sum _ k Terms).
    lra. }
  apply Rle_div_l in Term; [|apply INR_fact_lt_0].
  rewrite exp_Ropp, Rmult_comm.
  apply Rle_div_l; [apply exp_pos | lra].
Qed.

Lemma flat_derive k x : is_derive (flat k) x (flat (S (S k)) x + - INR k * flat (S k) x).
Proof.
  destruct (Rtotal_order x 0) as [Before | [-> | After]].
  - rewrite !flat_before, Rmult_0_r, Rplus_0_r by lra.
    apply (two_sides _ (fun _ => 0) (fun _ => 0) (x - 1) 0); auto using derive_constant; intros;
      try apply flat_before; lra.
  - rewrite !flat_before, Rmult_0_r, Rplus_0_r by lra.
    apply (derive_squeezed _ _ (INR (fact (S (S k))))).
    intros s.
    rewrite (flat_before k 0), !Rminus_0_r by lra.
    pose proof (INR_fact_lt_0 (S (S k))).
    destruct (Rle_dec s 0); [rewrite flat_before, Rabs_R0; nra|].
    rewrite flat_after by lra.
    pose proof (exp_beats_power (S (S k)) (/ s) ltac:(left; apply Rinv_0_lt_compat; lra)).
    replace (exp _ * _) with (exp (- / s) * (/ s) ^ S (S k) * (s * s)) by (simpl; field; lra).
    apply product_le; apply Rabs_le; nra.
  - set (formula s := exp (- / s) * (/ s) ^ k).
    assert (is_derive formula x (flat (S (S k)) x + - INR k * flat (S k) x)).
    { rewrite !flat_after by easy.
      unfold formula.
      auto_derive; [repeat split; lra|].
      destruct k; cbn [pow pred]; [simpl|]; field; lra. }
    apply (two_sides _ formula formula (x / 2) (x + 1)); auto; intros; try apply flat_after; lra.
Qed.

Lemma flat_derivable n : forall k, derivable_to n (flat k).
Proof.
  induction n as [|n IH]; [easy|].
  intros k.
  eexists.
  split; [apply flat_derive|].
  apply derivable_sum, derivable_product; auto using derivable_constant.
Qed.

(* ---- The step ---- *)

Lemma smooth_before x : x <= 0 -> smooth_step x = 0.
Proof.
  unfold smooth_step.
  destruct (Rle_dec x 0); lra.
Qed.

Lemma smooth_after x : 1 <= x -> smooth_step x = 1.
Proof.
  unfold smooth_step.
  destruct (Rle_dec x 0), (Rle_dec 1 x); lra.
Qed.

Lemma smooth_inside x : 0 < x < 1 -> smooth_step x = 1 / (1 + exp (1 / x - 1 / (1 - x))).
Proof.
  unfold smooth_step.
  destruct (Rle_dec x 0), (Rle_dec 1 x); lra.
Qed.

Lemma flat_sum_pos x : 0 < flat 0 x + flat 0 (1 - x).
Proof.
  pose proof (exp_pos (- / x)).
  pose proof (exp_pos (- / (1 - x))).
  unfold flat.
  simpl.
  repeat destruct (Rle_dec _ _); lra.
Qed.

Lemma smooth_is_quotient x : smooth_step x = flat 0 x * / (flat 0 x + flat 0 (1 - x)).
Proof.
  pose proof (flat_sum_pos x) as Positive.
  destruct (Rle_dec x 0); [rewrite smooth_before, (flat_before 0 x); lra|].
  destruct (Rle_dec 1 x); [rewrite smooth_after, (flat_before 0 (1 - x)) in * by lra; field; lra|].
  rewrite smooth_inside, !flat_after by lra.
  unfold Rdiv.
  rewrite !Rmult_1_l.
  unfold Rminus at 1.
  rewrite exp_plus, (exp_Ropp (/ x)).
  pose proof (exp_pos (/ x)).
  pose proof (exp_pos (- / (1 - x))).
  simpl.
  field.
  split; nra.
Qed.

Lemma smooth_range x : 0 <= smooth_step x <= 1.
Proof.
  unfold smooth_step.
  repeat destruct (Rle_dec _ _); try lra.
  set (v := _ - _).
  pose proof (exp_pos v).
  split; [apply Rdiv_le_0_compat | apply Rle_div_l]; lra.
Qed.

Lemma smooth_symmetric x : smooth_step (1 - x) = 1 - smooth_step x.
Proof.
  pose proof (flat_sum_pos x).
  rewrite !smooth_is_quotient.
  replace (1 - (1 - x)) with x by ring.
  field.
  lra.
Qed.

(* This is the i-th derivative of the step. *)
Definition step_derivative (i : nat) : R -> R := Derive_n smooth_step i.

Lemma step_derivative_next i x : is_derive (step_derivative i) x (step_derivative (S i) x).
Proof.
  apply derivable_iterate.
  eapply derivable_same; [apply smooth_is_quotient|].
  apply derivable_product; [apply flat_derivable|].
  apply derivable_inverse; [intros; apply Rgt_not_eq, flat_sum_pos|].
  apply derivable_sum; [|apply derivable_mirror]; apply flat_derivable.
Qed.

(* A derivative that exists can be found from one side. *)
Lemma derivative_of_rest (f : R -> R) x (l : R) side : side = 1 \/ side = -1 ->
  is_derive f x l -> (forall s, 0 < s -> f (x + side * s) = f x) -> l = 0.
Proof.
  intros Side Derivative%is_derive_Reals Rests.
  destruct (Req_dec l 0) as [|Nonzero%Rabs_pos_lt]; [easy|].
  destruct (Derivative _ Nonzero) as [[near Positive] Close].
  cbn [pos] in Close.
  specialize (Close (side * (near / 2)) ltac:(nra) ltac:(apply Rabs_def1; nra)).
  rewrite Rests, Rminus_eq_0 in Close by lra.
  unfold Rdiv at 1 in Close.
  rewrite Rmult_0_l, Rminus_0_l, Rabs_Ropp in Close.
  lra.
Qed.

Lemma step_derivative_outside i : forall x, x <= 0 \/ 1 <= x -> step_derivative (S i) x = 0.
Proof.
  induction i as [|i IH]; intros x [Before | After].
  - apply (derivative_of_rest smooth_step x _ (-1)); [auto | apply (step_derivative_next 0) |].
    intros.
    rewrite !smooth_before; lra.
  - apply (derivative_of_rest smooth_step x _ 1); [auto | apply (step_derivative_next 0) |].
    intros.
    rewrite !smooth_after; lra.
  - eapply (derivative_of_rest _ x _ (-1)); [auto | apply step_derivative_next |].
    intros.
    rewrite !IH; lra.
  - eapply (derivative_of_rest _ x _ 1); [auto | apply step_derivative_next |].
    intros.
    rewrite !IH; lra.
Qed.

Lemma step_derivative_bounded i : exists most, 1 <= most /\ forall x,
  Rabs (step_derivative i x) <= most.
Proof.
  destruct i as [|i]; [exists 1; split; [lra|]; intros x; pose proof (smooth_range x);
    apply Rabs_le; cbn; lra|].
  destruct (continuity_ab_maj (fun x => Rabs (step_derivative (S i) x)) 0 1)
    as (top & Largest & _); [lra | |].
  { intros.
    apply (continuity_pt_comp _ Rabs);
      [eapply derive_continuous, step_derivative_next | apply Rcontinuity_abs]. }
  pose proof (Rabs_pos (step_derivative (S i) top)).
  exists (Rabs (step_derivative (S i) top) + 1).
  split; [lra|].
  intros x.
  assert (Where : 0 <= x <= 1 \/ x <= 0 \/ 1 <= x) by lra.
  destruct Where as [Inside%Largest | Outside];
    [|rewrite (step_derivative_outside i x), Rabs_R0 by easy]; lra.
Qed.
