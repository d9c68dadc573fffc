(** The record, from the certificates in certificates/record. *)

From Coq Require Import Reals.
From Erm Require Import Statement Game.
From Erm Require Soundness.Certificates Distributions.Reduction.
From Generated.Record Require Parts.

Theorem record : alpha_between 0.61018 0.6101991.
Proof.
  apply (Certificates.certificates_sound _ _ _ _ _ _ _ Parts.all_accepted Curve.witness_accepted).
  - apply Certificates.claim_at_least. vm_compute. discriminate.
  - apply Qreals.Qle_Rle. vm_compute. discriminate.
Qed.

Theorem record_regular : erm_share_between 0.61018 0.6101991.
Proof. exact (proj1 (Reduction.reduction _ _) record). Qed.

Check record.
Check record_regular.

(** The second theorem rests on the first, so these are the assumptions of both. *)
Print Assumptions record_regular.
