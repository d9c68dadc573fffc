(** Lemma 7: each curve of a case is on or above its floor, and on or below its roofs. *)

From Erm Require Export Curves.Curves Analysis.Averages Soundness.Rounding Checkers.Envelope.

(** The curves of a case (Lemma 5). *)
Record belongs (f : R -> R) (c : case) : Prop := {
  is_curve : curve f;
  under_ceiling : forall q, 0 <= q <= 1 -> f q <= ceiling c;
  has_peak : exists peak : R, peak_low c <= peak <= peak_high c /\ 1 <= f peak;
  above_lower : Forall (fun p => height p <= f (quantile p)) (lower_points c);
  below_upper : Forall (fun p => f (quantile p) <= height p) (upper_points c) }.

Definition square (p : point) : Prop := 0 <= quantile p <= 1 /\ 0 <= height p <= 1.

Lemma all_in_square points : forallb in_square points = true -> Forall square points.
Proof.
  rewrite forallb_forall, Forall_forall. intros all p H%all. unfold in_square in H. passed H.
  constants. unfold square. lra.
Qed.

Lemma well_formed_spec c : well_formed c = true ->
  0 <= peak_low c <= 1 /\ 0 <= peak_high c <= 1 /\ 1 <= ceiling c <= 2 /\
  Forall square (lower_points c) /\ Forall square (upper_points c).
Proof. unfold well_formed. intros H. passed H. constants. repeat split; auto using all_in_square; lra. Qed.

Lemma insert_selects (P : point -> Prop) p points : P p -> Forall P points -> Forall P (insert p points).
Proof. intros Hp. induction 1; simpl; repeat test; auto. Qed.

Lemma extend_hull_selects (P : point -> Prop) p points : P p -> Forall P points -> Forall P (extend_hull p points).
Proof. intros Hp. induction 1 as [| x [| y rest]]; cbn [extend_hull]; try destruct above_chord; auto. Qed.

Lemma hull_selects (P : point -> Prop) points : Forall P points -> Forall P (hull points).
Proof.
  intros H. unfold hull.
  assert (sorted : Forall P (fold_right insert [] points)) by (induction H; simpl; auto using insert_selects).
  induction sorted; simpl; auto using extend_hull_selects.
Qed.

Lemma best_selects {A} (better : A -> A -> bool) candidates : incl (best better candidates) candidates.
Proof.
  induction candidates as [| x rest IH]; simpl; [easy |].
  destruct (best better rest) as [| y ?]; [| destruct (better x y)]; intros z [<- | []]; auto with datatypes.
Qed.

Lemma lowest_roof_selects (P : roof -> Prop) roofs u v : Forall P roofs ->
  forall lowest found, (forall r, found = Some r -> P r) ->
  forall r, lowest_roof roofs u v lowest found = Some r -> P r.
Proof.
  induction 1 as [| [[p y] [q z]] rest Hr _ IH]; intros lowest found Hfound; cbn [lowest_roof]; [easy |].
  destruct (_ <? lowest)%fixed; apply IH; congruence || easy.
Qed.

Section Envelopes.
Variable f : R -> R.
Hypothesis Hf : curve f.

Definition under (p : point) : Prop := square p /\ height p <= f (quantile p).

(** A height between two others, which [mix] rounds down, is on or below a concave curve if they are. *)
Lemma mix_under (y z a b : int) (x0 x x1 : R) :
  0 <= y <= 1 -> 0 <= z <= 1 -> y <= f x0 -> z <= f x1 -> 0 <= x0 <= x -> x <= x1 <= 1 -> x0 < x1 ->
  a = x1 - x :> R -> b = x - x0 :> R -> 0 <= mix y z a b <= 1 /\ mix y z a b <= f x.
Proof.
  intros Hy Hz Fy Fz H0 H1 wide Ea Eb. meaning (mix y z a b). pose proof (curve_chord f x0 x x1 Hf H0 H1).
  repeat split; [lra | apply Rmult_le_reg_r with (x1 - x0); nra ..].
Qed.

Lemma floor_at_under floor (q : int) : Forall under floor -> 0 <= q <= 1 -> under (Point q (floor_at floor q)).
Proof.
  intros H Hq. assert (none : under (Point q zero)).
  { literal zero. generalize (curve_nonneg f q Hf Hq). unfold under, square. simpl. lra. }
  induction H as [| [x1 z1] [| [x0 z0] rest] U1 U IH]; try exact none.
  cbn [floor_at] in IH |- *. destruct (below q x0); [exact IH |]. clear IH.
  do 2 (test; [| exact none]). apply Forall_inv in U.
  unfold under, square in U, U1 |- *. cbn [quantile height] in *. meaning (x1 - q)%fixed. meaning (q - x0)%fixed.
  generalize (mix_under z0 z1 (x1 - q) (q - x0) x0 q x1). lra.
