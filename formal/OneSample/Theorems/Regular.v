(** One sample of a regular distribution, from the certificates in certificates/best/regular-1. Game.v defines every
    term. *)

From Coq Require Import Reals Qreals List Lra.
From Erm Require Import Game.
From Erm Require OneSample.RegularGuarantee OneSample.Ceiling.
From Generated.Regular Require Lower Upper.
Import ListNotations.
Open Scope R_scope.

(** With the chance 0.89 she posts 0.96 times the sample, and otherwise 2.4 times it. *)
Theorem regular_guarantee :
  let tickets := [(0.89, 0.96); (0.11, 2.4)] in lottery tickets /\ guarantees regular (posts_lottery tickets) 0.505.
Proof.
  cbv zeta. split; [split; [repeat apply Forall_cons; try apply Forall_nil |]; simpl; lra |].
  replace 0.89 with (Q2R Lower.discount_chance) by now apply Qeq_eqR.
  replace 0.96 with (Q2R Lower.discount) by now apply Qeq_eqR.
  replace 0.11 with (Q2R Lower.markup_chance) by now apply Qeq_eqR.
  replace 2.4 with (Q2R Lower.markup) by now apply Qeq_eqR.
  eapply Multiples.weaker_guarantee, RegularGuarantee.check_regular_sound, Lower.accepted. now apply Qle_Rle.
Qed.

Theorem regular_ceiling : exists S, regular S /\
  (forall c, 0 <= c -> held_to S (posts_multiple c) 0.5087) /\
  (forall tickets, lottery tickets -> held_to S (posts_lottery tickets) 0.5087).
Proof. apply (Ceiling.check_ceiling_sound _ _ _ _ _ 0.5087 Upper.accepted). now apply Qle_Rle. Qed.

Check regular_guarantee.
Check regular_ceiling.

Definition both := conj regular_guarantee regular_ceiling.
Print Assumptions both.
