(** The operations from which every bound is written, once, for real numbers and for intervals alike.

    The files of this folder are the checkers' programs, and hold no proof. *)

From Coq Require Export QArith Bool List.
Export ListNotations.
Close Scope Q_scope.

Class Arithmetic (T : Type) := {
  nought : T;
  whole : positive -> T;
  addition : T -> T -> T;
  subtraction : T -> T -> T;
  multiplication : T -> T -> T;
  division : T -> T -> T;
  lesser : T -> T -> T;
  greater : T -> T -> T }.

(** [decay x] is exp(−x). It is apart because intervals compute it from the other operations. *)
Class Decay (T : Type) := decay : T -> T.

Declare Scope formula_scope.
Delimit Scope formula_scope with formula.
Infix "+" := addition : formula_scope.
Infix "-" := subtraction : formula_scope.
Infix "*" := multiplication : formula_scope.
Infix "/" := division : formula_scope.
Notation "0" := nought : formula_scope.
Notation "1" := (whole 1) : formula_scope.
Notation "2" := (whole 2) : formula_scope.
Notation "3" := (whole 3) : formula_scope.
Notation "4" := (whole 4) : formula_scope.
Notation "5" := (whole 5) : formula_scope.
Notation "6" := (whole 6) : formula_scope.
Notation "7" := (whole 7) : formula_scope.
Notation "8" := (whole 8) : formula_scope.
Notation "9" := (whole 9) : formula_scope.

(** Unlike [&&] and [||], these do not evaluate their right sides in vain. *)
Notation "a 'and' b" := (if a then b else false) (at level 80, right associativity) : formula_scope.
Notation "a 'or' b" := (if a then true else b) (at level 85, right associativity) : formula_scope.

Local Open Scope formula_scope.

(** The first seven terms of the series of (exp x − 1 − x) / x². *)
Definition exp_rest {T} `{Arithmetic T} (x : T) : T :=
  (1 + x / 3 * (1 + x / 4 * (1 + x / 5 * (1 + x / 6 * (1 + x / 7 * (1 + x / 8)))))) / 2.
