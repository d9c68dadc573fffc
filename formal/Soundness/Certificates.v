(** What follows when the checker accepts a tree. *)

From Coq Require Import QArith Qreals Lia.
From Erm Require Import Checkers.Witness.
From Erm Require Export Curves.Scaling Soundness.Witnesses Soundness.Cover.
Open Scope R_scope.

Definition accepted (claim : int) (tree : list node) (parts : nat) : Prop :=
  Forall (fun part => accepts_part claim tree parts part = true) (seq 0 parts).

Theorem checker_sound claim tree parts : accepted claim tree (S parts) ->
  forall f peak, curve f -> (forall q, 0 <= q <= 1 -> f q <= 1) -> 0 <= peak <= 1 -> f peak = 1 -> claim <= J f.
Proof.
  intros H f peak Hf under Hpeak top. literal zero. literal one. assert (E : real one = 1) by lra.
  assert (root_holds : Forall (holds claim) [root]).
  { apply (closes_spec claim parts tree). intros part ?. apply (proj1 (Forall_forall _ _) H), in_seq. lia. }
  enough (bound : claim + surcharge one <= J f) by (rewrite E in bound; unfold surcharge in bound; lra).
  apply (Forall_inv root_holds). split; simpl; rewrite ?E; auto. exists peak. lra.
Qed.

Theorem certificates_sound (lower upper : R) claim tree parts points witness_claim :
  accepted claim tree (S parts) -> check_witness points witness_claim = true ->
  lower <= claim -> Q2R witness_claim <= upper -> alpha_between lower upper.
Proof.
  intros tree_accepted witness_accepted%check_witness_sound low high. apply alpha_between_intro.
  - intros f peak Hf under Hpeak top. eapply Rle_trans; [exact low | eapply checker_sound; eassumption].
  - now apply (Rbar_le_trans _ _ _ witness_accepted).
Qed.

(** Lets a computation compare a decimal with the checker's fixed-point claim. *)
Lemma claim_at_least (lower : Q) (claim : int) : (lower <= Sint63.to_Z claim # 268435456)%Q -> Q2R lower <= claim.
Proof. apply Qle_Rle. Qed.
