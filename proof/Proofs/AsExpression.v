(* The expression equals g. *)
From Coq Require Import ZArith List Bool Reals Lia Lra ZifyBool.
From Flocq Require Import Raux.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.Expression.
From Qbfc Require Import Proofs.AnyTable Proofs.BlockwiseTable Proofs.BlockTable.
From Qbfc Require Import Proofs.Analysis Proofs.Steps Proofs.OneBlock.
Local Open Scope R_scope.

(* ---- Bits, from floors ---- *)

Lemma floor_of_quotient v m : (0 < m)%Z -> Zfloor (v / IZR m) = (Zfloor v / m)%Z.
Proof.
  intros Positive.
  pose proof (floor_range v).
  set (T := Zfloor v) in *.
  assert (Between : (T / m * m <= T /\ T + 1 <= (T / m + 1) * m)%Z)
    by (pose proof (Z.div_mod T m); pose proof (Z.mod_pos_bound T m); lia).
  destruct Between as [Low%IZR_le High%IZR_le].
  rewrite mult_IZR, ?plus_IZR in *.
  apply IZR_lt in Positive.
  apply floor_is.
  split; [apply Rle_div_r | apply Rlt_div_l]; lra.
Qed.

Lemma real_bit_is_bit v k : real_bit v k = number (bit (Zfloor v) k).
Proof.
  unfold real_bit, floor, number, bit.
  pose proof (power_pos k).
  rewrite <- !power_real, !floor_of_quotient by apply power_pos.
  rewrite Z.testbit_spec', power_succ, (Z.mul_comm 2), <- Z.div_div, Z.mod_eq by lia.
  now rewrite minus_IZR, mult_IZR.
Qed.

Lemma none_below_is v k : none_below v k = number (Zfloor v mod power k =? 0)%Z.
Proof.
  induction k as [|k IH]; [now rewrite Z.mod_1_r|].
  cbn [none_below].
  rewrite IH, real_bit_is_bit, power_succ, next_bit.
  pose proof (Z.mod_pos_bound (Zfloor v) _ (power_pos k)) as Rest.
  unfold number.
  rewrite <- minus_IZR, <- mult_IZR.
  f_equal.
  generalize dependent (Zfloor v mod power k)%Z.
  intros rest _ Rest.
  destruct (bit _ _); cbn [Z.b2z]; lia.
Qed.

Lemma is_active_is v k : real_bit v k * none_below v k = number (ends_in_zeros (Zfloor v) k).
Proof.
  unfold ends_in_zeros.
  rewrite none_below_is, real_bit_is_bit, next_bit.
  pose proof (Z.mod_pos_bound (Zfloor v) _ (power_pos k)) as Rest.
  unfold number.
  rewrite <- mult_IZR.
  f_equal.
  generalize dependent (Zfloor v mod power k)%Z.
  intros rest Rest.
  destruct (bit _ _); cbn [Z.b2z]; lia.
Qed.

(* ---- The bracket, with both of its ramps ---- *)

Definition passes (m N Y : Z) : bool := ((m <=? Y) && (Y <=? N))%Z.

(* This is the claim within one period. The digit 2 N wraps round to 0, and neither passes. *)
Lemma ramps_in_period m N Y z : (1 <= m <= N)%Z -> - 1 / 4 <= z - IZR Y < 3 / 4 ->
  let w := Rmax 0 (2 * (z - IZR Y) - 1 / 2) in
  (1 - w) * number (passes m N Y) + w * number (passes m N (Y + 1)) = clamp 0 1
    (3 / 2 + 2 * Rmin (z - IZR m) (IZR N - z)).
Proof.
  intros Count Near.
  pose proof (IZR_le _ _ (proj2 Count)).
  assert (Cases : (Y + 2 <= m \/ Y + 1 = m \/ m <= Y /\ Y + 1 <= N \/ Y = N \/ N + 1 <= Y)%Z)
    by lia.
  unfold passes.
  destruct (Z.leb_spec m Y), (Z.leb_spec Y N), (Z.leb_spec m (Y + 1)), (Z.leb_spec (Y + 1) N);
    try lia; cbn [andb]; unfold number; cbn [Z.b2z];
    destruct Cases as [Case | [Case | [[Case Other] | [Case | Case]]]]; try lia;
    try apply IZR_le in Case; try apply (f_equal IZR) in Case; try apply IZR_le in Other;
    rewrite ?plus_IZR in *; unfold clamp, Rmax, Rmin; repeat destruct (Rle_dec _ _); lra.
