(** Lemma 6, the shift. Its factor κ is (1 + t)/(1 − t) here, which keeps every function rational. *)

From Coquelicot Require Import Derive AutoDerive.
From Erm Require Export Curves.Revenue.

(** N(q), times 1 − t. *)
Definition tilt (t q : ℝ) : ℝ := 1 + t * (2 * q - 1).

(** q′, whose odds are κ times those of q. Moving by −t undoes it. *)
Definition move (t q : ℝ) : ℝ := (1 + t) * q / tilt t q.

(** R_θ, which has the value R(c) at c′. *)
Definition shifted (R : ℝ -> ℝ) (c t q : ℝ) : ℝ := tilt t c / (1 - t * t) * tilt (- t) q * R (move (- t) q).

(** W, by which the shift multiplies what q earns against z. *)
Definition weight (c t q z : ℝ) : ℝ := (1 - t * t) ^ 2 * tilt t c * (/ tilt t q) ^ 3 * (/ tilt t z) ^ 2.

Lemma tilt_range t s q : - s <= t <= s -> 0 <= q <= 1 -> 1 - s <= tilt t q <= 1 + s.
Proof. unfold tilt. nra. Qed.

Section Move.
Variable t : ℝ.
Hypothesis Ht : -1 < t < 1.

Lemma tilt_positive q : 0 <= q <= 1 -> 0 < tilt t q.
Proof. unfold tilt. intros. destruct (Rle_dec 0 t); nra. Qed.

Lemma move_0 : move t 0 = 0.
Proof. unfold move, Rdiv. ring. Qed.

Lemma move_1 : move t 1 = 1.
Proof. unfold move, tilt. field. lra. Qed.

Lemma move_difference x y :
  0 <= x <= 1 -> 0 <= y <= 1 -> move t y - move t x = (1 - t * t) * (y - x) / (tilt t x * tilt t y).
Proof. intros Hx%tilt_positive Hy%tilt_positive. unfold move, tilt in *. field. lra. Qed.

Lemma move_increases x y : 0 <= x < y -> y <= 1 -> move t x < move t y.
Proof.
  intros Hx Hy. apply Rminus_gt_0_lt. rewrite move_difference by lra.
  apply Rdiv_lt_0_compat; apply Rmult_lt_0_compat; try apply tilt_positive; nra.
Qed.

Lemma move_inside q : 0 < q < 1 -> 0 < move t q < 1.
Proof. generalize (move_increases 0 q) (move_increases q 1) move_0 move_1. lra. Qed.

Lemma move_range q : 0 <= q <= 1 -> 0 <= move t q <= 1.
Proof. generalize (move_inside q) move_0 move_1. intros ? ? ? [[| <-] [| ->]]; lra. Qed.

Lemma inverse_tilt_tame : tame (fun q _ => / tilt t q).
Proof.
  (* It is linear in the moved quantile. *)
  assert (tame1 (move t)).
  { apply (tame_rising _ 0 1);
      [intros x y [? [| ->]] ?; [left; apply move_increases | ] | intros; apply move_range]; lra. }
  apply (tame_ext (fun q _ => / (1 - t * t) * (1 - t * (2 * move t q - 1)))); [tame |].
  intros q ? Hq _. generalize (tilt_positive q ltac:(lra)). unfold move, tilt. intros. field. nra.
Qed.

Lemma move_substitution f :
  tame f -> double f = double (fun q z => f (move t q) (move t z) * ((1 - t * t) * / tilt t q * / tilt t q)
                                                                  * ((1 - t * t) * / tilt t z * / tilt t z)).
Proof.
  assert (T := inverse_tilt_tame). assert (Habs : Rabs t < 1) by (apply Rabs_def1; lra).
  apply (double_substitution (move t) (fun q => (1 - t * t) * / tilt t q * / tilt t q)
           ((1 - t * t) * / (1 - Rabs t) * / (1 - Rabs t)) move_0 move_1 move_inside); [tame | |].
  - intros q Hq. assert (low : 1 - Rabs t <= tilt t q).
    { apply tilt_range; [apply Rcomplements.Rabs_le_between |]; lra. }
    assert (0 < / tilt t q) by (apply Rinv_0_lt_compat; lra). apply Rinv_le_contravar in low; [| lra].
    assert (0 <= 1 - t * t) by nra. rewrite !Rmult_assoc. split; [apply Rmult_le_pos | apply Rmult_le_compat_l]; nra.
  - intros x y Hx Hy. apply is_RInt_unique, integral_of_derivative; [lra |]. intros q Hq.
    generalize (tilt_positive q ltac:(lra)). unfold move, tilt. intros. split; auto_derive; try lra. field. lra.
Qed.

End Move.

