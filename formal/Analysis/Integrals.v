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
Lemma is_integral_but_one f g a b :
  a <= b -> ex_RInt f a b -> (forall x y, a < x < y -> y < b -> f x = g x \/ f y = g y) -> is_RInt g a b (RInt f a b).
Proof.
  assert (same : forall u v, u <= v -> ex_RInt f u v -> (forall x, u < x < v -> f x = g x) ->
                   is_RInt g u v (RInt f u v)).
  { intros u v uv If E. apply (is_RInt_ext f); [now rewrite Rmin_left, Rmax_right | now apply (RInt_correct f)]. }
  intros ab If E. destruct (classic (exists c, a < c < b /\ f c <> g c)) as [(c & Hc & differs) | none].
  - assert (ex_RInt f a c) by (apply (ex_RInt_Chasles_1 f a c b); [lra | easy]).
    assert (ex_RInt f c b) by (apply (ex_RInt_Chasles_2 f a c b); [lra | easy]).
    rewrite (integral_split f a c b) by easy. apply (is_RInt_Chasles g a c b); apply same; auto; try lra; intros x Hx.
    + destruct (E x c); tauto.
    + destruct (E c x); tauto.
  - apply same; auto. intros x Hx. apply NNPP. eauto.
Qed.

Lemma integral_ext_but_one f g a b :
  a <= b -> ex_RInt f a b -> (forall x y, a < x < y -> y < b -> f x = g x \/ f y = g y) ->
  RInt f a b = RInt g a b :> ℝ.
Proof. intros. symmetry. now apply (is_RInt_unique g), is_integral_but_one. Qed.

Lemma is_integral_mirror f r : is_RInt f 0 1 r -> is_RInt (fun x => f (1 - x)) 0 1 r.
Proof.
  intros I. apply (is_RInt_ext (fun x => - (-1 * f (-1 * x + 1)))).
  { intros x _. replace (-1 * x + 1) with (1 - x) by ring. simpl. ring. }
  rewrite <- (Ropp_involutive r). apply (is_RInt_opp (fun x => -1 * f (-1 * x + 1))), (is_RInt_comp_lin f).
  replace (-1 * 0 + 1) with 1 by ring. replace (-1 * 1 + 1) with 0 by ring. now apply (is_RInt_swap f).
Qed.

Lemma integral_in_three f a b before inside after :
  ex_RInt f 0 1 -> 0 <= a <= b -> b <= 1 ->
  (forall x, 0 < x < a -> f x <= before) -> (forall x, a < x < b -> f x <= inside) ->
  (forall x, b < x < 1 -> f x <= after) -> RInt f 0 1 <= a * before + (b - a) * inside + (1 - b) * after.
Proof.
  intros If Ha Hb first second third.
  assert (ex_RInt f 0 a) by (apply (ex_RInt_Chasles_1 f 0 a 1); [lra | easy]).
  assert (ex_RInt f a 1) by (apply (ex_RInt_Chasles_2 f 0 a 1); [lra | easy]).
  assert (ex_RInt f a b) by (apply (ex_RInt_Chasles_1 f a b 1); [lra | easy]).
  assert (ex_RInt f b 1) by (apply (ex_RInt_Chasles_2 f a b 1); [lra | easy]).
  rewrite (integral_split f 0 a 1), (integral_split f a b 1) by easy.
  apply integral_at_most in first, second, third; try easy. lra.
Qed.

(** A function that passes a level only on a set of small diameter. *)
Lemma integral_with_spike f level height width :
  ex_RInt f 0 1 -> 0 <= height -> 0 <= width -> (forall x, 0 < x < 1 -> f x <= level + height) ->
  (forall x y, 0 < x < y -> y < 1 -> level < f x -> level < f y -> y - x <= width) ->
  RInt f 0 1 <= level + 2 * width * height.
Proof.
  intros If Hh Hw bounded narrow. destruct (classic (exists c, 0 < c < 1 /\ level < f c)) as [(c & Hc & high) | none].
  - pose (a := Rmax 0 (c - width)). pose (b := Rmin 1 (c + width)).
    assert (0 <= a <= b /\ b <= 1 /\ b - a <= 2 * width) by (unfold a, b, Rmax, Rmin; do 2 destruct Rle_dec; lra).
    eapply Rle_trans; [apply (integral_in_three f a b level (level + height) level) | nra]; try easy; intros x.
    + generalize (narrow x c). unfold a, Rmax. destruct Rle_dec; lra.
    + intros. apply bounded. lra.
    + generalize (narrow c x). unfold b, Rmin. destruct Rle_dec; lra.
  - apply Rle_trans with ((1 - 0) * level); [apply integral_at_most; auto; [lra |] | nra].
    intros x Hx. apply Rnot_lt_le. eauto.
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

Lemma in_the_limit a b K gap : 0 < gap -> 0 <= K -> (forall d, 0 < d < gap -> a <= b + K * d) -> a <= b.
Proof.
  intros Hgap HK close. apply le_epsilon. intros eps Heps. pose (d := Rmin (gap / 2) (eps / (K + 1))).
  assert (eps / (K + 1) * (K + 1) = eps) by (field; lra).
  assert (0 < d) by (apply Rmin_pos; nra). assert (d <= gap / 2) by apply Rmin_l.
  assert (d <= eps / (K + 1)) by apply Rmin_r. specialize (close d ltac:(lra)). nra.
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
