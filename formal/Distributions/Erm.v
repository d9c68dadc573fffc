(** ERM's revenue on a regular distribution exists, whatever it does at ties. It is at least J, and is J if there is no
    atom. J falls short on an atom because it lets a sample sell only to the quantiles after its own. *)

From Coq Require Import Classical.
From Erm Require Export Distributions.Regular.

(** Posts the higher sample if it is at least twice the lower. *)
Definition favour_higher (v w : ℝ) : ℝ := if Rle_dec (2 * Rmin v w) (Rmax v w) then Rmax v w else Rmin v w.

Lemma favour_higher_erm : erm favour_higher.
Proof.
  intros v w Hv Hw. unfold favour_higher, Rmin, Rmax. destruct (Rle_dec v w); destruct Rle_dec;
    (split; [auto | intros p; unfold payment; repeat destruct Rle_dec; lra]).
Qed.

Lemma erm_untied post v w :
  erm post -> 0 <= v <= w -> w <> 2 * v \/ w = 0 ->
  post v w = (if Rle_dec (2 * v) w then w else v) /\ post w v = (if Rle_dec (2 * v) w then w else v).
Proof.
  intros Hpost Hv untied.
  split; [destruct (Hpost v w) as [choice best] | destruct (Hpost w v) as [choice best]]; try lra;
    generalize (best v) (best w); destruct choice as [-> | ->]; unfold payment;
    destruct (Rle_dec v v), (Rle_dec w w), (Rle_dec v w), (Rle_dec w v), (Rle_dec (2 * v) w); lra.
Qed.

Section Erm.
Variable S : ℝ -> ℝ.
Hypothesis HS : regular S.

Let R := curve_of S.
Let HR : curve R := regular_curve S HS.

Let takes q := revenue_at S (price R q).

Let takes_tame : tame1 takes.
Proof. apply (revenue_tame S HS); [intros x y ? ?; apply price_rises | intros; apply price_nonneg]; auto; lra. Qed.

(** What ERM earns from the samples at q and z, if ties go to the higher. *)
Let collects q z := posted R q z * takes q + (1 - posted R q z) * takes z.

Let collects_tame : tame collects.
Proof. unfold collects. tame. Qed.

Definition erm_revenue : ℝ := double collects.

Lemma erm_revenue_at_least : J R <= erm_revenue.
Proof.
  assert (more : forall q, 0 < q < 1 -> R q <= takes q).
  { intros q Hq. unfold takes, R. rewrite price_of_curve by easy. apply (revenue_of_value S (proj1 HS)). lra. }
  rewrite J_paid by easy. apply double_le; auto using paid_tame. intros q z Hq%more Hz%more.
  unfold paid, collects. destruct (posted_cases R q z) as [-> | ->]; lra.
Qed.

Lemma erm_revenue_atomless : (forall s, 0 < s < 1 -> S (value_at S s) = s) -> erm_revenue = J R.
Proof.
  intros atomless. assert (same : forall q, 0 < q < 1 -> takes q = R q).
  { intros q Hq. unfold takes, R, revenue_at. rewrite price_of_curve, atomless by lra. apply Rmult_comm. }
  rewrite J_paid by easy. apply double_ext. intros q z Hq Hz. unfold collects. now rewrite !same.
Qed.

Section Ties.
Variable post : ℝ -> ℝ -> ℝ.
Hypothesis Hpost : erm post.

Let actual q z := revenue_at S (post (price R q) (price R z)).

Let tied y x := price R x = 2 * price R y /\ 0 < price R x.

Let untied y x : 0 < y < x -> x < 1 -> ~ tied y x -> collects x y = actual x y /\ collects y x = actual y x.
Proof.
  intros Hy Hx apart. generalize (price_nonneg R HR y) (price_rises R HR y x). intros nonneg rises.
  unfold actual, collects, posted, goes_to, step, takes, tied in *.
  destruct (erm_untied post (price R y) (price R x) Hpost) as [-> ->]; [lra .. |].
  repeat destruct Rle_dec; lra.
Qed.

