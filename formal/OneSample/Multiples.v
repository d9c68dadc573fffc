(** What the multiples of one sample earn, and why a guarantee need only be shown against the price 1. *)

From Erm Require Export Distributions.Regular Distributions.Classes.
From Coq Require Export List Psatz.

Definition earned (S : ℝ -> ℝ) (c s : ℝ) : ℝ := revenue_at S (c * value_at S s).
Definition multiple_revenue (S : ℝ -> ℝ) (c : ℝ) : ℝ := RInt (earned S c) 0 1.

Section Multiple.
Variables (S : ℝ -> ℝ) (c : ℝ).
Hypotheses (HS : regular S) (Hc : 0 <= c).

Lemma earned_integrable a b : 0 <= a <= b -> b <= 1 -> ex_RInt (earned S c) a b.
Proof. now apply multiple_integrable. Qed.

Lemma earned_nonneg s : 0 < s <= 1 -> 0 <= earned S c s.
Proof. intros. apply revenue_nonneg, Rmult_le_pos, value_nonneg; auto; apply HS. Qed.

Lemma earned_split a m b :
  0 <= a <= m -> m <= b <= 1 -> RInt (earned S c) a b = RInt (earned S c) a m + RInt (earned S c) m b :> ℝ.
Proof. intros. apply integral_split; apply earned_integrable; lra. Qed.

Lemma earned_integral_nonneg a b : 0 <= a <= b -> b <= 1 -> 0 <= RInt (earned S c) a b.
Proof. intros. apply RInt_ge_0; [lra | now apply earned_integrable | intros; apply earned_nonneg; lra]. Qed.

Lemma multiple_earns : posts_multiple c S (multiple_revenue S c).
Proof. apply (RInt_correct (earned S c)), earned_integrable; lra. Qed.

End Multiple.

Lemma lottery_earns S tickets :
  regular S -> Forall (fun ticket => 0 <= fst ticket /\ 0 <= snd ticket) tickets ->
  posts_lottery tickets S (expected (multiple_revenue S) tickets).
Proof.
  intros HS. unfold posts_lottery. induction 1 as [| ticket rest [_ ?] _ IH]; simpl.
  - generalize (is_RInt_const 0 1 0). change (scal (1 - 0) 0) with ((1 - 0) * 0). now rewrite Rmult_0_r.
  - apply (is_RInt_plus (fun s => fst ticket * earned S (snd ticket) s)); [| easy].
    now apply (is_RInt_scal (earned S (snd ticket))), multiple_earns.
Qed.

(** The same distribution, with its prices in units of u. *)
Definition rescaled (S : ℝ -> ℝ) (u p : ℝ) : ℝ := S (u * p).

Section Rescaled.
Variables (S : ℝ -> ℝ) (u : ℝ).
Hypothesis Hu : 0 < u.

Let in_units p : exists x, p = u * x.
Proof. exists (p / u). field. lra. Qed.

Lemma rescaled_distribution : distribution S -> distribution (rescaled S u).
Proof.
  intros HS. unfold rescaled. split.
  - intros. apply HS. nra.
  - intros. apply HS. nra.
  - intros. apply HS.
  - intros eps [p rare]%(tends_to_zero S HS). destruct (in_units p) as [x ->]. eauto.
  - intros p eps (p' & ? & ?)%(left_continuous S HS (u * p)). destruct (in_units p') as [x ->]. exists x. split; nra.
Qed.

Lemma rescaled_value s : distribution S -> 0 < s <= 1 -> value_at S s = u * value_at (rescaled S u) s.
Proof.
  intros HS Hs. apply value_unique. intros p. destruct (in_units p) as [x ->].
  rewrite <- (sells_iff _ (rescaled_distribution HS) s x Hs). split; nra.
Qed.

Lemma rescaled_regular : regular S -> regular (rescaled S u).
Proof.
  intros [HS concave]. split; [now apply rescaled_distribution |]. intros x y l Hx Hy Hl.
  generalize (concave x y l Hx Hy Hl). rewrite !rescaled_value; try easy; [| destruct (Rle_dec x y); nra].
  intros. apply (Rmult_le_reg_l u); lra.
Qed.

Lemma rescaled_mhr : mhr S -> mhr (rescaled S u).
Proof.
  intros [HS concave]. split; [now apply rescaled_distribution |]. intros x y l [] [] Hl. unfold rescaled in *.
  replace (u * (_ + _)) with (l * (u * x) + (1 - l) * (u * y)) by ring. apply concave; try split; nra.
Qed.

Lemma rescaled_revenue c : regular S -> 0 <= c -> multiple_revenue S c = u * multiple_revenue (rescaled S u) c.
Proof.
  intros HS Hc. unfold multiple_revenue.
  rewrite <- integral_scale by (apply earned_integrable; auto using rescaled_regular; lra).
  apply integral_ext; [lra |]. intros s Hs. unfold earned, revenue_at. rewrite rescaled_value by (apply HS || lra).
  set (v := value_at _ s). unfold rescaled. replace (c * (u * v)) with (u * (c * v)); ring.
Qed.

End Rescaled.

(** No price need attain the optimum, so a bound is shown against each price that nearly does. *)
Lemma against_good_prices S best share r :
  distribution S -> optimum S best -> 0 <= r ->
  (forall p, 0 < p -> 0 < S p -> best <= 1.000001 * revenue_at S p -> share * revenue_at S p <= r) -> share * best <= r.
Proof.
  intros HS Hbest Hr good. assert (nonneg := below_optimum S best 0 Hbest). unfold revenue_at in nonneg.
  apply Rnot_lt_le. intros short. rewrite Rmult_0_l in nonneg.
  assert (0 < share) by nra. assert (0 < best) by nra.
  assert (r / share * share = r) by (field; lra).
  enough (best <= Rmax (0.9999991 * best) (r / share)) by (unfold Rmax in *; destruct Rle_dec; nra).
  apply Hbest. intros _ [p ->]. apply Rmax_Rle.
  destruct (Rle_dec (revenue_at S p) (0.9999991 * best)); [now left | right].
  assert (earns : 0 < p * S p) by (unfold revenue_at in *; lra). assert (chance := never_negative S HS p).
  assert (0 < p /\ 0 < S p) as [Hp Hs] by (clear - earns chance; assert (0 < p) by nra; nra).
  specialize (good p Hp Hs ltac:(lra)). nra.
Qed.

Lemma weaker_guarantee class seller share share' :
  share' <= share -> guarantees class seller share -> guarantees class seller share'.
Proof.
  intros less guarantee S (best & r & Hbest & ? & ?)%guarantee. exists best, r. do 2 (split; [easy |]).
  generalize (below_optimum S best 0 Hbest). unfold revenue_at. rewrite Rmult_0_l. nra.
Qed.

Lemma integral_above f g a b I :
  a <= b -> ex_RInt f a b -> is_RInt g a b I -> (forall x, a < x < b -> g x <= f x) -> I <= RInt f a b.
Proof. intros ab If Ig. apply (is_RInt_le g f a b); auto. now apply (RInt_correct f). Qed.
