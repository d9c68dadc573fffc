(** Lower bounds on integrals over quantiles s = exp(−z), from bounds of the form polynomial × exponential in z. *)

From Coquelicot Require Import Rcomplements Derive AutoDerive.
From Erm Require Export OneSample.Multiples OneSample.Enclosures.

Lemma exp_monotone x y : x <= y -> exp x <= exp y.
Proof. intros [? | ->]; [now apply Rlt_le, exp_increasing | lra]. Qed.

Lemma quantile_range z : 0 <= z -> 0 < exp (- z) <= 1.
Proof. intros. split; [apply exp_pos | rewrite <- exp_0; apply exp_monotone; lra]. Qed.

Lemma exp_rest_nonneg x : 0 <= x -> 0 <= exp_rest x.
Proof.
  intros. unfold exp_rest. in_reals. repeat (lra || apply Rmult_le_pos || apply Rplus_le_le_0_compat).
Qed.

Lemma eventually_negative a b c start : 0 < c -> exists w, start <= w /\ a + b * w - c * w ^ 2 <= 0.
Proof.
  intros Hc. pose (root := (Rabs a + Rabs b) / c). pose (w := Rmax start (Rmax 1 root)). exists w.
  assert (start <= w /\ 1 <= w /\ root <= w) as (? & ? & ?) by (unfold w, Rmax; repeat destruct Rle_dec; lra).
  assert (c * root = Rabs a + Rabs b) by (unfold root; field; lra).
  generalize (Rle_abs a) (Rle_abs b) (Rabs_pos a). intros. assert (Rabs a + b <= c * w) by nra. split; nra.
Qed.

Section Pieces.
Variables (f : ℝ -> ℝ) (z y : ℝ).
Hypotheses (Hz : 0 <= z) (integrable : forall a b, 0 <= a <= b -> b <= 1 -> ex_RInt f a b).

Let beyond (a b c rate w : ℝ) : ℝ :=
  exp (- (z + y + rate * w)) * ((a + b * w + c * w ^ 2) / rate + (b + 2 * c * w) / rate ^ 2 + 2 * c / rate ^ 3).

Lemma quadratic_piece a b c r w0 w1 :
  0 <= r -> 0 <= w0 <= w1 ->
  (forall w, w0 < w < w1 -> (a + b * w + c * w ^ 2) * exp (- (y + r * w)) <= f (exp (- (z + w)))) ->
  beyond a b c (1 + r) w0 - beyond a b c (1 + r) w1 <= RInt f (exp (- (z + w1))) (exp (- (z + w0))).
Proof.
  intros Hr Hw above. generalize (quantile_range (z + w0)) (quantile_range (z + w1)). intros range0 range1.
  assert (order : exp (- (z + w1)) <= exp (- (z + w0))) by (apply exp_monotone; lra).
  pose (w s := - ln s - z). pose (F s := beyond a b c (1 + r) (w s)).
  replace (_ - _) with (F (exp (- (z + w0))) - F (exp (- (z + w1)))).
  2: { unfold F, w. rewrite !ln_exp. f_equal; f_equal; ring. }
  apply (integral_above f (fun s => (a + b * w s + c * w s ^ 2) * exp (- (y + r * w s))));
    [easy | apply integrable; lra | |].
  - apply integral_of_derivative; [easy |]. intros s Hs. assert (0 < s) by lra. unfold F, beyond, w.
    split; auto_derive; auto.
    replace (- (z + y + _)) with (ln s + - (y + r * (- ln s - z))) by ring. rewrite exp_plus, exp_ln by easy. field.
    lra.
  - intros s [first second]. assert (E : exp (- (z + w s)) = s).
    { unfold w. rewrite Rplus_minus, Ropp_involutive. apply exp_ln. lra. }
    rewrite <- E in first, second. apply exp_lt_inv in first, second. generalize (above (w s)). rewrite E. lra.
Qed.

(** A piece of length d, on which the exponent grows by r. *)
Lemma linear_piece a b r d :
  0 <= a -> 0 <= b -> 0 <= r -> 0 <= d ->
  (forall u, 0 < d -> 0 < u < 1 -> (a + b * u) * exp (- (y + r * u)) <= f (exp (- (z + d * u)))) ->
  exp (- (z + y + (d + r))) * d * (a + (b + a * (d + r)) * exp_rest (d + r)) <= RInt f (exp (- (z + d))) (exp (- z)).
