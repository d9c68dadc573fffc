(** A curve that ends in a line to (1, 0) has an atom. A small bulge spreads the atom out, and hardly raises J. *)

From Coq Require Import Psatz.
From Erm Require Export Curves.Revenue.

Definition bulged (R : ℝ -> ℝ) (eps q : ℝ) : ℝ := R q + eps * (q * (1 - q)).

Lemma bulged_curve R eps : curve R -> 0 <= eps -> curve (bulged R eps).
Proof.
  intros HR Heps. unfold bulged. apply curve_of_chords.
  - intros q Hq. generalize (curve_nonneg R q HR Hq). assert (0 <= q * (1 - q)) by nra. nra.
  - intros x y z Hx Hz. generalize (curve_chord R x y z HR ltac:(lra) ltac:(lra)).
    assert (0 <= eps * (y - x) * (z - y) * (z - x)) by (repeat apply Rmult_le_pos; lra). lra.
Qed.

Lemma bulged_price R eps q : q < 1 -> price (bulged R eps) q = price R q + eps * q.
Proof. intros. unfold price, bulged. field. lra. Qed.

Section Bulge.
Variables (R : ℝ -> ℝ) (top margin least eps : ℝ).
Hypotheses (HR : curve R) (Htop : forall q, 0 <= q <= 1 -> R q <= top).
Hypotheses (Hmargin : 0 < margin < / 2) (Hleast : forall q, margin < q < 1 - margin -> least <= R q).
Hypothesis Heps : 0 < 8 * eps <= margin * margin * least.

Let HB : curve (bulged R eps).
Proof. apply bulged_curve; auto; lra. Qed.

Let gain x y := step y x * (paid (bulged R eps) x y - paid R x y).

Let gain_tame : tame gain.
Proof. unfold gain. tame. Qed.

(** A pair gains more than the bulge only if ERM changes its choice, and then the pair was nearly tied. *)
Let gain_small x y : 0 < x < 1 -> 0 < y < 1 ->
  gain x y <= eps + top /\ (eps < gain x y -> y <= x /\ - eps <= price R x - 2 * price R y <= 2 * eps).
Proof.
  intros Hx Hy. unfold gain, paid, posted, goes_to. rewrite !bulged_price by easy. unfold bulged, step.
  assert (small : forall q, 0 < q < 1 -> 0 <= R q <= top /\ 0 <= eps * q <= eps /\ eps * (q * (1 - q)) <= eps).
  { intros q Hq. generalize (curve_nonneg R q HR) (Htop q). assert (q * (1 - q) <= 1) by nra. nra. }
  apply small in Hx, Hy. destruct (Rle_dec y x); [| lra]. do 2 destruct Rle_dec; lra.
Qed.

(** Away from the ends the price rises at a definite rate, so few partners are nearly tied. *)
Let few_ties x y y' : margin < x < 1 - margin -> 0 < y < y' -> y' <= x ->
  - eps <= price R x - 2 * price R y <= 2 * eps -> - eps <= price R x - 2 * price R y' -> y' - y <= margin.
Proof.
  intros Hx Hy Hy' near near'. assert (chord := curve_chord R y y' x HR ltac:(lra) ltac:(lra)).
  assert (high := Hleast x Hx). assert (nonneg := price_nonneg R HR x ltac:(lra)).
  assert (rises := price_rises R HR y y' ltac:(lra) ltac:(lra)).
  rewrite (price_spec R x) in high, chord by lra. rewrite (price_spec R y), (price_spec R y') in chord by lra.
  assert (0 < margin * margin < / 4) by nra. assert (0 < least) by nra. assert (least <= price R x) by nra.
  assert (gap : least / 4 <= price R x - price R y) by nra.
  assert (slope : margin * (least / 4) <= (1 - x) * (price R x - price R y)) by (apply Rmult_le_compat; lra).
  apply (Rmult_le_compat_l (y' - y)) in slope; [| lra].
  assert ((x - y) * (1 - y') <= 1) by nra. assert ((x - y) * (1 - y') * (price R y' - price R y) <= 2 * eps) by nra.
  apply (Rmult_le_reg_r (margin * least)); [nra | lra].
Qed.

Lemma bulged_J : J (bulged R eps) <= J R + 2 * eps + 8 * margin * top.
Proof.
  assert (0 <= top) by (generalize (curve_nonneg R 0 HR) (Htop 0); lra).
  assert (difference : J (bulged R eps) = J R + 2 * double gain).
  { rewrite !J_paid by easy. unfold gain. rewrite <- double_symmetric, <- double_plus; try apply lower_halves; try tame.
    - apply double_ext. intros. ring.
    - intros x y ?. now rewrite (paid_symmetric R x y), (paid_symmetric _ x y). }
  assert (anywhere : forall x, 0 < x < 1 -> RInt (gain x) 0 1 <= (1 - 0) * (eps + top)).
  { intros x Hx. apply integral_at_most; [lra | now apply inner_integrable |].
    intros y Hy. apply (gain_small x y Hx Hy). }
  assert (inside : forall x, margin < x < 1 - margin -> RInt (gain x) 0 1 <= eps + 2 * margin * top).
  { intros x Hx.
    apply integral_with_spike; [apply inner_integrable | lra | lra | intros y Hy; apply (gain_small x y) |];
      auto; try lra.
    intros y y' Hy Hy' ?%gain_small ?%gain_small; try lra. now apply (few_ties x). }
  assert (0 <= margin * margin * top) by (repeat apply Rmult_le_pos; lra).
  enough (double gain <= margin * ((1 - 0) * (eps + top)) + (1 - margin - margin) * (eps + 2 * margin * top) +
                         (1 - (1 - margin)) * ((1 - 0) * (eps + top))) by lra.
  apply integral_in_three; auto using outer_integrable; try lra; intros; apply anywhere; lra.
Qed.

End Bulge.

Theorem small_bulge R c room : curve R -> 0 < c < 1 -> 0 < R c -> 0 < room ->
  exists eps, 0 < eps /\ J (bulged R eps) <= J R + room.
Proof.
  intros HR Hc positive Hroom. pose (top := 4 * R (/ 2)).
  assert (Htop : forall q, 0 <= q <= 1 -> R q <= top).
  { intros q. generalize (curve_bounded R (/ 2) q HR). unfold top. lra. }
  assert (R c <= top) by (apply Htop; lra). pose (margin := Rmin (/ 4) (room / (10 * top))).
  assert (room / (10 * top) * (10 * top) = room) by (field; lra).
  assert (0 < margin) by (apply Rmin_pos; nra). assert (margin <= / 4) by apply Rmin_l.
  assert (margin * (10 * top) <= room) by (generalize (Rmin_r (/ 4) (room / (10 * top))); fold margin; nra).
  clearbody margin top. assert (square : 0 < margin * margin <= margin) by nra.
  pose (least := margin * margin * R c). assert (0 < least <= top) by (unfold least; nra).
  exists (margin * margin * least / 8). split; [nra |].
  eapply Rle_trans; [apply (bulged_J R top margin least); auto; try nra | nra].
  intros q Hq. generalize (curve_bounded R q c HR ltac:(lra) ltac:(lra)). unfold least.
  assert (margin * margin <= q * (1 - q)) by nra. nra.
Qed.
