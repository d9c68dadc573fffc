(** Every curve comes from a regular distribution, but for its values at the two ends. *)

From Erm Require Export Distributions.Regular.

Section FromCurve.
Variable R : ℝ -> ℝ.
Hypothesis HR : curve R.

Let sells p s := s = 0 \/ (0 < s < 1 /\ p <= price R (1 - s)).

Let sells_bounded p : is_upper_bound (sells p) 1.
Proof. intros s [|]; lra. Qed.

Let most p := completeness (sells p) (ex_intro _ 1 (sells_bounded p)) (ex_intro _ 0 (or_introl eq_refl)).

(** The share of the quantiles whose price is at least p. *)
Let S (p : ℝ) : ℝ := proj1_sig (most p).

Let range p : 0 <= S p <= 1.
Proof. split; apply (proj2_sig (most p)); [now left | easy]. Qed.

(** This needs the price to be continuous from the right, which the chord from (0, 0) gives. *)
Let reaches s p : 0 < s < 1 -> (s <= S p <-> p <= price R (1 - s)).
Proof.
  intros Hs. destruct (proj2_sig (most p)) as [above least]. fold (S p) in *.
  split; [intros sold | intros; apply above; now right].
  assert (nonneg := price_nonneg R HR (1 - s) ltac:(lra)). destruct (Rle_dec p 0); [lra |].
  apply (Rmult_le_reg_l ((1 - s) * s)); [nra |].
  apply (in_the_limit _ _ (p + price R (1 - s)) s); try lra. intros d Hd.
  assert (higher : p <= price R (1 - (s - d))).
  { apply Rnot_lt_le. intros low. enough (S p <= s - d) by lra. apply least. intros t [| Ht]; [lra |].
    generalize (price_rises R HR (1 - t) (1 - (s - d))). lra. }
  assert (chord := curve_before R (1 - s) (1 - (s - d)) HR ltac:(lra) ltac:(lra)).
  rewrite (price_spec R (1 - s)), (price_spec R (1 - (s - d))) in chord by lra.
  apply (Rmult_le_compat_l ((1 - s) * (s - d))) in higher; [| nra].
  assert (0 <= d * s * p) by (repeat apply Rmult_le_pos; lra).
  assert (0 <= d * (1 - s) * price R (1 - s)) by (apply Rmult_le_pos; nra). lra.
Qed.

Let is_distribution : distribution S.
Proof.
  split.
  - intros p Hp. generalize (range p) (reaches ((S p + 1) / 2) p) (price_nonneg R HR (1 - (S p + 1) / 2)). lra.
  - intros p p' Hp. pose (s := (S p + S p') / 2). generalize (range p) (range p') (reaches s p) (reaches s p').
    unfold s. lra.
  - apply range.
  - intros eps Heps. pose (s := Rmin eps (/ 2)).
    assert (0 < s < 1 /\ s <= eps) by (unfold s, Rmin; destruct Rle_dec; lra).
    exists (price R (1 - s) + 1). generalize (reaches s (price R (1 - s) + 1)). lra.
  - intros p eps Heps. pose (s := S p + eps / 2). assert (Hp := range p). destruct (Rlt_dec s 1).
    + pose (p' := (price R (1 - s) + p) / 2). exists p'.
      generalize (reaches s p) (reaches s p'). unfold p', s in *. lra.
    + exists (p - 1). generalize (range (p - 1)). unfold s in *. lra.
Qed.

Let value s : 0 < s < 1 -> value_at S s = price R (1 - s).
Proof. intros Hs. apply value_unique. intros p. symmetry. now apply reaches. Qed.

Let inside q : 0 < q < 1 -> curve_of S q = R q.
Proof.
  intros Hq. unfold curve_of. rewrite value, (price_spec R q) by lra. replace (1 - (1 - q)) with q by ring. ring.
Qed.

Let is_regular : regular S.
Proof.
  apply (curve_regular S is_distribution), curve_of_chords; [intros; now apply curve_of_nonneg |]. intros x y z Hx Hz.
  assert (last : 0 <= curve_of S z <= R z).
  { split; [apply curve_of_nonneg; auto; lra |]. destruct Hz as [? [? | ->]]; [rewrite inside; lra |].
    generalize (curve_nonneg R 1 HR). unfold curve_of. lra. }
  assert (later : forall w, 0 < w < y -> (z - y) * R w + (y - w) * curve_of S z <= (z - w) * R y).
  { intros w Hw. generalize (curve_chord R w y z HR ltac:(lra) ltac:(lra)). nra. }
  rewrite (inside y) by lra. destruct Hx as [[? | <-] Hy]; [rewrite (inside x) by lra; apply later; lra |].
  assert (0 <= curve_of S 0) by (apply curve_of_nonneg; auto; lra).
  assert (0 <= R y) by (apply curve_nonneg; auto; lra).
  apply (in_the_limit _ _ (curve_of S 0 + curve_of S z) y); try lra. intros d Hd. specialize (later d Hd).
  assert (first : (1 - d) * curve_of S 0 <= R d).
  { rewrite <- inside by lra. generalize (value_falls S is_distribution (1 - d) (1 - 0)). unfold curve_of.
    intros falls. apply Rmult_le_compat_l; lra. }
  apply (Rmult_le_compat_l (z - y)) in first; [| lra].
  assert (0 <= d * (1 - (z - y)) * curve_of S 0) by (apply Rmult_le_pos; nra). nra.
Qed.

Let atomless : (forall x y, 0 < x < y -> y < 1 -> price R x < price R y) -> forall s, 0 < s < 1 -> S (value_at S s) = s.
Proof.
  intros strict s Hs. rewrite value by easy. set (p := price R (1 - s)). pose (t := (s + S p) / 2).
  generalize (range p) (reaches s p) (reaches t p) (strict (1 - t) (1 - s)). fold p. unfold t. lra.
Qed.

Theorem distribution_of_curve : exists S, regular S /\ (forall q, 0 < q < 1 -> curve_of S q = R q) /\
  ((forall x y, 0 < x < y -> y < 1 -> price R x < price R y) -> forall s, 0 < s < 1 -> S (value_at S s) = s).
Proof. now exists S. Qed.

End FromCurve.
