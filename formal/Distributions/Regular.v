(** A regular distribution has a revenue curve in the paper's sense, with the same optimum. *)

From Erm Require Import Analysis.Unimodal.
From Erm Require Export Distributions.Samples Curves.Scaling Curves.Revenue.

(** The paper's quantile q is 1 − s. *)
Definition curve_of (S : ℝ -> ℝ) (q : ℝ) : ℝ := (1 - q) * value_at S (1 - q).

Lemma curve_of_mirror S s : curve_of S (1 - s) = s * value_at S s.
Proof. unfold curve_of. now replace (1 - (1 - s)) with s by ring. Qed.

Lemma price_of_curve S q : q < 1 -> price (curve_of S) q = value_at S (1 - q).
Proof. intros. unfold price, curve_of. field. lra. Qed.

Lemma curve_of_nonneg S q : distribution S -> 0 <= q <= 1 -> 0 <= curve_of S q.
Proof.
  intros HS [? [? | ->]]; unfold curve_of; [| lra]. apply Rmult_le_pos; [| apply (value_nonneg S HS)]; lra.
Qed.

Lemma regular_curve S : regular S -> curve (curve_of S).
Proof.
  intros [HS concave]. apply curve_of_chords; [intros; now apply curve_of_nonneg |].
  intros x y z Hx [Hy [Hz | ->]]; unfold curve_of.
  - destruct (between x z y) as (tau & Htau & ->); [lra |].
    specialize (concave (1 - z) (1 - x) tau ltac:(lra) ltac:(lra) ltac:(lra)). cbv beta in concave.
    replace (tau * (1 - z) + _) with (1 - ((1 - tau) * x + tau * z)) in concave by ring.
    apply (Rmult_le_compat_l (z - x)) in concave; lra.
  - assert (falls := value_falls S HS (1 - y) (1 - x) ltac:(lra) ltac:(lra)).
    apply (Rmult_le_compat_l ((1 - y) * (1 - x))) in falls; [lra | nra].
Qed.

Lemma curve_regular S : distribution S -> curve (curve_of S) -> regular S.
Proof.
  intros HS [_ concave]. split; [easy |]. intros x y l Hx Hy Hl. rewrite <- !curve_of_mirror.
  replace (1 - (l * x + _)) with (l * (1 - x) + (1 - l) * (1 - y)) by ring. apply concave; lra.
Qed.

Lemma same_optimum S best : distribution S -> optimal_revenue (curve_of S) best -> optimum S best.
Proof.
  intros HS Hbest. split.
  - intros r [p ->]. apply (Rle_trans _ _ _ (revenue_at_most S HS p)). rewrite <- curve_of_mirror.
    apply below_optimal; [easy |]. generalize (chance_range S HS p). lra.
  - intros b above. apply Hbest. intros r (q & [? [? | ->]] & ->); unfold curve_of.
    + eapply Rle_trans; [apply (revenue_of_value S HS); lra | apply above; eauto].
    + apply above. exists 0. unfold revenue_at. ring.
Qed.

Section Regular.
Variable S : ℝ -> ℝ.
Hypothesis HS : regular S.

Let HD : distribution S := proj1 HS.
Let HR : curve (curve_of S) := regular_curve S HS.

Lemma regular_optimum : exists best, optimum S best.
Proof. destruct (optimal_revenue_exists _ HR) as [best Hbest]. exists best. now apply same_optimum. Qed.

(** The support has no gap. *)
Lemma value_of_chance p : 0 < S p < 1 -> value_at S (S p) = p.
Proof.
  intros Hs. set (s := S p) in *. apply Rle_antisym; [| apply (sells_iff S HD); unfold s in *; lra].
  assert (0 <= p) by (generalize (starts_at_one S HD p); fold s; lra).
  assert (nonneg := value_nonneg S HD s ltac:(lra)). apply (Rmult_le_reg_l ((1 - s) * s)); [nra |].
  apply (in_the_limit _ _ (p + value_at S s) (1 - s)); try lra. intros d Hd.
  assert (lower : value_at S (s + d) <= p) by (generalize (sells_iff S HD (s + d) p); fold s; lra).
  assert (chord := curve_before _ (1 - (s + d)) (1 - s) HR ltac:(lra) ltac:(lra)). rewrite !curve_of_mirror in chord.
  apply (Rmult_le_compat_l ((1 - s) * (s + d))) in lower; [| nra].
  assert (0 <= d * s * p) by (repeat apply Rmult_le_pos; lra).
  assert (0 <= d * (1 - s) * value_at S s) by (repeat apply Rmult_le_pos; lra). lra.
Qed.

Lemma revenue_unimodal p1 p2 p3 : p1 <= p2 <= p3 -> Rmin (revenue_at S p1) (revenue_at S p3) <= revenue_at S p2.
Proof.
  intros [first second]. generalize (chance_range S HD p1) (chance_range S HD p3). intros range1 range3.
  destruct (never_rises S HD _ _ first) as [fell | same].
  2: { apply (Rle_trans _ _ _ (Rmin_l _ _)). unfold revenue_at. rewrite same. nra. }
  assert (falls := never_rises S HD _ _ second). destruct (Req_dec (S p2) 0) as [zero |].
  { apply (Rle_trans _ _ _ (Rmin_r _ _)). unfold revenue_at. replace (S p3) with (S p2) by lra. nra. }
  assert (chord := curve_chord _ (1 - S p1) (1 - S p2) (1 - S p3) HR ltac:(lra) ltac:(lra)).
  rewrite !curve_of_mirror, (value_of_chance p2) in chord by lra.
  generalize (Rle_trans _ _ _ (Rmin_l _ (revenue_at S p3)) (revenue_at_most S HD p1))
             (Rle_trans _ _ _ (Rmin_r (revenue_at S p1) _) (revenue_at_most S HD p3)).
  generalize (Rmin (revenue_at S p1) (revenue_at S p3)). unfold revenue_at.
  intros least at1%(Rmult_le_compat_l (S p2 - S p3)) at3%(Rmult_le_compat_l (S p1 - S p2)); try lra.
  apply (Rmult_le_reg_l (S p1 - S p3)); lra.
Qed.

(** Prices may be unbounded, but their revenue is not. *)
Lemma revenue_tame (post : ℝ -> ℝ) :
  rising_inside post -> (forall q, 0 < q < 1 -> 0 <= post q) -> tame (fun q _ => revenue_at S (post q)).
Proof.
  intros rises nonneg. destruct regular_optimum as [best Hbest]. apply (tame_unimodal _ best).
  - auto using revenue_nonneg, below_optimum.
  - intros x y z ? ?. apply revenue_unimodal. split; apply rises; lra.
Qed.

Lemma multiple_tame c : 0 <= c -> tame (fun s _ => revenue_at S (c * value_at S s)).
Proof.
  intros Hc. eapply tame_ext; [apply (tame_mirror (fun q => revenue_at S (c * price (curve_of S) q))), revenue_tame |].
  - now apply price_rising_inside.
  - intros q Hq. apply Rmult_le_pos, price_nonneg; auto; lra.
  - intros s ? Hs _. cbv beta. rewrite price_of_curve by lra. now replace (1 - (1 - s)) with s by ring.
Qed.

Lemma multiple_integrable c a b :
  0 <= c -> 0 <= a <= b -> b <= 1 -> ex_RInt (fun s => revenue_at S (c * value_at S s)) a b.
Proof. intros Hc. now apply tame_integrable, multiple_tame. Qed.

End Regular.
