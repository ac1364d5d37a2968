(* All that is proved, in the terms of the files in Definitions. No proof is needed to read it.

   `make proof` finds each `Claim`, checks that Theorems.v proves exactly it, and prints it with the
   constructions that its comment names in brackets. *)
From Coq Require Import ZArith List Reals.
From Coquelicot Require Import Coquelicot.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Definitions.Codes Definitions.Oracle.
From Qbfc Require Import Definitions.Expression Definitions.Examples.
Import ListNotations.

Definition Claim := Prop.

(* ---- The main theorem (sections 3 and 6.1) ---- *)

Local Open Scope R_scope.

(* [universal] One g is Lipschitz, has a polynomial modulus of continuity, and has one solution h.
   Every name of h gives a formula's truth, at its code's point and a polynomial precision. *)
Definition main_theorem : Claim :=
  lipschitz the_g 1 /\ has_modulus the_g (fun m => 2 * m + 3)%nat /\
  solves the_g the_h /\ only_solution the_g the_h /\
  forall code u, decode code = Some u ->
    let k := length code in
    let m := precision k (n (meaning u)) in
    (m <= 2 * (k + 1) * (k + 3))%nat /\
    forall r, may_answer (the_h (point code)) m r -> r = L (meaning u).

(* [universal] The generated file's questions are enough, and it may leave out the long codes. *)
Definition main_oracle : Claim := forall m,
  questions_suffice the_g (universal_plan Sine 1 table_of_code m) m /\
  forall t y, (m + 4 <= level t)%nat -> Rabs (the_g t y) <= / 2 ^ (m + 4).

(* [codes] Every closed formula of clauses has a code, of at most quadratic length. *)
Definition codes_are_faithful : Claim := forall u, closed u ->
  decode (encode u) = Some (as_qbf u) /\
  (length (encode u) <= (size_of u + 1) * (size_of u + 1))%nat.

(* [codes] A code of k bits has Q <= k. So it meets what the claims below ask of a decoder. *)
Definition codes_bound_Q : Claim :=
  (forall code u, decode code = Some u -> (Q (block_table (meaning u)) <= length code)%nat) /\
  forall k w u, table_of_code k w = Some u -> sound_table u /\ (Q u <= k)%nat.

(* ---- The tables ---- *)

Local Open Scope Z_scope.

(* [block] Every entry is 0, 1 or 2, and the last column is 0, ..., 0, L(u). *)
Definition block_table_decides : Claim := forall f, let u := block_table f in
  sound_table u /\ answer u = L f /\
  forall i T, (i <= P u)%nat -> 0 <= T <= columns u -> 0 <= H u i T <= 2.

(* [block] H without the recurrence, after e of a row's four events. *)
Definition block_closed_form : Claim := forall f T, let u := block_table f in
  0 <= T <= columns u ->
  H u (P u) T = (if power (2 * n f) <? T then L f else 0) /\
  forall i, (i < n f)%nat ->
    let e := (T mod power (2 * i + 3) + power (2 * i) - 1) / power (2 * i + 1) in
    let term xi := Z.b2z (psi_at f i (xi :: map (x T) (seq (i + 2) (n f - S i)))) in
    H u (S i) T = nth (Z.to_nat e) [0; term false; term false + term true; term false; 0] 0.

(* [blockwise] Row i counts up to 2^n_i, and the last column is 0, ..., 0, L(u). *)
Definition blockwise_table_decides : Claim := forall f, let u := blockwise_table f in
  sound_table u /\ answer u = counting_L f /\
  forall i T, (i <= P u)%nat -> 0 <= T <= columns u -> 0 <= H u i T <= values f i.

(* [blockwise] H without the recurrence. *)
Definition blockwise_closed_form : Claim := forall f T, let u := blockwise_table f in
  0 <= T <= columns u ->
  H u (P u) T = (if power (zeros f (depth f)) <? T then counting_L f else 0) /\
  forall i, (i < depth f)%nat ->
    let e := (T mod (2 * power (zeros f (S i))) + power (zeros f i) - 1) / (2 * power (zeros f i))
      in
    let outer := map (X f T) (seq (i + 2) (depth f - S i)) in
    H u (S i) T =
    count (fun Xi => matrix_at f i (Xi :: outer)) (Z.to_nat (Z.min e (2 * values f (S i) - e))).

(* [block, blockwise] Blocks of one variable give the same table, and the same g. *)
Definition block_is_blockwise : Claim := forall f,
  proper_blocks (as_blocks f) /\
  (forall i T, H (block_table f) i T = H (blockwise_table (as_blocks f)) i T) /\
  forall s K b t y,
    g {| table_of := block_table f; step_of := s; K := K; b := b |} t y =
    g (blockwise_block (as_blocks f) s K b) t y.

(* [count] The one row counts the models among the columns so far. *)
Definition count_table_counts : Claim := forall f, let u := count_table f in
  sound_table u /\ forall T, 0 <= T <= columns u -> H u 1 T = count (is_model f) (Z.to_nat T).

(* [custom] The first half holds the user's table, and the last column its last entry alone. *)
Definition custom_table_follows : Claim := forall v, let u := custom_table v in
  let last := power (column_bits v) in
  keeps_range v ->
  sound_table u /\ answer u = users_H v (rows v) last /\
  forall i T, (i <= rows v)%nat -> 0 <= T <= last -> H u i (slots v * T) = users_H v i T.

(* ---- One block, of any of those tables ---- *)

Local Open Scope R_scope.

(* [sine, smooth] The step rises from 0 to 1, with flat ends. *)
Definition steps_rise : Claim := forall s,
  rise s 0 = 0 /\ rise s 1 = 1 /\ rate s 0 = 0 /\ rate s 1 = 0 /\
  forall x, is_derive (rise s) x (rate s x).

(* [block, blockwise, count, custom] Any lambda and any order give a sound block. *)
Definition lambda_suffices : Claim := forall u s K lambda,
  sound_table u -> (1 <= K)%nat ->
  sound_block (with_lambda u s K lambda) /\ shrink (with_lambda u s K lambda) = / 2 ^ lambda.

(* [--log2-B] So does any b that is at least 5, or at least 4 more than each n_i. *)
Definition small_base_suffices : Claim := forall s b,
  (forall f, (5 <= b)%nat ->
     sound_block {| table_of := block_table f; step_of := s; K := 1; b := b |}) /\
  (forall f, (forall i, size (block_at f i) + 4 <= b)%nat -> sound_block (blockwise_block f s 1 b)).

(* [any block] The five conditions of the paper's lemma on building blocks (section 4.1). *)
Definition five_conditions : Claim := forall u, sound_block u ->
  (forall t, -1 <= h u t <= 1) /\
  (forall y, g u 0 y = 0 /\ g u 1 y = 0) /\
  solves (g u) (h u) /\
  lipschitz (g u) (shrink u) /\
  h u 1 = IZR (answer u) / 2 ^ rho u.

(* [any block] The size of g, and its slopes in y and t. The jump is 1, or 2 for `custom`, or 0 for
   `count`. *)
Definition block_bounds : Claim := forall u, sound_block u ->
  let s := step_of u in
  (forall t y, Rabs (g u t y) <= most_rate s * (shrink u / 32)) /\
  lipschitz (g u) (most_rate s * (IZR (jump u) * most_ramp s * shrink u / 16)) /\
  (forall y, has_slope (fun t => g u t y) (shrink u / 32 * most_bend s * 2 ^ Q u)) /\
  (forall t y, t <= 0 \/ 1 <= t -> g u t y = 0).

(* [any block] Near h, g does not change with y. *)
Definition block_flat_zone : Claim := forall u t y j, sound_block u ->
  active_row u (column u t) = Some j ->
  Rabs (y - h u t) <= / 2 ^ d u j / 8 ->
  g u t y = g u t (h u t).

(* [any block] No other function solves the equation. *)
Definition block_only_solution : Claim := forall u, sound_block u -> only_solution (g u) (h u).

(* [any block] Every name of h(1) gives the answer at precision rho. *)
Definition block_reduction : Claim := forall u r, sound_block u ->
  may_answer (h u 1) (rho u) r -> r = answer u.

(* [any block] The generated file's questions are enough. *)
Definition block_oracle : Claim := forall u t y m, sound_block u ->
  bits_suffice (g u) t y m (block_t_bits u m) (block_y_bits u m).

(* ---- Many blocks ---- *)

(* [amplified] h(1) is the truth value itself. *)
Definition amplified_decides : Claim := forall f s lambda,
  let u := with_lambda (block_table f) s 1 lambda in
  solves (amplified_g u) (amplified_h u) /\
  lipschitz (amplified_g u) (3 * INR (rho u) * ln 2) /\
  only_solution (amplified_g u) (amplified_h u) /\
  forall r, may_answer (amplified_h u 1) 0 r -> r = L f.

(* [amplified] Its modulus is linear in m, Q and log rho, and its questions are enough. *)
Definition amplified_oracle : Claim := forall f s lambda,
  let u := with_lambda (block_table f) s 1 lambda in
  has_modulus (amplified_g u) (fun m => m + Q u + bitlength (rho u) + 7)%nat /\
  forall m, questions_suffice (amplified_g u) (amplified_plan u) m.

(* [tally, endless too] Each answer is bit 2 of what any name of h(1) says. *)
Definition tally_decides : Claim := forall s tables,
  (forall k u, tables k = Some u -> decides u) ->
  let g := tally_g s tables in
  let h := tally_h s tables in
  solves g h /\ lipschitz g 1 /\ only_solution g h /\
  is_lim_seq (earlier_answers s tables) (h 1) /\
  forall k r, may_answer (h 1) (e s tables k + tally_rho s tables k + 2) r ->
    Z.b2z (bit r 2) = tally_L s tables k.

(* [tally, endless too] If Q and rho are bounded by a polynomial in k, then so are the modulus and
   the precision of the reduction. *)
Definition tally_is_polynomial : Claim := forall s tables c degree,
  let bound k := (c * (k + 1) ^ degree)%nat in
  (forall k u, tables k = Some u -> decides u /\ (Q u <= bound k)%nat) ->
  (forall k, tally_rho s tables k <= bound k)%nat ->
  has_modulus (tally_g s tables) (fun m => bound (m + 1) + m + 2)%nat /\
  forall k, (e s tables k + tally_rho s tables k + 2 <= (k + 1) * (bound k + 2))%nat.

(* [tally, endless too] The questions are enough, and the levels that are left out are small. *)
Definition tally_oracle : Claim := forall s tables m,
  (forall k u, tables k = Some u -> decides u) ->
  let g := tally_g s tables in
  (forall count, (forall k, count <= k -> tables k = None)%nat ->
     questions_suffice g (listed_plan s tables count) m) /\
  questions_suffice g (endless_plan s tables m) m /\
  forall t y, endless_keeps s tables m (level t) = false -> Rabs (g t y) <= / 2 ^ (m + 4).

(* [universal, with any --of, --smooth and --order] The main theorem for any decoder. *)
Definition universal_decides : Claim := forall s K decode,
  (1 <= K)%nat -> (forall k w u, decode k w = Some u -> sound_table u) ->
  let g := universal_g s K decode in
  let h := universal_h s K decode in
  solves g h /\ lipschitz g 1 /\ only_solution g h /\
  (forall t y, Rabs (g t y) <= / 2 ^ level t) /\
  forall k w u r, (0 <= w < power k)%Z -> decode k w = Some u ->
    may_answer (h (centre k w)) (2 * k + 2 + rho (universal_block s K k u)) r -> r = answer u.

(* [universal, with any --of, --smooth and --order] Its modulus and its questions, likewise. *)
Definition universal_oracle : Claim := forall s K decode, (1 <= K)%nat ->
  (forall k w u, decode k w = Some u -> sound_table u /\ (Q u <= k)%nat) ->
  let g := universal_g s K decode in
  has_modulus g (fun m => 2 * m + 3)%nat /\
  forall m, questions_suffice g (universal_plan s K decode m) m.

(* [universal] On the two sides of a centre, g and h are the block's, as the manual writes them. *)
Definition universal_sides : Claim := forall s K decode k w u time y,
  (0 <= w < power k)%Z -> decode k w = Some u -> 0 <= time <= 1 ->
  let block := universal_block s K k u in
  let Lambda := 2 ^ (2 * k + 2) in
  let left := centre k w - (1 - time) / Lambda in
  let right := centre k w + (1 - time) / Lambda in
  universal_g s K decode left y = g block time (Lambda * y) /\
  universal_g s K decode right y = - g block time (Lambda * y) /\
  universal_h s K decode left = h block time / Lambda /\
  universal_h s K decode right = h block time / Lambda.

(* [expspace] g is small, and on each level Lipschitz. The answer is read at precision kappa. *)
Definition expspace_decides : Claim := forall decode,
  (forall k w q, decode k w = Some q -> sound_question k q) ->
  let g := expspace_g decode in
  let h := expspace_h decode in
  solves g h /\
  (forall t y, Rabs (g t y) <= / 2 ^ level t) /\
  (forall t most, 1 <= most ->
     (forall w q, decode (level t) w = Some q -> INR (gain (level t) q) <= most) ->
     has_slope (g t) (2 ^ (2 * level t + 4) * most)) /\
  forall k w q r, (0 <= w < power k)%Z -> decode k w = Some q ->
    may_answer (h (centre k w)) (kappa k q) r -> r = answer (savitch q).

(* ---- Other forms of one block ---- *)

(* [--emit python, julia, c++, matlab] The expression is g, for all real t and y. *)
Definition expression_equals_g : Claim := forall f s K b t y, proper_blocks f ->
  expression f s K b t y = g (blockwise_block f s K b) t y.

(* ---- The smooth step ---- *)

(* [--smooth, any block] g has continuous derivatives of every order. *)
Definition block_is_smooth : Claim := forall u order, sound_block u -> step_of u = Smooth ->
  smooth_of_order order (g u).

(* [universal --smooth --order K] One g is C^(infinity, K), at t = 1 too. *)
Definition universal_is_smooth : Claim := forall K decode, (1 <= K)%nat ->
  (forall k w u, decode k w = Some u -> sound_table u /\ (Q u <= k)%nat) ->
  smooth_of_order K (universal_g Smooth K decode).

(* ---- No hypothesis above is empty ---- *)

(* [the paper's example] It meets each of them, and has the values that the manual gives. *)
Definition example_fits : Claim :=
  sound_block paper_block /\ rho paper_block = 30%nat /\ h paper_block 1 = 1 / 2 ^ 30 /\
  active_row paper_block (column paper_block (7 / 64)) = Some O /\
  sound_block (with_lambda (block_table paper) Smooth 2 0) /\
  proper_blocks (as_blocks paper) /\
  keeps_range paper_as_users_table /\ answer (custom_table paper_as_users_table) = 1%Z /\
  decides (block_table paper) /\
  closed paper_clauses /\ value (encode paper_clauses) = 5666%Z /\
  L (meaning (as_qbf paper_clauses)) = 1%Z /\
  sound_question 13 {| space := 2; savitch := block_table paper |}.
