(* Functions that are given level by level, or code by code. They have a derivative at each seam if
   the pieces are flat there, and at t = 1 if level k stays within C / 4^k of the last value. *)
From Coq Require Import ZArith Reals Lia Lra.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks.
From Qbfc Require Import Definitions.ManyBlocks Proofs.Analysis.
Local Open Scope R_scope.

Lemma ln_2_range : 0 < ln 2 < 1.
Proof.
  pose proof ln_lt_2.
  split; [lra|].
  rewrite <- (ln_exp 1).
  pose proof (exp_ineq1 1).
  apply ln_increasing; lra.
Qed.

Lemma below_bitlength k : (k < 2 ^ bitlength k)%nat.
Proof.
  apply Nat.log2_up_le_pow2; [lia | easy].
Qed.

Lemma start_0 : start 0 = 0.
Proof.
  unfold start.
  simpl.
  lra.
Qed.

Lemma start_range k : 0 <= start k < start (S k) /\ start (S k) < 1.
Proof.
  unfold start.
  simpl.
  rewrite Rinv_mult.
  pose proof (half_range k).
  lra.
Qed.

Lemma level_width k : (start (S k) - start k) * 2 ^ S k = 1.
Proof.
  unfold start.
  simpl.
  field_of_powers.
Qed.

Lemma level_range t : 0 <= t < 1 -> start (level t) <= t < start (S (level t)).
Proof.
  intros Inside.
  pose proof ln_2_range.
  set (v := - ln (1 - t) / ln 2).
  assert (Log : ln (1 - t) = - v * ln 2) by (unfold v; field; lra).
  assert (ln (1 - t) <= ln 1) by (apply ln_le; lra).
  rewrite ln_1 in *.
  assert (Level : INR (level t) = IZR (Zfloor v))
    by (unfold level; rewrite INR_IZR_INZ, Z2Nat.id; auto; apply Zfloor_lub, Rdiv_le_0_compat; lra).
  pose proof (floor_range v).
  assert (Half : forall k, / 2 ^ k = exp (- INR k * ln 2)).
  { intros k.
    rewrite <- Rpower_pow, <- Rpower_Ropp by lra.
    reflexivity. }
  enough (/ 2 ^ S (level t) < 1 - t <= / 2 ^ level t) by (unfold start; lra).
  rewrite !Half, <- (exp_ln (1 - t)), S_INR by lra.
  split; [apply exp_increasing | apply exp_le]; nra.
Qed.

Lemma level_is k t : start k <= t < start (S k) -> level t = k.
Proof.
  intros Inside.
  pose proof (start_range k).
  pose proof (level_range t ltac:(lra)).
  unfold start in *.
  destruct (le_lt_dec (S k) (level t)) as [Later%half_falls|]; [lra|].
  destruct (le_lt_dec (S (level t)) k) as [Earlier%half_falls|]; [lra | lia].
Qed.

Definition joins (f : nat -> R -> R) := f O 0 = 0 /\ forall k, f k 1 = f (S k) 0.

Lemma by_levels_inside f last k t : start k <= t < start (S k) ->
  by_levels f last t = f k ((t - start k) * 2 ^ S k).
Proof.
  intros Inside.
  pose proof (start_range k).
  unfold by_levels.
  rewrite (level_is k) by easy.
  repeat destruct (Rlt_dec _ _); lra.
Qed.

Lemma by_levels_on f last k t : joins f -> start k <= t <= start (S k) ->
  by_levels f last t = f k ((t - start k) * 2 ^ S k).
Proof.
  intros [_ Joins] [Low [High | ->]]; [now apply by_levels_inside|].
  pose proof (start_range (S k)).
  now rewrite (by_levels_inside _ _ (S k)), level_width, Joins, Rminus_eq_0, Rmult_0_l by lra.
Qed.

Lemma by_levels_before f last t : joins f -> t <= 0 -> by_levels f last t = 0.
Proof.
  intros Joins [Before | ->]; [unfold by_levels; destruct (Rlt_dec t 0); lra|].
  pose proof (start_range 0).
  pose proof start_0.
  rewrite (by_levels_inside _ _ 0), start_0, Rminus_0_r, Rmult_0_l by lra.
  apply Joins.
Qed.

Lemma by_levels_after f last t : 1 <= t -> by_levels f last t = last.
Proof.
  unfold by_levels.
  repeat destruct (Rlt_dec _ _); lra.
Qed.

