(* The discrete problem: a table H, in which each row is driven by the one before through G. This
   file follows "The formula and its table" in docs/mathematics.md. It proves nothing. *)
From Coq Require Import ZArith List Bool.
Import ListNotations.
Local Open Scope Z_scope.

Definition power (k : nat) : Z := 2 ^ Z.of_nat k.
Definition bit (T : Z) (k : nat) : bool := Z.testbit T (Z.of_nat k).
Definition sign (negative : bool) : Z := if negative then -1 else 1.

(* The number of X in 0 ... N - 1 that have a property. *)
Fixpoint count (good : Z -> bool) (N : nat) : Z :=
  match N with
  | O => 0
  | S X => count good X + Z.b2z (good (Z.of_nat X))
  end.

(* ---- Any table ---- *)

Record table := {
  P : nat;                      (* H has rows 0 ... P, *)
  Q : nat;                      (* and columns 0 ... 2^Q. *)
  width : nat -> nat;           (* The digit of row i has this many bits. *)
  jump : Z;                     (* A change of Y moves G by at most this. *)
  row_of : Z -> option nat;     (* This row is active in column T, *)
  entry : nat -> Z -> Z -> Z    (* and this is G(i, T, Y) there. *)
}.

Definition columns (u : table) : Z := power (Q u).

Definition active_row (u : table) (T : Z) : option nat :=
  if (0 <=? T) && (T <? columns u) then row_of u T else None.

Definition G (u : table) (i : nat) (T Y : Z) : Z :=
  match active_row u T with
  | Some j => if (i =? j)%nat then entry u i T Y else 0
  | None => 0
  end.

(* H(0, T) = H(i, 0) = 0, and H(i + 1, T + 1) = H(i + 1, T) + G(i, T, H(i, T)). *)
Fixpoint recurrence (G : nat -> Z -> Z -> Z) (row : nat) : nat -> Z :=
  match row with
  | O => fun _ => 0
  | S i => fix along column :=
      match column with
      | O => 0
      | S T => along T + G i (Z.of_nat T) (recurrence G i T)
      end
  end.

(* A column before the first counts as the first. *)
Definition H (u : table) (i : nat) (T : Z) : Z := recurrence (G u) i (Z.to_nat T).
Definition answer (u : table) : Z := H u (P u) (columns u).

(* All that a block needs of its table. *)
Record sound_table (u : table) : Prop := {
  row_exists : forall T j, active_row u T = Some j -> (j < P u)%nat;
  entry_small : forall i T Y, Z.abs (entry u i T Y) <= 1;
  entry_jump : forall i T Y Y', Z.abs (entry u i T Y' - entry u i T Y) <= jump u;
  jump_small : 0 <= jump u <= 2;
  width_small : forall i, (width u i <= Q u + 2)%nat;
  digit_fits : forall i T, (i <= P u)%nat -> 0 <= T <= columns u ->
    0 <= H u i T < power (width u i);
  ends_clean : forall i, (i < P u)%nat -> H u i (columns u) = 0
}.

(* ---- block ---- *)

Inductive quantifier := Forall | Exists.

(* The prefix is [Q_n; ...; Q_1]. psi takes [x_1; ...; x_n], so it has no other variable to read. *)
Record formula := { prefix : list quantifier; psi : list bool -> bool }.

Fixpoint holds (psi : list bool -> bool) (prefix : list quantifier) (outer : list bool) : bool :=
  match prefix with
  | [] => psi outer
  | Forall :: rest => holds psi rest (false :: outer) && holds psi rest (true :: outer)
  | Exists :: rest => holds psi rest (false :: outer) || holds psi rest (true :: outer)
  end.

Definition n (f : formula) : nat := length (prefix f).

(* psi_i takes [x_(i+1); ...; x_n]. *)
Definition psi_at (f : formula) (i : nat) := holds (psi f) (skipn (n f - i) (prefix f)).
Definition L (f : formula) : Z := Z.b2z (holds (psi f) (prefix f) []).

Definition ends_in_zeros (T : Z) (zeros : nat) : bool := T mod (2 * power zeros) =? power zeros.
Definition x (T : Z) (k : nat) : bool := xorb (bit T (2 * k - 1)) (bit T (2 * k)).

Definition accepts (q : quantifier) (Y : Z) : bool :=
  match q with
  | Forall => Y =? 2
  | Exists => (Y =? 1) || (Y =? 2)
  end.

Definition block_table (f : formula) : table := {|
  P := n f + 1;
  Q := 2 * n f + 1;
  width _ := 2%nat;
  jump := 1;
  row_of T := find (fun j => ends_in_zeros T (2 * j)) (seq 0 (n f + 1));
  entry i T Y := sign (bit T (2 * i + 2)) *
    Z.b2z match i with
          | O => psi f (map (x T) (seq 1 (n f)))
          | _ => accepts (nth (n f - i) (prefix f) Exists) Y
          end
|}.

