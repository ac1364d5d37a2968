(* The table of `blockwise`. Row i is active in the odd multiples of p(i) = 2^s_i, and we call the
   one at p(i) (2k + 1) its k-th event. The proof finds what each event adds, sums those in closed
   form, and so learns what the next row reads. *)
From Coq Require Import ZArith List Bool Lia.
From Qbfc Require Import Definitions.Tables Proofs.AnyTable.
Import ListNotations.
Local Open Scope Z_scope.

Lemma skipn_nth {A} (default : A) m :
  forall l, (m < length l)%nat -> skipn m l = nth m l default :: skipn (S m) l.
Proof.
  induction m as [|m IH]; intros [|a l] Short; simpl in Short; try lia; [easy|].
  apply IH.
  lia.
Qed.

Section Blockwise.
Variable f : counting_formula.
Local Notation u := (blockwise_table f).
Local Notation p i := (power (zeros f i)).
Local Notation N i := (values f (S i)).

Lemma values_pos i : 0 < values f i.
Proof.
  apply power_pos.
Qed.

Lemma p_next i : p (S i) = 2 * N i * p i.
Proof.
  cbn [zeros].
  rewrite power_plus_1, power_add.
  unfold values.
  lia.
Qed.

Lemma p_divides i j : (i <= j)%nat -> exists c, p j = c * p i.
Proof.
  induction 1 as [|j _ [c IH]]; [exists 1; lia|].
  exists (2 * N j * c).
  rewrite p_next, IH.
  ring.
Qed.

Lemma block_past_top i : (depth f < i)%nat -> block_at f i = no_block.
Proof.
  intros.
  unfold block_at.
  destruct (Nat.leb_spec i (depth f)); [lia | easy].
Qed.

Lemma columns_top : columns u = 2 * p (depth f).
Proof.
  change (columns u) with (p (S (depth f))).
  rewrite p_next.
  unfold values.
  rewrite block_past_top by lia.
  reflexivity.
Qed.

(* No column holds events of two rows. *)
Lemma events_differ i j k l : p i * (2 * k + 1) = p j * (2 * l + 1) -> ~ (i < j)%nat.
Proof.
  intros Same Below.
  destruct (p_divides (S i) j Below) as [c Multiple].
  rewrite Multiple, p_next in Same.
  pose proof (power_pos (zeros f i)).
  assert (2 * k + 1 = 2 * (c * N i * (2 * l + 1))) by (apply Z.mul_reg_l with (p i); lia).
  lia.
Qed.

Lemma active_spec T j : active_row u T = Some j <->
  0 <= T < columns u /\ (j <= depth f)%nat /\ exists k, T = p j * (2 * k + 1).
Proof.
  split.
  - intros Active.
    pose proof (active_inside _ _ _ Active).
    rewrite active_is_row_of in Active by easy.
    apply find_some in Active as [Row%in_seq Ends%ends_in_zeros_spec].
    repeat split; auto; lia.
  - intros (Inside & Row & k & Event).
    rewrite active_is_row_of by easy.
    cbn [row_of blockwise_table].
    destruct (find _ _) as [i|] eqn:Found.
    + apply find_some in Found as [_ [l Other]%ends_in_zeros_spec].
      f_equal.
      pose proof (events_differ i j l k).
      pose proof (events_differ j i k l).
      lia.
    + apply find_none with (x := j) in Found; [|apply in_seq; lia].
      rewrite (proj2 (ends_in_zeros_spec T _)) in Found; [easy | eauto].
Qed.

(* ---- The variables, as the number k of an event spells them ---- *)

Definition is_taking_off i k := bit k (size (block_at f (S i))).

Fixpoint variables (m i : nat) (k : Z) : list Z :=
  match m with
  | O => []
  | S m => (if is_taking_off i k then N i - 1 - k mod N i else k mod N i)
           :: variables m (S i) (k / (2 * N i))
  end.

Lemma sign_bit T i : bit T (zeros f (S i)) = is_taking_off i (T / (2 * p i)).
Proof.
  unfold is_taking_off, bit.
  rewrite <- power_plus_1.
  unfold power.
  rewrite Z.div_pow2_bits by lia.
  cbn [zeros].
  f_equal.
  lia.
Qed.

Lemma variables_of_column T m : forall i, map (X f T) (seq (S i) m) = variables m i (T / (2 * p i)).
Proof.
  induction m as [|m IH]; intros i; [easy|].
  cbn [seq map variables].
  pose proof (power_pos (zeros f i)).
  pose proof (values_pos (S i)).
  f_equal.
  - unfold X.
    replace (S i - 1)%nat with i by lia.
    now rewrite sign_bit, power_plus_1.
  - rewrite IH, Z.div_div, p_next by lia.
    do 2 f_equal.
    lia.
