(* Analysis that knows nothing of tables: bounds, gluing, uniqueness and names. *)
From Coq Require Import ZArith Reals Lia Lra.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks.
Local Open Scope R_scope.

(* ---- Powers of two, floors and bounds ---- *)

Lemma two_pos k : 0 < 2 ^ k.
Proof.
  apply pow_lt.
  lra.
Qed.

Lemma two_grows i j : (i <= j)%nat -> 2 ^ i <= 2 ^ j.
Proof.
  apply Rle_pow.
  lra.
Qed.

Lemma half_falls i j : (i <= j)%nat -> / 2 ^ j <= / 2 ^ i.
Proof.
  intros.
  apply Rinv_le_contravar; auto using two_pos, two_grows.
Qed.

Lemma half_range k : 0 < / 2 ^ k <= 1.
Proof.
  split; [apply Rinv_0_lt_compat, two_pos|].
  rewrite <- Rinv_1.
  apply (half_falls 0).
  lia.
Qed.

Lemma power_real k : IZR (power k) = 2 ^ k.
Proof.
  symmetry.
  apply pow_IZR.
Qed.

(* This compares quotients of powers by their exponents. *)
Lemma quotient_le i j k l : (i + l <= k + j)%nat -> 2 ^ i / 2 ^ j <= 2 ^ k / 2 ^ l.
Proof.
  intros Exponents%two_grows.
  rewrite !pow_add in Exponents.
  pose proof (two_pos j).
  pose proof (two_pos l).
  apply Rle_div_l; auto.
  replace (_ * 2 ^ j) with (2 ^ k * 2 ^ j / 2 ^ l) by (field; lra).
  now apply Rle_div_r.
Qed.

Lemma quotient_pos i j : 0 < 2 ^ i / 2 ^ j.
Proof.
  apply Rdiv_lt_0_compat; apply two_pos.
Qed.

(* An identity in which only powers of two are divided by. *)
Ltac field_of_powers := field; repeat split; try apply Rgt_not_eq, two_pos.

Lemma floor_range v : IZR (Zfloor v) <= v < IZR (Zfloor v) + 1.
Proof.
  split; [apply Zfloor_lb | apply Zfloor_ub].
Qed.

Lemma floor_is k v : IZR k <= v < IZR k + 1 -> Zfloor v = k.
Proof.
  intros.
  apply Zfloor_imp.
  now rewrite plus_IZR.
Qed.

Lemma product_le v w V W : Rabs v <= V -> Rabs w <= W -> Rabs (v * w) <= V * W.
Proof.
  intros.
  rewrite Rabs_mult.
  apply Rmult_le_compat; auto using Rabs_pos.
Qed.

Lemma scaled_le c v V : 0 <= c -> Rabs v <= V -> Rabs (c * v) <= c * V.
Proof.
  intros.
  apply product_le; auto.
  apply Rabs_le.
  lra.
Qed.

Lemma sum_of_one (f : nat -> R) j last :
  (forall i, (i <= last)%nat -> i <> j -> f i = 0) -> (j <= last)%nat -> sum_f_R0 f last = f j.
Proof.
  induction last as [|last IH]; intros Others Among; simpl; [f_equal; lia|].
  destruct (Nat.eq_dec j (S last)) as [->|].
  - rewrite sum_eq_R0; [lra|].
    intros.
    apply Others; lia.
  - rewrite IH, (Others (S last)); try lia; [lra|].
    intros.
    apply Others; lia.
Qed.

Lemma clamp_inside low high y : low <= y <= high -> clamp low high y = y.
Proof.
  intros.
  unfold clamp.
  rewrite Rmin_right, Rmax_right; lra.
Qed.

Lemma clamp_range low high y : low <= high -> low <= clamp low high y <= high.
Proof.
  unfold clamp, Rmax, Rmin.
  repeat destruct (Rle_dec _ _); lra.
Qed.

(* ---- Slopes ---- *)

Lemma clamp_slope low high : has_slope (clamp low high) 1.
Proof.
  intros v w.
  unfold clamp, Rmax, Rmin.
  repeat destruct (Rle_dec _ _); split_Rabs; lra.
Qed.

Lemma slope_nonneg f most : has_slope f most -> 0 <= most.
Proof.
  intros Slope.
  specialize (Slope 1 0).
  rewrite Rminus_0_r, Rabs_R1 in Slope.
  pose proof (Rabs_pos (f 1 - f 0)).
  lra.
