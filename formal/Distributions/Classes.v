(** MHR implies regular, and the exponential and uniform distributions are MHR. *)

From Coq Require Import Psatz.
From Erm Require Export Distributions.Samples.

(** The logarithm is below its tangents. *)
Lemma ln_tangent x y : 0 < x -> 0 < y -> ln y <= ln x + (y / x - 1).
Proof.
  intros Hx Hy. generalize (exp_ineq1_le (ln y + - ln x)). rewrite exp_plus, exp_Ropp, !exp_ln by easy. lra.
Qed.

Lemma ln_monotone x y : 0 < x -> 0 < y -> (ln x <= ln y <-> x <= y).
Proof. intros Hx Hy. generalize (ln_increasing y x Hy) (ln_lt_inv y x Hy Hx). lra. Qed.

(** Average the prices at x and y, weighted by their shares of the sales. That price sells with the average chance. *)
Theorem mhr_regular S : mhr S -> regular S.
Proof.
  intros [HS concave]. split; [easy |]. intros x y l Hx Hy Hl. set (s := l * x + (1 - l) * y).
  assert (Hs : 0 < s <= 1) by (unfold s; destruct (Rle_dec x y); nra).
  pose (w := l * x / s). assert (weight : w * s = l * x) by (unfold w; field; lra).
  assert (other : (1 - w) * s = (1 - l) * y) by (unfold s in *; lra). assert (Hw : 0 <= w <= 1) by (split; nra).
  generalize (value_sells S HS x Hx) (value_sells S HS y Hy) (value_nonneg S HS x Hx) (value_nonneg S HS y Hy).
  generalize (value_at S x) (value_at S y). intros u v sells_u sells_v Hu Hv. pose (p := w * u + (1 - w) * v).
  enough (sells : p <= value_at S s).
  { rewrite <- !Rmult_assoc, <- weight, <- other. apply (Rmult_le_compat_l s) in sells; unfold p in *; lra. }
  assert (0 < S p).
  { generalize (never_rises S HS p u) (never_rises S HS p v). assert (p <= u \/ p <= v); [| lra].
    unfold p. destruct (Rle_dec u v); [right | left]; nra. }
  apply (sells_iff S HS), ln_monotone; try easy.
  specialize (concave u v w ltac:(lra) ltac:(lra) Hw). fold p in concave.
  apply ln_monotone in sells_u, sells_v; try lra.
  assert (at_u : ln s <= ln (S u) + (s / x - 1)) by (generalize (ln_tangent x s); lra).
  assert (at_v : ln s <= ln (S v) + (s / y - 1)) by (generalize (ln_tangent y s); lra).
  assert (w * (s / x) + (1 - w) * (s / y) = 1).
  { unfold Rdiv. rewrite <- !Rmult_assoc, weight, other. field. lra. }
  apply (Rmult_le_compat_l w) in at_u; [| lra]. apply (Rmult_le_compat_l (1 - w)) in at_v; lra.
Qed.

Definition exponential (rate p : ℝ) : ℝ := exp (- rate * Rmax 0 p).

Theorem exponential_mhr rate : 0 < rate -> mhr (exponential rate).
Proof.
  intros Hrate. unfold exponential.
  assert (below : forall x y, 0 < y -> x < ln y -> exp x < y).
  { intros x y Hy Hx%exp_increasing. now rewrite exp_ln in Hx. }
  split; [split |].
  - intros p Hp. now rewrite Rmax_left, Rmult_0_r, exp_0.
  - intros p p' Hp%(Rle_max_compat_l _ _ 0). apply ln_monotone; try apply exp_pos. rewrite !ln_exp. nra.
  - intros p. apply Rlt_le, exp_pos.
  - intros eps Heps. pose (p := (1 - ln eps) / rate). exists p. apply below; [easy |].
    assert (rate * p = 1 - ln eps) by (unfold p; field; lra). generalize (Rmax_r 0 p). nra.
  - intros p eps Heps. set (x := - rate * Rmax 0 p). assert (positive := exp_pos x).
    assert (room : x < ln (exp x + eps)) by (rewrite <- (ln_exp x) at 1; apply ln_increasing; lra).
    pose (d := (ln (exp x + eps) - x) / (2 * rate)).
    assert (2 * rate * d = ln (exp x + eps) - x) by (unfold d; field; lra). assert (0 < d) by nra.
    exists (p - d). split; [| apply below]; try lra.
    assert (near : Rmax 0 p - d <= Rmax 0 (p - d)) by (unfold Rmax; repeat destruct Rle_dec; lra).
    apply (Rmult_le_compat_l rate) in near; unfold x in *; lra.
  - intros x y l [Hx _] [Hy _] Hl. rewrite !ln_exp, !Rmax_right; nra.
Qed.

Definition uniform (low high p : ℝ) : ℝ := Rmax 0 (Rmin 1 ((high - p) / (high - low))).

Lemma concave_mhr S : distribution S -> concave_on (fun p => 0 <= p /\ 0 < S p) S -> mhr S.
Proof.
  intros HS concave. split; [easy |]. intros x y l Hx Hy Hl. specialize (concave x y l Hx Hy Hl).
  set (s := S (l * x + _)) in *. assert (Hs : 0 < s) by (destruct (Rle_dec (S x) (S y)); nra).
  assert (at_x := ln_tangent s (S x) Hs (proj2 Hx)). assert (at_y := ln_tangent s (S y) Hs (proj2 Hy)).
  apply (Rmult_le_compat_l l) in at_x; [| lra]. apply (Rmult_le_compat_l (1 - l)) in at_y; [| lra].
  apply (Rcomplements.Rdiv_le_1 _ _ Hs) in concave. lra.
Qed.

Theorem uniform_mhr low high : 0 <= low < high -> mhr (uniform low high).
Proof.
  intros range. unfold uniform, Rdiv. assert (slope : / (high - low) * (high - low) = 1) by (field; lra).
  revert slope. generalize (/ (high - low)). intros k slope. assert (0 < k) by nra. apply concave_mhr; [split |].
  - intros p Hp. rewrite Rmin_left, Rmax_right; nra.
  - intros p p' Hp. apply Rle_max_compat_l, Rle_min_compat_l. nra.
  - intros p. apply Rmax_l.
  - intros eps Heps. exists high. rewrite Rmin_right, Rmax_left; lra.
  - intros p eps Heps. exists (p - eps / 2 * (high - low)). split; [nra |].
    replace ((high - (p - _)) * k) with ((high - p) * k + eps / 2 * (k * (high - low))) by ring. rewrite slope.
    unfold Rmax, Rmin. repeat destruct Rle_dec; lra.
  - intros x y l [_ Hx] [_ Hy] Hl. eapply Rle_trans; [| apply Rmax_r].
    assert (inside : forall t, 0 < Rmax 0 (Rmin 1 t) -> Rmax 0 (Rmin 1 t) <= 1 /\ Rmax 0 (Rmin 1 t) <= t).
    { intros t. unfold Rmax, Rmin. repeat destruct Rle_dec; lra. }
    apply inside in Hx, Hy. apply Rmin_glb; nra.
Qed.
