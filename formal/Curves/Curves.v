(** First facts about curves. *)

From Erm Require Export Analysis.Fubini.

Lemma curve_nonneg R q : curve R -> 0 <= q <= 1 -> 0 <= R q.
Proof. intros [nonneg _]. apply nonneg. Qed.

(** Concavity, without a division. *)
Lemma curve_chord R x y z :
  curve R -> 0 <= x <= y -> y <= z <= 1 -> (z - y) * R x + (y - x) * R z <= (z - x) * R y.
Proof.
  intros [_ concave] Hx Hz. destruct (Req_dec x y) as [-> |]; [lra |]. destruct (Req_dec y z) as [-> |]; [lra |].
  destruct (between x z y) as (tau & Htau & ->); [lra |].
  specialize (concave z x tau ltac:(lra) ltac:(lra) ltac:(lra)). rewrite (Rplus_comm (tau * z)) in concave.
  apply (Rmult_le_compat_l (z - x)) in concave; lra.
Qed.

Lemma curve_of_chords R :
  (forall q, 0 <= q <= 1 -> 0 <= R q) ->
  (forall x y z, 0 <= x < y -> y < z <= 1 -> (z - y) * R x + (y - x) * R z <= (z - x) * R y) -> curve R.
Proof.
  intros nonneg chord. split; [easy |].
  assert (ordered : forall x y l, 0 <= x < y -> y <= 1 -> 0 < l < 1 ->
                      l * R x + (1 - l) * R y <= R (l * x + (1 - l) * y)).
  { intros x y l Hx Hy Hl. specialize (chord x (l * x + (1 - l) * y) y ltac:(nra) ltac:(nra)).
    apply (Rmult_le_reg_l (y - x)); lra. }
  intros x y l Hx Hy Hl.
  destruct (Req_dec l 0) as [-> |]; [replace (0 * x + _) with y by ring; lra |].
  destruct (Req_dec l 1) as [-> |]; [replace (1 * x + _) with x by ring; lra |].
  destruct (Rtotal_order x y) as [| [-> |]].
  - apply ordered; lra.
  - replace (l * y + _) with y by ring. lra.
  - replace (l * x + _) with ((1 - l) * y + (1 - (1 - l)) * x) by ring. specialize (ordered y x (1 - l)). lra.
Qed.

(** A curve is above its chords to (0, 0) and to (1, 0). *)
Lemma curve_before R x y : curve R -> 0 <= x <= y -> y <= 1 -> x * R y <= y * R x.
Proof. intros HR Hx Hy. generalize (curve_chord R 0 x y HR ltac:(lra) ltac:(lra)) (curve_nonneg R 0 HR). nra. Qed.

Lemma curve_after R x y : curve R -> 0 <= x <= y -> y <= 1 -> (1 - y) * R x <= (1 - x) * R y.
Proof. intros HR Hx Hy. generalize (curve_chord R x y 1 HR ltac:(lra) ltac:(lra)) (curve_nonneg R 1 HR). nra. Qed.

(** One inner value bounds all the others. *)
Lemma curve_bounded R c q : curve R -> 0 < c < 1 -> 0 <= q <= 1 -> c * (1 - c) * R q <= R c.
Proof.
  intros HR Hc Hq. assert (0 <= R q) by now apply curve_nonneg. assert (0 <= R c) by (apply curve_nonneg; auto; lra).
  destruct (Rle_dec q c).
  - assert (K := curve_after R q c HR ltac:(lra) ltac:(lra)). assert (0 <= (1 - c) * R q) by nra. nra.
  - assert (K := curve_before R c q HR ltac:(lra) ltac:(lra)). assert (0 <= c * R q) by nra. nra.
Qed.

Lemma curve_zero R c q : curve R -> 0 < c < 1 -> R c = 0 -> 0 <= q <= 1 -> R q = 0.
Proof.
  intros HR Hc zero Hq. assert (0 < c * (1 - c)) by nra.
  generalize (curve_bounded R c q HR Hc Hq) (curve_nonneg R q HR Hq). nra.
Qed.

(** Up to 1/2 the ratio R(x)/(1 − x) rises and is bounded. *)
Lemma curve_tame_half R : curve R -> tame (fun x _ => R (Rmin x (/ 2))).
Proof.
  intros HR. pose (P x := R x / (1 - x)).
  assert (HP : forall x y, 0 <= x <= y -> y < 1 -> P x <= P y).
  { intros x y Hx Hy. apply (Rmult_le_reg_l ((1 - x) * (1 - y))); [nra |].
    unfold P. generalize (curve_after R x y HR Hx). intros K. field_simplify; lra. }
  assert (tame (fun x _ => P (Rmin x (/ 2)))).
  { apply (tame_rising _ (P 0) (P (/ 2))); [intros x y ? ? | split];
      apply HP; unfold Rmin; repeat destruct Rle_dec; lra. }
  apply (tame_ext (fun x _ => P (Rmin x (/ 2)) * (1 - Rmin x (/ 2)))); [tame |].
  intros x ? _ _. assert (K := Rmin_r x (/ 2)). unfold P. field. lra.
Qed.

Lemma curve_mirror R : curve R -> curve (fun q => R (1 - q)).
Proof.
  intros [nonneg concave]. split; [intros; apply nonneg; lra |]. intros x y l ? ? ?.
  replace (1 - (l * x + _)) with (l * (1 - x) + (1 - l) * (1 - y)) by ring. apply concave; lra.
Qed.

Lemma curve_tame R : curve R -> tame1 R.
Proof.
  intros HR. assert (left := curve_tame_half R HR).
  assert (right := tame_mirror _ (curve_tame_half _ (curve_mirror R HR))). cbv beta in *.
  apply (tame_ext (fun x _ => R (Rmin x (/ 2)) + R (1 - Rmin (1 - x) (/ 2)) - R (/ 2))); [tame |].
  intros x ? _ _. destruct (Rle_dec x (/ 2)).
  - rewrite Rmin_left, Rmin_right by lra. replace (1 - / 2) with (/ 2) by lra. ring.
  - rewrite Rmin_right, Rmin_left by lra. replace (1 - (1 - x)) with x by ring. ring.
Qed.

Lemma curve_integrable R a b : curve R -> 0 <= a <= b -> b <= 1 -> ex_RInt R a b.
Proof. intros HR. now apply tame_integrable, curve_tame. Qed.
