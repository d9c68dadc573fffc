(** The verified checker can fail. Each example spoils a certificate that it accepts. *)

From Generated.Paper Require Import Tree.
Local Open Scope fixed_scope.

Definition thousandths (n : int) := n * one / 1000.

Ltac refused := vm_cast_no_check (eq_refl false).

(** * The paper's certificate, whose claim is 0.5914 *)

Example false_claim : accepts (thousandths 611) tree = false.
Proof. refused. Qed.

Example true_claim_that_the_tree_does_not_reach : accepts (thousandths 600) tree = false.
Proof. refused. Qed.

Example last_leaf_missing : accepts claim (removelast tree) = false.
Proof. refused. Qed.

Example no_nodes : accepts claim [] = false.
Proof. refused. Qed.

(** * The worked example of docs/format.md, whose weakest leaf has a bound near 0.284 *)

Definition worked := [Peak 524288; Leaf 6; Value 262144 393216; Leaf 6; Leaf 6].

Example worked_is_accepted : accepts (thousandths 280) worked = true.
Proof. now vm_compute. Qed.

Example raised_claim : accepts (thousandths 290) worked = false.
Proof. refused. Qed.

Example node_after_the_end : accepts (thousandths 280) (worked ++ [Leaf 6]) = false.
Proof. refused. Qed.

(** * Anchors, under a claim so low that only the splits can be at fault *)

Definition around (middle : list node) := [Peak 500000; Leaf 6; Peak 540000] ++ middle ++ [Leaf 6].

Example anchors_are_accepted : accepts zero (around [Anchors [500000; 540000]; Leaf 6; Leaf 6]) = true.
Proof. now vm_compute. Qed.

Example anchors_start_late : accepts zero (around [Anchors [500001; 540000]; Leaf 6; Leaf 6]) = false.
Proof. refused. Qed.

Example anchors_end_early : accepts zero (around [Anchors [500000; 539999]; Leaf 6; Leaf 6]) = false.
Proof. refused. Qed.

Example anchors_below_a_point :
  accepts zero (around [Value 1 1; Leaf 6; Anchors [500000; 540000]; Leaf 6; Leaf 6]) = false.
Proof. refused. Qed.
