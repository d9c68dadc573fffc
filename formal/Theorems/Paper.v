(** The paper's theorem, from the certificates in certificates/paper. *)

From Coq Require Import Reals.
From Erm Require Import Statement Game.
From Erm Require Soundness.Certificates Distributions.Reduction.
From Generated.Paper Require Parts.

Theorem paper : alpha_between 0.5914 0.61035.
Proof.
  apply (Certificates.certificates_sound _ _ _ _ _ _ _ Parts.all_accepted Curve.witness_accepted).
  - apply Certificates.claim_at_least. vm_compute. discriminate.
  - apply Qreals.Qle_Rle. vm_compute. discriminate.
Qed.

Theorem paper_regular : erm_share_between 0.5914 0.61035.
Proof. exact (proj1 (Reduction.reduction _ _) paper). Qed.

Check paper.
Check paper_regular.

(** The second theorem rests on the first, so these are the assumptions of both. *)
Print Assumptions paper_regular.