Qed.

(** Beyond the upper point, the curve is on or below the line. *)
Definition covers (r : roof) : Prop :=
  let 'Roof (Point p y) (Point q z) := r in
  square (Point p y) /\ square (Point q z) /\
  forall x, 0 <= x <= 1 ->
    (p < q <= x -> f x * (q - p) + y * (x - q) <= z * (x - p)) /\
    (x <= q < p -> f x * (p - q) + y * (q - x) <= z * (p - x)).

Lemma clears_spec p y q z (x top : int) :
  square (Point p y) -> square (Point q z) -> 0 <= x <= 1 -> clears (Roof (Point p y) (Point q z)) x top = true ->
  0 <= top <= 3 /\
  (p < q <= x /\ z * (x - p) <= y * (x - q) + top * (q - p) \/
   x <= q < p /\ z * (p - x) <= y * (q - x) + top * (p - q)).
Proof.
  unfold square, clears. cbn [quantile height]. intros Hp Hq Hx H. passed H. constants. split; [lra |].
  revert H. test; intros H'; passed H'; [left | right]; (split; [lra |]).
  - meaning (mix y top (x - q) (q - p)). apply (Rmult_le_compat_r (x - p)) in H'; lra.
  - meaning (mix y top (q - x) (p - q)). apply (Rmult_le_compat_r (p - x)) in H'; lra.
Qed.

Definition top_of (u v a b : R) : Prop :=
  0 <= a <= 3 /\ 0 <= b <= 3 /\ forall τ, 0 < τ < 1 -> f ((1 - τ) * u + τ * v) <= (1 - τ) * a + τ * b.

Lemma roof_is_top r (u v a b : int) :
  covers r -> 0 <= u <= v -> v <= 1 -> clears r u a = true -> clears r v b = true -> top_of u v a b.
Proof.
  destruct r as [[p y] [q z]]. intros (Sp & Sq & line) Hu Hv A B.
  apply clears_spec in A as [Ha A], B as [Hb B]; auto; try lra. do 2 (split; [easy |]). intros τ Hτ.
  assert (Hx : u <= (1 - τ) * u + τ * v <= v) by (clear - Hτ Hu; nra).
  destruct (line ((1 - τ) * u + τ * v)) as [after before]; [lra |].
  destruct A as [[? A] | [? A]], B as [[? B] | [? B]]; try lra;
    apply (Rmult_le_compat_l (1 - τ)) in A; try lra; apply (Rmult_le_compat_l τ) in B; try lra.
  - apply Rmult_le_reg_r with (q - p); lra.
  - apply Rmult_le_reg_r with (p - q); lra.
Qed.

Lemma top_over_spec (m : int) roofs (u v : int) floor_u floor_v :
  1 <= m <= 2 -> (forall q, 0 <= q <= 1 -> f q <= m) -> Forall covers roofs -> 0 <= u <= v -> v <= 1 ->
  let (a, b) := top_over m roofs u v floor_u floor_v in top_of u v a b.
Proof.
  intros Hm ceiling Hroofs Hu Hv. assert (flat : top_of u v m m).
  { repeat split; try lra. intros τ Hτ. apply Rle_trans with m; [apply ceiling; nra | lra]. }
  unfold top_over. destruct lowest_roof as [r |] eqn:found; [| exact flat].
  apply (lowest_roof_selects _ _ _ _ Hroofs) in found; [| easy].
  destruct (clears r u _) eqn:A; [| exact flat]. destruct (clears r v _) eqn:B; [| exact flat].
  now apply (roof_is_top r).
Qed.

Variable c : case.
Hypothesis Hc : belongs f c.
Hypothesis formed : well_formed c = true.

