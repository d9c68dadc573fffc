(** Lemma 1: prices. *)

From Erm Require Export Curves.Curves.

Lemma price_spec R q : q < 1 -> R q = price R q * (1 - q).
Proof. intros. unfold price. field. lra. Qed.

Section Prices.
Variable R : ℝ -> ℝ.
Hypothesis HR : curve R.

Lemma price_nonneg q : 0 <= q < 1 -> 0 <= price R q.
Proof. intros Hq. generalize (curve_nonneg R q HR ltac:(lra)). rewrite (price_spec R q) by easy. nra. Qed.

(** A comparison of prices, from the form that has no division. *)
Lemma price_compare k q t : q < 1 -> t < 1 -> k * R q * (1 - t) <= R t * (1 - q) -> k * price R q <= price R t.
Proof.
  intros Hq Ht. rewrite (price_spec R q), (price_spec R t) by easy. intros.
  apply (Rmult_le_reg_l ((1 - q) * (1 - t))); [nra | lra].
Qed.

(** The price does not decrease. *)
Lemma price_rises y x : 0 <= y <= x -> x < 1 -> price R y <= price R x.
Proof.
  intros Hy Hx. rewrite <- (Rmult_1_l (price R y)). apply price_compare; generalize (curve_after R y x HR); lra.
Qed.

(** If it takes one value twice it is constant from there on. So it rises strictly wherever it will rise again. *)
Lemma price_rises_strictly y y' x :
  0 <= y < y' -> y' <= x < 1 -> price R y < price R x -> price R y < price R y'.
Proof.
  intros Hy Hx rises. assert (chord := curve_chord R y y' x HR ltac:(lra) ltac:(lra)).
  rewrite (price_spec R y), (price_spec R y'), (price_spec R x) in chord by lra.
  assert (0 < (y' - y) * (1 - x) * (price R x - price R y)) by (repeat apply Rmult_lt_0_compat; lra).
  apply (Rmult_lt_reg_l ((x - y) * (1 - y'))); [nra | lra].
Qed.

(** Ties have measure 0: beyond a quantile that has half the price of x, or more, none ties with x. *)
Lemma no_later_tie y y' x :
  0 <= y < y' -> y' <= x < 1 -> 0 < R x -> price R x <= 2 * price R y -> price R x < 2 * price R y'.
Proof.
  intros Hy Hx positive half. rewrite (price_spec R x) in positive by easy. assert (0 < price R x) by nra.
  generalize (price_rises y y') (price_rises_strictly y y' x Hy Hx). lra.
Qed.

Lemma price_rising_inside k : 0 <= k -> rising_inside (fun q => k * price R q).
Proof. intros Hk x y ? ?. apply Rmult_le_compat_l, price_rises; lra. Qed.

End Prices.
