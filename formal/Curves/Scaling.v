(** From α to curves with the maximum 1, and back. *)

From Coq Require Import Classical.
From Coquelicot Require Import Lub.
From Erm Require Import Curves.Pointwise.

Lemma curve_scale R k : curve R -> 0 < k -> curve (fun q => k * R q).
Proof.
  intros [nonneg concave] Hk. split; [intros q Hq%nonneg; nra |].
  intros x y l Hx Hy Hl. specialize (concave x y l Hx Hy Hl). apply (Rmult_le_compat_l k) in concave; lra.
Qed.

Lemma J_scale R k : curve R -> 0 < k -> J (fun q => k * R q) = k * J R.
Proof.
  intros HR Hk. rewrite !J_posted by auto using curve_scale.
  rewrite (double_ext _ (fun q z => k * (posted R q z * R q))), double_scale; [ring | tame |].
  intros q z _ _. unfold posted, goes_to, step, price, Rdiv. rewrite !Rmult_assoc.
  generalize (R q * / (1 - q)) (R z * / (1 - z)). intros Pq Pz.
  repeat destruct Rle_dec; try ring; exfalso; nra.
Qed.

Lemma J_ext_but_one R R' c : curve R -> (forall q, q <> c -> R q = R' q) -> J R = J R'.
Proof.
  intros HR same.
  assert (pair : forall x y, x <> c -> y <> c -> phi R x y = phi R' x y).
  { intros x y Hx Hy. unfold phi, earns, price. now rewrite (same x Hx), (same y Hy). }
  destruct (curve_J_exists R HR) as [inner outer].
  assert (row : forall x, 0 < x < 1 -> x <> c -> RInt (fun y => phi R x y) 0 1 = RInt (fun y => phi R' x y) 0 1 :> ℝ).
  { intros x Hx Hc. apply integral_ext_but_one; auto; [lra |]. intros y y' ? _.
    destruct (Req_dec y c); [right | left]; apply pair; lra. }
  apply integral_ext_but_one; auto; [lra |]. intros x x' ? ?.
  destruct (Req_dec x c); [right | left]; apply row; lra.
Qed.

Lemma optimal_revenue_exists R : curve R -> exists m, optimal_revenue R m.
Proof.
  intros HR. destruct (completeness (fun r => exists q, 0 <= q <= 1 /\ r = R q)) as [m Hm]; [| | now exists m].
  - exists (4 * R (/ 2)). intros r (q & Hq & ->). generalize (curve_bounded R (/ 2) q HR). lra.
  - exists (R 0), 0. lra.
Qed.

(** A curve that jumps at an end may not reach its supremum m. Raising it to m at one point mends that. *)
Section Mending.
Variables (R : ℝ -> ℝ) (m : ℝ).
Hypotheses (HR : curve R) (Hm : optimal_revenue R m).

Lemma below_optimal q : 0 <= q <= 1 -> R q <= m.
Proof. intros Hq. apply Hm. now exists q. Qed.

(** Take the last c from which on the curve still comes as close to m as one likes. *)
Let approached :
  exists c, 0 <= c <= 1 /\ forall d, 0 < d -> exists w, 0 <= w <= 1 /\ c - d <= w <= c + d /\ m - d < R w.
Proof.
  pose (open x := forall d, 0 < d -> exists w, 0 <= w <= 1 /\ x <= w /\ m - d < R w).
  assert (start : open 0).
  { intros d Hd. apply NNPP. intros none. enough (m <= m - d) by lra. apply Hm. intros r (w & Hw & ->).
    apply Rnot_lt_le. intros high. apply none. now exists w. }
  assert (bounded : is_upper_bound open 1) by (intros x Hx; destruct (Hx 1); lra).
  destruct (completeness open) as (c & above & least); [now exists 1 | now exists 0 |].
  exists c. split; [auto |]. intros d Hd. apply NNPP. intros none.
  enough (open (c + d)) as beyond%above by lra.
  intros e He. apply NNPP. intros none_beyond. enough (c <= c - d) by lra. apply least. intros x Hx.
  destruct (Hx (Rmin d e)) as (w & Hw & xw & high); [now apply Rmin_pos |]. generalize (Rmin_l d e) (Rmin_r d e).
  intros. apply Rnot_lt_le. intros near.
  destruct (Rle_dec w (c + d)); [apply none | apply none_beyond]; exists w; lra.
Qed.

Lemma mended : exists R' c, curve R' /\ (forall q, 0 <= q <= 1 -> R' q <= m) /\ 0 <= c <= 1 /\ R' c = m /\ J R = J R'.
Proof.
  destruct approached as (c & Hc & near). exists (fun q => if Req_EM_T q c then m else R q), c.
  assert (range : forall q, 0 <= q <= 1 -> 0 <= R q <= m) by auto using curve_nonneg, below_optimal.
  assert (0 <= m) by (specialize (range 0); lra). split; [| repeat split; try easy].
  - apply curve_of_chords; [intros q Hq%range; destruct Req_EM_T; lra |]. intros x y z Hx Hz.
    generalize (range x ltac:(lra)) (range y ltac:(lra)) (range z ltac:(lra)). intros Rx Ry Rz.
    repeat destruct Req_EM_T; try lra; subst.
    + apply (in_the_limit _ _ (1 + m) (y - c)); try lra. intros d Hd.
      destruct (near d) as (w & Hw & cw & high); [easy |].
      assert (chord := curve_chord R w y z HR ltac:(lra) ltac:(lra)).
      assert ((z - y) * (m - R w) <= d) by nra. assert ((c - w) * (R y - R z) <= m * d) by nra. lra.
    + apply (in_the_limit _ _ (1 + m) (c - y)); try lra. intros d Hd.
      destruct (near d) as (w & Hw & cw & high); [easy |].
      assert (chord := curve_chord R x y w HR ltac:(lra) ltac:(lra)).
      assert ((y - x) * (m - R w) <= d) by nra. assert ((w - c) * (R y - R x) <= m * d) by nra. lra.
    + nra.
    + apply curve_chord; auto; lra.
  - intros q Hq%range. destruct Req_EM_T; lra.
  - now destruct Req_EM_T.
  - apply (J_ext_but_one R _ c HR). intros. now destruct Req_EM_T.
Qed.

End Mending.

Lemma J_nonneg R : curve R -> 0 <= J R.
Proof. intros HR. rewrite <- earned_whole by easy. apply earned_nonneg; auto; lra. Qed.

Lemma alpha_at_most R c upper : curve R -> 0 <= c <= 1 -> 0 < R c -> J R <= upper * R c -> Rbar_le alpha upper.
Proof.
  intros HR Hc positive bound. destruct (optimal_revenue_exists R HR) as [m Hm].
  assert (R c <= m) by now apply below_optimal.
  assert (nonneg := J_nonneg R HR).
  apply Rbar_le_trans with (J R / m).
  - apply Glb_Rbar_correct. exists R, m. do 2 (split; auto). lra.
  - simpl. apply Rcomplements.Rle_div_l; [lra |]. assert (0 <= upper) by nra. nra.
Qed.

Theorem alpha_between_intro lower upper :
  (forall R c, curve R -> (forall q, 0 <= q <= 1 -> R q <= 1) -> 0 <= c <= 1 -> R c = 1 -> lower <= J R) ->
  Rbar_le alpha (Finite upper) -> alpha_between lower upper.
Proof.
  intros bound witness. split; [exact curve_J_exists | split; [| easy]].
  apply Glb_Rbar_correct. intros ratio (R & m & HR & Hm & positive & ->). simpl.
  destruct (mended R m HR Hm) as (R' & c & HR' & below & Hc & peak & ->).
  assert (0 < / m) by now apply Rinv_0_lt_compat. assert (/ m * m = 1) by (field; lra).
  unfold Rdiv. rewrite Rmult_comm, <- J_scale by easy. apply (bound _ c); auto using curve_scale.
  - intros q Hq%below. nra.
  - now rewrite peak.
Qed.
