(** The definitions of Game.v give the textbook answers, and each class leaves out what it should. *)

From Coq Require Import Psatz.
From Erm Require Import Distributions.Classes Distributions.Regular.

Example uniform_value s : 0 < s <= 1 -> value_at (uniform 0 1) s = 1 - s.
Proof. intros Hs. apply value_unique. intros p. unfold uniform, Rmax, Rmin. repeat destruct Rle_dec; lra. Qed.

Example uniform_optimum : optimum (uniform 0 1) (1 / 4).
Proof.
  unfold optimum, revenue_at, uniform. split.
  - intros r [p ->]. generalize (pow2_ge_0 (p - / 2)). unfold Rmax, Rmin. repeat destruct Rle_dec; lra.
  - intros b above. apply above. exists (/ 2). rewrite Rmin_right, Rmax_right; lra.
Qed.

Example uniform_one_sample : posts_multiple 1 (uniform 0 1) (1 / 6).
Proof.
  replace (1 / 6) with ((1 - 0) * (0 + 1 / 2 + -1 / 3)) by lra. apply integral_quadratic; [lra |]. intros s Hs.
  rewrite uniform_value by lra. unfold revenue_at, uniform. rewrite Rmin_right, Rmax_right; lra.
Qed.

Example exponential_value s : 0 < s <= 1 -> value_at (exponential 1) s = - ln s.
Proof.
  intros Hs. apply value_unique. intros p. unfold exponential.
  rewrite <- (ln_monotone s), ln_exp by (apply exp_pos || easy). generalize (ln_monotone s 1). rewrite ln_1.
  unfold Rmax. destruct Rle_dec; lra.
Qed.

(** The value is 1 with the given chance, and otherwise 2. *)
Definition one_or_two (chance p : ℝ) : ℝ := if Rle_dec p 1 then 1 else if Rle_dec p 2 then 1 - chance else 0.

Lemma one_or_two_distribution chance : 0 <= chance <= 1 -> distribution (one_or_two chance).
Proof.
  intros range. unfold one_or_two. split; intros p; intros; try solve [repeat destruct Rle_dec; lra].
  - exists 3. repeat destruct Rle_dec; lra.
  - destruct (Rle_dec p 1), (Rle_dec p 2); [exists (p - 1) | lra | exists ((1 + p) / 2) | exists ((2 + p) / 2)];
      repeat destruct Rle_dec; lra.
Qed.

Example point_mass_mhr : mhr (one_or_two 1).
Proof.
  apply concave_mhr; [apply one_or_two_distribution; lra |]. intros x y l. unfold one_or_two.
  repeat destruct Rle_dec; nra.
Qed.

(** A sample sells to its whole atom: ERM earns the full optimum from a point mass, on whose curve J is only 2/3. *)
Example point_mass_erm post : erm post -> two_samples post (one_or_two 1) 1.
Proof.
  assert (value : forall s, 0 < s < 1 -> value_at (one_or_two 1) s = 1).
  { intros s Hs. apply value_unique. intros p. unfold one_or_two. repeat destruct Rle_dec; lra. }
  assert (constant : forall f : ℝ -> ℝ, (forall s, 0 < s < 1 -> f s = 1) -> is_RInt f 0 1 1).
  { intros f one. replace 1 with ((1 - 0) * (1 + 0 / 2 + 0 / 3)) at 2 by lra.
    apply integral_quadratic; intros; [| rewrite one]; lra. }
  intros Hpost. exists (fun _ => 1). split; [now apply constant |]. intros s Hs. apply constant. intros t Ht.
  rewrite !value by easy. replace (post 1 1) with 1 by (destruct (Hpost 1 1); lra).
  unfold revenue_at, one_or_two. destruct Rle_dec; lra.
Qed.

Example two_values_not_regular : distribution (one_or_two (/ 2)) /\ ~ regular (one_or_two (/ 2)).
Proof.
  split; [apply one_or_two_distribution; lra |]. intros HS.
  generalize (value_of_chance _ HS (3 / 2)) (value_of_chance _ HS 2).
  replace (one_or_two _ (3 / 2)) with (/ 2); [replace (one_or_two _ 2) with (/ 2); [lra |] |];
    unfold one_or_two; repeat destruct Rle_dec; lra.
Qed.

(** Every price from 1 on earns 1. The mean is infinite. *)
Definition equal_revenue (p : ℝ) : ℝ := / Rmax 1 p.

Example equal_revenue_regular : regular equal_revenue.
Proof.
  assert (inverse : forall p, 0 < equal_revenue p <= 1 /\ 1 <= Rmax 1 p /\ equal_revenue p * Rmax 1 p = 1).
  { intros p. assert (K := Rmax_l 1 p). assert (equal_revenue p * Rmax 1 p = 1) by (apply Rinv_l; lra). nra. }
  split; [split |].
  - intros p Hp. unfold equal_revenue. rewrite Rmax_left; lra.
  - intros p p' Hp. apply Rinv_le_contravar; [generalize (Rmax_l 1 p); lra | now apply Rle_max_compat_l].
  - intros p. generalize (inverse p). lra.
  - intros eps Heps. exists (2 / eps). generalize (inverse (2 / eps)) (Rmax_r 1 (2 / eps)).
    assert (2 / eps * eps = 2) by (field; lra). intros (? & ? & ?) ?. assert (2 <= Rmax 1 (2 / eps) * eps); nra.
  - intros p eps Heps. exists (p - eps / 2). split; [lra |].
    assert (near : Rmax 1 p <= Rmax 1 (p - eps / 2) + eps / 2) by (unfold Rmax; repeat destruct Rle_dec; lra).
    destruct (inverse p) as (? & ? & ?), (inverse (p - eps / 2)) as (? & ? & ?).
    assert (equal_revenue (p - eps / 2) * Rmax 1 p <= 1 + eps / 2); nra.
  - assert (earns_one : forall s, 0 < s <= 1 -> s * value_at equal_revenue s = 1).
    { intros s Hs. assert (s * / s = 1) by (field; lra). rewrite (value_unique _ s (/ s)); [easy |]. intros p.
      generalize (inverse p). unfold Rmax. destruct Rle_dec; intros; split; nra. }
    intros x y l Hx Hy Hl. rewrite !earns_one; [lra | destruct (Rle_dec x y); nra | easy ..].
Qed.

Example equal_revenue_not_mhr : ~ mhr equal_revenue.
Proof.
  intros [_ concave]. generalize (concave 1 7 (/ 2)). unfold equal_revenue. rewrite !Rmax_right by lra.
  replace (/ 2 * 1 + _) with 4 by lra. rewrite Rinv_1, ln_1.
  generalize (ln_increasing (/ 4 * / 4) (/ 7)). rewrite ln_mult; lra.
Qed.
