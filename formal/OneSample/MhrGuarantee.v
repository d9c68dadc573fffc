(** If the checker accepts, the discount earns the claim on every MHR distribution.

    Write exp(−z) for the chance of a sale. MHR says that z is convex in the price. So a price is bounded by chords
    between three known points, (0, 0), (1, c) and (1/m, c + d), and the sample's own point. *)

From Coquelicot Require Import Rcomplements.
From Erm Require Export OneSample.Checkers.Mhr OneSample.Exponentials.

Section Chords.
Variable S : ℝ -> ℝ.
Hypothesis HS : mhr S.

Definition reaches (p z : ℝ) : Prop := 0 <= p /\ exp (- z) <= S p.

Lemma reaches_origin : reaches 0 0.
Proof. split; [lra |]. rewrite Ropp_0, exp_0, (starts_at_one S (proj1 HS)); lra. Qed.

Lemma reaches_sample z : 0 <= z -> reaches (value_at S (exp (- z))) z.
Proof. intros Hz%quantile_range. split; [apply value_nonneg | apply value_sells]; auto; apply HS. Qed.

Lemma reaches_exactly p z z' : S p = exp (- z) -> reaches p z' -> z <= z'.
Proof. intros E [_ sells]. generalize (exp_increasing (- z) (- z')). lra. Qed.

Lemma chord {p z p' z'} l x y :
  reaches p z -> reaches p' z' -> 0 <= l <= 1 -> x = (1 - l) * p + l * p' -> (1 - l) * z + l * z' <= y -> reaches x y.
Proof.
  intros [Hp sells] [Hp' sells'] Hl E Hy. split; [nra |].
  generalize (exp_pos (- z)) (exp_pos (- z')) (exp_pos (- y)). intros. assert (0 < S x).
  { generalize (never_rises S (proj1 HS) x p) (never_rises S (proj1 HS) x p').
    assert (x <= p \/ x <= p') by (destruct (Rle_dec p p'); [right | left]; nra). lra. }
  assert (concave := proj2 HS p' p l ltac:(lra) ltac:(lra) Hl). cbv beta in concave.
  rewrite (Rplus_comm (l * p')), <- E in concave. apply ln_monotone in sells, sells'; try lra.
  apply ln_monotone; try easy. rewrite ln_exp in *. nra.
Qed.

Lemma reaches_revenue p z : reaches p z -> p * exp (- z) <= revenue_at S p.
Proof. intros []. now apply Rmult_le_compat_l. Qed.

(** The best price sells with a chance of at least 1/e. *)
Lemma likelier_price p :
  0 < p -> 0 < S p -> exists p', 0 < p' /\ exp (- 1) <= S p' /\ revenue_at S p <= revenue_at S p'.
Proof.
  intros Hp Hs. pose (z := - ln (S p)). assert (E : S p = exp (- z)) by (unfold z; now rewrite Ropp_involutive, exp_ln).
  destruct (Rle_dec z 1); [exists p; generalize (exp_monotone (- 1) (- z)); lra |].
  assert (/ z * z = 1) by (field; lra). assert (0 < / z < 1) by nra.
  assert (lower : reaches (p * / z) 1).
  { apply (@chord 0 0 p z (/ z)); [apply reaches_origin | split | ..]; lra. }
  exists (p * / z). split; [nra |]. split; [apply lower |]. eapply Rle_trans; [| apply reaches_revenue, lower].
  unfold revenue_at. rewrite E, Rmult_assoc. apply Rmult_le_compat_l; [lra |].
  replace (- (1)) with (z - 1 + - z) by ring. rewrite exp_plus, <- Rmult_assoc.
  generalize (exp_ineq1_le (z - 1)). intros. assert (1 <= / z * exp (z - 1)) by nra. nra.
Qed.

End Chords.

(** A sample at w may be only as high as a straight tail is at t ≤ w. It then posts less and sells more. That never
    earns less than the straight tail does before [turn], and beyond it loses at most a parabola. *)
Lemma worst_rise slope d bend turn w t :
  0 < t <= w -> 0 < slope -> 0 < d -> 0 < turn -> slope * (1 - d) <= bend -> bend * turn = d ->
  1 + slope * w - bend / (4 * turn) * Rmax 0 (w - turn) ^ 2 <= (1 + slope * t) * (1 + d * (w - t) / t).
Proof.
  intros Ht Hslope Hd Hturn Hbend E. assert (0 < bend) by nra. set (x := Rmax 0 (w - turn)).
  assert (parabola : 4 * turn * ((w - t) * (t - turn)) <= t * x ^ 2).
  { destruct (Rle_dec t turn); [assert ((w - t) * (t - turn) <= 0) by nra; generalize (pow2_ge_0 x); nra |].
    unfold x. rewrite Rmax_right by lra. generalize (pow2_ge_0 (w - 2 * t + turn)) (pow2_ge_0 (w - turn)). intros.
    assert (4 * ((w - t) * (t - turn)) <= (w - turn) ^ 2) by lra. nra. }
  apply Rminus_le_0.
  replace (_ - _) with (bend * (t * x ^ 2 - 4 * turn * ((w - t) * (t - turn))) * / (4 * turn * t)
                        + (w - t) * (bend - slope * (1 - d))) by (rewrite <- E; field; lra).
  apply Rplus_le_le_0_compat; [apply Rle_mult_inv_pos |]; nra.
Qed.

Section Normalised.
Variables (S : ℝ -> ℝ) (m c : ℝ).
Hypotheses (HS : mhr S) (Hm : 0 < m < 0.99) (Hc : 0 <= c <= 1) (at_one : S 1 = exp (- c)).

Let HD : distribution S := proj1 HS.
Let HR : regular S := mhr_regular S HS.
Let V z := value_at S (exp (- z)).
Let top := / m.

Let top_spec : m * top = 1 /\ 1.01 < top.
Proof. assert (m * top = 1) by (unfold top; field; lra). nra. Qed.

Let reaches_one : reaches S 1 c.
Proof. split; lra. Qed.

Let integrable a b : 0 <= a <= b -> b <= 1 -> ex_RInt (earned S m) a b.
Proof. apply earned_integrable; auto; lra. Qed.

Let at_least p z : 0 <= z -> reaches S p z -> p <= V z.
Proof. intros Hz%quantile_range [_ sells]. now apply sells_iff. Qed.

Let below_top z : 0 <= z -> S top < exp (- z) -> V z <= top.
Proof. intros Hz%quantile_range. generalize (sells_iff S HD _ top Hz). unfold V. lra. Qed.

(** Up to the price 1, the chord from the origin earns more as the price rises. *)
Let posted_below_one p z : 0 <= p <= V z -> V z <= top -> m * p * exp (- (c * (m * p))) <= earned S m (exp (- z)).
Proof.
  intros Hp Hv. destruct top_spec. assert (order : 0 <= m * p <= m * V z /\ m * V z <= 1) by nra.
  unfold earned. fold (V z). revert order. generalize (m * p) (m * V z). intros x x' order.
  eapply Rle_trans; [| apply reaches_revenue, (chord S HS x' x' (c * x') (reaches_origin S HS) reaches_one); lra].
  replace (- (c * x')) with (- (c * (x' - x)) + - (c * x)) by ring. rewrite exp_plus, <- Rmult_assoc.
  apply Rmult_le_compat_r; [apply Rlt_le, exp_pos |]. generalize (exp_ineq1_le (- (c * (x' - x)))). intros.
  assert (c * x' <= 1) by nra. nra.
Qed.

Let low_samples : exp (- c) * low_share m c <= RInt (earned S m) (exp (- c)) 1.
Proof.
  generalize (linear_piece (earned S m) 0 0 (Rle_refl 0) integrable 0 m (m * c) c). rewrite Ropp_0, exp_0, !Rplus_0_l.
  intros piece. eapply Rle_trans; [| apply piece; try nra].
  - unfold low_share. in_reals. replace ((1 + m) * c) with (c + m * c) by ring. rewrite Ropp_plus_distr, exp_plus. lra.
  - intros u ? Hu. rewrite !Rplus_0_l. replace (m * c * u) with (c * (m * u)) by ring. assert (0 <= c * u < c) by nra.
    assert (u <= V (c * u)) by (apply at_least, (chord S HS u _ _ (reaches_origin S HS) reaches_one); lra).
    apply posted_below_one, below_top; try lra.
    generalize (never_rises S HD 1 top) (exp_increasing (- c) (- (c * u))). lra.
Qed.

Let three_parts d : 0 <= d ->
  multiple_revenue S m = RInt (earned S m) 0 (exp (- (c + d))) + RInt (earned S m) (exp (- (c + d))) (exp (- c))
                         + RInt (earned S m) (exp (- c)) 1.
Proof.
  intros Hd. generalize (quantile_range c) (exp_pos (- (c + d))) (exp_monotone (- (c + d)) (- c)). intros.
  rewrite <- !earned_split; auto; lra.
Qed.

Lemma short_tail : S top < exp (- (c + 3)) -> exp (- c) * short_tail_share m c <= multiple_revenue S m.
Proof.
  intros rare. rewrite (three_parts 3) by lra.
  assert (0 <= RInt (earned S m) 0 (exp (- (c + 3)))).
  { generalize (quantile_range (c + 3)). intros. apply earned_integral_nonneg; auto; lra. }
  enough (exp (- c) * (m * exp (- (m * c)) * (1 - exp (- (3)))) <= RInt (earned S m) (exp (- (c + 3))) (exp (- c))).
  { unfold short_tail_share. in_reals. replace (- (3)) with (- 3) in * by lra. lra. }
  rewrite <- (Rplus_0_r c) at 4.
  eapply Rle_trans; [| apply (quadratic_piece _ c (m * c) (proj1 Hc) integrable m 0 0 0); try lra].
  - rewrite !Rplus_0_r, Rmult_0_r, Rplus_0_r, Rmult_1_l, !Ropp_plus_distr, !exp_plus. right. field.
  - intros w Hw. generalize (exp_monotone (- (c + w)) (- c)) (exp_monotone (- (c + 3)) (- (c + w))). intros.
    assert (1 <= V (c + w)) by (apply sells_iff; auto using quantile_range with real; try apply quantile_range; lra).
    eapply Rle_trans; [| apply (posted_below_one 1), below_top; lra]. right. f_equal; [| do 2 f_equal]; ring.
Qed.

Section LongTail.
Variable d : ℝ.
Hypothesis at_top : S top = exp (- (c + d)).

Let reaches_top : reaches S top (c + d).
Proof. split; lra. Qed.

(** Otherwise a price a little above 1 would earn clearly more. *)
Lemma tail_not_steep : (forall p, revenue_at S p <= 1.000001 * exp (- c)) -> 1 - m <= m * d * (1 + 1 / 256).
Proof.
  intros best. destruct top_spec. pose (l := / 512 * (m / (1 - m))).
  assert (El : l * (1 - m) = m / 512) by (unfold l; field; lra). assert (Hl : 0 < l <= 1) by nra.
  assert (near : reaches S (1 + / 512) (c + l * d)).
  { apply (chord S HS l _ _ reaches_one reaches_top); try lra. unfold l, top. field. lra. }
  apply reaches_revenue in near. specialize (best (1 + / 512)). rewrite Ropp_plus_distr, exp_plus in near.
  assert (small : (1 + / 512) * exp (- (l * d)) <= 1.000001)
    by (apply (Rmult_le_reg_l (exp (- c))); [apply exp_pos | lra]).
  generalize (exp_ineq1_le (- (l * d))). intros. assert (/ 512 <= l * d * (1 + 1 / 256)) by lra.
  replace m with (512 * (l * (1 - m))) at 2 by lra. nra.
Qed.

Hypothesis Hd : 0 < d.

Let middle_samples :
  exp (- c) * (exp (- (c + d)) * middle_share m c d) <= RInt (earned S m) (exp (- (c + d))) (exp (- c)).
Proof.
  destruct top_spec.
  eapply Rle_trans; [| apply (linear_piece _ c (c * m) (proj1 Hc) integrable m (1 - m) (c * (1 - m)) d); try nra].
  - unfold middle_share. in_reals. replace (- (c + c * m + _)) with (- c + - (c + d)) by ring. rewrite exp_plus. lra.
  - intros u _ Hu. assert (0 < d * u < d) by nra. pose (p := 1 - u + u * top).
    replace (c * m + _) with (c * (m + (1 - m) * u)) by ring. replace (m + (1 - m) * u) with (m * p) by (unfold p; nra).
    apply posted_below_one; [split |].
    + unfold p. nra.
    + apply at_least, (chord S HS u _ _ reaches_one reaches_top); unfold p; lra.
    + apply below_top; [lra |]. rewrite at_top. apply exp_increasing. lra.
Qed.

Let slope := (1 - m) / d.
Let bend := slope * Rmax (1 - d) (1 / 4).
Let turn := d / bend.

Let slope_spec : slope * d = 1 - m /\ 0 < slope.
Proof. assert (slope * d = 1 - m) by (unfold slope; field; lra). nra. Qed.

Let bend_spec : slope * (1 - d) <= bend /\ 0 < bend /\ bend * turn = d /\ 0 < turn.
Proof.
  destruct slope_spec. generalize (Rmax_l (1 - d) (1 / 4)) (Rmax_r (1 - d) (1 / 4)). intros.
  assert (slope * (1 - d) <= bend /\ 0 < bend) as [] by (unfold bend; split; nra).
  assert (bend * turn = d) by (unfold turn; field; lra). repeat split; nra.
Qed.

(** A sample beyond 1/m is at most as high as on the straight tail through 1 and 1/m. *)
Let posted_price w : 0 < w -> exists t, 0 <= t <= w /\ m * V (c + d + w) = 1 + slope * t.
Proof.
  intros Hw. destruct top_spec, slope_spec. set (v := V _). exists ((m * v - 1) / slope).
  assert (E : m * v = 1 + slope * ((m * v - 1) / slope)) by (field; lra). split; [| easy].
  assert (top <= v).
  { apply sells_iff; [easy | apply quantile_range; lra |]. rewrite at_top. apply exp_monotone. lra. }
  pose (l := (top - 1) / (v - 1)). assert (El : l * (v - 1) = top - 1) by (unfold l; field; lra).
  assert (Hl : 0 < l <= 1) by nra. assert (d <= l * (d + w)).
  { enough (c + d <= c + l * (d + w)) by lra. apply (reaches_exactly S top _ _ at_top).
    apply (chord S HS l _ _ reaches_one (reaches_sample S HS (c + d + w) ltac:(lra))); fold (V (c + d + w)) v; lra. }
  assert (d * (v - 1) <= (top - 1) * (d + w)) by (rewrite <- El; nra).
  assert (d * (m * v - 1) <= (1 - m) * w) by nra. assert (1 <= m * v) by nra. assert (m * v - 1 <= slope * w) by nra.
  nra.
Qed.

Let high_sample w : 0 < w ->
  (1 + Rmin slope m * w - bend / (4 * turn) * Rmax 0 (w - turn) ^ 2) * exp (- (c + m * w))
  <= earned S m (exp (- (c + d + w))).
Proof.
  intros Hw. destruct (posted_price w Hw) as (t & Ht & posted), top_spec, slope_spec, bend_spec as (? & ? & ? & ?).
  unfold earned. fold (V (c + d + w)). generalize (Rmin_l slope m) (Rmin_r slope m). intros gentler gentler'.
  assert (with_gain : forall x g, reaches S x (c + m * w - g) -> x * (1 + g) * exp (- (c + m * w)) <= revenue_at S x).
  { intros x g reached. eapply Rle_trans; [| apply reaches_revenue, reached]. rewrite Rmult_assoc.
    apply Rmult_le_compat_l; [apply reached |]. replace (- (_ - g)) with (g + - (c + m * w)) by ring.
    rewrite exp_plus. apply Rmult_le_compat_r; [apply Rlt_le, exp_pos | apply exp_ineq1_le]. }
  assert (0 <= slope * t) by nra. destruct (Rle_dec (m * t) d) as [early | late].
  - (* The posted price is between 1 and 1/m. *)
    eapply Rle_trans; [apply Rmult_le_compat_r; [apply Rlt_le, exp_pos |] | apply (with_gain _ (m * (w - t)))].
    + assert (0 <= bend / (4 * turn) * Rmax 0 (w - turn) ^ 2).
      { apply Rmult_le_pos; [apply Rle_mult_inv_pos; lra | apply pow2_ge_0]. }
      assert (0 <= m * (w - t)) by nra. assert (Rmin slope m * w <= slope * t + m * (w - t)) by nra. rewrite posted.
      nra.
    + assert (m * t / d * d = m * t) by (field; lra).
      apply (chord S HS (m * t / d) _ _ reaches_one reaches_top); [split; nra | | lra].
      rewrite posted. unfold slope, top. field. lra.
  - (* It is between 1/m and the sample. *)
    assert (0 < t) by nra.
    eapply Rle_trans; [apply Rmult_le_compat_r; [apply Rlt_le, exp_pos |] | apply (with_gain _ (d * (w - t) / t))].
    + rewrite posted. eapply Rle_trans; [| apply (worst_rise slope d bend turn); lra]. nra.
    + assert (d / t * t = d) by (field; lra).
      apply (chord S HS (m - d / t) _ _ reaches_top (reaches_sample S HS (c + d + w) ltac:(lra))); [split; nra | |].
      * fold (V (c + d + w)). replace (V _) with ((1 + slope * t) / m) by (rewrite <- posted; field; lra).
        unfold slope, top. field. lra.
      * right. field. lra.
Qed.

Lemma long_tail : exp (- c) * mhr_share m c d <= multiple_revenue S m.
Proof.
  rewrite (three_parts d) by lra. destruct bend_spec as (_ & ? & _ & ?).
  enough (exp (- c) * (exp (- (c + d)) * high_share m d) <= RInt (earned S m) 0 (exp (- (c + d)))).
  { unfold mhr_share. in_reals. lra. }
  eapply Rle_trans; [| apply (bent_tail _ (c + d) c ltac:(lra) integrable 1 (Rmin slope m) (bend / (4 * turn)) m turn)];
    try lra; auto.
  - unfold high_share. in_reals. fold slope. fold bend. fold turn. rewrite (Ropp_plus_distr (c + d)), exp_plus.
    right. field. lra.
  - intros. apply earned_nonneg; auto. lra.
  - apply Rdiv_lt_0_compat; lra.
Qed.

End LongTail.
End Normalised.

Lemma check_mhr_bounds discount claim : check_mhr discount claim = true ->
  let m := Q2R discount in
  0 < m < 0.99 /\ forall c, 0 <= c <= 1 ->
    Q2R claim < short_tail_share m c /\
    forall d, 0 <= d <= 3 -> m * d * (1 + 1 / 256) < 1 - m \/ Q2R claim < mhr_share m c d.
Proof.
  unfold check_mhr. cbv zeta. intros [positive [below [short long]%andb_prop]%andb_prop]%andb_prop.
  passed positive. passed below. split; [split; [easy | unfold Q2R at 2 in below; simpl in below; lra] |].
  intros c Hc. assert (encloses (span 0 1)%formula c) by (eapply span_encloses; [enclose .. | easy]). split.
  - destruct (everywhere_sound _ _ c _ _ _ short ltac:(easy) zero_encloses) as (C & _ & HC & _ & test).
    unfold short_tail_share, low_share in test. now passed test.
  - intros d Hd. assert (encloses (span 0 3)%formula d) by (eapply span_encloses; [enclose .. | easy]).
    destruct (everywhere_sound _ _ c d _ _ long) as (C & D & HC & HD & [test | test]%orb_prop); try easy;
      [left | right].
    + now passed test.
    + unfold mhr_share, low_share, middle_share, high_share in test. cbv zeta in test. now passed test.
Qed.

Theorem check_mhr_sound discount claim :
  check_mhr discount claim = true -> guarantees mhr (posts_multiple (Q2R discount)) (Q2R claim).
Proof.
  intros [Hm bounds]%check_mhr_bounds S HS. set (m := Q2R discount) in *. assert (HR := mhr_regular S HS).
  destruct (regular_optimum S HR) as [best Hbest]. exists best, (multiple_revenue S m).
  split; [easy |]. split; [apply multiple_earns; auto; lra |].
  assert (nonneg : 0 <= multiple_revenue S m) by (apply earned_integral_nonneg; auto; lra).
  apply (against_good_prices S); [apply HS | easy .. |]. intros p0 Hp0 Hs0 good.
  destruct (likelier_price S HS p0 Hp0 Hs0) as (p & Hp & likely & better).
  enough (Q2R claim * revenue_at S p <= multiple_revenue S m).
  { assert (0 < revenue_at S p0) by (unfold revenue_at; nra). destruct (Rle_dec 0 (Q2R claim)); nra. }
  assert (HS' := rescaled_mhr S p Hp HS). rewrite (rescaled_revenue S p Hp) by (auto; lra).
  assert (as_exp : forall z x, exp (- z) <= S x -> exists c, 0 <= c <= z /\ S x = exp (- c)).
  { intros z x sells. exists (- ln (S x)). generalize (exp_pos (- z)) (chance_range S (proj1 HS) x). intros.
    generalize (ln_monotone (exp (- z)) (S x)) (ln_monotone (S x) 1).
    rewrite Ropp_involutive, exp_ln, ln_exp, ln_1; lra. }
  destruct (as_exp 1 p likely) as (c & Hc & Ec). destruct (bounds c Hc) as [short long].
  assert (at_one : rescaled S p 1 = exp (- c)) by (unfold rescaled; now rewrite Rmult_1_r).
  assert (positive := exp_pos (- c)). unfold revenue_at at 1. rewrite Ec.
  enough (exp (- c) * Q2R claim <= multiple_revenue (rescaled S p) m) by nra.
  destruct (Rlt_le_dec (rescaled S p (/ m)) (exp (- (c + 3)))) as [rare | (z & Hz & at_top)%as_exp].
  { eapply Rle_trans; [| now apply (short_tail _ m c)]. nra. }
  replace z with (c + (z - c)) in at_top by ring.
  assert (gentle : 1 - m <= m * (z - c) * (1 + 1 / 256)).
  { apply (tail_not_steep _ m c HS' Hm at_one _ at_top). intros x. generalize (below_optimum S best (p * x) Hbest).
    unfold revenue_at, rescaled in *. rewrite Ec in better. intros. apply (Rmult_le_reg_l p); lra. }
  assert (0 < z - c) by nra. destruct (long (z - c)); [lra .. |].
  eapply Rle_trans; [| now apply (long_tail _ m c HS' Hm Hc at_one (z - c))]. nra.
Qed.
