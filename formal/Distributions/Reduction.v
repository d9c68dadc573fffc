(** The reduction of section 2 of the paper, in both directions: ERM's worst share over regular distributions is α. *)

From Coq Require Import Classical.
From Coquelicot Require Import Lub.
From Erm Require Import Curves.Bulge Distributions.Erm Distributions.FromCurve.

Lemma two_samples_unique post S r r' : two_samples post S r -> two_samples post S r' -> r = r'.
Proof.
  intros (f & <-%(is_RInt_unique f) & Hf) (g & <-%(is_RInt_unique g) & Hg). apply integral_ext; [lra |]. intros s Hs.
  now rewrite <- (is_RInt_unique _ _ _ _ (Hf s Hs)), <- (is_RInt_unique _ _ _ _ (Hg s Hs)).
Qed.

Lemma J_ext_inside R R' : (forall q, 0 < q < 1 -> R q = R' q) -> J R = J R'.
Proof.
  intros same. apply (double_ext (phi R) (phi R')). intros x y Hx Hy. unfold phi, earns, price.
  now rewrite (same x Hx), (same y Hy).
Qed.

(** From a distribution to its curve. An atom only helps ERM. *)
Theorem regular_guarantee post (lower : ℝ) :
  erm post -> Rbar_le lower alpha -> guarantees regular (two_samples post) lower.
Proof.
  intros Hpost bound S HS. assert (HR := regular_curve S HS). destruct (optimal_revenue_exists _ HR) as [best Hbest].
  exists best, (erm_revenue S). split; [apply same_optimum; [apply HS | easy] |]. split; [now apply erm_earns |].
  apply Rle_trans with (J (curve_of S)); [| now apply erm_revenue_at_least].
  assert (0 <= best) as [positive | <-] by (generalize (curve_nonneg _ 0 HR) (below_optimal _ _ Hbest 0); lra).
  - apply Rcomplements.Rle_div_r; [easy |]. apply (Rbar_le_trans _ _ (J (curve_of S) / best) bound), Glb_Rbar_correct.
    now exists (curve_of S), best.
  - rewrite Rmult_0_r. now apply J_nonneg.
Qed.

(** A share above α is reached by a curve, even against its height at some inner point. *)
Lemma curve_below (share : ℝ) : Rbar_lt alpha share ->
  exists R c, curve R /\ 0 < c < 1 /\ 0 < R c /\ 0 < share /\ J R < share * R c.
Proof.
  intros above. apply NNPP. intros none. apply (Rbar_lt_not_le _ _ above), Glb_Rbar_correct.
  intros ratio (R & best & HR & Hbest & positive & ->). simpl. apply Rcomplements.Rle_div_r; [easy |].
  assert (nonneg := J_nonneg R HR). destruct (Rle_dec share 0); [nra |].
  rewrite Rmult_comm. apply Rcomplements.Rle_div_r; [lra |]. apply Hbest. intros r (w & Hw & ->).
  apply Rcomplements.Rle_div_r; [lra |]. destruct (curve_nonneg R w HR Hw) as [high | <-]; [| lra].
  apply (in_the_limit _ _ (share * R w) 1); [lra | nra |]. intros d Hd.
  assert (near := proj2 HR (/ 2) w d ltac:(lra) Hw ltac:(lra)). set (c := d * / 2 + (1 - d) * w) in *.
  assert (0 <= R (/ 2)) by (apply curve_nonneg; auto; lra). assert (close : (1 - d) * R w <= R c) by nra.
  enough (share * R c <= J R) by (apply (Rmult_le_compat_l share) in close; lra).
  apply Rnot_lt_le. intros low. apply none. exists R, c. split; [easy |]. split; [unfold c |]; nra.
Qed.

(** From a curve to a distribution without atoms, which serves against every way of breaking ties. *)
Theorem regular_witness (share : ℝ) : Rbar_lt alpha share ->
  exists S, regular S /\ forall post, erm post -> held_to S (two_samples post) share.
Proof.
  intros (R & c & HR & Hc & positive & Hshare & low)%curve_below.
  destruct (small_bulge R c (share * R c - J R)) as (eps & Heps & still); auto; [lra |].
  destruct (distribution_of_curve (bulged R eps)) as (S & HS & same & atomless); [apply bulged_curve; auto; lra |].
  exists S. split; [easy |]. intros post Hpost.
  destruct (optimal_revenue_exists _ (regular_curve S HS)) as [best Hbest]. exists best, (erm_revenue S).
  assert (R c <= best).
  { generalize (below_optimal _ _ Hbest c ltac:(lra)). rewrite same by easy. unfold bulged.
    assert (0 <= c * (1 - c)) by nra. nra. }
  split; [apply same_optimum; [apply HS | easy] |]. split; [lra |]. split; [now apply erm_earns |].
  rewrite erm_revenue_atomless, (J_ext_inside _ _ same); [nra | easy |]. apply atomless. intros x y Hx Hy.
  rewrite !bulged_price by lra. generalize (price_rises R HR x y ltac:(lra) Hy). nra.
Qed.

Lemma guarantee_below_witness post S lower upper :
  guarantees regular (two_samples post) lower -> regular S -> held_to S (two_samples post) upper -> lower <= upper.
Proof.
  intros guarantee (best & r & Hbest & Hr & low)%guarantee (best' & r' & Hbest' & positive & Hr' & high).
  rewrite (is_lub_u _ _ _ Hbest Hbest'), (two_samples_unique _ _ _ _ Hr Hr') in low. nra.
Qed.

Lemma Rbar_between (x y : Rbar) : Rbar_lt x y -> exists m : ℝ, Rbar_lt x m /\ Rbar_lt m y.
Proof.
  destruct x as [x | |], y as [y | |]; simpl; try easy; intros ?;
    [exists ((x + y) / 2) | exists (x + 1) | exists (y - 1) | exists 0]; lra.
Qed.

Theorem reduction lower upper : alpha_between lower upper <-> erm_share_between lower upper.
Proof.
  split.
  - intros (_ & low & high). split; [exists favour_higher; apply favour_higher_erm |]. intros post Hpost.
    split; [now apply regular_guarantee |]. intros share above.
    destruct (regular_witness share) as (S & HS & held); [now apply (Rbar_le_lt_trans _ upper) | eauto].
  - intros [[post Hpost] bounds]. destruct (bounds post Hpost) as [guarantee witness].
    split; [exact curve_J_exists | split]; apply Rbar_not_lt_le; intros (share & first & second)%Rbar_between.
    + destruct (regular_witness share first) as (S & HS & held).
      generalize (guarantee_below_witness post S lower share guarantee HS (held post Hpost)). simpl in second. lra.
    + destruct (witness ((upper + share) / 2)) as (S & HS & held); simpl in first; [lra |].
      assert (better := regular_guarantee post share Hpost (Rbar_lt_le _ _ second)).
      generalize (guarantee_below_witness post S share _ better HS held). lra.
Qed.
