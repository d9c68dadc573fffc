(** Lemma 9: a gain inside a cell, from the gains at its corners. The curve serves as its own lower envelope. *)

From Erm Require Export Curves.Pointwise Curves.Means Analysis.Averages.

Section Cells.
Variables (f : R -> R) (k : R).
Hypothesis Hf : curve f.
Hypothesis Hk : 0 < k.

(** Lemma 8's condition on the interval [t, e], for the height r at the quantile q. *)
Definition admissible (q r t e : R) : Prop :=
  q < 1 /\ 0 <= r /\ 0 <= t < e /\ 1 - q <= k * (1 - e) /\ k * r * (1 - t) <= f t * (1 - q).

Lemma admissible_end q r t e : admissible q r t e -> e < 1.
Proof. unfold admissible. nra. Qed.

(** Prices do not decrease (Lemma 1). *)
Lemma priced_from s r t x :
  0 <= s -> 0 <= t <= x -> x < 1 -> k * r * (1 - t) <= f t * s -> k * r * (1 - x) <= f x * s.
Proof.
  intros Hs Ht Hx priced. pose proof (curve_after f t x Hf Ht ltac:(lra)) as chord.
  apply Rmult_le_reg_l with (1 - t); [lra |].
  apply (Rmult_le_compat_l s) in chord; [| lra]. apply (Rmult_le_compat_l (1 - x)) in priced; lra.
Qed.

Lemma admissible_above q r t e x : admissible q r t e -> t <= x <= e -> r <= f x.
Proof.
  intros A Hx. pose proof (admissible_end _ _ _ _ A). destruct A as (Hq & Hr & Ht & He & priced).
  apply (priced_from _ _ _ x) in priced; [| lra ..].
  assert (1 - q <= k * (1 - x)) by nra. apply Rmult_le_reg_r with (1 - q); nra.
Qed.

Lemma admissible_mean q r t e : admissible q r t e -> r <= mean f t e.
Proof.
  intros A. generalize (admissible_end _ _ _ _ A) (admissible_above _ _ _ _ t A) (admissible_above _ _ _ _ e A).
  generalize (mean_trapezoid f Hf t e). unfold admissible in A. lra.
Qed.

Lemma under_curve_convex : convex (fun x _ z => 0 <= x <= 1 /\ z <= f x).
Proof.
  intros l x _ z x' _ z' Hl [Hx Hz] [Hx' Hz']. pose proof (proj2 Hf x x' l Hx Hx' Hl). split; nra.
Qed.

Lemma under_mean_convex : convex (fun t e m => 0 <= t <= e /\ e <= 1 /\ m <= mean f t e).
Proof.
  intros l t e m t' e' m' Hl (Ht & He & Hm) (Ht' & He' & Hm').
  pose proof (mean_concave f Hf l t e t' e' Hl Ht He Ht' He'). repeat split; nra.
Qed.

(** Step 4: an interval that starts at most δ later loses at most 2δm. *)
Lemma later_start r m t e t' δ :
  0 <= t <= t' -> t' < e <= 1 -> t' <= t + δ -> 0 <= m -> r <= f e -> m + r <= mean f t e ->
  (e - t - 2 * δ) * m <= RInt f t' e - r * (e - t').
