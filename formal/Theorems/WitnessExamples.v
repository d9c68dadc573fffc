(** J has the paper's value on the paper's first example, and the checker of witnesses can refuse. *)

From Coq Require Import QArith List.
From Erm Require Import Analysis.Integrals Checkers.Witness.
Import ListNotations.

Local Open Scope R_scope.

(** From the definitions alone: a point mass has the curve 1 − q, on which J is 2/3. *)
Example point_mass : J (fun q => 1 - q) = 2 / 3.
Proof.
  assert (lower_posted : forall x y, x < 1 -> y < 1 -> earns (fun q => 1 - q) x y = 1 - y).
  { intros x y Hx Hy. unfold earns, price, Rdiv. rewrite !Rinv_r by lra. destruct Rgt_dec; [| destruct Rlt_dec]; lra. }
  unfold J. erewrite is_RInt_unique; [| apply (integral_quadratic _ 0 1 1 (-1) (/ 2))]; try lra.
  intros x Hx. replace (_ + x * 1) with x by ring. erewrite is_RInt_unique.
  2: { apply (is_RInt_Chasles (fun y => phi _ x y) 0 x 1);
         [apply (integral_quadratic _ 0 x 1 (- x) 0) | apply (integral_quadratic _ x 1 (1 - x) 0 0)]; try lra;
         intros tau Htau; unfold phi; destruct Rlt_dec; rewrite lower_posted; nra. }
  unfold plus. simpl. lra.
Qed.

Local Open Scope Q_scope.

Example point_mass_accepted : check_witness [(0, 1); (1, 0)] 0.66667 = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Example point_mass_refused : check_witness [(0, 1); (1, 0)] 0.66666666 = false.
Proof. vm_cast_no_check (eq_refl false). Qed.

(** ERM's share on the paper's witness is .6102678…, so this claim is too low. *)
Example lowered_claim_refused :
  check_witness [(0, 0); (0.58866985, 1); (0.982528868, 0.110924422); (1, 0)] 0.6102 = false.
Proof. vm_cast_no_check (eq_refl false). Qed.

Example negative_curve_refused : check_witness [(0, -1); (0.5, 1); (1, 0)] 1 = false.
Proof. vm_cast_no_check (eq_refl false). Qed.

Example zero_curve_refused : check_witness [(0, 0); (1, 0)] 1 = false.
Proof. vm_cast_no_check (eq_refl false). Qed.