Proof.
  intros Ha Hb Hr [Hd | <-] above; [| rewrite Rplus_0_r, RInt_point; unfold zero; simpl; lra].
  rewrite <- (Rplus_0_r z) at 3. eapply Rle_trans; [| apply (quadratic_piece a (b / d) 0 (r / d)); try lra].
  - unfold beyond. set (x := d + r). assert (Hx : 0 < x) by (unfold x; lra).
    replace (1 + r / d) with (x / d) by (unfold x; field; lra).
    replace (- (z + y + x / d * 0)) with (- (z + y + x) + x) by ring. replace (x / d * d) with x by (field; lra).
    rewrite exp_plus. generalize (exp_pos (- (z + y + x))). generalize (exp (- (z + y + x))). intros k Hk.
    destruct (exp_series x) as [series _]; [lra |]. apply Rminus_le_0.
    replace (_ - _) with (k * d * (a * x + b) * (/ x * / x) * (exp x - (1 + x * (1 + x * exp_rest x)))) by (field; lra).
    assert (0 < / x) by now apply Rinv_0_lt_compat. repeat (lra || apply Rmult_le_pos); nra.
  - now apply Rle_mult_inv_pos.
  - intros w (u & Hu & ->)%Integrals.between. replace ((1 - u) * 0 + u * d) with (d * u) by ring.
    eapply Rle_trans; [| now apply above]. right. f_equal; [| do 3 f_equal]; field; lra.
Qed.

(** A line to infinity, less a parabola from [turn] on. *)
Lemma bent_tail a b c r turn :
  (forall s, 0 < s <= 1 -> 0 <= f s) -> 0 <= r -> 0 < c -> 0 <= turn ->
  (forall w, 0 < w -> (a + b * w - c * Rmax 0 (w - turn) ^ 2) * exp (- (y + r * w)) <= f (exp (- (z + w)))) ->
  exp (- (z + y)) * (a / (1 + r) + b / (1 + r) ^ 2 - 2 * c * exp (- ((1 + r) * turn)) / (1 + r) ^ 3)
    <= RInt f 0 (exp (- z)).
Proof.
  intros nonneg Hr Hc Hturn above. pose (a' := a - c * turn ^ 2). pose (b' := b + 2 * c * turn).
  assert (exists far, turn <= far /\ beyond a' b' (- c) (1 + r) far <= 0) as (far & Hfar & spent).
  { assert (Hk : 0 < / (1 + r)) by (apply Rinv_0_lt_compat; lra). pose (k := / (1 + r)).
    pose (A := a' + b' * k - 2 * c * k ^ 2). pose (B := b' - 2 * c * k).
    destruct (eventually_negative A B c turn Hc) as (far & Hfar & negative). exists far. split; [easy |]. unfold beyond.
    replace (_ / _ + _ + _) with (k * (A + B * far - c * far ^ 2)) by (unfold A, B, k; field; lra).
    rewrite <- Rmult_assoc. generalize (Rmult_lt_0_compat _ k (exp_pos (- (z + y + (1 + r) * far))) Hk). nra. }
  assert (straight : beyond a b 0 (1 + r) 0 - beyond a b 0 (1 + r) turn
                     <= RInt f (exp (- (z + turn))) (exp (- (z + 0)))).
  { apply quadratic_piece; try lra. intros w Hw. generalize (above w). rewrite Rmax_left; lra. }
  assert (bent : beyond a' b' (- c) (1 + r) turn - beyond a' b' (- c) (1 + r) far
                 <= RInt f (exp (- (z + far))) (exp (- (z + turn)))).
  { apply quadratic_piece; try lra. intros w Hw. generalize (above w). unfold a', b'. rewrite Rmax_right; lra. }
  rewrite Rplus_0_r in straight. generalize (quantile_range z Hz) (exp_pos (- (z + far))).
  generalize (exp_monotone (- (z + far)) (- (z + turn)) ltac:(lra)) (exp_monotone (- (z + turn)) (- z) ltac:(lra)).
  intros.
  rewrite (integral_split f 0 (exp (- (z + turn)))), (integral_split f 0 (exp (- (z + far))))
    by (apply integrable; lra).
  assert (0 <= RInt f 0 (exp (- (z + far)))).
  { apply RInt_ge_0; [lra | apply integrable; lra | intros; apply nonneg; lra]. }
  replace (_ * _) with (beyond a b 0 (1 + r) 0 - beyond a b 0 (1 + r) turn + beyond a' b' (- c) (1 + r) turn); [lra |].
  unfold beyond, a', b'. rewrite Rmult_0_r, Rplus_0_r, (Ropp_plus_distr (z + y)), exp_plus. field. lra.
Qed.

End Pieces.