(* ---- blockwise ---- *)

(* At least `least` values of `size` variables must make the inside true. *)
Record counting_quantifier := { size : nat; least : Z }.

(* The outermost block comes first. The matrix takes [X_1; ...; X_a], each read as an integer. *)
Record counting_formula := { blocks : list counting_quantifier; matrix : list Z -> bool }.

Fixpoint counts_hold (matrix : list Z -> bool) blocks (outer : list Z) : bool :=
  match blocks with
  | [] => matrix outer
  | q :: rest =>
      least q <=? count (fun X => counts_hold matrix rest (X :: outer)) (Z.to_nat (power (size q)))
  end.

Definition depth (f : counting_formula) : nat := length (blocks f).
Definition matrix_at f (i : nat) := counts_hold (matrix f) (skipn (depth f - i) (blocks f)).
Definition counting_L f : Z := Z.b2z (counts_hold (matrix f) (blocks f) []).

(* Block i, counted from the inside. Those before the first and after the last are empty. *)
Definition no_block := {| size := 0; least := 0 |}.
Definition block_at f (i : nat) : counting_quantifier :=
  if (i <=? depth f)%nat then nth (depth f - i) (blocks f) no_block else no_block.
Definition values f (i : nat) : Z := power (size (block_at f i)).

(* s_0 = 0, and s_i = s_(i-1) + n_i + 1. *)
Fixpoint zeros f (i : nat) : nat :=
  match i with
  | O => O
  | S j => zeros f j + size (block_at f (S j)) + 1
  end.

(* X_i is the bits of T between s_(i-1) and s_i, all turned over if bit s_i is set. *)
Definition X f (T : Z) (i : nat) : Z :=
  let bits := (T / power (zeros f (i - 1) + 1)) mod values f i in
  if bit T (zeros f i) then values f i - 1 - bits else bits.

Definition blockwise_table (f : counting_formula) : table := {|
  P := depth f + 1;
  Q := zeros f (S (depth f));
  width i := S (size (block_at f i));
  jump := 1;
  row_of T := find (fun j => ends_in_zeros T (zeros f j)) (seq 0 (depth f + 1));
  entry i T Y := sign (bit T (zeros f (S i))) *
    Z.b2z match i with
          | O => matrix f (map (X f T) (seq 1 (depth f)))
          | _ => (least (block_at f i) <=? Y) && (Y <=? values f i)
          end
|}.

(* A plain formula, as blocks of one variable. *)
Definition as_block (q : quantifier) : counting_quantifier :=
  {| size := 1; least := match q with Forall => 2 | Exists => 1 end |}.
Definition as_blocks (f : formula) : counting_formula :=
  {| blocks := map as_block (prefix f); matrix Xs := psi f (map Z.odd Xs) |}.

(* ---- count ---- *)

Definition is_model (f : formula) (T : Z) : bool := psi f (map (bit T) (seq 0 (n f))).

Definition count_table (f : formula) : table := {|
  P := 1;
  Q := n f;
  width _ := S (n f);
  jump := 0;
  row_of _ := Some O;
  entry _ T _ := Z.b2z (is_model f T)
|}.

(* ---- custom ---- *)

Record users_table := { rows : nat; column_bits : nat; users_G : nat -> Z -> Z -> Z }.
Definition users_H (v : users_table) (i : nat) (T : Z) : Z := recurrence (users_G v) i (Z.to_nat T).

(* What the manual asks of a user's table. *)
Definition keeps_range (v : users_table) : Prop :=
  (1 <= rows v)%nat /\
  (forall i T Y, Z.abs (users_G v i T Y) <= 1) /\
  (forall i T, (i <= rows v)%nat -> 0 <= T <= power (column_bits v) -> 0 <= users_H v i T <= 3).

Definition slots (v : users_table) : Z := power (Nat.log2_up (rows v)).
Definition half (v : users_table) : Z := slots v * power (column_bits v).
Definition mirrored (v : users_table) (T : Z) : Z := Z.min T (2 * half v - 1 - T).

Definition custom_table (v : users_table) : table := {|
  P := rows v;
  Q := column_bits v + Nat.log2_up (rows v) + 1;
  width _ := 2%nat;
  jump := 2;
  row_of T :=
    let j := Z.of_nat (rows v) - 1 - mirrored v T mod slots v in
    if j <? 0 then None else Some (Z.to_nat j);
  entry j T Y :=
    let forwards := users_G v j (mirrored v T / slots v) (if (j =? 0)%nat then 0 else Y) in
    if T <? half v then forwards else if (S j =? rows v)%nat then 0 else - forwards
|}.
