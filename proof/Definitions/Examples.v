(* The paper's example, in each of the forms that a theorem takes. *)
From Coq Require Import ZArith List Bool.
From Qbfc Require Import Definitions.Tables Definitions.Blocks.
Import ListNotations.

(* This is: there is an x2 such that, for all x1, x1 or x2. *)
Definition paper : formula :=
  {| prefix := [Exists; Forall]; psi xs := nth 0 xs false || nth 1 xs false |}.

Definition paper_block : block := with_lambda (block_table paper) Sine 1 0.

Definition paper_as_users_table : users_table :=
  {| rows := 3; column_bits := 5; users_G := G (block_table paper) |}.

(* This decoder knows one code, that of the example: 1011000100010. *)
Definition paper_code : Z := 5666.
Definition decode_paper (k : nat) (w : Z) : option table :=
  if (k =? 13)%nat && (w =? paper_code)%Z then Some (block_table paper) else None.