Qed.

Lemma slope_weaken f least most : has_slope f least -> least <= most -> has_slope f most.
Proof.
  intros Slope Less v w.
  specialize (Slope v w).
  pose proof (Rabs_pos (v - w)).
  nra.
Qed.

Lemma slope_constant c most : 0 <= most -> has_slope (fun _ => c) most.
Proof.
  intros Positive v w.
  rewrite Rminus_eq_0, Rabs_R0.
  apply Rmult_le_pos; auto using Rabs_pos.
Qed.

Lemma slope_same f1 f2 most : (forall v, f2 v = f1 v) -> has_slope f1 most -> has_slope f2 most.
Proof.
  intros Same Slope v w.
  rewrite !Same.
  apply Slope.
Qed.

Lemma slope_scale c C f most : Rabs c <= C -> has_slope f most ->
  has_slope (fun v => c * f v) (C * most).
Proof.
  intros Small Slope v w.
  rewrite <- Rmult_minus_distr_l, Rmult_assoc.
  now apply product_le.
Qed.

Lemma slope_compose outer inner O I :
  has_slope outer O -> has_slope inner I -> has_slope (fun v => outer (inner v)) (O * I).
Proof.
  intros Outer Inner v w.
  eapply Rle_trans; [apply Outer|].
  rewrite Rmult_assoc.
  apply Rmult_le_compat_l; eauto using slope_nonneg.
Qed.

Lemma slope_times c : 0 <= c -> has_slope (fun v => v * c) c.
Proof.
  intros Positive v w.
  rewrite <- Rmult_minus_distr_r, Rabs_mult, (Rabs_pos_eq c); lra.
Qed.