Section Shift.
Variables (R : ℝ -> ℝ) (c t : ℝ).
Hypotheses (HR : curve R) (Hc : 0 <= c <= 1) (Ht : -1 < t < 1).

Let back : -1 < - t < 1.
Proof. lra. Qed.

Let scale_positive : 0 < tilt t c / (1 - t * t).
Proof. apply Rdiv_lt_0_compat; [now apply tilt_positive | nra]. Qed.

Lemma shifted_curve : curve (shifted R c t).
Proof.
  assert (positive := tilt_positive _ back). assert (range := move_range _ back).
  unfold shifted. set (k := tilt t c / _) in *. apply curve_of_chords.
  - intros q Hq. apply Rmult_le_pos; [apply Rmult_le_pos; left | apply curve_nonneg]; auto.
  - intros x y z Hx Hz.
    assert (chord : (move (- t) z - move (- t) y) * R (move (- t) x) + (move (- t) y - move (- t) x) * R (move (- t) z)
                    <= (move (- t) z - move (- t) x) * R (move (- t) y)).
    { generalize (range x) (range z) (move_increases _ back x y) (move_increases _ back y z).
      intros. apply curve_chord; auto; lra. }
    rewrite !move_difference in chord by lra. assert (0 < 1 - - t * - t) by nra.
    generalize (positive x ltac:(lra)) (positive y ltac:(lra)) (positive z ltac:(lra)). intros Nx Ny Nz.
    apply (Rmult_le_compat_l (k * tilt (- t) x * tilt (- t) y * tilt (- t) z / (1 - - t * - t))) in chord.
    + eapply Rle_trans; [| eapply Rle_trans; [exact chord |]]; right; field; lra.
    + left. apply Rdiv_lt_0_compat; [do 3 (apply Rmult_lt_0_compat; [| assumption]) |]; assumption.
Qed.

Lemma shifted_move q : 0 <= q <= 1 -> shifted R c t (move t q) = R q * tilt t c / tilt t q.
Proof.
  intros Hq%(tilt_positive t Ht). unfold shifted.
  assert (E : tilt (- t) (move t q) = (1 - t * t) / tilt t q) by (unfold move, tilt in *; field; lra).
  replace (move (- t) (move t q)) with q; [| unfold move at 1]; rewrite E; unfold move; field; nra.
Qed.

Lemma shifted_at_most s M q :
  (forall q, 0 <= q <= 1 -> R q <= 1) -> - s <= t <= s -> s < 1 -> 1 + s <= M * (1 - s) -> 0 <= q <= 1 ->
  shifted R c t q <= M.
Proof.
  intros below Hs s1 HM Hq. assert (Hq' := move_range _ back q Hq). assert (N := tilt_positive _ back q Hq).
  replace q with (move t (move (- t) q)) by (unfold move, tilt in *; field; nra).
  rewrite shifted_move by easy. specialize (below _ Hq').
  generalize (tilt_range t s c Hs Hc) (tilt_range t s _ Hs Hq'). intros.
  apply Rcomplements.Rle_div_l; [lra |]. assert (0 <= M) by nra. nra.
Qed.

(** Every price is multiplied by the same factor, so ERM posts the same sample of each pair. *)
Lemma shifted_posted q z : 0 < q < 1 -> 0 < z < 1 -> posted (shifted R c t) (move t q) (move t z) = posted R q z.
Proof.
  intros Hq Hz. pose (k := tilt t c / (1 - t)).
  assert (0 < k) by (apply Rdiv_lt_0_compat; [now apply tilt_positive | lra]).
  assert (prices : forall x, 0 < x < 1 -> price (shifted R c t) (move t x) = k * price R x).
  { intros x Hx. unfold price. rewrite shifted_move by lra. generalize (tilt_positive t Ht x ltac:(lra)).
    unfold k, move, tilt. intros. field. nra. }
  assert (same : forall x y, step (2 * (k * y)) (k * x) = step (2 * y) x).
  { intros. unfold step. repeat destruct Rle_dec; trivial; exfalso; nra. }
  unfold posted, goes_to. rewrite !prices, !same by assumption.
  destruct (Rle_dec z q) as [[| ->] |], Rle_dec; trivial; exfalso;
    [generalize (move_increases t Ht z q) | | generalize (move_increases t Ht q z)]; lra.
Qed.

Lemma weight_tame : tame (weight c t).
Proof. assert (T := inverse_tilt_tame t Ht). unfold weight, pow. tame. Qed.

Lemma J_shifted : J (shifted R c t) = 2 * double (fun q z => posted R q z * R q * weight c t q z).
Proof.
  assert (C := shifted_curve). rewrite (J_posted _ C), (move_substitution t Ht) by tame. f_equal.
  apply double_ext. intros q z Hq Hz. rewrite shifted_posted, shifted_move by lra. unfold weight, Rdiv. ring.
Qed.

End Shift.
