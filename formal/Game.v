(** The game: a seller sees samples of a buyer's value, and posts a price. This file imports nothing of the proof.

    [is_RInt f 0 1 r], from the Coquelicot library, says that f has a Riemann integral over [0, 1] and that it is r.
    So each statement about a revenue also says that the revenue exists. *)

From Coq Require Import Reals List.
From Coquelicot Require Import Rbar Lub Hierarchy RInt.
Open Scope R_scope.

Notation ℝ := Rdefinitions.R (only parsing).

(** A distribution of values in [0, ∞) is given by its chance of a sale, S(p) = Pr[value ≥ p]. It may have atoms. *)
Record distribution (S : ℝ -> ℝ) : Prop := {
  starts_at_one : forall p, p <= 0 -> S p = 1;
  never_rises : forall p p', p <= p' -> S p' <= S p;
  never_negative : forall p, 0 <= S p;
  tends_to_zero : forall eps, 0 < eps -> exists p, S p < eps;
  left_continuous : forall p eps, 0 < eps -> exists p', p' < p /\ S p' < S p + eps }.

(** V(s) = sup {p : S(p) ≥ s}, which is finite for 0 < s ≤ 1. For a uniform s, it is a sample from the distribution. *)
Definition value_at (S : ℝ -> ℝ) (s : ℝ) : ℝ := real (Lub_Rbar (fun p => s <= S p)).

(** The expected revenue of a posted price, and the optimal revenue, which no price need attain. *)
Definition revenue_at (S : ℝ -> ℝ) (p : ℝ) : ℝ := p * S p.
Definition optimum (S : ℝ -> ℝ) (best : ℝ) : Prop := is_lub (fun r => exists p, r = revenue_at S p) best.

Definition concave_on (domain : ℝ -> Prop) (f : ℝ -> ℝ) : Prop :=
  forall x y l, domain x -> domain y -> 0 <= l <= 1 -> l * f x + (1 - l) * f y <= f (l * x + (1 - l) * y).

(** Regular: revenue is concave in the chance of a sale. With a density, this says that virtual values never fall. *)
Definition regular (S : ℝ -> ℝ) : Prop :=
  distribution S /\ concave_on (fun s => 0 < s <= 1) (fun s => s * value_at S s).

(** Monotone hazard rate: the cumulative hazard −ln S is convex wherever it is finite. *)
Definition mhr (S : ℝ -> ℝ) : Prop :=
  distribution S /\ concave_on (fun p => 0 <= p /\ 0 < S p) (fun p => ln (S p)).

(** A seller, as a relation: [seller S r] says that on the distribution S her expected revenue is r. *)
Definition Seller : Type := (ℝ -> ℝ) -> ℝ -> Prop.

(** She sees one sample v, and posts [post v]. *)
Definition one_sample (post : ℝ -> ℝ) : Seller :=
  fun S => is_RInt (fun s => revenue_at S (post (value_at S s))) 0 1.

Definition posts_multiple (c : ℝ) : Seller := one_sample (fun v => c * v).

(** A lottery lists pairs of a chance and a multiple. She draws a multiple, and posts that multiple of one sample. *)
Definition expected (f : ℝ -> ℝ) (tickets : list (ℝ * ℝ)) : ℝ :=
  fold_right (fun ticket sum => fst ticket * f (snd ticket) + sum) 0 tickets.
Definition lottery (tickets : list (ℝ * ℝ)) : Prop :=
  Forall (fun ticket => 0 <= fst ticket /\ 0 <= snd ticket) tickets /\ expected (fun _ => 1) tickets = 1.
Definition posts_lottery (tickets : list (ℝ * ℝ)) : Seller :=
  fun S => is_RInt (fun s => expected (fun c => revenue_at S (c * value_at S s)) tickets) 0 1.

(** She sees two independent samples v and w, and posts [post v w]. *)
Definition two_samples (post : ℝ -> ℝ -> ℝ) : Seller := fun S r =>
  exists given_first : ℝ -> ℝ, is_RInt given_first 0 1 r /\ forall s, 0 < s < 1 ->
    is_RInt (fun t => revenue_at S (post (value_at S s) (value_at S t))) 0 1 (given_first s).

(** ERM posts a sample that would have earned the most from the two samples. It may break a tie in any way. *)
Definition payment (value p : ℝ) : ℝ := if Rle_dec p value then p else 0.
Definition erm (post : ℝ -> ℝ -> ℝ) : Prop := forall v w, 0 <= v -> 0 <= w ->
  (post v w = v \/ post v w = w) /\
  forall p, payment v p + payment w p <= payment v (post v w) + payment w (post v w).

(** On every distribution of the class, the optimum is finite and the seller earns at least this share of it. *)
Definition guarantees (class : (ℝ -> ℝ) -> Prop) (seller : Seller) (share : ℝ) : Prop :=
  forall S, class S -> exists best r, optimum S best /\ seller S r /\ share * best <= r.

(** On this distribution the optimum is positive, and the seller earns at most this share of it. *)
Definition held_to (S : ℝ -> ℝ) (seller : Seller) (share : ℝ) : Prop :=
  exists best r, optimum S best /\ 0 < best /\ seller S r /\ r <= share * best.

(** ERM's worst share over regular distributions, as an infimum, is between two bounds, however it breaks ties. *)
Definition erm_share_between (lower upper : ℝ) : Prop :=
  (exists post, erm post) /\ forall post, erm post ->
    guarantees regular (two_samples post) lower /\
    forall share, upper < share -> exists S, regular S /\ held_to S (two_samples post) share.
