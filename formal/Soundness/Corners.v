(** The gains that the checker finds at a corner are those of admissible intervals (Lemmas 8 and 11). *)

From Erm Require Export Curves.Cells Soundness.Envelopes Checkers.Corner.

Lemma trapezoid_spec (w y z : int) : 0 <= w <= 1 -> 0 <= y <= 1 -> 0 <= z <= 1 ->
  0 <= trapezoid w y z <= w /\ trapezoid w y z <= w * (y + z) / 2.
Proof.
  intros Hw Hy Hz. assert (w * (y + z) <= 2 * w) by nra. unfold trapezoid. literal half.
  meaning (times_down (times_down w (y + z)) half). lra.
Qed.

Section Corners.
Variable f : R -> R.
Hypothesis Hf : curve f.

Definition is_gain (k q r : R) (g : gain) : Prop :=
  match g with
  | NoGain => True
  | Gain t l m ρ =>
      admissible f k q r t (t + l) /\ m + r <= mean f t (t + l) /\ ρ <= (1 - q) / (1 - t) <= ρ + ε /\
      0 <= t <= 1 /\ 0 <= l <= 1 /\ 0 <= m <= 1 /\ 0 <= ρ <= 2
  end.

Section Factor.
Variables k s e : int.
Hypothesis Hk : 0 < k <= 2.
Hypothesis Hs : 0 < s <= 1.
Hypothesis He : 0 < e <= 1 /\ s <= k * (1 - e).

Definition is_knot (x : R) (n : knot) : Prop :=
  0 <= x <= e /\ 0 <= knot_height n <= 1 /\ knot_height n <= f x /\
  0 <= worth n <= 1 /\ worth n <= knot_height n * s /\ 0 <= cost n <= 2 + ε /\ k * (1 - x) <= cost n.

Definition is_area (x a : R) : Prop := 0 <= a <= e - x /\ a <= RInt f x e.

Definition is_piece (p : piece) : Prop :=
  0 < width p /\ is_knot (finish p - width p) (early p) /\ is_knot (finish p) (late p) /\
  is_area (finish p) (area_beyond p).

Fixpoint are_pieces (all : pieces) : Prop :=
  match all with NoPiece => True | Pieces _ first rest => is_piece first /\ are_pieces rest end.

Lemma knot_at_spec x z : under f (Point x z) -> x <= e -> is_knot x (knot_at k s x z).
Proof.
  intros [[Hx Hz] Fz] before. unfold is_knot. cbn [quantile height knot_at knot_height worth cost] in *. literal one.
  assert (z * s <= 1) by nra. assert (k * (1 - x) <= 2) by nra.
  meaning (times_down z s). meaning (times_up k (one - x)). lra.
Qed.

Lemma area_extends (x0 x1 : R) (w z0 z1 a : int) :
  is_area x1 a -> 0 <= x0 <= x1 -> w = x1 - x0 :> R -> 0 <= z0 <= 1 -> 0 <= z1 <= 1 -> z0 <= f x0 -> z1 <= f x1 ->
  is_area x0 (a + trapezoid w z0 z1)%fixed.
Proof.
  unfold is_area. intros A Hx E H0 H1 F0 F1. pose proof (trapezoid_spec w z0 z1 ltac:(lra) H0 H1) as T. rewrite E in T.
  pose proof (area_trapezoid f Hf x0 x1 z0 z1 Hx ltac:(lra) F0 F1).
  rewrite real_add, (area_add f Hf x0 x1 e); lra.
Qed.

Lemma pieces_from_spec floor : Forall (under f) floor ->
  forall (x1 : int) n (a : int), is_knot x1 n -> is_area x1 a -> are_pieces (pieces_from k s floor x1 n a).
