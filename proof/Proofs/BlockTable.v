(* The table of `block` is that of `blockwise` with blocks of one variable, and inherits all from
   it. The table of `count` is a plain sum. *)
From Coq Require Import ZArith List Bool Lia.
From Qbfc Require Import Definitions.Tables Proofs.AnyTable Proofs.BlockwiseTable.
Import ListNotations.
Local Open Scope Z_scope.

Lemma find_same {A} (p q : A -> bool) l : (forall a, In a l -> p a = q a) -> find p l = find q l.
Proof.
  induction l as [|a l IH]; intros Same; [easy|].
  cbn [find].
  rewrite Same, IH; auto with datatypes.
Qed.

Lemma bit_past_top T k j : 0 <= T < power k -> (k <= j)%nat -> bit T j = false.
Proof.
  intros Small Past.
  unfold bit.
  rewrite <- (Z.mod_small T (power k)) by easy.
  apply Z.mod_pow2_bits_high.
  lia.
Qed.

Section Block.
Variable f : formula.
Local Notation u := (block_table f).
Local Notation wise := (as_blocks f).

Lemma same_depth : depth wise = n f.
Proof.
  apply map_length.
Qed.

Lemma same_quantifier i : (1 <= i <= n f)%nat ->
  block_at wise i = as_block (nth (n f - i) (prefix f) Exists).
Proof.
  intros Row.
  unfold block_at.
  rewrite same_depth, (proj2 (Nat.leb_le _ _)) by lia.
  cbn [blocks as_blocks].
  rewrite <- (map_nth as_block).
  apply nth_indep.
  rewrite map_length.
  fold (n f).
  lia.
Qed.

Lemma two_values i : (1 <= i <= n f)%nat -> values wise i = 2.
Proof.
  intros.
  unfold values.
  now rewrite same_quantifier.
Qed.

Lemma same_zeros i : (i <= n f)%nat -> zeros wise i = (2 * i)%nat.
Proof.
  induction i as [|i IH]; intros Row; [easy|].
  cbn [zeros].
  rewrite IH, same_quantifier by lia.
  cbn [size as_block].
  lia.
Qed.

Lemma last_zeros : zeros wise (S (n f)) = (2 * n f + 1)%nat.
Proof.
  cbn [zeros].
  rewrite same_zeros, block_past_top; rewrite ?same_depth; cbn [size no_block]; lia.
Qed.

Lemma same_columns : columns (blockwise_table wise) = columns u.
Proof.
  unfold columns.
  cbn [Q blockwise_table].
  now rewrite same_depth, last_zeros.
Qed.

Lemma same_active_row T : active_row u T = active_row (blockwise_table wise) T.
Proof.
  unfold active_row.
  rewrite same_columns.
  destruct (_ && _); [|easy].
  cbn [row_of block_table blockwise_table].
  rewrite same_depth.
  apply find_same.
  intros j Row%in_seq.
  now rewrite same_zeros by lia.
Qed.

Lemma same_variables T first m : (1 <= first)%nat -> (first + m <= S (n f))%nat ->
  map Z.odd (map (X wise T) (seq first m)) = map (x T) (seq first m).
Proof.
  intros First Last.
  rewrite map_map.
  apply map_ext_in.
  intros k Variable_%in_seq.
  unfold X, x.
  rewrite two_values, !same_zeros by lia.
  replace (2 * (k - 1) + 1)%nat with (2 * k - 1)%nat by lia.
  unfold power.
  rewrite <- Z.testbit_spec' by lia.
  fold (bit T (2 * k - 1)).
  now destruct (bit T (2 * k)), (bit T (2 * k - 1)).
Qed.

Lemma same_truth qs : forall outer,
  counts_hold (matrix wise) (map as_block qs) outer = holds (psi f) qs (map Z.odd outer).
Proof.
  induction qs as [|q qs IH]; intros outer; [easy|].
  cbn [map counts_hold].
  change (Z.to_nat _) with 2%nat.
  cbn [count].
  rewrite !IH.
  cbn [map].
  change (Z.odd (Z.of_nat 0)) with false.
  change (Z.odd (Z.of_nat 1)) with true.
  destruct q; cbn [holds]; now do 2 destruct (holds _ _ _).
Qed.

Lemma same_inner_truth i outer : matrix_at wise i outer = psi_at f i (map Z.odd outer).
Proof.
  unfold matrix_at, psi_at.
  rewrite same_depth.
  cbn [blocks as_blocks].
  rewrite skipn_map.
  apply same_truth.
Qed.

Lemma same_L : counting_L wise = L f.
Proof.
  unfold counting_L, L.
  f_equal.
  apply (same_truth (prefix f) []).
Qed.

(* The last row takes its sign from another bit, but both lie past the top of T. *)
Lemma same_G i T Y : G u i T Y = G (blockwise_table wise) i T Y.
Proof.
  unfold G.
  rewrite same_active_row.
  destruct (active_row _ T) as [j|] eqn:Active; [|easy].
  destruct (Nat.eqb_spec i j) as [<-|]; [|easy].
  apply active_spec in Active as (Inside & Row & _).
  rewrite same_depth in Row.
  rewrite same_columns in Inside.
  cbn [entry block_table blockwise_table].
  do 2 f_equal.
  - destruct (Nat.eq_dec i (n f)) as [->|]; [|rewrite same_zeros by lia; f_equal; lia].
    rewrite last_zeros, !(bit_past_top T _ _ Inside); cbn [Q block_table]; auto; lia.
  - destruct i as [|i].
    + cbn [matrix as_blocks].
      now rewrite same_depth, same_variables by lia.
    + rewrite two_values, same_quantifier by lia.
      destruct (nth _ _ _); cbn [accepts least as_block]; lia.