Section Derivative.
Variables (f f' : nat -> R -> R) (last C : R).
Hypothesis Joins : joins f.
Hypothesis Derivative : forall k s, is_derive (f k) s (f' k s / 2 ^ S k).
Hypothesis Flat : forall k, f' k 0 = 0 /\ f' k 1 = 0.
Hypothesis Settles : forall k s, 0 <= s <= 1 -> Rabs (f k s - last) <= C / 2 ^ (2 * k).

Lemma derivative_joins : joins f'.
Proof.
  split; [apply Flat|].
  intros k.
  now rewrite (proj2 (Flat k)), (proj1 (Flat _)).
Qed.

Lemma near_last t : Rabs (by_levels f last t - last) <= 4 * C * ((t - 1) * (t - 1)).
Proof.
  pose proof (Settles 0 0 ltac:(lra)) as First.
  rewrite (proj1 Joins) in First.
  cbn in First.
  pose proof (Rabs_pos (0 - last)).
  pose proof (Rle_0_sqr (t - 1)) as Square.
  unfold Rsqr in Square.
  destruct (Rle_dec t 0); [rewrite by_levels_before by easy;
    assert (1 <= (t - 1) * (t - 1)) by nra; nra|].
  destruct (Rle_dec 1 t); [rewrite by_levels_after, Rminus_eq_0, Rabs_R0 by easy; nra|].
  pose proof (level_range t ltac:(lra)) as Inside.
  set (k := level t) in *.
  rewrite (by_levels_inside _ _ k) by easy.
  pose proof (level_width k).
  pose proof (two_pos (S k)).
  eapply Rle_trans; [apply Settles; nra|].
  replace (C / _) with (4 * C * (/ 2 ^ S k * / 2 ^ S k))
    by (cbn [Nat.mul]; rewrite !pow_add; simpl; field_of_powers).
  pose proof (half_range (S k)).
  unfold start in Inside.
  apply Rmult_le_compat_l; nra.
Qed.

Lemma by_levels_derive t : is_derive (by_levels f last) t (by_levels f' 0 t).
Proof.
  pose proof derivative_joins.
  set (piece k t := f k ((t - start k) * 2 ^ S k)).
  assert (Piece : forall k, start k <= t <= start (S k) ->
    is_derive (piece k) t (by_levels f' 0 t)).
  { intros k Inside.
    rewrite (by_levels_on _ _ k) by easy.
    unfold piece.
    generalize (Derivative k) (two_pos (S k)).
    generalize (2 ^ S k).
    intros speed Known Positive.
    auto_derive; [eexists; apply Known|].
    erewrite is_derive_unique by apply Known.
    unfold Rminus.
    field.
    lra. }
  assert (On : forall k s, start k <= s <= start (S k) -> by_levels f last s = piece k s)
    by (intros; now apply by_levels_on).
  assert (Where : t < 0 \/ 0 <= t < 1 \/ t = 1 \/ 1 < t) by lra.
  destruct Where as [Before | [Inside%level_range | [-> | After]]].
  - rewrite by_levels_before by (auto; lra).
    apply (two_sides _ (fun _ => 0) (fun _ => 0) (t - 1) 0); auto using derive_constant; intros;
      try apply by_levels_before; auto; lra.
  - destruct Inside as [[Low | Seam] High].
    + apply (two_sides _ (piece (level t)) (piece (level t)) (start (level t))
        (start (S (level t)))); intros; try apply On; try apply Piece; lra.
    + destruct (level t) as [|k].
      * pose proof start_0.
        apply (two_sides _ (fun _ => 0) (piece O) (-1) (start 1));
          [lra | intros; apply by_levels_before; auto; lra | intros; apply On; lra | | apply Piece;
          lra].
        rewrite by_levels_before by (auto; lra).
        apply derive_constant.
      * pose proof (start_range k).
        apply (two_sides _ (piece k) (piece (S k)) (start k) (start (S (S k)))); intros;
          try apply On; try apply Piece; lra.
  - rewrite by_levels_after by lra.
    apply (derive_squeezed _ _ (4 * C)).
    intros s.
    rewrite (by_levels_after _ _ 1) by lra.
    apply near_last.
  - rewrite by_levels_after by lra.
    apply (two_sides _ (fun _ => last) (fun _ => last) 1 (t + 1)); auto using derive_constant;
      intros; try apply by_levels_after; lra.
Qed.

End Derivative.

(* ---- Code by code ---- *)

(* Each time belongs to no code, or to one side of one. *)
Lemma by_codes_cases t : (forall back f, by_codes back f t = 0) \/
  exists w s (is_left : bool), 0 <= s <= 1 /\
    forall back f, by_codes back f t = (if is_left then 1 else back) * f (level t) w s.
Proof.
  unfold by_codes, by_levels.
  destruct (Rlt_dec t 0); [auto|].
  destruct (Rlt_dec t 1); [right | auto].
  set (v := _ * 2 ^ S (level t) * _).
  pose proof (floor_range v).
  exists (Zfloor v / 2)%Z.
  destruct (Z.even _).
  - exists (v - IZR (Zfloor v)), true.
    split; intros; lra.
  - exists (1 - (v - IZR (Zfloor v))), false.
    split; intros; lra.
Qed.

Definition sides (back : R) (f : nat -> Z -> R -> R) k side s :=
  if Z.even side then f k (side / 2)%Z s else back * f k (side / 2)%Z (1 - s).

Lemma by_codes_glued back f : by_codes back f = by_levels
  (fun k time => glued (sides back f k) (time * 2 ^ S k)) 0.
Proof.
  reflexivity.
Qed.

(* Each piece starts from 0, and meets its own mirror image. *)
Definition closes (back : R) (f : nat -> Z -> R -> R) := forall k w,
  f k w 0 = 0 /\ back * f k w 1 = f k w 1.

Lemma flat_closes back f : (forall k w, f k w 0 = 0 /\ f k w 1 = 0) -> closes back f.
Proof.
  intros Flat k w.
  destruct (Flat k w) as [-> ->].
  lra.
Qed.

Lemma sides_meet back f k : closes back f -> meets (sides back f k).
Proof.
  intros Closes side.
  unfold sides.
  rewrite Z.even_add, Rminus_0_r, Rminus_eq_0, !(proj1 (Closes _ _)).
  destruct (Z.even side) eqn:Even; cbn -[Z.div]; [|ring].
  apply Z.even_spec in Even as [w ->].
  rewrite (proj2 (Closes _ _)).
  f_equal.
  clear.
  Z.div_mod_to_equations.
  lia.
Qed.

Lemma sides_vanish back f k : closes back f ->
  glued (sides back f k) (0 * 2 ^ S k) = 0 /\ glued (sides back f k) (1 * 2 ^ S k) = 0.
Proof.
  intros Closes.
  rewrite Rmult_0_l, Rmult_1_l.
  cbn [pow].
  rewrite <- power_real, <- mult_IZR, !glued_whole.
  unfold sides.
  rewrite Z.even_mul.
  split; apply Closes.
Qed.

Lemma sides_join back f : closes back f ->
  joins (fun k time => glued (sides back f k) (time * 2 ^ S k)).
Proof.
  intros Closes.
  split; [now apply sides_vanish|].
  intros k.
  now rewrite (proj2 (sides_vanish _ _ _ Closes)), (proj1 (sides_vanish _ _ _ Closes)).
Qed.

Lemma by_codes_at back f k w s : closes back f -> (0 <= w < power k)%Z -> 0 <= s <= 1 ->
  by_codes back f (centre k w - (1 - s) / 2 ^ (2 * k + 2)) = f k w s /\
  by_codes back f (centre k w + (1 - s) / 2 ^ (2 * k + 2)) = back * f k w s.
Proof.
  intros Closes Code Time.
  assert (Side : forall side a, (0 <= side < 2 * power k)%Z -> 0 <= a <= 1 ->
    by_codes back f (start k + (IZR side + a) / 2 ^ S k / 2 ^ S k) = sides back f k side a).
  { intros side a [Low%IZR_le High%Zlt_le_succ%IZR_le] Inside.
    rewrite succ_IZR, mult_IZR, power_real in High.
    assert (0 <= (IZR side + a) / 2 ^ S k <= 1)
      by (split; [apply Rdiv_le_0_compat | apply Rle_div_l]; try apply two_pos; simpl; lra).
    rewrite by_codes_glued, (by_levels_on _ _ k); auto using sides_join.
    - replace (_ * 2 ^ S k) with (IZR side + a) by field_of_powers.
      rewrite (glued_on _ side) by (auto using sides_meet; lra).
      f_equal.
      ring.
    - replace (start (S k)) with (start k + 1 / 2 ^ S k) by (unfold start; simpl; field_of_powers).
      pose proof (half_range (S k)).
      nra. }
  unfold centre.
  replace (2 * k + 2)%nat with (S k + S k)%nat by lia.
  rewrite pow_add.
  split.
  - etransitivity; [|etransitivity; [apply (Side (2 * w)%Z s); [lia | easy]|]].
    + f_equal.
      rewrite mult_IZR.
      field_of_powers.
    + unfold sides.
      rewrite Z.even_mul.
      cbn [Z.even orb].
      f_equal.
      clear.
      Z.div_mod_to_equations.
      lia.
  - etransitivity; [|etransitivity; [apply (Side (2 * w + 1)%Z (1 - s)); [lia | lra]|]].
    + f_equal.
      rewrite plus_IZR, mult_IZR.
      field_of_powers.
    + unfold sides.
      rewrite Z.even_add, Z.even_mul.
      cbn [Z.even orb Bool.eqb].
      do 2 f_equal; [|ring].
      clear.
      Z.div_mod_to_equations.
      lia.
Qed.

Lemma by_codes_centre f k w : closes 1 f -> (0 <= w < power k)%Z ->
  by_codes 1 f (centre k w) = f k w 1.
Proof.
  intros Closes Code.
  rewrite <- (proj1 (by_codes_at 1 f k w 1 Closes Code ltac:(lra))).
  f_equal.
  unfold Rdiv.
  ring.
Qed.

(* Mirroring turns the sign of a derivative. *)
Lemma by_codes_derive back (f f' : nat -> Z -> R -> R) C : Rabs back = 1 -> closes back f ->
  (forall k w s, is_derive (f k w) s (f' k w s / 2 ^ (2 * k + 2))) ->
  (forall k w, f' k w 0 = 0 /\ f' k w 1 = 0) ->
  (forall k w s, 0 <= s <= 1 -> Rabs (f k w s) <= C / 2 ^ (2 * k)) ->
  forall t, is_derive (by_codes back f) t (by_codes (- back) f' t).
Proof.
  intros Unit Closes Derivative Flat Small.
  rewrite !by_codes_glued.
  apply (by_levels_derive _ _ _ C).
  - now apply sides_join.
  - intros k time.
    eapply derive_same;
      [apply (glued_derive_fast (sides back f k)
      (fun side s => sides (- back) f' k side s / 2 ^ (2 * k + 2))) | easy |].
    + now apply sides_meet.
    + intros side.
      f_equal.
      now apply sides_meet, flat_closes.
    + intros side s.
      unfold sides.
      destruct (Z.even side); [apply Derivative|].
      auto_derive; [eexists; apply Derivative|].
      erewrite is_derive_unique by apply Derivative.
      unfold Rminus.
      field_of_powers.
    + unfold glued.
      replace (2 * k + 2)%nat with (S k + S k)%nat by lia.
      rewrite pow_add.
      field_of_powers.
  - intros k.
    now apply sides_vanish, flat_closes.
  - intros k time _.
    rewrite Rminus_0_r.
    unfold glued, sides.
    pose proof (floor_range (time * 2 ^ S k)).
    destruct (Z.even _); rewrite ?Rabs_mult, ?Unit, ?Rmult_1_l; apply Small; lra.
Qed.

(* Equations that start and end flat, and shrink like 4^-k, make one equation. *)
Lemma by_codes_solves (G : nat -> Z -> R -> R -> R) (F : nat -> Z -> R -> R) :
  (forall k w, solves (fun s y => G k w s y / 2 ^ (2 * k + 2)) (F k w)) ->
  (forall k w y, G k w 0 y = 0 /\ G k w 1 y = 0) ->
  (forall k w s, 0 <= s <= 1 -> Rabs (F k w s) <= 1 / 2 ^ (2 * k)) ->
  solves (fun t y => by_codes (-1) (fun k w s => G k w s y) t) (by_codes 1 F).
Proof.
  intros Solves Flat Small.
  assert (Closes : closes 1 F) by (split; [apply Solves | ring]).
  split; [apply by_levels_before; [now apply sides_join | lra]|].
  intros t.
  eapply derive_same; [apply (by_codes_derive 1 F (fun k w s => G k w s (F k w s)) 1) | easy |];
    auto using Rabs_R1.
  - apply Solves.
  - split; apply Flat.
  - destruct (by_codes_cases t) as [Zero | (w & s & is_left & _ & Value)]; [now rewrite !Zero|].
    rewrite !Value.
    destruct is_left; now rewrite !Rmult_1_l.
Qed.

Lemma by_codes_slope (G : nat -> Z -> R -> R -> R) t most : 0 <= most ->
  (forall w s, has_slope (G (level t) w s) most) ->
    has_slope (fun y => by_codes (-1) (fun k w s => G k w s y) t) most.
Proof.
  intros Positive Slope.
  destruct (by_codes_cases t) as [Zero | (w & s & is_left & _ & Value)].
  - eapply slope_same; [intros; apply Zero | now apply slope_constant].
  - eapply slope_same; [intros; apply Value|].
    rewrite <- (Rmult_1_l most).
    apply slope_scale; [apply Rabs_le; destruct is_left; lra | apply Slope].
Qed.

Lemma by_codes_small back f t most : Rabs back = 1 -> 0 <= most ->
  (forall w s, Rabs (f (level t) w s) <= most) -> Rabs (by_codes back f t) <= most.
Proof.
  intros Unit Positive Small.
  destruct (by_codes_cases t) as [Zero | (w & s & is_left & _ & Value)];
    [now rewrite Zero, Rabs_R0|].
  rewrite Value, Rabs_mult.
  destruct is_left; rewrite ?Unit, ?Rabs_R1, Rmult_1_l; apply Small.
Qed.
