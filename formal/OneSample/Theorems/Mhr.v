(** One sample of an MHR distribution, from the certificates in certificates/best/mhr-1. Game.v defines every term. *)

From Coq Require Import Reals Qreals.
From Erm Require Import Game.
From Erm Require OneSample.MhrGuarantee OneSample.Ceiling.
From Generated.Mhr Require Lower Upper.
Open Scope R_scope.

Theorem mhr_guarantee : guarantees mhr (posts_multiple 0.763) 0.647.
Proof.
  replace 0.763 with (Q2R Lower.discount) by now apply Qeq_eqR.
  eapply Multiples.weaker_guarantee, MhrGuarantee.check_mhr_sound, Lower.accepted. now apply Qle_Rle.
Qed.

Theorem mhr_ceiling : exists S, mhr S /\
  (forall c, 0 <= c -> held_to S (posts_multiple c) 0.6473) /\
  (forall tickets, lottery tickets -> held_to S (posts_lottery tickets) 0.6473).
Proof. apply (Ceiling.check_ceiling_sound _ _ _ _ _ 0.6473 Upper.accepted). now apply Qle_Rle. Qed.

Check mhr_guarantee.
Check mhr_ceiling.

Definition both := conj mhr_guarantee mhr_ceiling.
Print Assumptions both.