Qed.

Lemma rise_less_fall least values z : least <= values ->
  let digit := z - 2 * values * floor (z / (2 * values)) in
  enough least values z = clamp 0 1 (3 / 2 + 2 * Rmin (digit - least) (values - digit)).
Proof.
  intros Count.
  unfold enough, clamp, Rmax, Rmin.
  cbv zeta.
  repeat destruct (Rle_dec _ _); lra.
Qed.

Lemma ramps m N z : (1 <= m <= N)%Z -> (2 <= N)%Z ->
  let Y := Zfloor (z + 1 / 4) in let w := Rmax 0 (2 * (z - IZR Y) - 1 / 2) in
  (1 - w) * number (passes m N (Y mod (2 * N))) + w * number (passes m N ((Y + 1) mod (2 * N))) =
    enough (IZR m) (IZR N) z.
Proof.
  intros Count Values Y w.
  pose proof (floor_range (z + 1 / 4)) as Near.
  fold Y in Near.
  pose proof (IZR_le _ _ Values).
  rewrite rise_less_fall by now apply IZR_le.
  unfold floor.
  pose proof (floor_range (z / (2 * IZR N))) as Period.
  set (q := Zfloor (z / _)) in *.
  set (digit := z - _ * IZR q).
  assert (Inside : 0 <= digit < 2 * IZR N)
    by (unfold digit; replace z with (2 * IZR N * (z / (2 * IZR N))) by (field; lra); nra).
  set (r := (Y - 2 * N * q)%Z).
  assert (Shift : z - IZR Y = digit - IZR r)
    by (unfold digit, r; rewrite minus_IZR, !mult_IZR; ring).
  assert (Range : (-1 < r < 2 * N + 1)%Z) by (split; apply lt_IZR; rewrite ?plus_IZR, ?mult_IZR;
    lra).
  assert (Wraps : forall v, (0 <= v <= 2 * N)%Z ->
    passes m N ((v + q * (2 * N)) mod (2 * N)) = passes m N v).
  { intros v Digit.
    rewrite Z.mod_add by lia.
    destruct (Z.eq_dec v (2 * N)) as [->|]; [|now rewrite Z.mod_small by lia].
    rewrite Z.mod_same by lia.
    unfold passes.
    lia. }
  rewrite <- (ramps_in_period m N r), <- Shift by (auto; lra).
  fold w.
  replace (Y + 1)%Z with (r + 1 + q * (2 * N))%Z by lia.
  replace (Y mod _)%Z with ((r + q * (2 * N)) mod (2 * N))%Z by (f_equal; lia).
  rewrite (Wraps r) by lia.
  destruct (Z.eq_dec r (2 * N)) as [Last|]; [|now rewrite Wraps by lia].
  replace w with 0; [ring|].
  unfold w.
  rewrite Shift, Last, mult_IZR, Rmax_left; lra.
Qed.

Lemma ramp_commutes s w here next :
  (1 - ramp s w) * number here + ramp s w * number next = ramp s
    ((1 - w) * number here + w * number next).
Proof.
  unfold number.
  destruct here, next; cbn [Z.b2z]; set (mixed := (1 - w) * _ + _).
  - replace mixed with 1 by (unfold mixed; ring).
    rewrite ramp_1.
    ring.
  - replace mixed with (1 - w) by (unfold mixed; ring).
    rewrite ramp_symmetric.
    ring.
  - replace mixed with w by (unfold mixed; ring).
    ring.
  - replace mixed with 0 by (unfold mixed; ring).
    rewrite ramp_0.
    ring.
Qed.

(* ---- The whole expression ---- *)

Lemma phase_outside (u : table) t : t <= 0 \/ 1 <= t -> phase u t = 0.
Proof.
  intros Outside.
  assert (Whole : exists T, tau u t = IZR T).
  { unfold tau, clamp.
    destruct Outside; [exists 0%Z; rewrite Rmin_right, Rmax_left by lra; ring|].
    exists (power (Q u)).
    rewrite power_real, Rmin_left, Rmax_right by lra.
    ring. }
  destruct Whole as [T Whole].
  unfold phase, floor.
  rewrite Whole, Zfloor_IZR.
  ring.
Qed.