Proof.
  induction 1 as [| [x0 z0] rest U _ IH]; intros x1 n a N A; cbn [pieces_from]; [easy |].
  destruct (below x0 x1); [| now apply IH].
  assert (N0 : is_knot x0 (knot_at k s x0 z0)) by (apply knot_at_spec; [easy | unfold is_knot in N; lra]).
  destruct U as [[Hx Hz] Fz]. cbn [quantile height] in *. pose proof N as (Hx1 & Hz1 & Fz1 & _).
  meaning (x1 - x0)%fixed. split.
  - unfold is_piece. cbn [width finish early late area_beyond]. replace (x1 - (x1 - x0)%fixed) with (real x0) by lra.
    split; [lra | easy].
  - apply IH; [easy |]. apply (area_extends x0 x1); auto; lra.
Qed.

(** The excess of the price is concave. It is at least [excess] at x1, and at least -[lack] at x0. *)
Lemma start_is_priced (r x0 x1 t excess lack : R) :
  0 <= x0 <= t -> t <= x1 <= 1 -> x0 < x1 -> (x1 - t) * (excess + lack) <= (x1 - x0) * excess ->
  excess <= f x1 * s - k * r * (1 - x1) -> - lack <= f x0 * s - k * r * (1 - x0) -> k * r * (1 - t) <= f t * s.
Proof.
  intros H0 H1 wide reach at_x1 at_x0. pose proof (curve_chord f x0 t x1 Hf H0 H1) as chord.
  apply (Rmult_le_compat_l s) in chord; [| lra]. apply (Rmult_le_compat_l (t - x0)) in at_x1; [| lra].
  apply (Rmult_le_compat_l (x1 - t)) in at_x0; [| lra]. apply Rmult_le_reg_r with (x1 - x0); lra.
Qed.

Lemma gain_from (r t a : int) :
  0 <= r <= 3 -> 0 <= t < e -> k * r * (1 - t) <= f t * s -> is_area t a ->
  is_gain k (1 - s) r (Gain t (e - t) (greater zero (over_down a (e - t) - r)) (over_down s (one - t))).
Proof.
  intros Hr Ht priced [Ha area]. literal zero. literal one.
  assert (A : admissible f k (1 - s) r t e) by (unfold admissible; lra).
  pose proof (admissible_end f k (proj1 Hk) _ _ _ _ A). pose proof (admissible_mean f k Hf (proj1 Hk) _ _ _ _ A).
  rewrite area_mean in area by (auto; lra). meaning (over_down a (e - t)). meaning (over_down s (one - t)).
  assert (over_down a (e - t) <= 1) by (apply Rmult_le_reg_r with (e - t); lra).
  assert (over_down a (e - t) <= mean f t e) by (apply Rmult_le_reg_r with (e - t); lra).
  meaning (greater zero (over_down a (e - t) - r)). unfold is_gain. replace (t + (e - t)%fixed) with (real e) by lra.
  assert (E : (1 - (1 - s)) / (1 - t) * (1 - t) = s) by (field; lra).
  assert (s <= 2 * (1 - t)) by (clear - He Hk Ht; nra).
  split; [easy |]. split; [lra |]. split; [split; apply Rmult_le_reg_r with (1 - t); rewrite ?E; lra |].
  repeat split; try lra. apply Rmult_le_reg_r with (1 - t); lra.
Qed.

