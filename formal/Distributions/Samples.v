(** Samples and sales, for any distribution. *)

From Coq Require Import Classical.
From Coquelicot Require Import Lub.
From Erm Require Export Game Analysis.Integrals.

Lemma value_unique S s v : (forall p, p <= v <-> s <= S p) -> value_at S s = v.
Proof.
  intros sells. unfold value_at. rewrite (is_lub_Rbar_unique _ v); [easy |]. split.
  - intros p Hp. now apply sells.
  - intros b above. apply above, sells, Rle_refl.
Qed.

Lemma below_optimum S best p : optimum S best -> revenue_at S p <= best.
Proof. intros [above _]. apply above. now exists p. Qed.

Section Samples.
Variable S : ℝ -> ℝ.
Hypothesis HS : distribution S.

Lemma chance_range p : 0 <= S p <= 1.
Proof.
  split; [apply HS |]. rewrite <- (starts_at_one S HS (Rmin p 0)) by apply Rmin_r. apply HS, Rmin_l.
Qed.

(** The sample at s is at least p just when s ≤ S(p). So for a uniform s, that has the chance S(p). *)
Theorem sells_iff s p : 0 < s <= 1 -> (p <= value_at S s <-> s <= S p).
Proof.
  intros Hs. destruct (completeness (fun p => s <= S p)) as (v & above & least).
  - destruct (tends_to_zero S HS s) as [far rare]; [easy |]. exists far. intros x Hx.
    generalize (never_rises S HS far x). lra.
  - exists 0. rewrite (starts_at_one S HS); lra.
  - assert (attained : s <= S v).
    { apply Rnot_lt_le. intros short. destruct (left_continuous S HS v (s - S v)) as (v' & earlier & close); [lra |].
      enough (v <= v') by lra. apply least. intros x Hx. generalize (never_rises S HS v' x). lra. }
    assert (sells : forall x, x <= v <-> s <= S x).
    { split; [generalize (never_rises S HS x v); lra | apply above]. }
    now rewrite (value_unique S s v).
Qed.

Lemma value_sells s : 0 < s <= 1 -> s <= S (value_at S s).
Proof. intros Hs. now apply sells_iff, Rle_refl. Qed.

Lemma value_nonneg s : 0 < s <= 1 -> 0 <= value_at S s.
Proof. intros Hs. apply sells_iff; [easy |]. rewrite (starts_at_one S HS); lra. Qed.

Lemma value_falls s t : 0 < s <= t -> t <= 1 -> value_at S t <= value_at S s.
Proof. intros Hs Ht. apply sells_iff; generalize (value_sells t); lra. Qed.

Lemma revenue_nonneg p : 0 <= p -> 0 <= revenue_at S p.
Proof. intros. apply Rmult_le_pos; [easy | apply HS]. Qed.

(** An atom makes this strict: the sample then sells to the whole atom. *)
Lemma revenue_of_value s : 0 < s <= 1 -> s * value_at S s <= revenue_at S (value_at S s).
Proof. intros Hs. generalize (value_sells s Hs) (value_nonneg s Hs). unfold revenue_at. nra. Qed.

(** The highest price with the same chance of a sale earns at least as much. *)
Lemma revenue_at_most p : revenue_at S p <= S p * value_at S (S p).
Proof.
  unfold revenue_at. destruct (chance_range p) as [[positive | <-] ?]; [| lra].
  assert (p <= value_at S (S p)) by (apply sells_iff; lra). nra.
Qed.

End Samples.
