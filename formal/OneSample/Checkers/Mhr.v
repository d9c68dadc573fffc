(** The checker of the guarantee for MHR distributions. MhrGuarantee.v proves the bounds.

    The rule posts m times the sample, where m < 1. Scale the best price to 1. It sells with the chance exp(−c), and the
    price 1/m sells with the chance exp(−c − d). Those two numbers bound the rule's share. *)

From Erm Require Export OneSample.Checkers.Intervals.
Local Open Scope formula_scope.

Section Bounds.
Context {T : Type} `{Arithmetic T} `{Decay T} (m c d : T).

(** From the samples below 1. *)
Definition low_share : T := m * c * decay (m * c) * exp_rest ((1 + m) * c).

(** From the samples between 1 and 1/m, in units of exp(−c − d). *)
Definition middle_share : T :=
  let rate := d + c * (1 - m) in d * (m + (1 - m + m * rate) * exp_rest rate).

(** From the samples above 1/m, in the same units. Those of a straight tail are the worst up to [turn]. *)
Definition high_share : T :=
  let slope := (1 - m) / d in
  let bend := slope * greater (1 - d) (1 / 4) in
  let turn := d / bend in
  let mean := 1 / (1 + m) in
  mean * (1 + mean * (lesser slope m - mean * decay ((1 + m) * turn) * bend / (2 * turn))).

Definition mhr_share : T := low_share + decay (c + d) * (middle_share + high_share).

(** The share when d is over 3, or infinite. *)
Definition short_tail_share : T := low_share + m * decay (m * c) * (1 - decay 3).

End Bounds.

(** The second test passes where d is so small that a price above 1 would earn more than 1 does. *)
Definition check_mhr (discount claim : Q) : bool :=
  let m := fraction discount in
  let goal := fraction claim in
  0 <? m and m <? fraction 0.99 and
  everywhere 20 (fun c _ => goal <? short_tail_share m c) (span 0 1) 0 and
  everywhere 40 (fun c d => m * d * (1 + 1 / whole 256) <? 1 - m or goal <? mhr_share m c d) (span 0 1) (span 0 3).
