(** Hinges give a distribution of their class, whose chance of a sale is below a chord on each band. *)

From Coquelicot Require Import Rcomplements.
From Erm Require Export OneSample.Checkers.Ceiling OneSample.Multiples OneSample.Enclosures.

Definition in_class (kind : class) : (ℝ -> ℝ) -> Prop := match kind with Regular => regular | Mhr => mhr end.

Lemma class_regular kind S : in_class kind S -> regular S.
Proof. destruct kind; auto using mhr_regular. Qed.

Section Chance.
Variable kind : class.
Let chance : ℝ -> ℝ := chance_of kind.

Lemma chance_at_zero : chance 0 = 1.
Proof. destruct kind; unfold chance, chance_of; in_reals; [lra | now rewrite Ropp_0, exp_0]. Qed.

Lemma chance_small z : 0 <= z -> 0 < chance z /\ chance z * (1 + z) <= 1.
Proof.
  intros. destruct kind; unfold chance, chance_of; in_reals.
  - split; [apply Rdiv_lt_0_compat | right; field]; lra.
  - assert (exp (- z) * exp z = 1) by now rewrite <- exp_plus, Rplus_opp_l, exp_0.
    generalize (exp_pos (- z)) (exp_ineq1_le z). nra.
Qed.

Lemma chance_tangent z : 0 <= z -> exists k, 0 < k <= 1 /\ forall y, 0 <= y -> chance z - k * (y - z) <= chance y.
Proof.
  intros Hz. destruct (chance_small z Hz) as [positive small]. assert (below : chance z <= 1) by nra. clear small.
  destruct kind; [exists (chance z * chance z) | exists (chance z)]; (split; [nra |]);
    intros y Hy; unfold chance, chance_of in *; in_reals.
  - apply Rminus_le_0. replace (_ - _) with (((y - z) / (1 + z)) ^ 2 * / (1 + y)) by (field; lra).
    apply Rle_mult_inv_pos; [apply pow2_ge_0 | lra].
  - replace (- y) with (z - y + - z) by ring. rewrite exp_plus. generalize (exp_ineq1_le (z - y)). nra.
Qed.

