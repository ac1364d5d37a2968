(* Tools that find a value of the proved definitions, for the goals that ask.py writes. It tells
   them the column and the digit, and they check that, and enclose the rest by interval
   arithmetic. *)
From Coq Require Import ZArith Reals List Lia Lra.
From Flocq Require Import Raux.
From Interval Require Import Tactic.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Definitions.Codes Definitions.Oracle.
From Qbfc Require Import Proofs.AnyTable Proofs.Analysis.
From Qbfc Require Import Proofs.SmoothStep Proofs.Levels Proofs.Universal Proofs.Questions.
Import ListNotations.

(* ---- H, a whole column at a time, so that no entry is found twice ---- *)

Fixpoint whole_column (u : table) (column : nat) : list Z :=
  match column with
  | O => nil
  | S T =>
      let before := whole_column u T in
      map (fun row => match row with
                      | O => 0
                      | S i => nth row before 0 + G u i (Z.of_nat T) (nth i before 0)
                      end%Z) (seq 0 (S (P u)))
  end.

Definition quick_H (u : table) (i : nat) (T : Z) : Z := nth i (whole_column u (Z.to_nat T)) 0%Z.

Lemma quick_H_is_H u i T : (i <= P u)%nat -> quick_H u i T = H u i T.
Proof.
  unfold quick_H, Tables.H.
  revert i.
  induction (Z.to_nat T) as [|column IH]; intros i Row; [now destruct i|].
  cbn [whole_column].
  set (next := fun row : nat => _).
  change 0%Z with (next O) at 1.
  rewrite map_nth, seq_nth by lia.
  destruct i as [|i]; [easy|].
  cbn [Nat.add next].
  now rewrite !IH by lia.
Qed.

Definition up_to (last : nat) : list Z := map Z.of_nat (seq 0 (S last)).

(* ---- Decoded formulas, as the integers of runtime/machine/tables/formula.h ---- *)

Local Open Scope Z_scope.

Definition operator (kind : Z) : Z := 2147483392 + kind.
Definition literal_word (l : literal) : Z := sign (negated l) * (Z.of_nat (index l) + 1).

Fixpoint term_words (t : term) : list Z :=
  match t with
  | Literal l => [literal_word l]
  | Constant truth => [operator (4 + Z.b2z truth)]
  | Not a => term_words a ++ [operator 6]
  | Binary c a b => term_words a ++ term_words b ++
      [operator match c with And => 7 | Or => 8 | Xor => 9 | Iff => 10 | Implies => 11
                           | Implied => 12 end]
  | If condition yes no => term_words condition ++ term_words yes ++ term_words no ++ [operator 13]
  end.

Definition row_words (r : row) : list Z :=
  match r with
  | Clause literals => map literal_word literals ++ [0]
  | AllOf literals => map literal_word literals ++ [operator 0]
  | AnyOf literals => map literal_word literals ++ [operator 1]
  | Gate t => term_words t ++ [operator 2]
  | Assert t => term_words t ++ [operator 3]
  end.

(* This is what decode.c prints for the code of k bits with the value w. *)
Definition spelling (k : nat) (w : Z) : list Z :=
  match decode (digits k w) with
  | Some u => w :: Z.of_nat (length (quantifiers u)) ::
      map (fun q => match q with Forall => 1 | Exists => 0 end) (quantifiers u) ++
      flat_map row_words (psi_rows u)
  | None => []
  end.

Definition every_spelling (k : nat) : list Z :=
  flat_map (spelling k) (up_to (Z.to_nat (power k - 1))).

(* The formula and the table of a code. No goal uses them on one that does not decode. *)
Definition formula_at (k : nat) (w : Z) : qbf :=
  match decode (digits k w) with
  | Some u => u
  | None => Build_qbf [] []
  end.

Definition decoded (k : nat) (w : Z) : table := block_table (meaning (formula_at k w)).

(* ---- The bits that an oracle machine asks for, in order ---- *)

Definition asked (p : plan) (m : nat) (a : Z) : list Z :=
  map Z.of_nat (first_bits p ::
    (if (first_bits p <? t_bits p m a)%nat then [t_bits p m a] else []) ++ [y_bits p m a]).

(* ---- g and h, in a known cell ---- *)

Local Open Scope R_scope.

Lemma g_in_cell (u : block) t y T j Y : active_row u T = Some j ->
  IZR T <= t * 2 ^ Q u < IZR T + 1 ->
  let z := clamp (-1) 1 y * 2 ^ d u j in IZR Y <= z + 1 / 4 < IZR Y + 1 ->
  g u t y = let w := ramp (step_of u) (Rmax 0 (2 * (z - IZR Y) - 1 / 2)) in let M :=
    power (width u j) in
    2 ^ Q u / 2 ^ d u (S j) * rate (step_of u) (t * 2 ^ Q u - IZR T) *
    ((1 - w) * IZR (G u j T (Y mod M)) + w * IZR (G u j T ((Y + 1) mod M))).
Proof.
  intros Active Column z Digit.
  unfold g, theta, column, bracket.
  rewrite (floor_is T _ Column), Active.
  fold z.
  now rewrite (floor_is Y _ Digit).
Qed.