Proof.
  intros Ht He Hδ Hm Hr Hmean. destruct (fraction_of (e - t') (e - t)) as (l & Hl & E); [lra |].
  pose proof (mean_concave f Hf l t e e e Hl) as concave. pose proof (mean_trapezoid f Hf e e) as point.
  replace (l * t + (1 - l) * e) with t' in concave by lra. replace (l * e + (1 - l) * e) with e in concave by lra.
  assert (l * (m + r) <= l * mean f t e) by (apply Rmult_le_compat_l; lra).
  assert ((1 - l) * r <= (1 - l) * mean f e e) by (apply Rmult_le_compat_l; lra).
  assert ((e - t') * (l * m + r) <= (e - t') * mean f t' e) by (apply Rmult_le_compat_l; lra).
  assert (0 <= (1 - l) ^ 2 * (e - t)) by (apply Rmult_le_pos; [apply pow2_ge_0 | lra]).
  assert ((e - t - 2 * δ) * m <= (e - t') * l * m) by (apply Rmult_le_compat_r; [| rewrite E]; lra).
  rewrite area_mean by (auto; lra). lra.
Qed.

Variables w q r t e m ρ : corner -> R.
Hypothesis Hw : weights w.
Hypothesis Hadmissible : forall i, admissible (q i) (r i) (t i) (e i).
Hypothesis Hmean : forall i, 0 <= m i /\ m i + r i <= mean f (t i) (e i).
Hypothesis Hρ : forall i, ρ i * (1 - t i) = 1 - q i.

Let at_corner i : q i < 1 /\ 0 <= t i < e i /\ e i < 1 /\ 1 - q i <= k * (1 - e i) /\ 0 < ρ i.
Proof.
  pose proof (admissible_end _ _ _ _ (Hadmissible i)). destruct (Hadmissible i) as (? & ? & ? & ? & _).
  pose proof (Hρ i). repeat split; nra.
Qed.

(** The weights of the start t*. *)
Let tilted i := w i * ρ i / average w ρ.

Let ρ_positive : 0 < average w ρ.
Proof. apply average_positive; [easy | apply at_corner]. Qed.

Let tilted_average x : average tilted x * average w ρ = average w (fun i => ρ i * x i).
Proof. unfold tilted. generalize ρ_positive. generalize (average w ρ). intros. unfold average. field. lra. Qed.

Let tilted_weights : weights tilted.
Proof.
  pose proof ρ_positive as positive. split.
  - intros i. apply Rmult_le_pos; [apply Rmult_le_pos; [apply Hw | left; apply at_corner] |].
    left. now apply Rinv_0_lt_compat.
  - unfold tilted, average in *. field. lra.
Qed.

(** Step 2: the price at t* is high enough. *)
Lemma tilted_priced : k * average w r * (1 - average tilted t) <= f (average tilted t) * (1 - average w q).
Proof.
  assert (s : (1 - average tilted t) * average w ρ = 1 - average w q).
  { rewrite Rmult_minus_distr_r, tilted_average. destruct Hw as [_ sum]. unfold average.
    assert (E : forall i, q i = 1 - ρ i * (1 - t i)) by (intros i; rewrite Hρ; ring). rewrite !E. lra. }
  destruct (convex_average _ tilted t t (fun i => f (t i)) under_curve_convex tilted_weights) as [inside jensen].
  { intros i. generalize (at_corner i). lra. }
  assert (scaled : average w (fun i => k * r i) <= average w (fun i => ρ i * f (t i))).
  { apply average_le; [easy |]. intros i. destruct (Hadmissible i) as (_ & _ & _ & _ & priced).
    rewrite <- Hρ in priced. apply Rmult_le_reg_r with (1 - t i); generalize (at_corner i); lra. }
  rewrite <- (tilted_average (fun i => f (t i))) in scaled.
  replace (average w (fun i => k * r i)) with (k * average w r) in scaled by (unfold average; ring).
  assert (enough : k * average w r <= f (average tilted t) * average w ρ) by (generalize ρ_positive; nra).
  apply (Rmult_le_compat_r (1 - average tilted t)) in enough; [rewrite <- s |]; lra.
Qed.

Variables t_min t_max ρ_min ρ_max spread δ : R.
Hypothesis t_range : forall i, t_min <= t i <= t_max.
Hypothesis ρ_range : forall i, ρ_min <= ρ i <= ρ_max.
Hypothesis Hspread : 0 <= spread /\ (1 <= spread \/ (ρ_max - ρ_min) / 4 <= spread * ρ_min).
Hypothesis Hδ : (t_max - t_min) * spread <= δ.

(** Step 3. *)
Lemma drift : average tilted t <= average w t + δ.
Proof.
  pose proof (average_within _ _ _ _ Hw t_range) as T. destruct Hspread as [nonneg [large | small]].
  - generalize (average_within _ _ _ _ tilted_weights t_range). nra.
  - pose proof (covariance _ _ _ _ _ _ _ Hw ρ_range t_range) as cov. rewrite <- tilted_average in cov.
    pose proof (average_within _ _ _ _ Hw ρ_range) as P. pose proof ρ_positive as positive.
    assert (wide : (ρ_max - ρ_min) / 4 <= spread * average w ρ) by (clear - small P nonneg; nra).
    apply (Rmult_le_compat_l (t_max - t_min)) in wide; [| lra].
    pose proof (Rmult_le_compat_r _ _ _ (Rlt_le _ _ positive) Hδ). apply Rmult_le_reg_r with (average w ρ); lra.
Qed.

Theorem cell_gain :
  f (average w q) = average w r -> gains f k (average w q) ((average w e - average w t - 2 * δ) * average w m).
Proof.
  intros on_curve. assert (m_nonneg : 0 <= average w m) by (apply average_at_least; [easy | apply Hmean]).
  assert (δ_nonneg : 0 <= δ) by (generalize (t_range TopLeft); destruct Hspread as [nonneg _]; clear - nonneg Hδ; nra).
  destruct (Rle_lt_dec (average w e - average w t - 2 * δ) 0) as [short | long].
  { left. clear - short m_nonneg. nra. }
  destruct (convex_average _ w t e (fun i => m i + r i) under_mean_convex Hw) as (Ht & He & Hm).
  { intros i. generalize (at_corner i) (Hmean i). lra. }
  destruct (convex_average _ w e e r under_curve_convex Hw) as [_ Hr].
  { intros i. generalize (at_corner i) (admissible_above _ _ _ _ (e i) (Hadmissible i)). lra. }
  assert (Hend : 1 - average w q <= k * (1 - average w e)).
  { generalize (average_le w (fun i => 1 - q i) (fun i => k * (1 - e i)) Hw ltac:(apply at_corner)). expand w Hw. lra. }
  assert (Hq : 0 < 1 - average w q).
  { generalize (average_positive w (fun i => 1 - q i) Hw ltac:(intros i; generalize (at_corner i); lra)).
    expand w Hw. lra. }
  assert (0 <= average tilted t) by (apply average_at_least; [apply tilted_weights | apply at_corner]).
  set (start := Rmax (average tilted t) (average w t)).
  assert (Hstart : average tilted t <= start /\ average w t <= start <= average w t + δ).
  { split; [apply Rmax_l | split; [apply Rmax_r | apply Rmax_lub; [apply drift | lra]]]. }
  right. exists start, (average w e). rewrite on_curve. repeat split; try lra.
  - assert (1 - average w q = k * ((1 - average w q) / k)) as E by (field; lra).
    rewrite E in Hend. apply Rmult_le_reg_l in Hend; lra.
  - apply priced_from with (average tilted t); [lra .. | apply tilted_priced].
  - apply later_start; try lra. unfold average in Hm |- *. lra.
Qed.

End Cells.

Lemma gains_le f k q g g' : gains f k q g -> g' <= g -> gains f k q g'.
Proof. intros [none | (t & e & H)] le; [left; lra | right; exists t, e; lra]. Qed.