Lemma chance_falls y z : 0 <= y <= z -> 0 <= chance y - chance z <= z - y.
Proof.
  intros. destruct (chance_tangent y) as (k & ? & at_y), (chance_tangent z) as (k' & ? & at_z); try lra.
  specialize (at_y z ltac:(lra)). specialize (at_z y ltac:(lra)). split; nra.
Qed.

Lemma chance_convex y z l : 0 <= y -> 0 <= z -> 0 <= l <= 1 ->
  chance ((1 - l) * y + l * z) <= (1 - l) * chance y + l * chance z.
Proof.
  intros Hy Hz Hl. destruct (chance_tangent ((1 - l) * y + l * z)) as (k & _ & tangent); [nra |].
  generalize (Rmult_le_compat_l (1 - l) _ _ ltac:(lra) (tangent y Hy))
             (Rmult_le_compat_l l _ _ ltac:(lra) (tangent z Hz)).
  lra.
Qed.

End Chance.

Section Hinges.
Variable hinges : list (ℝ * ℝ).
Hypothesis valid : Forall (fun hinge => 0 <= fst hinge /\ 0 < snd hinge) hinges.

Local Ltac by_hinges :=
  unfold z_of; elim valid; [| intros [at_price slope] rest [? ?] _ IH]; cbn [fold_right fst snd] in *; in_reals.

Lemma z_starts p : p <= 0 -> z_of hinges p = 0.
Proof. intros. by_hinges; [easy |]. rewrite IH, Rmax_left; lra. Qed.

Lemma z_rises : exists k, 0 < k /\ forall p p', p <= p' -> 0 <= z_of hinges p' - z_of hinges p <= k * (p' - p).
Proof.
  by_hinges; [exists 1; split; intros; lra |]. destruct IH as (k & ? & IH). exists (k + slope). split; [lra |].
  intros p p' order. specialize (IH p p' order).
  assert (0 <= Rmax 0 (p' - at_price) - Rmax 0 (p - at_price) <= p' - p) by (unfold Rmax; repeat destruct Rle_dec; lra).
  split; nra.
Qed.

Lemma z_nonneg p : 0 <= z_of hinges p.
Proof. by_hinges; [lra |]. generalize (Rmax_l 0 (p - at_price)). nra. Qed.

Lemma z_convex p p' l :
  0 <= l <= 1 -> z_of hinges ((1 - l) * p + l * p') <= (1 - l) * z_of hinges p + l * z_of hinges p'.
Proof.
  intros. by_hinges; [lra |].
  assert (hinge : Rmax 0 ((1 - l) * p + l * p' - at_price)
                  <= (1 - l) * Rmax 0 (p - at_price) + l * Rmax 0 (p' - at_price)).
  { clear IH. generalize (Rmax_l 0 (p - at_price)) (Rmax_r 0 (p - at_price)).
    generalize (Rmax_l 0 (p' - at_price)) (Rmax_r 0 (p' - at_price)). intros. apply Rmax_lub; nra. }
  apply (Rmult_le_compat_l slope) in hinge; lra.
Qed.

End Hinges.

Section Witness.
Variables (kind : class) (hinges : list (ℝ * ℝ)).
Hypotheses (valid : Forall (fun hinge => 0 <= fst hinge /\ 0 < snd hinge) hinges) (some : hinges <> []).

Let S : ℝ -> ℝ := sale kind hinges.
Let z : ℝ -> ℝ := z_of hinges.
Let nonneg p : 0 <= z p := z_nonneg hinges valid p.

Lemma sale_positive p : 0 < S p.
Proof. apply chance_small, nonneg. Qed.

Let unbounded y : 0 <= y -> exists p, y <= z p.
Proof.
  intros. unfold z. generalize some. case valid; [easy |]. intros [at_price slope] rest [_ Hslope] others _.
  simpl in Hslope.
  exists (at_price + y / slope). generalize (z_nonneg rest others (at_price + y / slope)). unfold z_of.
  cbn [fold_right fst snd]. in_reals. assert (slope * (y / slope) = y) by (field; lra). rewrite Rmax_right; nra.
Qed.

Let is_distribution : distribution S.
Proof.
  destruct (z_rises hinges valid) as (k & Hk & rises). fold z in rises.
  assert (falls : forall p p', p <= p' -> 0 <= S p - S p' <= k * (p' - p)).
  { intros p p' order%rises. generalize (chance_falls kind (z p) (z p')) (nonneg p). unfold S, sale. fold z. lra. }
  split.
  - intros p Hp. unfold S, sale. now rewrite z_starts, chance_at_zero.
  - intros p p' order%falls. lra.
  - intros. apply Rlt_le, sale_positive.
  - intros eps Heps. assert (/ eps * eps = 1) by (field; lra). destruct (unbounded (/ eps)) as [p far]; [nra |].
    exists p. destruct (chance_small kind (z p) (nonneg p)). unfold S, sale. fold z. assert (1 <= z p * eps) by nra.
    nra.
  - intros p eps Heps. assert (k * (eps / k) = eps) by (field; lra). assert (0 < eps / k) by nra.
    exists (p - eps / k / 2). generalize (falls (p - eps / k / 2) p). lra.
Qed.

Theorem witness_in_class : in_class kind S.
Proof.
  assert (HD := is_distribution). assert (convex := z_convex hinges valid). fold z in convex. clear is_distribution.
  assert (formula : forall p, S p = chance_of kind (z p)) by easy. clearbody S.
  destruct kind; (split; [easy |]); intros x y l Hx Hy Hl; unfold chance_of in formula; in_reals.
  - (* Average the two prices, weighted by their shares of the sales. *)
    set (s := l * x + (1 - l) * y). assert (Hs : 0 < s <= 1) by (unfold s; destruct (Rle_dec x y); nra).
    assert (sells : forall t p, 0 < t <= 1 -> (p <= value_at S t <-> t * (1 + z p) <= 1)).
    { intros t p Ht. rewrite sells_iff, formula, Rle_div_r; try easy. generalize (nonneg p). lra. }
    generalize (proj1 (sells x _ Hx) (Rle_refl _)) (proj1 (sells y _ Hy) (Rle_refl _)).
    generalize (value_at S x) (value_at S y). intros u v at_u at_v.
    pose (w := l * x / s). assert (weight : w * s = l * x) by (unfold w; field; lra).
    assert (other : (1 - w) * s = (1 - l) * y) by (unfold s in *; lra).
    rewrite <- !Rmult_assoc, <- weight, <- other. enough ((1 - w) * v + w * u <= value_at S s) by nra.
    apply sells; [easy |]. specialize (convex v u w ltac:(split; nra)).
    apply (Rmult_le_compat_l s) in convex; [| lra]. apply (Rmult_le_compat_l l) in at_u; [| lra].
    apply (Rmult_le_compat_l (1 - l)) in at_v; [| lra]. rewrite <- Rmult_assoc in at_u, at_v.
    rewrite <- weight in at_u. rewrite <- other in at_v. lra.
  - rewrite !formula, !ln_exp, (Rplus_comm (l * x)). generalize (convex y x l Hl). lra.
Qed.

Theorem below_chord p p' l :
  p <= p' -> 0 <= l <= 1 -> S ((1 - l) * p + l * p') <= (1 - l) * S p + l * ahead kind hinges p p'.
Proof.
  intros order Hl. unfold S, sale, ahead. in_reals. fold z. set (x := (1 - l) * p + l * p').
  assert (before : z (2 * p - p') <= z p).
  { destruct (z_rises hinges valid) as (k & _ & rises). generalize (rises (2 * p - p') p). fold z. lra. }
  assert (Hp := nonneg p). rewrite Rmax_right by lra. eapply Rle_trans, chance_convex; try lra.
  apply Rminus_le_0, chance_falls. split; [nra |].
  assert (E : / (1 + l) * (1 + l) = 1) by (field; lra).
  generalize (z_convex hinges valid (2 * p - p') x (/ (1 + l)) ltac:(split; nra)). fold z.
  replace (_ * (2 * p - p') + _) with p by (unfold x; field; lra). intros convex%(Rmult_le_compat_l (1 + l)); [| lra].
  replace (_ * (_ + _ * z x)) with (l * z (2 * p - p') + z x) in convex by (field; lra). lra.
Qed.

End Witness.
