(* Decoding undoes encoding, a code is short, and it is no shorter than its table's Q. *)
From Coq Require Import ZArith List Bool Lia.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Definitions.Codes Proofs.AnyTable Proofs.BlockTable.
Import ListNotations.
Local Open Scope nat_scope.

(* ---- Numbers ---- *)

Lemma value_last bits b : value (bits ++ [b]) = (2 * value bits + Z.b2z b)%Z.
Proof.
  unfold value.
  now rewrite fold_left_app.
Qed.

Lemma digits_length k v : length (digits k v) = k.
Proof.
  revert v.
  induction k as [|k IH]; intros v; [easy|].
  cbn [digits].
  rewrite app_length, IH.
  cbn.
  lia.
Qed.

Lemma value_of_digits k v : (0 <= v < power k)%Z -> value (digits k v) = v.
Proof.
  revert v.
  induction k as [|k IH]; intros v Range; [change (power 0) with 1%Z in Range; cbn; lia|].
  rewrite power_succ in Range.
  cbn [digits].
  pose proof (Z.div2_odd v) as Halves.
  rewrite Z.div2_div in Halves.
  rewrite value_last, IH; [lia|].
  destruct (Z.odd v); cbn [Z.b2z] in Halves; lia.
Qed.

Lemma value_range bits : (0 <= value bits < power (length bits))%Z.
Proof.
  induction bits as [|b bits IH] using rev_ind; [easy|].
  rewrite value_last, app_length, power_plus_1.
  destruct b; cbn [Z.b2z]; lia.
Qed.

Lemma digits_of_value bits : digits (length bits) (value bits) = bits.
Proof.
  induction bits as [|b bits IH] using rev_ind; [easy|].
  rewrite value_last, app_length, Nat.add_1_r.
  cbn [digits].
  rewrite Z.add_comm, Z.add_b2z_double_div2, Z.odd_add_mul_2, IH.
  now destruct b.
Qed.

(* ---- Reading what was written ---- *)

Lemma read_written_prefix prefix rest :
  read_prefix (flat_map write_quantifier prefix ++ false :: rest) = Some (prefix, rest).
Proof.
  induction prefix as [|q prefix IH]; [easy|].
  destruct q; cbn; now rewrite IH.
Qed.

Lemma read_written_literal n l rest : index l < n ->
  read_word n (write_literal n l ++ rest) = Some (OfLiteral l, rest).
Proof.
  intros Bound.
  cbn [write_literal app read_word].
  unfold read_number.
  set (k := Nat.log2_up n).
  assert (Fits : (0 <= Z.of_nat (index l) < power k)%Z).
  { assert (n <= 2 ^ k) by (apply Nat.log2_up_le_pow2; [lia | easy]).
    unfold power.
    change 2%Z with (Z.of_nat 2).
    rewrite <- Nat2Z.inj_pow.
    lia. }
  rewrite firstn_app, skipn_app, digits_length, Nat.sub_diag, firstn_O, app_nil_r.
  rewrite firstn_all2, skipn_all2 by now rewrite digits_length.
  rewrite digits_length, Nat.eqb_refl, value_of_digits, Nat2Z.id by easy.
  rewrite (proj2 (Nat.ltb_lt _ _) Bound).
  now destruct l.
Qed.

Lemma literals_of_words literals : as_literals (map OfLiteral literals) = Some literals.
Proof.
  induction literals as [|l literals IH]; [easy|].
  cbn.
  now rewrite IH.
Qed.

Lemma read_rows_literal fuel n open l rest : index l < n ->
  read_rows (S fuel) n open (write_literal n l ++ rest) = read_rows fuel n (OfLiteral l :: open) rest.
Proof.
  intros Bound.
  pose proof (read_written_literal n l rest Bound) as Read.
  cbn [write_literal app] in *.
  cbn [read_rows].
  now rewrite Read.
Qed.

Lemma read_written_clause n clause : (forall l, In l clause -> index l < n) ->
  forall fuel earlier rest,
  read_rows (length clause + S fuel) n (map OfLiteral earlier) (write_clause n clause ++ rest) =
  option_map (cons (Clause (rev earlier ++ clause))) (read_rows fuel n [] rest).
Proof.
  unfold write_clause.
  induction clause as [|l clause IH]; intros Bound fuel earlier rest.
  - cbn.
    now rewrite <- map_rev, literals_of_words, app_nil_r.
  - cbn [length flat_map Nat.add].
    rewrite <- 2 app_assoc, read_rows_literal, app_assoc by (apply Bound; now left).
    rewrite (IH (fun l Inside => Bound l (or_intror Inside)) fuel (l :: earlier)).
    cbn [rev].
    now rewrite <- app_assoc.
Qed.

Lemma clause_length n clause :
  length (write_clause n clause) = length clause * (2 + Nat.log2_up n) + 2.
Proof.
  unfold write_clause.
  induction clause as [|l clause IH]; [easy|].
  cbn [flat_map write_literal] in *.
  rewrite !app_length in *.
  unfold write_literal at 1.
  cbn [length] in *.
  rewrite digits_length.
  lia.
Qed.

Lemma read_written_clauses n clauses :
  (forall clause l, In clause clauses -> In l clause -> index l < n) ->
  forall fuel, length (flat_map (write_clause n) clauses) <= fuel ->
  read_rows fuel n [] (flat_map (write_clause n) clauses) = Some (map Clause clauses).
Proof.
  induction clauses as [|clause clauses IH]; intros Bound fuel Enough; [now destruct fuel|].
  cbn [flat_map] in *.
  rewrite app_length, clause_length in Enough.
  replace fuel with (length clause + S (fuel - length clause - 1)) by nia.
  rewrite (read_written_clause n clause (fun l => Bound clause l (or_introl eq_refl)) _ []).
  rewrite IH; [easy | | nia].
  intros other l Inside.
  apply Bound.
  now right.
Qed.

Lemma decode_encode u : closed u -> decode (encode u) = Some (as_qbf u).
Proof.
  intros Closed.
  unfold decode, encode.
  now rewrite read_written_prefix, read_written_clauses.
Qed.

(* ---- Lengths ---- *)

Lemma encode_length u : length (encode u) =
  2 * length (bound u) + 1 + 2 * length (clauses u) +
  length (concat (clauses u)) * (2 + Nat.log2_up (length (bound u))).
Proof.
  unfold encode.
  rewrite app_length.
  cbn [length].
  assert (Prefix : forall prefix, length (flat_map write_quantifier prefix) = 2 * length prefix).
  { induction prefix as [|[|] prefix IH]; cbn in *; lia. }
  rewrite Prefix.
  induction (clauses u) as [|clause others IH]; [cbn; lia|].
  cbn [flat_map concat length].
  rewrite !app_length, clause_length.
  lia.
Qed.

Lemma encode_is_short u : length (encode u) <= (size_of u + 1) * (size_of u + 1).
Proof.
  rewrite encode_length.
  unfold size_of.
  pose proof (Nat.log2_up_le_lin (length (bound u)) ltac:(lia)).
  nia.
Qed.

Lemma prefix_length prefix : forall bits rest, read_prefix bits = Some (prefix, rest) ->
  2 * length prefix + 1 <= length bits.
Proof.
  induction prefix as [|q prefix IH]; intros [|[|] bits] rest Read; cbn [length]; try easy; try lia.
  destruct bits as [|is_forall bits]; [easy|].
  cbn in Read.
  destruct (read_prefix bits) as [[inner after]|] eqn:Inner; [|easy].
  injection Read as _ -> ->.
  apply IH in Inner.
  cbn [length].
  lia.
Qed.

Lemma decoded_Q code u : decode code = Some u -> Q (block_table (meaning u)) <= length code.
Proof.
  unfold decode.
  destruct (read_prefix code) as [[prefix rest]|] eqn:Prefix; [|easy].
  destruct (read_rows _ _ _ _); [|easy].
  intros [= <-].
  apply (prefix_length _ _ _ Prefix).
Qed.

Lemma tables_of_codes k w u : table_of_code k w = Some u -> sound_table u /\ Q u <= k.
Proof.
  unfold table_of_code.
  destruct (decode _) as [f|] eqn:Decoded; [|easy].
  intros [= <-].
  split; [apply block_sound|].
  apply decoded_Q in Decoded.
  now rewrite digits_length in Decoded.
Qed.

Lemma precision_is k f :
  precision k (n f) = 2 * k + 2 + rho (universal_block Sine 1 k (block_table f)).
Proof.
  unfold precision, rho.
  set (u := universal_block _ _ _ _).
  assert (Rows : forall j, d u j = j * b u).
  { induction j as [|j IH]; [easy|].
    cbn [d].
    rewrite IH.
    change (K u) with 1.
    lia. }
  rewrite Rows.
  change (P u) with (n f + 1).
  change (b u) with (2 * k + 2 + (2 * n f + 1) + 5).
  lia.
Qed.
