(* Formulas as syntax, and their codes. This file follows "The code of a formula" in docs/codes.md.
   Every function here can be run, but for the last three. *)
From Coq Require Import ZArith List Bool Reals.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
Import ListNotations.
Local Open Scope nat_scope.

(* ---- Syntax ---- *)

(* The variables are counted from 0, outermost first. The gates follow in the order of their rows. *)
Record literal := { negated : bool; index : nat }.

Inductive connective := And | Or | Xor | Iff | Implies | Implied.

Inductive term :=
| Literal (l : literal)
| Constant (truth : bool)
| Not (a : term)
| Binary (c : connective) (a b : term)
| If (condition yes no : term).

(* A clause or an assertion must be true. Each other row defines the next gate. *)
Inductive row :=
| Clause (literals : list literal)
| Assert (t : term)
| AllOf (literals : list literal)
| AnyOf (literals : list literal)
| Gate (t : term).

Record qbf := { quantifiers : list quantifier; psi_rows : list row }.

(* ---- Meaning. `known` has the values of the variables, and of the gates so far. ---- *)

Definition literal_value (known : list bool) (l : literal) : bool :=
  xorb (negated l) (nth (index l) known false).

Definition connect (c : connective) (a b : bool) : bool :=
  match c with
  | And => a && b
  | Or => a || b
  | Xor => xorb a b
  | Iff => eqb a b
  | Implies => implb a b
  | Implied => implb b a
  end.

Fixpoint term_value (known : list bool) (t : term) : bool :=
  match t with
  | Literal l => literal_value known l
  | Constant truth => truth
  | Not a => negb (term_value known a)
  | Binary c a b => connect c (term_value known a) (term_value known b)
  | If condition yes no => if term_value known condition then term_value known yes
                           else term_value known no
  end.

Definition row_value (known : list bool) (r : row) : bool :=
  match r with
  | Clause literals | AnyOf literals => existsb (literal_value known) literals
  | AllOf literals => forallb (literal_value known) literals
  | Assert t | Gate t => term_value known t
  end.

Definition is_gate (r : row) : bool :=
  match r with
  | Clause _ | Assert _ => false
  | _ => true
  end.

Fixpoint rows_hold (known : list bool) (rows : list row) : bool :=
  match rows with
  | [] => true
  | r :: rest => if is_gate r then rows_hold (known ++ [row_value known r]) rest
                 else row_value known r && rows_hold known rest
  end.

(* psi takes the innermost variable first. *)
Definition meaning (u : qbf) : formula :=
  {| prefix := quantifiers u; psi xs := rows_hold (rev xs) (psi_rows u) |}.

(* ---- Numbers in binary, with the highest bit first ---- *)

Definition value (bits : list bool) : Z := fold_left (fun v b => 2 * v + Z.b2z b)%Z bits 0%Z.

Fixpoint digits (k : nat) (v : Z) : list bool :=
  match k with
  | O => []
  | S i => digits i (v / 2) ++ [Z.odd v]
  end.

(* ---- Decoding. Each reader gives what it has read and the bits after it, or None. ---- *)

Local Notation "'do' x <- first ; next" := (match first with Some x => next | None => None end)
  (at level 200, x pattern, right associativity).

Fixpoint read_prefix (bits : list bool) : option (list quantifier * list bool) :=
  match bits with
  | false :: rest => Some ([], rest)
  | true :: is_forall :: more =>
      do (inner, rest) <- read_prefix more;
      Some ((if is_forall then Forall else Exists) :: inner, rest)
  | _ => None
  end.

Definition read_number (k : nat) (bits : list bool) : option (nat * list bool) :=
  let taken := firstn k bits in
  if length taken =? k then Some (Z.to_nat (value taken), skipn k bits) else None.