Lemma no_nan (u : table) t y : floor ((phase u t + clamp (-1) 1 y + 1) / 4) = 0.
Proof.
  pose proof (floor_range (tau u t)).
  unfold floor.
  apply (f_equal IZR), floor_is.
  unfold phase, floor, clamp, Rmax, Rmin.
  repeat destruct (Rle_dec _ _); lra.
Qed.

Lemma expression_is_g f s K b t y : proper_blocks f ->
  expression f s K b t y = g (blockwise_block f s K b) t y.
Proof.
  intros Proper.
  unfold expression.
  rewrite no_nan, Rplus_0_r.
  set (u := blockwise_block f s K b).
  assert (Where : 0 < t < 1 \/ t <= 0 \/ 1 <= t) by lra.
  destruct Where as [Inside | Outside]; [|rewrite phase_outside, rate_0, g_outside by easy; ring].
  unfold phase, tau, floor, g, theta, column.
  rewrite (clamp_inside 0 1 t) by lra.
  set (v := t * 2 ^ Q u).
  assert (Column : (0 <= Zfloor v < columns (blockwise_table f))%Z).
  { pose proof (two_pos (Q u)).
    pose proof (floor_range v).
    split; [apply Zfloor_lub | apply lt_IZR; unfold columns; rewrite power_real];
      change (Q (blockwise_table f)) with (Q u); unfold v in *; nra. }
  assert (Idle : forall j, (j <= depth f)%nat -> active_row u (Zfloor v) <> Some j ->
    ends_in_zeros (Zfloor v) (zeros f j) = false).
  { intros j Row Other.
    apply not_true_is_false.
    intros Ends%ends_in_zeros_spec.
    now apply Other, active_spec. }
  destruct (active_row u _) as [j|] eqn:Active.
  2: {
    rewrite sum_eq_R0; [ring|].
    intros j Row.
    rewrite is_active_is, Idle by easy.
    unfold number.
    cbn [Z.b2z].
    ring. }
  pose proof (proj1 (active_spec f _ _) Active) as (_ & Row & Ends%ends_in_zeros_spec).
  rewrite (sum_of_one _ j); auto.
  2: {
    intros i Below Other.
    rewrite is_active_is, Idle by congruence.
    unfold number.
    cbn [Z.b2z].
    ring. }
  rewrite is_active_is, Ends, real_bit_is_bit.
  unfold bracket.
  rewrite !G_on by easy.
  cbn [entry width table_of step_of u blockwise_block blockwise_table].
  rewrite !mult_IZR.
  destruct j as [|j].
  - unfold number.
    destruct (bit _ _); cbn [Z.b2z sign]; ring.
  - destruct (Proper (S j)) as [Size Count]; [lia|].
    rewrite <- ramps, <- ramp_commutes, power_succ; auto.
    + unfold number, passes, values.
      destruct (bit _ _); cbn [Z.b2z sign]; ring.
    + unfold values.
      destruct (size _) as [|k]; [lia|].
      rewrite power_succ.
      pose proof (power_pos k).
      lia.
Qed.

(* So the same expression serves `block`. *)
Lemma plain_is_proper f : proper_blocks (as_blocks f).
Proof.
  intros i.
  rewrite same_depth.
  intros Row.
  rewrite two_values, same_quantifier by easy.
  now destruct (nth _ _ _).
Qed.

Lemma same_g f s K b t y : g {| table_of := block_table f; step_of := s; K := K;
  b := b |} t y = g (blockwise_block (as_blocks f) s K b) t y.
Proof.
  set (plain := Build_block _ _ _ _).
  set (wise := blockwise_block _ _ _ _).
  assert (Places : forall j, d plain j = d wise j)
    by (intros j; induction j as [|j IH]; cbn [d]; now rewrite ?IH).
  assert (Columns : Q wise = Q plain) by (cbn [Q table_of wise blockwise_block blockwise_table];
    now rewrite same_depth, last_zeros).
  unfold g, theta, column.
  rewrite Columns.
  change (active_row plain) with (active_row (block_table f)).
  rewrite same_active_row.
  change (active_row wise) with (active_row (blockwise_table (as_blocks f))).
  destruct (active_row _ _) as [j|] eqn:Active; [|easy].
  rewrite !Places.
  f_equal.
  unfold bracket.
  change (G plain) with (G (block_table f)).
  rewrite !same_G.
  destruct j as [|j]; [reflexivity|].
  apply active_spec in Active as (_ & Row & _).
  rewrite same_depth in Row.
  cbn [width table_of wise blockwise_block blockwise_table].
  now rewrite same_quantifier by lia.
Qed.
