(** Fixed-point numbers: a signed 63-bit machine integer counts steps of 2^-28.

    The files of this folder are programs, and hold no proof. Soundness/Rounding.v says what each operation
    means. [Register Inline] only makes the kernel's evaluator faster. *)

From Coq Require Export PrimInt63 Bool List.
Export ListNotations.

Declare Scope fixed_scope.
Delimit Scope fixed_scope with fixed.
Bind Scope fixed_scope with int.
Number Notation int parser printer : fixed_scope.
Infix "+" := add : fixed_scope.
Infix "-" := sub : fixed_scope.
Infix "*" := mul : fixed_scope.
Infix "/" := divs : fixed_scope.
Infix "<=?" := lesb (at level 70) : fixed_scope.
Infix "<?" := ltsb (at level 70) : fixed_scope.
Local Open Scope fixed_scope.

(** Unlike [&&], this does not evaluate its right side in vain. *)
Notation "a 'and' b" := (if a then b else false) (at level 80, right associativity) : fixed_scope.

Notation zero := 0%fixed (only parsing).
Notation step := 1%fixed (only parsing).
Notation quarter := 67108864%fixed (only parsing).
Notation third_up := 89478486%fixed (only parsing).
Notation half := 134217728%fixed (only parsing).
Notation one := 268435456%fixed (only parsing).
Notation five_quarters := 335544320%fixed (only parsing).
Notation two := 536870912%fixed (only parsing).
Notation three := 805306368%fixed (only parsing).

Definition lesser (a b : int) := if a <=? b then a else b.
Definition greater (a b : int) := if a <=? b then b else a.
Definition within (low high x : int) := low <=? x and x <=? high.

(** For a, b >= 0. The signed shift is of no use to a proof: Coq 8.16's axiom for it, Sint63.asr_spec, is false. *)
Definition times_down (a b : int) := lsr (a * b) 28.
Definition times_up (a b : int) := lsr (a * b) 28 + step.
Definition over_down (a b : int) := a * one / b.

(** The average of x and y with the weights a and b, rounded down. *)
Definition mix (x y a b : int) := (x * a + y * b) / (a + b).

Register Inline lesser.
Register Inline greater.
Register Inline within.
Register Inline times_down.
Register Inline times_up.
Register Inline over_down.
Register Inline mix.
