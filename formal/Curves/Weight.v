(** Lemma 6, the second order. The written proof differentiates under the integral. Here the weight is bounded
    pointwise by a quadratic in t instead, which gives the same surcharge for ceilings up to 5/4. *)

From Erm Require Export Curves.Shift.

(** The bound on the coefficient of t², for |t| ≤ s. It is symmetric, so exactly half of its integral counts. *)
Definition bend (s c q z : ℝ) : ℝ :=
  let u := 2 * q - 1 in let v := 2 * z - 1 in
  (6 + 41 * s) * (u * u + v * v) + 6 * u * v - 5 / 2 * (2 * c - 1) * (u + v) + / 4 * (u - v) * (u - v) + / 2.

Section Small.
Variable s : ℝ.
Hypothesis Hs : 0 <= s <= / 8.

Let inverse_cube x : - s <= x <= s -> (/ (1 + x)) ^ 3 <= 1 - 3 * x + (6 + 13 * s) * (x * x).
Proof.
  intros Hx.
  replace ((/ (1 + x)) ^ 3) with (1 - 3 * x + (6 + 8 * x + 3 * x * x) / (1 + x) ^ 3 * (x * x)) by (field; lra).
  apply Rplus_le_compat_l, Rmult_le_compat_r; [nra |]. assert (0 < (1 + x) ^ 3) by (apply pow_lt; lra).
  apply Rcomplements.Rle_div_l; [assumption |]. assert (0 <= x * x) by nra. destruct (Rle_dec 0 x).
  - assert (0 <= x * x * x) by nra. assert (0 <= s * (1 + x) ^ 3) by nra. lra.
  - assert (0 <= 3 + 24 * x + 33 * (x * x) + 13 * (x * x * x)) by nra.
    assert (0 <= (s + x) * (1 + x) ^ 3) by (apply Rmult_le_pos; lra). nra.
Qed.

Let inverse_product x y :
  - s <= x <= s -> - s <= y <= s ->
  (/ (1 + x)) ^ 3 * (/ (1 + y)) ^ 2 <= (1 - 3 * x) * (1 - 2 * y) + (6 + 27 * s + 10 * s * s) * (x * x + y * y).
Proof.
  intros Hx Hy. assert (cube := inverse_cube x Hx). set (a := (/ (1 + x)) ^ 3) in *.
  pose (b := (3 + 2 * y) / ((1 + y) * (1 + y))).
  replace ((/ (1 + y)) ^ 2) with (1 - 2 * y + b * (y * y)) by (unfold b; field; lra).
  assert (Hb : 0 <= b <= 3.6) by (split; [apply Rcomplements.Rle_div_r | apply Rcomplements.Rle_div_l]; nra).
  assert (Hxx : 0 <= x * x <= / 64) by nra. assert (0 <= y * y) by nra.
  assert (a <= 1.5) by (clear - cube Hxx Hx Hs; nra).
  assert (ab : a * b <= 6 + 27 * s + 10 * s * s) by (clearbody a b; nra).
  assert (growth : (6 + 13 * s) * (1 - 2 * y) <= 6 + 27 * s + 10 * s * s) by (clear - Hy Hs; nra).
  apply (Rmult_le_compat_r (1 - 2 * y)) in cube; [| lra].
  apply (Rmult_le_compat_r (y * y)) in ab; [| lra]. apply (Rmult_le_compat_r (x * x)) in growth; lra.
Qed.

Let tilted_product g x y :
  - s <= g <= s -> - s <= x <= s -> - s <= y <= s ->
  (1 + g) * ((/ (1 + x)) ^ 3 * (/ (1 + y)) ^ 2) <=
  (1 + g) * (1 - 3 * x - 2 * y) + 6 * x * y + (6 + 41 * s) * (x * x + y * y).
