(** Interval arithmetic in fixed point: a machine integer counts steps of 2^-32. Enclosures.v proves it sound. *)

From Coq Require Import PrimInt63.
From Erm Require Export OneSample.Checkers.Arithmetic.

Declare Scope steps_scope.
Delimit Scope steps_scope with steps.
Bind Scope steps_scope with int.
Number Notation int parser printer : steps_scope.
Infix "+" := add : steps_scope.
Infix "-" := sub : steps_scope.
Infix "*" := mul : steps_scope.
Infix "/" := divs : steps_scope.
Infix "<=?" := lesb (at level 70) : steps_scope.
Local Open Scope formula_scope.

(** [Unknown] holds every number. It is the result of anything out of range, and passes no test. *)
Variant interval := Unknown | Between (low high : int).

Section Steps.
Local Open Scope steps_scope.

(** Ends stay within ±2^60, so that no sum overflows. *)
Definition in_range (low high : int) : interval :=
  if 0 - 0x1000000000000000 <=? low and high <=? 0x1000000000000000 then Between low high else Unknown.

Definition on_ends (operation : int -> int -> int -> int -> interval) (X Y : interval) : interval :=
  match X, Y with Between a b, Between c d => operation a b c d | _, _ => Unknown end.

Definition interval_plus X Y := on_ends (fun a b c d => in_range (a + c) (b + d)) X Y.
Definition interval_minus X Y := on_ends (fun a b c d => in_range (a - d) (b - c)) X Y.
Definition interval_lesser X Y :=
  on_ends (fun a b c d => Between (if a <=? c then a else c) (if b <=? d then b else d)) X Y.
Definition interval_greater X Y :=
  on_ends (fun a b c d => Between (if a <=? c then c else a) (if b <=? d then d else b)) X Y.

(** a·b / 2^32, less than two steps too low. The factors are split, as a·b needs more than 63 bits. *)
Definition product (a b : int) : int :=
  let a' := a / 0x10000 in
  let b' := b / 0x10000 in
  a' * b' + (a' * (b - b' * 0x10000) + (a - a' * 0x10000) * b') / 0x10000.

(** No bound needs to multiply or divide by a negative number. *)
Definition interval_times X Y := on_ends (fun a b c d =>
  if 0 <=? a and 0 <=? c and b / 0x10000 <=? 0x1000000000000000 / (d / 0x10000 + 1)
  then in_range (product a c) (product b d + 2) else Unknown) X Y.

Definition interval_inverse (X : interval) : interval :=
  match X with
  | Between a b =>
      if 16 <=? a then in_range (0x2000000000000000 / b * 8) (0x2000000000000000 / a * 8 + 8) else Unknown
  | Unknown => Unknown
  end.

Definition interval_zero := Between 0 0.
Definition one_step := Between 1 1.
Definition up_to_one_step := Between 0 1.
Definition interval_one := Between 0x100000000 0x100000000.

(** Every number of X is less than every number of Y. *)
Definition surely_less (X Y : interval) : bool :=
  match X, Y with Between _ b, Between c _ => negb (c <=? b) | _, _ => false end.

Definition surely_nonneg (X : interval) : bool := match X with Between a _ => 0 <=? a | Unknown => false end.

Definition low_end (X : interval) : interval := match X with Between a _ => Between a a | Unknown => Unknown end.

(** From the low end of X to the high end of Y. *)
Definition span X Y := on_ends (fun a _ _ d => Between a d) X Y.

Definition width (X : interval) : int := match X with Between a b => b - a | Unknown => 0 end.

Definition in_both_halves (test : interval -> bool) (X : interval) : bool :=
  match X with
  | Between a b => let middle := a + (b - a) / 2 in test (in_range a middle) and test (in_range middle b)
  | Unknown => false
  end.

(** Halves a box across its wider side, until the test passes on every part. *)
Fixpoint everywhere (depth : nat) (test : interval -> interval -> bool) (X Y : interval) : bool :=
  test X Y or
  match depth with
  | O => false
  | S depth =>
      if width Y <=? width X then in_both_halves (fun X => everywhere depth test X Y) X
      else in_both_halves (everywhere depth test X) Y
  end.

End Steps.

Fixpoint copies (n : positive) (X : interval) : interval :=
  match n with
  | xH => X
  | xO n => copies n (interval_plus X X)
  | xI n => interval_plus X (copies n (interval_plus X X))
  end.

#[export] Instance interval_arithmetic : Arithmetic interval := {
  nought := interval_zero;
  whole n := copies n interval_one;
  addition := interval_plus;
  subtraction := interval_minus;
  multiplication := interval_times;
  division X Y := interval_times X (interval_inverse Y);
  lesser := interval_lesser;
  greater := interval_greater }.

Definition steps (n : Z) : interval := match n with Z0 => 0 | Zpos n => copies n one_step | Zneg _ => Unknown end.

Definition fraction (q : Q) : interval := steps (Qnum q * 0x100000000 / Zpos (Qden q)) + up_to_one_step.

(** Below 1/4, the series of the exponential is right to within one step. *)
Fixpoint halving_decay (halvings : nat) (X : interval) : interval :=
  if surely_nonneg X and surely_less (4 * X) 1 then 1 / (1 + X * (1 + X * exp_rest X) + up_to_one_step) else
  match halvings with
  | O => Unknown
  | S halvings => let root := halving_decay halvings (X / 2) in root * root
  end.

#[export] Instance interval_decay : Decay interval := halving_decay 30.

Infix "<?" := surely_less (at level 70) : formula_scope.