Qed.

Lemma same_H i : forall T, H u i T = H (blockwise_table wise) i T.
Proof.
  induction i as [|i IH]; intros T; [easy|].
  destruct (Z_le_dec T 0); [now rewrite !H_before|].
  pattern T.
  apply column_induction; [easy | | lia].
  intros k _ Before.
  now rewrite !H_next, Before, IH, same_G.
Qed.

Lemma same_P : P (blockwise_table wise) = P u.
Proof.
  cbn [P blockwise_table].
  now rewrite same_depth.
Qed.

Lemma block_range i T : (i <= P u)%nat -> 0 <= T <= columns u -> 0 <= H u i T <= 2.
Proof.
  intros Row Inside.
  destruct i as [|i]; [easy|].
  rewrite same_H.
  pose proof (blockwise_range wise (S i) T) as Range.
  rewrite same_P, same_columns in Range.
  destruct (le_lt_dec (S i) (n f)); [rewrite two_values in Range; lia|].
  unfold values in Range.
  rewrite block_past_top in Range by now rewrite same_depth.
  change (power _) with 1 in Range.
  lia.
Qed.

Lemma block_inner_rows i T : (i < n f)%nat -> 0 <= T <= columns u ->
  let e := (T mod power (2 * i + 3) + power (2 * i) - 1) / power (2 * i + 1) in
  let term xi := Z.b2z (psi_at f i (xi :: map (x T) (seq (i + 2) (n f - S i)))) in
  H u (S i) T = nth (Z.to_nat e) [0; term false; term false + term true; term false; 0] 0.
Proof.
  intros Row Inside e term.
  rewrite same_H, blockwise_inner_rows by now rewrite ?same_depth, ?same_columns.
  rewrite !same_zeros, two_values, same_depth, <- !power_plus_1 by lia.
  replace (2 * S i + 1)%nat with (2 * i + 3)%nat by lia.
  fold e.
  clearbody e.
  assert (Cases : e <= 0 \/ e = 1 \/ e = 2 \/ e = 3 \/ 4 <= e) by lia.
  destruct Cases as [Low | [-> | [-> | [-> | High]]]].
  - replace (Z.to_nat e) with O by lia.
    now replace (Z.to_nat _) with O by lia.
  - change (Z.to_nat _) with 1%nat.
    cbn [count].
    rewrite same_inner_truth.
    cbn [map].
    now rewrite same_variables by lia.
  - change (Z.to_nat _) with 2%nat.
    cbn [count].
    rewrite !same_inner_truth.
    cbn [map].
    now rewrite same_variables by lia.
  - change (Z.to_nat (Z.min _ _)) with 1%nat.
    cbn [count].
    rewrite same_inner_truth.
    cbn [map].
    now rewrite same_variables by lia.
  - replace (Z.to_nat e) with (4 + Z.to_nat (e - 4))%nat by lia.
    replace (Z.to_nat (Z.min _ _)) with O by lia.
    now destruct (Z.to_nat (e - 4)) as [|[|]].
Qed.

Lemma block_top_row T : 0 <= T <= columns u ->
  H u (P u) T = if power (2 * n f) <? T then L f else 0.
Proof.
  intros Inside.
  rewrite same_H, <- same_P, blockwise_top_row by now rewrite same_columns.
  now rewrite same_depth, same_zeros, same_L.
Qed.

Lemma block_answer : answer u = L f.
Proof.
  unfold answer.
  rewrite same_H, <- same_P, <- same_columns, <- same_L.
  apply blockwise_answer.
Qed.

Lemma block_sound : sound_table u.
Proof.
  split.
  - intros T j.
    rewrite same_active_row, <- same_P.
    apply blockwise_sound.
  - intros.
    apply signed_small.
  - intros.
    apply signed_jump.
  - easy.
  - cbn.
    lia.
  - intros i T Row Inside.
    pose proof (block_range i T Row Inside).
    change (power _) with 4.
    lia.
  - intros i.
    rewrite same_H, <- same_P, <- same_columns.
    apply blockwise_sound.
Qed.

(* ---- count ---- *)

Lemma count_row T : 0 <= T -> T <= power (n f) ->
  H (count_table f) 1 T = count (is_model f) (Z.to_nat T).
Proof.
  revert T.
  refine (column_induction _ _ _); [easy|].
  intros T Start IH End.
  rewrite H_next, count_next, IH, G_on; auto; try lia.
  apply active_is_row_of.
  change (columns _) with (power (n f)).
  lia.
Qed.

Lemma count_sound : sound_table (count_table f).
Proof.
  pose proof (power_pos (n f)).
  split; cbn [P Q width jump entry count_table]; try lia.
  - intros T j.
    unfold active_row.
    destruct (_ && _); [|easy].
    intros [= <-].
    lia.
  - intros _ T _.
    now destruct (is_model f T).
  - change (columns _) with (power (n f)).
    rewrite power_succ.
    intros [|[|i]] T Row Inside; [rewrite H_first_row; lia | | lia].
    rewrite count_row by lia.
    pose proof (count_range (is_model f) (Z.to_nat T)).
    lia.
  - intros [|i] Row; [easy | lia].
Qed.

End Block.