Qed.

Lemma place_in_period i k : k mod (2 * N i) = k mod N i + N i * Z.b2z (is_taking_off i k).
Proof.
  apply next_bit.
Qed.

(* ---- What row i's k-th event adds, how many lie before T, and the sum of the first c ---- *)

Definition event i k :=
  sign (is_taking_off i k) * Z.b2z (matrix_at f i (variables (depth f - i) i k)).

Definition passed i T := (T + p i - 1) / (2 * p i).

Definition total i c :=
  if (i <? depth f)%nat then
    count (fun X => matrix_at f i (X :: variables (depth f - S i) (S i) (c / (2 * N i))))
          (Z.to_nat (Z.min (c mod (2 * N i)) (2 * N i - c mod (2 * N i))))
  else if c =? 0 then 0 else counting_L f.

(* The first half of a period adds the terms, and the second takes them off in reverse. *)
Lemma total_next i k :
  (i <= depth f)%nat -> (i = depth f -> k = 0) -> total i (k + 1) = total i k + event i k.
Proof.
  intros Row Once.
  unfold total, event.
  destruct (Nat.ltb_spec i (depth f)).
  - replace (depth f - i)%nat with (S (depth f - S i)) by lia.
    cbn [variables].
    pose proof (values_pos (S i)) as Positive.
    pose proof (Z.div_mod k (2 * N i) ltac:(lia)) as Split.
    rewrite place_in_period in Split.
    rewrite (place_in_period i k).
    pose proof (Z.mod_pos_bound k (N i) Positive).
    set (v := k mod N i) in *.
    set (q := k / (2 * N i)) in *.
    clearbody v q.
    destruct (is_taking_off i k); cbn [Z.b2z sign] in *.
    + replace (Z.min (v + N i * 1) _) with (N i - 1 - v + 1) by lia.
      rewrite count_next by lia.
      destruct (Z.eq_dec v (N i - 1)).
      * destruct (quotient_and_rest (k + 1) (2 * N i) (q + 1) 0) as [-> ->]; try lia.
        replace (N i - 1 - v) with 0 by lia.
        rewrite Z.min_l by lia.
        cbn [count Z.to_nat].
        lia.
      * destruct (quotient_and_rest (k + 1) (2 * N i) q (N i + v + 1)) as [-> ->]; try lia.
        replace (Z.min _ _) with (N i - 1 - v) by lia.
        lia.
    + destruct (quotient_and_rest (k + 1) (2 * N i) q (v + 1)) as [-> ->]; try lia.
      rewrite Z.mul_0_r, Z.add_0_r, !Z.min_l, count_next by lia.
      lia.
  - rewrite Once by lia.
    unfold matrix_at, counting_L, is_taking_off, bit.
    rewrite Z.bits_0.
    replace (depth f - i)%nat with O by lia.
    cbn -[Z.mul].
    lia.
Qed.

Lemma passed_next i T : passed i (T + 1) = passed i T + Z.b2z (ends_in_zeros T (zeros f i)).
Proof.
  unfold passed, ends_in_zeros.
  pose proof (power_pos (zeros f i)).
  pose proof (Z.div_mod T (2 * p i)).
  pose proof (Z.mod_pos_bound T (2 * p i)).
  set (q := T / (2 * p i)) in *.
  set (r := T mod (2 * p i)) in *.
  clearbody q r.
  assert (Quotient : forall a c, 2 * p i * c <= a < 2 * p i * (c + 1) -> a / (2 * p i) = c).
  { intros a c Between.
    symmetry.
    apply Z.div_unique with (a - 2 * p i * c); lia. }
  destruct (Z.eqb_spec r (p i)); cbn [Z.b2z].
  - rewrite (Quotient _ (q + 1)), (Quotient _ q); lia.
  - destruct (Z_lt_dec r (p i)); [rewrite !(Quotient _ q) | rewrite !(Quotient _ (q + 1))]; lia.
Qed.

Lemma event_number i k : p i * (2 * k + 1) / (2 * p i) = k.
Proof.
  pose proof (power_pos (zeros f i)).
  symmetry.
  apply Z.div_unique with (p i); lia.
Qed.

(* ---- The induction on the rows ---- *)

Definition reads_rightly i := forall k, let T := p i * (2 * k + 1) in
  0 <= T < columns u -> entry u i T (H u i T) = event i k.

(* If row i reads rightly, the row after it is the sum of the events so far. *)
Lemma sum_of_events i : (i <= depth f)%nat -> reads_rightly i ->
  forall T, 0 <= T -> T <= columns u -> H u (S i) T = total i (passed i T).
Proof.
  intros Row Reads.
  pose proof (power_pos (zeros f i)).
  pose proof (values_pos (S i)).
  refine (column_induction _ _ _).
  - intros _.
    unfold passed, total.
    rewrite (Z.div_small (0 + _ - 1)) by lia.
    destruct (i <? depth f)%nat; [|easy].
    now rewrite Zmod_0_l, Z.min_l by lia.
  - intros T Start IH End.
    rewrite H_next, IH, passed_next by lia.
    destruct (ends_in_zeros _ _) eqn:Ends; cbn [Z.b2z].
    + apply ends_in_zeros_spec in Ends as [k ->].
      rewrite G_on by (apply active_spec; repeat split; eauto; lia).
      rewrite Reads by lia.
      replace (passed i _) with k by (apply Z.div_unique with (2 * p i - 1); lia).
      symmetry.
      apply total_next; auto.
      intros ->.
      rewrite columns_top in End.
      nia.
    + rewrite G_off, !Z.add_0_r; auto.
      intros (_ & _ & Event%ends_in_zeros_spec)%active_spec.
      congruence.
Qed.

(* Row i + 1 is read in the middle of its period, where it holds the whole count. *)
Lemma all_read_rightly i : (i <= depth f)%nat -> reads_rightly i.
Proof.
  induction i as [|i IH]; intros Row k T Inside; subst T; unfold event;
    cbn [entry blockwise_table]; rewrite sign_bit, event_number; do 2 f_equal.
  - rewrite variables_of_column, event_number.
    unfold matrix_at, depth.
    now rewrite Nat.sub_0_r, skipn_all.
  - rewrite sum_of_events by (try apply IH; lia).
    pose proof (power_pos (zeros f i)).
    pose proof (values_pos (S i)).
    replace (passed i _) with (N i * (2 * k + 1))
      by (rewrite p_next; apply Z.div_unique with (p i - 1); lia).
    unfold total.
    rewrite (proj2 (Nat.ltb_lt _ _) Row).
    destruct (quotient_and_rest (N i * (2 * k + 1)) (2 * N i) k (N i)) as [-> ->]; try lia.
    rewrite Z.min_l by lia.
    set (good := fun X : Z => _).
    pose proof (count_range good (Z.to_nat (N i))).
    replace (count good _ <=? N i) with true by lia.
    rewrite andb_true_r.
    unfold good, matrix_at.
    rewrite (skipn_nth no_block (depth f - S i)) by (fold (depth f); lia).
    replace (S (depth f - S i)) with (depth f - i)%nat by lia.
    unfold values, block_at.
    now rewrite (proj2 (Nat.leb_le _ _) Row).
Qed.

Lemma H_is_total i T :
  (i <= depth f)%nat -> 0 <= T <= columns u -> H u (S i) T = total i (passed i T).
Proof.
  intros Row [Start End].
  auto using sum_of_events, all_read_rightly.
Qed.

(* ---- What follows ---- *)

Lemma blockwise_range i T : (i <= P u)%nat -> 0 <= T <= columns u -> 0 <= H u i T <= values f i.
Proof.
  cbn [P blockwise_table].
  intros Row Inside.
  pose proof (values_pos i).
  destruct i as [|i]; [rewrite H_first_row; lia|].
  rewrite H_is_total by lia.
  unfold total.
  destruct (i <? depth f)%nat.
  - set (good := fun X : Z => _).
    set (terms := Z.to_nat _).
    pose proof (count_range good terms).
    lia.
  - unfold counting_L.
    destruct (_ =? 0), (counts_hold (matrix f) (blocks f) []); cbn [Z.b2z]; lia.
Qed.

Lemma blockwise_inner_rows i T : (i < depth f)%nat -> 0 <= T <= columns u ->
  let e := (T mod (2 * p (S i)) + p i - 1) / (2 * p i) in
  H u (S i) T = count (fun Xi => matrix_at f i (Xi :: map (X f T) (seq (i + 2) (depth f - S i))))
                      (Z.to_nat (Z.min e (2 * N i - e))).
Proof.
  intros Row Inside e.
  rewrite H_is_total by lia.
  unfold total.
  rewrite (proj2 (Nat.ltb_lt _ _) Row).
  replace (i + 2)%nat with (S (S i)) by lia.
  rewrite variables_of_column.
  pose proof (power_pos (zeros f i)).
  pose proof (power_pos (zeros f (S i))).
  pose proof (values_pos (S i)).
  pose proof (Z.div_mod T (2 * p (S i)) ltac:(lia)) as Split.
  pose proof (Z.mod_pos_bound T (2 * p (S i)) ltac:(lia)) as Rest.
  set (q := T / (2 * p (S i))) in *.
  set (r := T mod (2 * p (S i))) in *.
  clearbody q r.
  rewrite p_next in Split, Rest.
  assert (Passed : passed i T = 2 * N i * q + e).
  { unfold passed, e.
    rewrite <- Z.div_add_l by lia.
    f_equal.
    lia. }
  assert (0 <= e) by (apply Z.div_pos; lia).
  assert (e < 2 * N i + 1) by (apply Z.div_lt_upper_bound; lia).
  destruct (Z.eq_dec e (2 * N i)).
  - destruct (quotient_and_rest (passed i T) (2 * N i) (q + 1) 0) as [-> ->]; try lia.
    rewrite Z.min_l by lia.
    now replace (Z.min e _) with 0 by lia.
  - destruct (quotient_and_rest (passed i T) (2 * N i) q e) as [-> ->]; auto; lia.
Qed.

Lemma blockwise_top_row T : 0 <= T <= columns u ->
  H u (P u) T = if p (depth f) <? T then counting_L f else 0.
Proof.
  intros Inside.
  cbn [P blockwise_table].
  rewrite Nat.add_1_r, H_is_total by lia.
  unfold total, passed.
  rewrite Nat.ltb_irrefl.
  pose proof (power_pos (zeros f (depth f))).
  rewrite columns_top in Inside.
  destruct (Z.ltb_spec (p (depth f)) T); [|now rewrite Z.div_small by lia].
  now rewrite <- (Z.div_unique _ _ 1 (T - p (depth f) - 1)) by lia.
Qed.

Lemma blockwise_answer : answer u = counting_L f.
Proof.
  pose proof (power_pos (zeros f (depth f))).
  pose proof columns_top.
  unfold answer.
  rewrite blockwise_top_row by lia.
  now replace (_ <? _) with true by lia.
Qed.

(* The last column ends a period of every row but the top one. *)
Lemma blockwise_ends_clean i : (i < P u)%nat -> H u i (columns u) = 0.
Proof.
  cbn [P blockwise_table].
  intros Row.
  destruct i as [|i]; [easy|].
  pose proof (power_pos (Q u) : 0 < columns u).
  rewrite blockwise_inner_rows by lia.
  destruct (p_divides (S i) (depth f)) as [c Multiple]; [lia|].
  pose proof (power_pos (zeros f i)).
  pose proof (power_pos (zeros f (S i))).
  pose proof (values_pos (S i)).
  replace (columns u mod _) with 0 by (apply Z.mod_unique with c; rewrite ?columns_top; lia).
  now rewrite Z.div_small, Z.min_l by lia.
Qed.

Lemma size_below_Q i : (size (block_at f i) <= Q u)%nat.
Proof.
  assert (Grows : forall j k, (j <= k -> zeros f j <= zeros f k)%nat)
    by (induction 1; cbn [zeros]; lia).
  destruct (le_lt_dec i (depth f)); [|rewrite block_past_top by easy; apply Nat.le_0_l].
  destruct i as [|i].
  - unfold block_at.
    cbn [Nat.leb].
    rewrite nth_overflow by (fold (depth f); lia).
    apply Nat.le_0_l.
  - specialize (Grows (S i) (S (depth f)) ltac:(lia)).
    cbn [zeros Q blockwise_table] in *.
    lia.
Qed.

Lemma blockwise_sound : sound_table u.
Proof.
  split.
  - intros T j (_ & Row & _)%active_spec.
    cbn [P blockwise_table].
    lia.
  - intros.
    apply signed_small.
  - intros.
    apply signed_jump.
  - easy.
  - intros i.
    pose proof (size_below_Q i).
    cbn [width blockwise_table].
    lia.
  - intros i T Row Inside.
    pose proof (blockwise_range i T Row Inside).
    pose proof (values_pos i).
    cbn [width blockwise_table].
    rewrite power_succ.
    unfold values in *.
    lia.
  - apply blockwise_ends_clean.
Qed.

End Blockwise.