Proof.
  intros Hg Hx Hy. eapply Rle_trans; [apply Rmult_le_compat_l, inverse_product; lra |].
  assert (0 <= (s - g) * (x + y) ^ 2) by (apply Rmult_le_pos; [lra | apply pow2_ge_0]).
  assert (0 <= (s + g) * (x - y) ^ 2) by (apply Rmult_le_pos; [lra | apply pow2_ge_0]).
  assert (growth : (1 + g) * (6 + 27 * s + 10 * s * s) <= 6 + 38 * s).
  { clear - Hg Hs. assert (0 <= s * s <= s / 8) by nra. nra. }
  apply (Rmult_le_compat_r (x * x + y * y)) in growth; [lra | clear; nra].
Qed.

Lemma weight_at_most c t q z :
  - s <= t <= s -> 0 <= c <= 1 -> 0 <= q <= 1 -> 0 <= z <= 1 ->
  weight c t q z <= 1 + t * (2 * c + 4 - 6 * q - 4 * z) + t * t * bend s c q z.
Proof.
  intros Ht Hc Hq Hz. generalize (tilt_range t s c Ht Hc) (tilt_range t s q Ht Hq) (tilt_range t s z Ht Hz).
  unfold weight, tilt, bend. cbv zeta. intros Nc Nq Nz.
  assert (bound := tilted_product (t * (2 * c - 1)) (t * (2 * q - 1)) (t * (2 * z - 1))
                     ltac:(lra) ltac:(lra) ltac:(lra)).
  rewrite !(Rmult_assoc ((1 - t * t) ^ 2)), (Rmult_assoc (1 + _)). set (w := (1 + _) * (_ * _)) in *.
  assert (0 <= w) by (apply Rmult_le_pos; [lra | apply Rmult_le_pos; apply pow_le; left; apply Rinv_0_lt_compat; lra]).
  assert (tt : 0 <= t * t <= 1) by (clear - Ht Hs; nra).
  assert (0 <= (1 - (1 - t * t) ^ 2) * w) by (apply Rmult_le_pos; [clear - tt; nra | assumption]).
  assert (0 <= t * t * ((q - z) ^ 2 + (2 * c - 1) * (q - z) + / 2)).
  { apply Rmult_le_pos; [lra |]. generalize (pow2_ge_0 (q - z + c - / 2)). clear - Hc. nra. }
  clearbody w. lra.
Qed.

Lemma bend_nonneg c q z : 0 <= c <= 1 -> 0 <= bend s c q z.
Proof.
  intros Hc. unfold bend. cbv zeta. generalize (2 * q - 1) (2 * z - 1). intros u v.
  assert (0 <= s * (u * u + v * v)) by (apply Rmult_le_pos; nra). assert (0 <= c * (1 - c)) by nra.
  generalize (pow2_ge_0 (u + v - 5 / 18 * (2 * c - 1))) (pow2_ge_0 (u - v)). lra.
Qed.

End Small.

Lemma bend_tame s c : tame (bend s c).
Proof. unfold bend. cbv zeta. tame. Qed.

Lemma bend_integral s c : double (bend s c) = (14 + 82 * s) / 3.
Proof.
  (* Simpson's rule is exact in each variable. *)
  assert (simpson : forall f : ℝ -> ℝ,
            (forall x, f x = f 0 + (4 * f (/ 2) - 3 * f 0 - f 1) * x + (2 * f 0 - 4 * f (/ 2) + 2 * f 1) * x ^ 2) ->
            RInt f 0 1 = (f 0 + 4 * f (/ 2) + f 1) / 6 :> ℝ).
  { intros f quadratic. erewrite is_RInt_unique; [| apply integral_quadratic; [lra |]].
    2: { intros x _. replace (_ + x * 1) with x by ring. apply quadratic. }
    lra. }
  unfold double. rewrite (integral_ext _ (fun q => (bend s c q 0 + 4 * bend s c q (/ 2) + bend s c q 1) / 6)).
  - rewrite simpson; intros; unfold bend; field.
  - lra.
  - intros q _. apply simpson. intros. unfold bend. field.
Qed.
