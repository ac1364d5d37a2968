(* The paper's example, in each of the forms that a theorem takes. *)
From Coq Require Import ZArith List Bool.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.Codes.
Import ListNotations.

(* This is: there is an x2 such that, for all x1, x1 or x2. *)
Definition paper : formula :=
  {| prefix := [Exists; Forall]; psi xs := nth 0 xs false || nth 1 xs false |}.

Definition paper_block : block := with_lambda (block_table paper) Sine 1 0.

Definition paper_as_users_table : users_table :=
  {| rows := 3; column_bits := 5; users_G := G (block_table paper) |}.

(* As a clause, it has the code 1011000100010, which is 5666. *)
Definition paper_clauses : clausal :=
  {| bound := [Exists; Forall]; clauses := [[Build_literal false 1; Build_literal false 0]] |}.
