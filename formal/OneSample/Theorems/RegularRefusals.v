(** The verified checkers can fail. Each example spoils an input that they accept. *)

From Erm Require Import OneSample.Checkers.Regular OneSample.Checkers.Ceiling.
From Generated.Regular Require Import Lower Upper.
Local Open Scope Q_scope.

Ltac refused := vm_cast_no_check (eq_refl false).

Definition check_rule := check_regular discount discount_chance markup markup_chance.

Example guarantee_above_the_ceiling : check_rule base bonus 0.509 = false.
Proof. refused. Qed.

Example raised_base : check_rule (base + 0.01) bonus Lower.claim = false.
Proof. refused. Qed.

Example raised_bonus : check_rule base (bonus + 0.01) Lower.claim = false.
Proof. refused. Qed.

Example almost_no_markup : check_regular discount 0.999 markup 0.001 base bonus Lower.claim = false.
Proof. refused. Qed.

Example ceiling_below_the_guarantee : check_ceiling Regular hinges peak prices 0.5 = false.
Proof. refused. Qed.
