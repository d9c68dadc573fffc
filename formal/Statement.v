(** What is proved. This file imports nothing of the proof.

    The definitions follow section 2 of Ahunbay and Vetta, arXiv:2103.00235. [RInt f a b] is the Riemann integral of
    the Coquelicot library, and [ex_RInt f a b] says that it exists. *)

From Coq Require Import Reals.
From Coquelicot Require Import Rbar Lub Hierarchy RInt.
Open Scope R_scope.

(** Coq calls the real numbers R. Here, as in the paper, R is a revenue curve. *)
Notation ℝ := Rdefinitions.R (only parsing).

(** A curve is non-negative and concave on [0, 1]. It need not be continuous at the ends. *)
Definition curve (R : ℝ -> ℝ) : Prop :=
  (forall q, 0 <= q <= 1 -> 0 <= R q) /\
  (forall x y l, 0 <= x <= 1 -> 0 <= y <= 1 -> 0 <= l <= 1 ->
     l * R x + (1 - l) * R y <= R (l * x + (1 - l) * y)).

(** The paper's F⁻¹(q). At q = 1 the paper takes a limit, and this divides by 0. No integral sees that one point. *)
Definition price (R : ℝ -> ℝ) (q : ℝ) : ℝ := R q / (1 - q).

(** What ERM earns from samples at the quantiles x ≥ y. A tie earns the less of the two revenues. *)
Definition earns (R : ℝ -> ℝ) (x y : ℝ) : ℝ :=
  if Rgt_dec (price R x) (2 * price R y) then R x
  else if Rlt_dec (price R x) (2 * price R y) then R y
  else Rmin (R x) (R y).

(** The paper's bisample revenue function φ, extended symmetrically. *)
Definition phi (R : ℝ -> ℝ) (x y : ℝ) : ℝ :=
  if Rlt_dec x y then earns R y x else earns R x y.

(** ERM's expected revenue: the integral of φ over the unit square. *)
Definition J (R : ℝ -> ℝ) : ℝ :=
  RInt (fun x => RInt (fun y => phi R x y) 0 1) 0 1.

(** [RInt] has a value even where there is no integral, so the theorem also says that these integrals exist. *)
Definition J_exists (R : ℝ -> ℝ) : Prop :=
  (forall x, 0 < x < 1 -> ex_RInt (fun y => phi R x y) 0 1) /\
  ex_RInt (fun x => RInt (fun y => phi R x y) 0 1) 0 1.

(** The optimal revenue is the supremum of R. A curve that jumps at an end may have no maximum. *)
Definition optimal_revenue (R : ℝ -> ℝ) (m : ℝ) : Prop :=
  is_lub (fun r => exists q, 0 <= q <= 1 /\ r = R q) m.

(** α is the infimum, in the extended reals, of ERM's share of the optimal revenue. *)
Definition alpha : Rbar :=
  Glb_Rbar (fun ratio => exists R m, curve R /\ optimal_revenue R m /\ 0 < m /\ ratio = J R / m).

(** The theorem, for two given bounds. *)
Definition alpha_between (lower upper : ℝ) : Prop :=
  (forall R, curve R -> J_exists R) /\ Rbar_le lower alpha /\ Rbar_le alpha upper.