Let before q : 0 < q < 1 -> is_RInt (actual q) 0 q (RInt (collects q) 0 q).
Proof.
  intros Hq. apply is_integral_but_one; [lra | apply tame_integrable; [tame | lra ..] |]. intros y y' Hy Hy'.
  destruct (classic (tied y q)) as [[tie positive] | apart]; [right | left; apply (untied y q); auto; lra].
  apply (untied y' q); try lra.
  generalize (no_later_tie R HR y y' q). rewrite (price_spec R q) by easy. unfold tied.
  assert (0 < price R q * (1 - q)) by nra. lra.
Qed.

(** The sample at q may tie with a whole atom. The tie is then broken in the same way throughout the atom. *)
Let after_exists q : 0 < q < 1 -> ex_RInt (actual q) q 1.
Proof.
  intros Hq. pose (v := price R q). pose (change := revenue_at S (post v (2 * v)) - revenue_at S (2 * v)).
  assert (constant : rising_inside (fun _ => 2 * v)) by (intros x y; lra).
  assert (rises : rising_inside (price R)) by (intros x y ? ?; apply price_rises; auto; lra).
  assert (reaches := tame_step _ _ rises constant). assert (within := tame_swap _ (tame_step _ _ constant rises)).
  cbv beta in *.
  apply (integrable_ext (fun z => collects q z + step (2 * v) (price R z) * step (price R z) (2 * v) * change));
    [lra | | apply tame_integrable; [tame | lra ..]].
  intros z Hz. destruct (Req_dec (price R z) (2 * v)) as [tie | apart].
  - unfold collects, actual, posted, goes_to, step, change, takes. rewrite tie. fold v. repeat destruct Rle_dec; lra.
  - rewrite (proj2 (untied q z ltac:(lra) ltac:(lra) ltac:(unfold tied, v in *; lra))).
    unfold step. repeat destruct Rle_dec; lra.
Qed.

Let ties_with_atom q := exists z z', q < z < z' /\ z' < 1 /\ tied q z /\ tied q z'.

(** Only the highest value can be an atom, and only one quantile has half its price. *)
Let one_ties_with_atom q q' : 0 < q < q' -> ties_with_atom q -> ties_with_atom q' -> False.
Proof.
  intros Hq (z & z' & Hz & Hz' & [tie positive] & [tie' _]) (x & x' & Hx & Hx' & [top ?] & _).
  assert (price R q <= price R q') by (apply price_rises; auto; lra).
  assert (price R q < price R q') by (apply (price_rises_strictly R HR q q' x); lra).
  assert (z' <= x) by (generalize (price_rises R HR x z'); generalize (price_rises R HR x z);
                       intros; apply Rnot_lt_le; intros ?; lra).
  generalize (price_rises_strictly R HR z z' x). lra.
Qed.

Let row_exists q : 0 < q < 1 -> ex_RInt (actual q) 0 1.
Proof. intros Hq. apply (ex_RInt_Chasles _ 0 q 1); [eexists; now apply before | now apply after_exists]. Qed.

Let row q : 0 < q < 1 -> ~ ties_with_atom q -> RInt (collects q) 0 1 = RInt (actual q) 0 1 :> ℝ.
Proof.
  intros Hq no_atom. rewrite (integral_split (collects q) 0 q 1) by (apply tame_integrable; [tame | lra ..]).
  symmetry. apply (is_RInt_unique (actual q)), (is_RInt_Chasles (actual q) 0 q 1); [now apply before |].
  apply is_integral_but_one; [lra | apply tame_integrable; [tame | lra ..] |]. intros z z' Hz Hz'.
  destruct (classic (tied q z)); [right; apply (untied q z') | left; apply (untied q z)]; try lra; [| easy].
  intros ?. apply no_atom. now exists z, z'.
Qed.

Theorem erm_earns : two_samples post S erm_revenue.
Proof.
  exists (fun s => RInt (actual (1 - s)) 0 1). split.
  - apply (is_integral_mirror (fun q => RInt (actual q) 0 1)), is_integral_but_one;
      [lra | now apply outer_integrable |].
    intros q q' Hq Hq'. destruct (classic (ties_with_atom q)); [right | left]; apply row; try lra; [| easy].
    unfold not. now apply (one_ties_with_atom q).
  - intros s Hs. apply (is_RInt_ext (fun t => actual (1 - s) (1 - t))).
    + rewrite Rmin_left, Rmax_right by lra. intros t Ht. unfold actual, R. rewrite !price_of_curve by lra.
      do 3 f_equal; ring.
    + apply (is_integral_mirror (actual (1 - s))), (RInt_correct (actual (1 - s))), row_exists. lra.
Qed.

End Ties.
End Erm.