Lemma gain_on_spec p (r : int) : is_piece p -> 0 <= r <= 3 -> is_gain k (1 - s) r (gain_on p s e r).
Proof.
  destruct p as [x1 w a [z0 worth0 cost0] [z1 worth1 cost1]]. unfold is_piece, is_knot, gain_on.
  cbn [width finish early late area_beyond knot_height worth cost].
  intros (Hw & (Hx0 & Hz0 & F0 & W0 & V0 & C0 & K0) & (Hx1 & Hz1 & F1 & W1 & V1 & C1 & K1) & A) Hr.
  literal zero. literal step. pose proof (product_le _ _ _ _ Hr C0). pose proof (product_le _ _ _ _ Hr C1).
  set (excess := (worth1 - _)%fixed). set (lack := greater step _). test; [easy |].
  assert (Hexcess : 0 <= excess <= 1 /\ excess <= f x1 * s - k * r * (1 - x1)).
  { unfold excess in *. meaning (worth1 - times_up r cost1)%fixed.
    apply (Rmult_le_compat_l r) in K1; [| lra]. apply (Rmult_le_compat_r s) in F1; lra. }
  assert (Hlack : 0 < lack <= 7 /\ - lack <= f (x1 - w) * s - k * r * (1 - (x1 - w))).
  { unfold lack. meaning (greater step (times_up r cost0 - worth0)).
    apply (Rmult_le_compat_l r) in K0; [| lra]. apply (Rmult_le_compat_r s) in F0; lra. }
  clearbody excess lack. meaning (mix w zero excess lack). set (reach := mix w zero excess lack) in *.
  assert (reach <= w).
  { apply Rmult_le_reg_r with (excess + lack); [lra |]. assert (0 <= w * lack) by (apply Rmult_le_pos; lra). lra. }
  meaning (x1 - reach)%fixed. meaning (w - reach)%fixed. test; [easy |]. apply gain_from; [lra .. | |].
  - apply (start_is_priced r (x1 - w) x1 _ excess lack); try lra. rewrite meaning0. lra.
  - destruct (mix_under f Hf z0 z1 reach (w - reach) (x1 - w) (x1 - reach)%fixed x1); try lra.
    apply (area_extends _ x1); auto; lra.
Qed.

Lemma gain_at_spec all (r : int) : are_pieces all -> 0 <= r <= 3 -> is_gain k (1 - s) r (gain_at all s e r).
Proof.
  intros H Hr. induction all as [| skip first rest IH]; cbn [gain_at]; [easy |]. destruct H.
  test; auto using gain_on_spec.
Qed.

End Factor.

Definition yields (k q : R) (all : pieces) (s e : int) : Prop :=
  forall r : int, 0 <= r <= 3 -> is_gain k q r (gain_at all s e r).

Lemma pieces_up_to_spec floor (k s e : int) (factor q : R) :
  Forall (under f) floor -> k = factor :> R -> q = 1 - s -> 0 < k <= 2 -> s <= 1 -> e <= 1 -> s <= factor * (1 - e) ->
  yields factor q (pieces_up_to k s e floor) s e.
Proof.
  intros U <- -> Hk Hs He reach r Hr. literal zero. unfold pieces_up_to. do 2 (test; [| easy]).
  apply gain_at_spec; try lra. apply pieces_from_spec; auto; try lra.
  - apply knot_at_spec; try lra. apply floor_at_under; auto; lra.
  - unfold is_area. rewrite area_mean; auto; lra.
Qed.

Record is_side (d : side) : Prop := {
  floor_is_under : under f (Point (side_q d) (side_floor d));
  share_is_low : 0 <= side_share d <= 1 /\ side_share d <= share (side_q d);
  higher_yields : yields 2 (side_q d) (higher_pieces d) (side_s d) (higher_end d);
  lower_yields : yields (/ 2) (side_q d) (lower_pieces d) (side_s d) (lower_end d) }.

Theorem side_at_spec floor (q : int) : Forall (under f) floor -> 0 <= q <= 1 -> is_side (side_at floor q).
Proof.
  intros U Hq. constants. meaning (one - q)%fixed.
  split; cbn [side_at side_q side_s side_share side_floor higher_end higher_pieces lower_end lower_pieces].
  - now apply floor_at_under.
  - meaning (times_down (one - q) half + greater zero (q - (one - q)))%fixed.
    generalize (Rmax_l 0 (2 * q - 1)) (Rmax_r 0 (2 * q - 1)). unfold share. lra.
  - meaning (one - times_up (one - q) half)%fixed. apply pieces_up_to_spec; auto; lra.
  - meaning (one - (one - q + (one - q)))%fixed. apply pieces_up_to_spec; auto; lra.
Qed.

End Corners.