(** The chord from a known point to the peak is no lower than the chord to the far end of the peak interval. *)
Lemma towards_peak_under p : under p -> Forall under (towards_peak (peak_low c) (peak_high c) p).
Proof.
  destruct (well_formed_spec c formed) as (Ha & Hb & _), (has_peak f c Hc) as (peak & Hpeak & top), p as [q z].
  revert Ha Hb Hpeak. generalize (peak_low c) (peak_high c). intros a b Ha Hb Hpeak.
  unfold towards_peak. intros [[Hq Hz] Fz]. cbn [quantile height] in *. literal one.
  assert (chord : forall near far gap fx h : R, 0 <= gap -> 0 <= near <= far -> 0 < far + gap ->
    (near = 0 -> 1 <= fx) -> near * z + gap <= (near + gap) * fx -> h * (far + gap) <= z * far + gap ->
    h <= 1 /\ h <= fx).
  { clear - Hz. intros near far gap fx h Hgap Hnear wide at_peak concave mixed. assert (h <= 1) by nra.
    split; [easy |]. destruct (Req_dec near 0); [lra |]. destruct (Rle_dec h z).
    - assert (z <= fx) by nra. lra.
    - apply Rmult_le_reg_r with (near + gap); nra. }
  apply Forall_app; split; do 3 (test; [| easy]); (constructor; [| easy]); unfold under, square; cbn [quantile height].
  - meaning (mix z one (b - a) (a - q)). pose proof (curve_chord f q a peak Hf ltac:(lra) ltac:(lra)).
    assert ((peak - a) * z + (a - q) <= (peak - a) * f q + (a - q) * f peak) by (clear - Fz top Hpeak r; nra).
    destruct (chord (peak - a) (b - a) (a - q) (f a) (mix z one (b - a) (a - q))); try lra.
    intros. replace (real a) with peak; lra.
  - meaning (mix z one (b - a) (q - b)). pose proof (curve_chord f peak b q Hf ltac:(lra) ltac:(lra)).
    assert ((b - peak) * z + (q - b) <= (b - peak) * f q + (q - b) * f peak) by (clear - Fz top Hpeak r; nra).
    destruct (chord (b - peak) (b - a) (q - b) (f b) (mix z one (b - a) (q - b))); try lra.
    intros. replace (real b) with peak; lra.
Qed.

Theorem floor_under : Forall under (floor_of c).
Proof.
  assert (known : Forall under (Point zero zero :: Point one zero :: lower_points c)).
  { literal zero. literal one. do 2 (constructor; [repeat split; simpl; try lra; eapply Rle_trans;
      [| apply curve_nonneg]; auto; lra |]).
    apply Forall_and; [apply (well_formed_spec c formed) | apply Hc]. }
  apply hull_selects, Forall_app. split; [easy |]. apply Forall_flat_map. revert known. apply Forall_impl.
  exact towards_peak_under.
Qed.

Let upper_point p : In p (upper_points c) -> square p /\ f (quantile p) <= height p.
Proof. revert p. apply Forall_forall, Forall_and; [apply (well_formed_spec c formed) | apply Hc]. Qed.

Theorem not_empty : is_empty c (floor_of c) = false.
Proof.
  apply not_true_is_false. intros (p & [[Hq _] above]%upper_point & H)%existsb_exists. passed H.
  destruct (floor_at_under _ _ floor_under Hq) as [_ U]. simpl in U. lra.
Qed.

Lemma support_covers s p : In p (upper_points c) -> In s (supports c (floor_of c) p) -> covers (Roof s p).
Proof.
  intros [Sp Fp]%upper_point. destruct (well_formed_spec c formed) as (Ha & Hb & _), p as [q z].
  destruct (has_peak f c Hc) as (peak & Hpeak & top). literal one. unfold supports. rewrite !in_app_iff.
  unfold square in Sp. cbn [quantile height] in *. intros [S | [S | S]].
  - revert S. test; [intros [<- | []] | easy]. repeat split; simpl; try lra. intros Hx.
    pose proof (curve_chord f peak q x Hf ltac:(lra) ltac:(lra)).
    assert ((q - peak) * (f x - z) <= (x - q) * (z - 1)) by nra. assert (f x <= z) by nra. rewrite H. nra.
  - revert S. test; [intros [<- | []] | easy]. repeat split; simpl; try lra. intros Hx.
    pose proof (curve_chord f x q peak Hf ltac:(lra) ltac:(lra)).
    assert ((peak - q) * (f x - z) <= (q - x) * (z - 1)) by nra. assert (f x <= z) by nra. rewrite H. nra.
  - apply (proj1 (Forall_forall _ _) floor_under) in S as [Ss Fs]. destruct s as [p y]. do 2 (split; [easy |]).
    destruct Ss as [Hp _]. cbn [quantile height] in *. intros x Hx. split; intros order.
    + generalize (curve_chord f p q x Hf ltac:(lra) ltac:(lra)). clear - order Fs Fp. nra.
    + generalize (curve_chord f x q p Hf ltac:(lra) ltac:(lra)). clear - order Fs Fp. nra.
Qed.

Theorem roofs_cover : Forall covers (roofs_of c (floor_of c)).
Proof.
  apply Forall_flat_map, Forall_forall. intros p Hp. apply Forall_map, Forall_forall. intros s Hs.
  apply support_covers; [easy |]. now apply in_app_or in Hs as [Hs | Hs]; apply best_selects, filter_In in Hs.
Qed.

End Envelopes.
