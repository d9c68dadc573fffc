(** The verified checkers can fail. Each example spoils an input that they accept. *)

From Erm Require Import OneSample.Checkers.Mhr OneSample.Checkers.Ceiling.
From Generated.Mhr Require Import Lower Upper.
Local Open Scope Q_scope.

Ltac refused := vm_cast_no_check (eq_refl false).

Example guarantee_above_the_ceiling : check_mhr discount 0.65 = false.
Proof. refused. Qed.

Example a_worse_discount : check_mhr 0.9 Lower.claim = false.
Proof. refused. Qed.

Example ceiling_below_the_guarantee : check_ceiling Mhr hinges peak prices 0.645 = false.
Proof. refused. Qed.

(** On the exponential distribution, the best multiple is 1, and earns e/4 = 0.6796 of the optimum. *)
Definition exponential := check_ceiling Mhr [(0, 1)] 1.
Definition fiftieths := map (fun n => Z.of_nat n # 50) (seq 1 400).

Example exponential_is_accepted : exponential fiftieths 0.685 = true.
Proof. now vm_compute. Qed.

Example lowered_claim : exponential fiftieths 0.675 = false.
Proof. refused. Qed.

Example bands_stop_early : exponential (firstn 100 fiftieths) 0.685 = false.
Proof. refused. Qed.

Example bands_out_of_order : exponential (1 :: fiftieths) 0.9 = false.
Proof. refused. Qed.

Example falling_hazard_rate : check_ceiling Mhr [(0, 1); (5, -0.1)] 1 fiftieths 0.9 = false.
Proof. refused. Qed.