Lemma slope_of_derivative (f f' : R -> R) most :
  (forall v, is_derive f v (f' v)) -> (forall v, Rabs (f' v) <= most) -> has_slope f most.
Proof.
  intros Derivative Small v w.
  apply (bounded_variation f f').
  auto.
Qed.

(* ---- Derivatives at a seam ---- *)

Lemma derive_same (f1 f2 : R -> R) t (l1 l2 : R) :
  is_derive f1 t l1 -> (forall v, f2 v = f1 v) -> l2 = l1 -> is_derive f2 t l2.
Proof.
  intros Derivative Same ->.
  now apply (is_derive_ext f1).
Qed.

Lemma derive_constant (c t : R) : is_derive (fun _ : R => c) t 0.
Proof.
  now auto_derive.
Qed.

Lemma derive_affine (f : R -> R) outer inner shift t (l : R) :
  is_derive f (inner * t + shift) l ->
  is_derive (fun v => outer * f (inner * v + shift)) t (outer * inner * l).
Proof.
  intros Derivative.
  auto_derive; [eexists; eauto|].
  erewrite is_derive_unique by eauto.
  ring.
Qed.

Lemma derive_continuous (f : R -> R) t (l : R) : is_derive f t l -> continuity_pt f t.
Proof.
  intros.
  apply continuity_pt_filterlim, (ex_derive_continuous f).
  eexists.
  eauto.
Qed.

(* A function that follows one curve before t and another after it has their common derivative. *)
Lemma two_sides (f before after : R -> R) low high t (l : R) : low < t < high ->
  (forall s, low <= s <= t -> f s = before s) -> (forall s, t <= s <= high -> f s = after s) ->
  is_derive before t l -> is_derive after t l -> is_derive f t l.
Proof.
  rewrite !is_derive_Reals.
  intros Inside Left Right Before After eps Positive.
  destruct (Before eps Positive) as [left CloseLeft], (After eps Positive) as [right CloseRight].
  assert (Near : 0 < Rmin (Rmin left right) (Rmin (t - low) (high - t)))
    by (repeat apply Rmin_pos; try apply cond_pos; lra).
  exists (mkposreal _ Near).
  cbn [pos].
  intros step Nonzero [[? ?]%Rmin_Rgt_l [?%Rabs_lt_inv ?%Rabs_lt_inv]%Rmin_Rgt_l]%Rmin_Rgt_l.
  destruct (Rle_dec 0 step); [rewrite !Right by lra | rewrite !Left by lra]; auto.
Qed.

Lemma derive_at_seam (f before after before' after' : R -> R) seam t :
  (forall s, s <= seam -> f s = before s) -> (forall s, seam <= s -> f s = after s) ->
  (forall s, is_derive before s (before' s)) -> (forall s, is_derive after s (after' s)) ->
  before' seam = after' seam -> is_derive f t (if Rle_dec t seam then before' t else after' t).
Proof.
  intros Left Right Before After Meet.
  destruct (Rle_dec t seam) as [[| ->]|].
  - apply (two_sides f before before (t - 1) seam); auto; intros; try apply Left; lra.
  - apply (two_sides f before after (seam - 1) (seam + 1)); auto; intros;
      [lra | apply Left; lra | apply Right; lra | now rewrite Meet].
  - apply (two_sides f after after seam (t + 1)); auto; intros; try apply Right; lra.
Qed.

(* A curve may be stopped where it is flat. *)
Lemma derive_stopped (f f' : R -> R) high : (forall v, is_derive f v (f' v)) -> f' high = 0 ->
  forall t, is_derive (fun v => f (Rmin high v)) t (f' (Rmin high t)).
Proof.
  intros Derivative Flat t.
  eapply derive_same;
    [apply (derive_at_seam (fun v => f (Rmin high v)) f (fun _ => f high) f' (fun _ => 0) high)
    | easy |]; auto using derive_constant; intros; unfold Rmin; repeat destruct (Rle_dec _ _);
    try lra; try (f_equal; lra).
Qed.

Lemma derive_clamped (f f' : R -> R) low high : low <= high ->
  (forall v, is_derive f v (f' v)) -> f' low = 0 -> f' high = 0 ->
  forall t, is_derive (fun v => f (clamp low high v)) t (f' (clamp low high t)).
Proof.
  intros Order Derivative FlatLow FlatHigh.
  apply (derive_stopped (fun v => f (Rmax low v)) (fun v => f' (Rmax low v)));
    [|now rewrite Rmax_right].
  intros t.
  eapply derive_same;
    [apply (derive_at_seam (fun v => f (Rmax low v)) (fun _ => f low) f (fun _ => 0) f' low)
    | easy |]; auto using derive_constant; intros; unfold Rmax; repeat destruct (Rle_dec _ _);
    try lra; try (f_equal; lra).
  now replace t with low by lra.
Qed.

(* What is caught between two parabolas is flat at their vertex. *)
Lemma derive_squeezed (f : R -> R) t C :
  (forall s, Rabs (f s - f t) <= C * ((s - t) * (s - t))) -> is_derive f t 0.
Proof.
  intros Squeezed.
  apply is_derive_Reals.
  intros eps Positive.
  pose proof (Rabs_pos C).
  pose proof (Rle_abs C).
  assert (Near : 0 < eps / (Rabs C + 1)) by (apply Rdiv_lt_0_compat; lra).
  exists (mkposreal _ Near).
  cbn [pos].
  intros step Nonzero Small.
  apply Rlt_div_r in Small; [|lra].
  pose proof (Rabs_pos_lt step Nonzero).
  rewrite Rminus_0_r, Rabs_div by easy.
  apply Rlt_div_l; [easy|].
  eapply Rle_lt_trans; [apply Squeezed|].
  replace ((t + step - t) * _) with (Rabs step * Rabs step) by (split_Rabs; ring).
  rewrite <- Rmult_assoc.
  apply Rmult_lt_compat_r; nra.
Qed.

(* ---- Functions that are given cell by cell ---- *)

Definition glued (F : Z -> R -> R) (v : R) := F (Zfloor v) (v - IZR (Zfloor v)).
Definition meets (F : Z -> R -> R) := forall k, F k 1 = F (k + 1)%Z 0.

Lemma glued_whole F k : glued F (IZR k) = F k 0.
Proof.
  unfold glued.
  now rewrite Zfloor_IZR, Rminus_eq_0.
Qed.

Lemma glued_on F k v : meets F -> IZR k <= v <= IZR k + 1 -> glued F v = F k (v - IZR k).
Proof.
  intros Meets [Low [High | ->]]; [unfold glued; now rewrite (floor_is k) by lra|].
  rewrite <- plus_IZR, glued_whole, <- Meets, plus_IZR.
  f_equal.
  ring.
Qed.

Lemma glued_slope F most : meets F -> (forall k, has_slope (F k) most) -> has_slope (glued F) most.
Proof.
  intros Meets Slope.
  assert (One : forall k v w, IZR k <= v <= w -> w <= IZR k + 1 ->
    Rabs (glued F w - glued F v) <= most * (w - v)).
  { intros k v w Low High.
    rewrite !(glued_on F k) by (auto; lra).
    eapply Rle_trans; [apply Slope|].
    rewrite Rabs_pos_eq; lra. }
  assert (Many : forall m k v w, IZR k <= v <= IZR k + 1 -> v <= w <= IZR k + 1 + INR m ->
    Rabs (glued F w - glued F v) <= most * (w - v)).
  { intros m.
    induction m as [|m IH]; intros k v w Low High; [apply (One k); simpl in High; lra|].
    rewrite S_INR in High.
    destruct (Rle_dec w (IZR k + 1)); [apply (One k); lra|].
    pose proof (One k v (IZR k + 1) ltac:(lra) ltac:(lra)) as First%Rabs_le_inv.
    specialize (IH (k + 1)%Z (IZR k + 1) w).
    rewrite plus_IZR in IH.
    pose proof (IH ltac:(lra) ltac:(lra)) as Rest%Rabs_le_inv.
    apply Rabs_le.
    lra. }
  assert (Ordered : forall v w, v <= w -> Rabs (glued F w - glued F v) <= most * Rabs (w - v)).
  { intros v w Less.
    rewrite (Rabs_pos_eq (w - v)) by lra.
    pose proof (floor_range v).
    destruct (nfloor_ex (w - v)) as [m Cells]; [lra|].
    apply (Many (S m) (Zfloor v)); rewrite ?S_INR; lra. }
  intros v w.
  destruct (Rle_dec w v); [auto|].
  rewrite Rabs_minus_sym, (Rabs_minus_sym v).
  apply Ordered.
  lra.
Qed.

Lemma glued_derive (F F' : Z -> R -> R) : meets F -> meets F' ->
  (forall k a, is_derive (F k) a (F' k a)) -> forall v, is_derive (glued F) v (glued F' v).
Proof.
  intros Meets Meets' Derivative v.
  pose proof (floor_range v).
  set (right := Zfloor v) in *.
  assert (exists left, IZR left < v <= IZR left + 1) as [left Left].
  { destruct (Req_dec v (IZR right)); [exists (right - 1)%Z; rewrite minus_IZR | exists right]; lra.
  }
  assert (Cell : forall k, IZR k <= v <= IZR k + 1 ->
    is_derive (fun s => F k (s - IZR k)) v (glued F' v)).
  { intros k Inside.
    rewrite (glued_on F' k) by easy.
    auto_derive; [eexists; apply Derivative|].
    erewrite is_derive_unique by apply Derivative.
    apply Rmult_1_l. }
  apply (two_sides _ (fun s => F left (s - IZR left)) (fun s => F right (s - IZR right)) (IZR left)
    (IZR right + 1)); intros; try apply Cell; try apply glued_on; auto; lra.
Qed.

Lemma glued_derive_fast (F F' : Z -> R -> R) speed : meets F -> meets F' ->
  (forall k a, is_derive (F k) a (F' k a)) ->
  forall t, is_derive (fun t => glued F (t * speed)) t (speed * glued F' (t * speed)).
Proof.
  intros Meets Meets' Derivative t.
  apply (is_derive_comp (glued F) (fun t => t * speed)); [now apply glued_derive|].
  auto_derive; auto.
  ring.
Qed.

(* ---- A Lipschitz equation has one solution ---- *)

(* The squared distance of two solutions, times exp(-2 L t), never grows. *)
Lemma unique_solution (g : R -> R -> R) (h : R -> R) most : solves g h -> lipschitz g most ->
  only_solution g h.
Proof.
  intros [Start Solves] Lipschitz rival RivalStart Continuous RivalSolves t Inside.
  set (gap s := rival s - h s).
  set (push s := g s (rival s) - g s (h s)).
  destruct (MVT_gen (fun s => gap s * gap s * exp (-2 * most * s)) 0 t
    (fun s => 2 * (gap s * push s - most * (gap s * gap s)) * exp (-2 * most * s)))
    as (c & _ & Mean); cbv zeta; rewrite ?Rmin_left, ?Rmax_right by lra.
  - intros s Between.
    pose proof (RivalSolves s ltac:(lra)).
    pose proof (Solves s).
    unfold gap, push.
    auto_derive; [repeat split; eexists; eauto|].
    erewrite !is_derive_unique by eauto.
    ring.
  - intros s Between.
    assert (continuity_pt gap s).
    { apply continuity_pt_minus; [apply continuity_pt_filterlim, Continuous;
        lra | eapply derive_continuous, Solves]. }
    repeat apply continuity_pt_mult; auto.
    eapply derive_continuous.
    now auto_derive.
  - assert (Falls : gap c * push c <= most * (gap c * gap c)).
    { pose proof (Lipschitz c (rival c) (h c)) as Push.
      fold (push c) (gap c) in Push.
      revert Push.
      split_Rabs; nra. }
    replace (gap 0) with 0 in Mean by (unfold gap; lra).
    pose proof (exp_pos (-2 * most * c)).
    pose proof (exp_pos (-2 * most * t)).
    assert (0 <= exp (-2 * most * c) * t) by nra.
    assert (gap t * gap t * exp (-2 * most * t) <= 0) by nra.
    assert (gap t * gap t <= 0) by nra.
    assert (gap t = 0) by nra.
    unfold gap in *.
    lra.
Qed.

(* ---- Names ---- *)

Lemma may_answer_iff v m a : may_answer v m a <-> Rabs (IZR a - 2 ^ m * v) < 1.
Proof.
  unfold may_answer.
  set (w := 2 ^ m * v).
  split.
  - pose proof (floor_range w).
    pose proof (floor_range (- w)).
    intros [-> | ->]; unfold Zceil; rewrite ?opp_IZR; apply Rabs_def1; lra.
  - intros Close%Rabs_def2.
    destruct (Rle_dec (IZR a) w); [left | right]; symmetry.
    + apply floor_is.
      lra.
    + apply Zceil_imp.
      rewrite minus_IZR.
      lra.
Qed.

Lemma answer_is_close v m a : may_answer v m a -> Rabs (IZR a / 2 ^ m - v) <= / 2 ^ m.
Proof.
  intros Close%may_answer_iff.
  pose proof (half_range m).
  replace (_ - v) with (/ 2 ^ m * (IZR a - 2 ^ m * v)) by field_of_powers.
  eapply Rle_trans; [apply (scaled_le _ _ 1)|]; lra.
Qed.

(* A name has no choice where 2^m v is whole. *)
Lemma answer_is_forced k m a : may_answer (IZR k / 2 ^ m) m a -> a = k.
Proof.
  unfold may_answer.
  replace (2 ^ m * _) with (IZR k) by field_of_powers.
  rewrite Zfloor_IZR, Zceil_IZR.
  tauto.
Qed.

(* Each question costs at most 1/8 of a unit, which leaves room for 1/8 + 1/2 more. *)
Lemma budget (g : R -> R -> R) t y m t_bits y_bits t_slope y_slope : 0 <= t_slope ->
  (forall t' y', Rabs (t' - t) <= / 2 ^ t_bits ->
    Rabs (g t' y' - g t y') <= t_slope * Rabs (t' - t)) ->
  has_slope (g t) y_slope -> t_slope / 2 ^ t_bits <= 1 / 2 ^ (m + 3) ->
    y_slope / 2 ^ y_bits <= 1 / 2 ^ (m + 3) ->
  bits_suffice g t y m t_bits y_bits.
Proof.
  intros Positive InT InY EnoughT EnoughY a c result CloseT%answer_is_close CloseY%answer_is_close
    seen Rounded%Rabs_le_inv.
  apply may_answer_iff.
  set (t' := IZR a / _) in *.
  set (y' := IZR c / _) in *.
  pose proof (two_pos m).
  assert (CostT : Rabs (seen - g t y') <= / 2 ^ (m + 3))
    by (eapply Rle_trans; [now apply InT | nra]).
  assert (CostY : Rabs (g t y' - g t y) <= / 2 ^ (m + 3)).
  { eapply Rle_trans; [apply InY|].
    pose proof (slope_nonneg _ _ InY).
    nra. }
  apply (scaled_le (2 ^ m)), Rabs_le_inv in CostT, CostY; try lra.
  replace (2 ^ m * / 2 ^ (m + 3)) with (1 / 8) in * by (rewrite pow_add; field_of_powers).
  apply Rabs_def1; lra.
Qed.
