(** Coquelicot's facts about integrals in normed modules, restated for real functions so that [lra] can use them. *)

From Coq Require Export Reals Lra.
From Coq Require Import Classical.
From Coquelicot Require Export Rbar Hierarchy RInt.
From Coquelicot Require Import RInt_analysis Derive AutoDerive.
From Erm Require Export Statement.

(* Unification would otherwise search inside the definition of the integral, for minutes. *)
#[global] Opaque RInt.

Section RealValued.
Implicit Types f g : ℝ -> ℝ.

Lemma integral_ext f g a b : a <= b -> (forall x, a < x < b -> f x = g x) -> RInt f a b = RInt g a b :> ℝ.
Proof. intros ab E. apply RInt_ext. now rewrite Rmin_left, Rmax_right. Qed.

Lemma integrable_ext f g a b : a <= b -> (forall x, a < x < b -> f x = g x) -> ex_RInt f a b -> ex_RInt g a b.
Proof. intros ab E. apply ex_RInt_ext. now rewrite Rmin_left, Rmax_right. Qed.

Lemma integral_const (k a b : ℝ) : RInt (fun _ => k) a b = (b - a) * k :> ℝ.
Proof. exact (RInt_const a b k). Qed.

Lemma integral_constant_on f k a b : a <= b -> (forall x, a < x < b -> f x = k) -> RInt f a b = (b - a) * k :> ℝ.
Proof. intros. rewrite <- integral_const. now apply integral_ext. Qed.

Lemma integral_plus f g a b :
  ex_RInt f a b -> ex_RInt g a b -> RInt (fun x => f x + g x) a b = RInt f a b + RInt g a b :> ℝ.
Proof. exact (RInt_plus f g a b). Qed.

Lemma integral_minus f g a b :
  ex_RInt f a b -> ex_RInt g a b -> RInt (fun x => f x - g x) a b = RInt f a b - RInt g a b :> ℝ.
Proof. exact (RInt_minus f g a b). Qed.

Lemma integral_scale f k a b : ex_RInt f a b -> RInt (fun x => k * f x) a b = k * RInt f a b :> ℝ.
Proof. exact (RInt_scal f a b k). Qed.

Lemma integral_split f a m b : ex_RInt f a m -> ex_RInt f m b -> RInt f a b = RInt f a m + RInt f m b :> ℝ.
Proof. intros. symmetry. now apply (RInt_Chasles f). Qed.

Lemma integral_at_least f k a b :
  a <= b -> ex_RInt f a b -> (forall x, a < x < b -> k <= f x) -> (b - a) * k <= RInt f a b.
Proof. intros. rewrite <- integral_const. apply RInt_le; auto. apply ex_RInt_const. Qed.

Lemma integral_at_most f k a b :
  a <= b -> ex_RInt f a b -> (forall x, a < x < b -> f x <= k) -> RInt f a b <= (b - a) * k.
Proof. intros. rewrite <- integral_const. apply RInt_le; auto. apply ex_RInt_const. Qed.

(** Functions that differ at no two points have the same integral. *)
Lemma integral_ext_but_one f g a b :
  a <= b -> ex_RInt f a b -> (forall x y, a < x < y -> y < b -> f x = g x \/ f y = g y) ->
  RInt f a b = RInt g a b :> ℝ.
Proof.
  intros ab If E. destruct (classic (exists c, a < c < b /\ f c <> g c)) as [(c & Hc & differs) | none].
  - assert (left : forall x, a < x < c -> f x = g x) by (intros x Hx; destruct (E x c); tauto).
    assert (right : forall x, c < x < b -> f x = g x) by (intros x Hx; destruct (E c x); tauto).
    assert (ex_RInt f a c) by (apply (ex_RInt_Chasles_1 f a c b); [lra | easy]).
    assert (ex_RInt f c b) by (apply (ex_RInt_Chasles_2 f a c b); [lra | easy]).
    rewrite (integral_split f a c b), (integral_split g a c b); try (apply (integrable_ext f); auto; lra); auto.
    f_equal; apply integral_ext; auto; lra.
  - apply integral_ext; auto. intros x Hx. apply NNPP. eauto.
Qed.

Lemma integral_of_derivative (F : ℝ -> ℝ) f a b :
  a <= b -> (forall x, a <= x <= b -> is_derive F x (f x) /\ ex_derive f x) -> is_RInt f a b (F b - F a).
Proof.
  intros ab D. apply (is_RInt_derive F f); rewrite Rmin_left, Rmax_right by easy; intros x Hx.
  - now apply D.
  - apply (ex_derive_continuous f). now apply D.
Qed.

(** A quadratic in τ = (x − u)/(v − u). *)
Lemma integral_quadratic f u v c0 c1 c2 :
  u < v -> (forall tau, 0 < tau < 1 -> f ((1 - tau) * u + tau * v) = c0 + c1 * tau + c2 * tau ^ 2) ->
  is_RInt f u v ((v - u) * (c0 + c1 / 2 + c2 / 3)).
Proof.
  intros uv E. pose (tau x := (x - u) / (v - u)).
  pose (F x := (v - u) * (c0 * tau x + c1 * tau x ^ 2 / 2 + c2 * tau x ^ 3 / 3)).
  apply (is_RInt_ext (fun x => c0 + c1 * tau x + c2 * tau x ^ 2)).
  - rewrite Rmin_left, Rmax_right by lra. intros x Hx.
    assert (tau x * (v - u) = x - u) by (unfold tau; field; lra).
    rewrite <- E by nra. f_equal. lra.
  - replace (_ * _) with (F v - F u) by (unfold F, tau; field; lra).
    apply integral_of_derivative; [lra |]. intros x _. unfold F, tau. split; auto_derive; auto. field. lra.
Qed.

End RealValued.

(** Writes a point strictly between u and v as an average of them. *)
Lemma between u v x : u < x < v -> exists tau, 0 < tau < 1 /\ x = (1 - tau) * u + tau * v.
Proof.
  intros Hx. exists ((x - u) / (v - u)).
  assert ((x - u) / (v - u) * (v - u) = x - u) by (field; lra). split; nra.
Qed.

Lemma shrinks_to_zero d C : (forall n, d * 2 ^ n <= C) -> d <= 0.
Proof.
  intros small. apply Rnot_lt_le. intros positive.
  destruct (Pow_x_infinity 2) with (b := (C + 1) / d) as [n large]; [rewrite Rabs_right; lra |].
  specialize (large n (le_n n)). rewrite Rabs_right in large by (apply Rle_ge, pow_le; lra).
  specialize (small n). assert ((C + 1) / d * d = C + 1) by (field; lra). nra.
Qed.

(** Two functions whose increments over each [x, y] differ by at most (y − x)(G y − G x) have the same increments,
    because bisection halves that bound. Fubini's theorem and the substitution rule both follow from this. *)
Lemma same_increments (A B G : ℝ -> ℝ) :
  (forall x y, 0 <= x <= y -> y <= 1 -> Rabs ((A y - A x) - (B y - B x)) <= (y - x) * (G y - G x)) ->
  A 1 - A 0 = B 1 - B 0.
Proof.
  intros close.
  assert (halved : forall n x y, 0 <= x <= y -> y <= 1 ->
                     Rabs ((A y - A x) - (B y - B x)) * 2 ^ n <= (y - x) * (G y - G x)).
  { induction n as [| n IH]; intros x y Hx Hy; simpl.
    - rewrite Rmult_1_r. auto.
    - pose (m := (x + y) / 2).
      assert (left := IH x m ltac:(unfold m; lra) ltac:(unfold m; lra)).
      assert (right := IH m y ltac:(unfold m; lra) Hy).
      assert (triangle := Rabs_triang ((A m - A x) - (B m - B x)) ((A y - A m) - (B y - B m))).
      replace (_ + _) with ((A y - A x) - (B y - B x)) in triangle by ring.
      apply (Rmult_le_compat_r (2 ^ n)) in triangle; [| apply pow_le; lra]. unfold m in *. lra. }
  assert (zero := shrinks_to_zero _ _ (fun n => halved n 0 1 ltac:(lra) ltac:(lra))).
  revert zero. unfold Rabs. destruct Rcase_abs; lra.
Qed.