(* `Other` has the number that the manual's table gives in four bits. *)
Inductive word := OfLiteral (l : literal) | EndOfClause | Other (kind : nat).

(* `known` counts the variables and the gates so far. *)
Definition read_word (known : nat) (bits : list bool) : option (word * list bool) :=
  match bits with
  | false :: negated :: more =>
      do (index, rest) <- read_number (Nat.log2_up known) more;
      if index <? known then Some (OfLiteral (Build_literal negated index), rest) else None
  | true :: false :: rest => Some (EndOfClause, rest)
  | true :: true :: more => do (kind, rest) <- read_number 4 more; Some (Other kind, rest)
  | _ => None
  end.

Fixpoint as_literals (words : list word) : option (list literal) :=
  match words with
  | [] => Some []
  | OfLiteral l :: rest => option_map (cons l) (as_literals rest)
  | _ => None
  end.

(* One word of a term in postfix. *)
Definition apply_word (w : word) (stack : list term) : option (list term) :=
  match w, stack with
  | OfLiteral l, _ => Some (Literal l :: stack)
  | Other 4, _ => Some (Constant false :: stack)
  | Other 5, _ => Some (Constant true :: stack)
  | Other 6, a :: below => Some (Not a :: below)
  | Other 7, b :: a :: below => Some (Binary And a b :: below)
  | Other 8, b :: a :: below => Some (Binary Or a b :: below)
  | Other 9, b :: a :: below => Some (Binary Xor a b :: below)
  | Other 10, b :: a :: below => Some (Binary Iff a b :: below)
  | Other 11, b :: a :: below => Some (Binary Implies a b :: below)
  | Other 12, b :: a :: below => Some (Binary Implied a b :: below)
  | Other 13, no :: yes :: condition :: below => Some (If condition yes no :: below)
  | _, _ => None
  end.

Fixpoint as_term (words : list word) (stack : list term) : option term :=
  match words, stack with
  | [], [t] => Some t
  | [], _ => None
  | w :: rest, _ =>
      do higher <- apply_word w stack;
      if length higher <=? 64 then as_term rest higher else None
  end.

Definition ends_row (w : word) : bool :=
  match w with
  | OfLiteral _ => false
  | EndOfClause => true
  | Other kind => kind <? 4
  end.

Definition as_row (words : list word) (last : word) : option row :=
  match last with
  | EndOfClause => option_map Clause (as_literals words)
  | Other 0 => option_map AllOf (as_literals words)
  | Other 1 => option_map AnyOf (as_literals words)
  | Other 2 => option_map Gate (as_term words [])
  | _ => option_map Assert (as_term words [])
  end.

(* `open` has the words of the row so far, the last one first. Every word takes a bit, so the fuel
   lasts if it is at least the number of bits. *)
Fixpoint read_rows (fuel known : nat) (open : list word) (bits : list bool) : option (list row) :=
  match bits, open, fuel with
  | [], [], _ => Some []
  | _, _, O => None
  | _, _, S fuel =>
      do (w, rest) <- read_word known bits;
      if ends_row w then
        do r <- as_row (rev open) w;
        option_map (cons r) (read_rows fuel (if is_gate r then S known else known) [] rest)
      else read_rows fuel known (w :: open) rest
  end.

Definition decode (code : list bool) : option qbf :=
  do (prefix, rest) <- read_prefix code;
  do rows <- read_rows (length rest) (length prefix) [] rest;
  Some {| quantifiers := prefix; psi_rows := rows |}.

(* ---- Encoding a prenex formula of clauses ---- *)

Record clausal := { bound : list quantifier; clauses : list (list literal) }.

Definition as_qbf (u : clausal) : qbf :=
  {| quantifiers := bound u; psi_rows := map Clause (clauses u) |}.

(* It has no free variable. *)
Definition closed (u : clausal) : Prop :=
  forall clause l, In clause (clauses u) -> In l clause -> index l < length (bound u).

Definition size_of (u : clausal) : nat :=
  length (bound u) + length (clauses u) + length (concat (clauses u)).

Definition write_quantifier (q : quantifier) : list bool :=
  match q with
  | Forall => [true; true]
  | Exists => [true; false]
  end.

Definition write_literal (n : nat) (l : literal) : list bool :=
  false :: negated l :: digits (Nat.log2_up n) (Z.of_nat (index l)).

Definition write_clause (n : nat) (clause : list literal) : list bool :=
  flat_map (write_literal n) clause ++ [true; false].

Definition encode (u : clausal) : list bool :=
  flat_map write_quantifier (bound u) ++ false :: flat_map (write_clause (length (bound u))) (clauses u).

(* ---- The machine of `qbfc --construction universal` ---- *)

(* The table of the code of k bits that has the value w. *)
Definition table_of_code (k : nat) (w : Z) : option table :=
  option_map (fun u => block_table (meaning u)) (decode (digits k w)).

(* h is asked for so many bits, about a formula of n variables whose code has k bits. *)
Definition precision (k n : nat) : nat := 2 * k + 2 + (n + 1) * (2 * k + 2 * n + 8).

Definition point (code : list bool) : R := centre (length code) (value code).
Definition the_g : R -> R -> R := universal_g Sine 1 table_of_code.
Definition the_h : R -> R := universal_h Sine 1 table_of_code.