Lemma h_in_cell (u : block) t T j : active_row u T = Some j -> (j <=? P u)%nat = true ->
  IZR T <= t * 2 ^ Q u < IZR T + 1 ->
  h u t = sum_f_R0 (fun i => IZR (quick_H u i T) / 2 ^ d u i) (P u) +
    rise (step_of u) (t * 2 ^ Q u - IZR T) * IZR (G u j T (quick_H u j T)) / 2 ^ d u (S j).
Proof.
  intros Active Row%Nat.leb_le Column.
  unfold h, theta, column.
  rewrite (floor_is T _ Column), Active, quick_H_is_H by easy.
  f_equal.
  apply sum_eq.
  intros.
  now rewrite quick_H_is_H.
Qed.

Lemma triangle_on_tooth j z : IZR j <= (z + 1) / 2 < IZR j + 1 ->
  triangle z = IZR (sign (Z.odd j)) * (z - 2 * IZR j).
Proof.
  intros Tooth.
  unfold triangle.
  now rewrite (floor_is j).
Qed.

Ltac run term := let value := eval vm_compute in term in progress change term with value.

(* This computes all that is discrete. *)
Ltac numbers :=
  cbv zeta; repeat match goal with |- context [P ?u] => run (P u) end;
    cbn [sum_f_R0 earlier_answers]; unfold tally_term;
  repeat match goal with
  | |- context [IZR (G ?u ?j ?T ?Y)] => run (G u j T Y)
  | |- context [quick_H ?u ?i ?T] => run (quick_H u i T)
  | |- context [answer ?u] => rewrite <- (quick_H_is_H u _ (columns u) (le_n _) : _ = answer u)
  | |- context [sign ?odd] => run (sign odd)
  | |- context [step_of ?u] => run (step_of u)
  | |- context [_ ^ ?k] => run k
  | |- context [INR ?k] => rewrite (INR_IZR_INZ k); run (Z.of_nat k)
  end.

(* This settles each comparison of two rational numbers, the innermost first. *)
Ltac compare :=
  unfold clamp, Rmax, Rmin;
  repeat match goal with |- context [Rle_dec ?low ?high] =>
    lazymatch constr:((low, high)) with
    | context [Rle_dec] => fail
    | _ => let Case := fresh in destruct (Rle_dec low high) as [Case | Case]; try (exfalso; lra);
      clear Case
    end
  end.

Ltac rational := unfold centre, start; numbers; compare; lra.
Ltac use_g T j Y := rewrite (g_in_cell _ _ _ T j Y);
  [|vm_compute; reflexivity | rational | rational].
Ltac use_h T j := rewrite (h_in_cell _ _ T j); [|vm_compute; reflexivity | reflexivity | rational].

Ltac enclose :=
  apply may_answer_iff; numbers; cbn [rise rate ramp]; unfold Rpower; compare;
    rewrite ?smooth_inside by lra; interval with (i_prec 300).

(* ---- The way from t and y to a block ---- *)

Ltac in_amplified := unfold amplified_g, amplified_h, amplify_g, amplify_h;
  destruct (Rle_dec _ (1 / 2)); try (exfalso; lra).

Ltac in_tally k :=
  unfold tally_g, tally_h; rewrite (by_levels_inside _ _ k) by rational; unfold start;
  cbn [earlier_answers]; unfold tally_term, tally_L; cbn [tally_block option_map nth_error].

Ltac on_tooth j := rewrite (triangle_on_tooth j) by rational.

Ltac in_universal s K k w time y :=
  destruct (universal_equations s K table_of_code k w (decoded k w) time y)
    as (GLeft & GRight & HLeft & HRight);
    [now split | reflexivity | lra |];
  first [rewrite GLeft | rewrite GRight | rewrite HLeft | rewrite HRight]; clear.

Lemma by_codes_inside back f k side t : start k <= t < start (S k) ->
  let v := (t - start k) * 2 ^ S k * 2 ^ S k in IZR side <= v < IZR side + 1 ->
  by_codes back f t = sides back f k side (v - IZR side).
Proof.
  intros Level v Side.
  unfold by_codes.
  rewrite (by_levels_inside _ _ k) by easy.
  fold v.
  now rewrite (floor_is side).
Qed.

(* The decoder of the goal gives one question for every code. *)
Ltac in_expspace k side :=
  unfold expspace_g, expspace_h; rewrite (by_codes_inside _ _ k side) by rational;
  unfold sides; run (Z.even side); unfold question_g, question_h, amplify_g, amplify_h, start;
  cbv beta iota zeta; numbers; destruct (Rle_dec _ (1 / 2)); try (exfalso; lra).

(* ---- The way to the two segments that an oracle machine looks at ---- *)

Ltac look :=
  unfold asked, t_bits, y_bits, steepness;
  cbn [first_bits steepness_at amplified_plan listed_plan endless_plan universal_plan].

Ltac look_at_halves :=
  look; repeat (destruct (Rlt_dec _ _); try (exfalso; lra));
  repeat (destruct (Rle_dec _ _); try (exfalso; lra)).

(* Each of these takes the first end that is left. *)
Ltac end_on_level k := rewrite (on_levels_inside _ _ k) by rational.
Ltac end_outside := rewrite on_levels_outside by rational.
Ltac end_on_code w := rewrite (floor_is w) by rational.
