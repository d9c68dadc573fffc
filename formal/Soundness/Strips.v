(** Lemma 10: the checker's bound on a strip, from its bounds on cells (Lemmas 9 and 11). *)

From Erm Require Export Soundness.Corners Checkers.StripBound.

Lemma range_of_four (a b c d : int) (top : R) :
  0 <= a <= top -> 0 <= b <= top -> 0 <= c <= top -> 0 <= d <= top ->
  let low := lesser (lesser a b) (lesser c d) in
  let high := greater (greater a b) (greater c d) in
  (0 <= low <= high /\ high <= top) /\ forall i, low <= corners (real a) b c d i <= high.
Proof.
  intros Ha Hb Hc Hd low high.
  assert (0 <= low /\ low <= a /\ low <= b /\ low <= c /\ low <= d).
  { meaning (lesser (lesser a b) (lesser c d)). subst low. lra. }
  assert (high <= top /\ a <= high /\ b <= high /\ c <= high /\ d <= high).
  { meaning (greater (greater a b) (greater c d)). subst high. lra. }
  split; [| intros []; simpl]; lra.
Qed.

Lemma fraction_down (a b : int) (top : R) :
  top <= 3 -> 0 <= a <= top -> 0 <= b <= 1 -> 0 <= times_down a b <= top /\ times_down a b <= a * b.
Proof. intros small Ha Hb. meaning (times_down a b). nra. Qed.

Lemma spread_spec (low high : int) : 0 <= low <= high /\ high <= 2 ->
  0 <= spread low high <= 2 /\ (1 <= spread low high \/ (high + ε - low) / 4 <= spread low high * low).
Proof.
  intros H. constants. unfold spread. meaning (times_up (high + step - low) quarter).
  set (range := times_up _ _) in *. test; [| lra]. meaning (over_down range low).
  assert (over_down range low <= 1) by (apply Rmult_le_reg_r with low; lra). rewrite real_add, H1; lra.
Qed.

Lemma covariance_up_spec (a b c d : int) : 0 <= a <= b /\ b <= 3 -> 0 <= c <= d /\ d <= 1 ->
  (b - a) * (d - c) / 4 <= covariance_up (b - a) (d - c) /\ 0 <= covariance_up (b - a) (d - c) <= 1.
Proof.
  intros Hx Hy. literal quarter. pose proof (product_le (b - a) (d - c) 3 1 ltac:(lra) ltac:(lra)).
  unfold covariance_up. meaning (times_up (times_up (b - a) (d - c)) quarter). lra.
Qed.

Definition corner_values (v : values) := corners (real (bottom_left v)) (bottom_right v) (top_left v) (top_right v).

Definition sized (most : R) (v : values) : Prop :=
  0 <= bottom_left v <= most /\ 0 <= bottom_right v <= most /\ 0 <= top_left v <= most /\ 0 <= top_right v <= most /\
  0 <= error v <= most.

Definition net (w : corner -> R) (v : values) : R := average w (corner_values v) - error v.

Section Strips.
Variable f : R -> R.
Hypothesis Hf : curve f.

(** Lemma 9 for one factor, at the point of a cell that has the weights w. *)
Lemma add_gains_spec k w q r g1 g2 g3 g4 sum most :
  0 < k -> weights w -> f (average w q) = average w r -> (forall i, is_gain f k (q i) (r i) (corners g1 g2 g3 g4 i)) ->
  sized most sum -> most <= 100 ->
  let more := add_gains (span_of g1 g2) (span_of g3 g4) sum in
  sized (most + 6) more /\ exists g, gains f k (average w q) g /\ net w more <= net w sum + g.
Proof.
  intros Hk Hw on_curve G size small.
  assert (unused : sized (most + 6) sum /\ exists g, gains f k (average w q) g /\ net w sum <= net w sum + g).
  { split; [unfold sized in *; lra | exists 0; split; [left |]; lra]. }
  destruct g1 as [| t1 l1 m1 ρ1], g2 as [| t2 l2 m2 ρ2], g3 as [| t3 l3 m3 ρ3], g4 as [| t4 l4 m4 ρ4];
    try exact unused. clear unused. destruct sum as [a b c d err]. cbv beta iota zeta delta [span_of add_gains].
  pose proof (G BottomLeft) as (A1 & E1 & P1 & T1 & L1 & M1 & R1).
  pose proof (G BottomRight) as (A2 & E2 & P2 & T2 & L2 & M2 & R2).
  pose proof (G TopLeft) as (A3 & E3 & P3 & T3 & L3 & M3 & R3).
  pose proof (G TopRight) as (A4 & E4 & P4 & T4 & L4 & M4 & R4).
  generalize (range_of_four _ _ _ _ _ T1 T2 T3 T4) (range_of_four _ _ _ _ _ L1 L2 L3 L4)
    (range_of_four _ _ _ _ _ M1 M2 M3 M4) (range_of_four _ _ _ _ _ R1 R2 R3 R4).
  generalize (lesser (lesser t1 t2) (lesser t3 t4)) (greater (greater t1 t2) (greater t3 t4))
    (lesser (lesser l1 l2) (lesser l3 l4)) (greater (greater l1 l2) (greater l3 l4))
    (lesser (lesser m1 m2) (lesser m3 m4)) (greater (greater m1 m2) (greater m3 m4))
    (lesser (lesser ρ1 ρ2) (lesser ρ3 ρ4)) (greater (greater ρ1 ρ2) (greater ρ3 ρ4)).
  intros t_min t_max l_min l_max m_min m_max ρ_min ρ_max [Ht t_range] [Hl l_range] [Hm m_range] [Hρ ρ_range].
  set (t := corners (real t1) t2 t3 t4) in *. set (l := corners (real l1) l2 l3 l4) in *.
  set (m := corners (real m1) m2 m3 m4) in *.
  destruct (spread_spec _ _ Hρ) as [Hspread wide]. set (δ := times_up (t_max - t_min) _).
  assert (Hδ : (t_max - t_min) * spread ρ_min ρ_max <= δ /\ 0 <= δ <= 2 + ε).
  { clear - Ht Hspread. pose proof (product_le (t_max - t_min) _ 1 _ ltac:(lra) Hspread).
    meaning (times_up (t_max - t_min) (spread ρ_min ρ_max)). subst δ. lra. }
  assert (gain : gains f k (average w q) ((average w (fun i => t i + l i) - average w t - 2 * δ) * average w m)).
  { apply (cell_gain f k Hf Hk w q r t _ m (fun i => (1 - q i) / (1 - t i))) with
      (t_min := t_min) (t_max := t_max) (ρ_min := ρ_min) (ρ_max := ρ_max + ε) (spread := spread ρ_min ρ_max);
      try assumption.
    - intros []; assumption.
    - intros []; simpl; tauto.
    - intros i. field. enough (t i < 1) by lra.
      destruct i; [apply admissible_end in A1 | apply admissible_end in A2 | apply admissible_end in A3
        | apply admissible_end in A4]; simpl; lra.
    - intros i. generalize (ρ_range i). clear - P1 P2 P3 P4. destruct i; simpl; lra.
    - split; [apply Hspread | exact wide].
    - apply Hδ. }
  replace (average w (fun i => t i + l i) - average w t) with (average w l) in gain by (unfold average; ring).
  pose proof (covariance _ _ _ _ _ _ _ Hw l_range m_range) as cov.
  pose proof (covariance_up_spec l_min l_max m_min m_max ltac:(lra) Hm) as cov_up.
  set (loss := times_up δ _). assert (Hloss : 2 * δ * average w m <= loss /\ 0 <= loss <= 5).
  { pose proof (average_within _ _ _ _ Hw m_range) as mean. clearbody δ. destruct Hδ as [_ Hδ]. clear - mean Hδ Hm.
    meaning (times_up δ (m_max + m_max)). subst loss. nra. }
  assert (product := fun a b => fraction_down a b 1 ltac:(lra)).
  generalize (product _ _ L1 M1) (product _ _ L2 M2) (product _ _ L3 M3) (product _ _ L4 M4).
  clearbody δ loss. clear - Hw size small gain cov cov_up Hloss. intros V1 V2 V3 V4.
  pose proof (average_le w (corners (real (times_down l1 m1)) (times_down l2 m2) (times_down l3 m3) (times_down l4 m4))
    (fun i => l i * m i) Hw ltac:(now intros [])) as values.
  unfold sized, net, corner_values in *. cbn [bottom_left bottom_right top_left top_right error] in *.
  rewrite !real_add by (rewrite ?real_add; lra). split; [lra |]. eexists. split; [exact gain |].
  unfold average at 1 2. unfold average at 1 in values. cbn [corners] in *. lra.
Qed.

Section Strip.
Variables west east : side.
Hypothesis Hwest : is_side f west.
Hypothesis Heast : is_side f east.
Let u := side_q west.
Let v := side_q east.
Let share_range := distance (side_share west) (side_share east).
Hypothesis one_side : u <= v /\ (1 / 2 <= u \/ v <= 1 / 2).

Section AtQuantile.
Variable τ : R.
Hypothesis Hτ : 0 < τ < 1.
Let q := (1 - τ) * u + τ * v.

(** The line from A at u to B at v is at most the pointwise bound of Lemma 8, at q. *)
Definition bounds_below (b : bounds) : Prop :=
  exists g1 g2, gains f 2 q g1 /\ gains f (/ 2) q g2 /\ (1 - τ) * at_west b + τ * at_east b <= f q * share q + g1 + g2.

Definition lower_bounds (b b' : bounds) : Prop := at_west b <= at_west b' /\ at_east b <= at_east b'.

Lemma bounds_below_lower b b' : lower_bounds b b' -> bounds_below b' -> bounds_below b.
Proof. intros [A B] (g1 & g2 & G1 & G2 & H). exists g1, g2. repeat split; auto. clear - A B H Hτ. nra. Qed.

Lemma share_linear : (1 - τ) * share u + τ * share v = share q.
Proof.
  assert (u <= q <= v) by (unfold q; nra). unfold share.
  destruct one_side as [_ [late | early]]; [rewrite !Rmax_right | rewrite !Rmax_left]; unfold q in *; lra.
Qed.

(** The curve passes through the cell at q. *)
Definition passes (r0 r0' r1 r1' : int) : Prop :=
  0 <= r0 <= 3 /\ 0 <= r0' <= 3 /\ 0 <= r1 <= 3 /\ 0 <= r1' <= 3 /\
  (1 - τ) * r0 + τ * r0' <= f q <= (1 - τ) * r1 + τ * r1'.

Lemma edge_at_parts r r' : edge_at west east r r' =
  let higher d := gain_at (higher_pieces d) (side_s d) (higher_end d) in
  let lower d := gain_at (lower_pieces d) (side_s d) (lower_end d) in
  Edge r r' (times_down r (side_share west)) (times_down r' (side_share east))
    (span_of (higher west r) (higher east r')) (span_of (lower west r) (lower east r')).
Proof. clear. now destruct west, east. Qed.

(** The first term of Lemma 9. *)
Lemma base_spec w (r0 r0' r1 r1' a b : int) :
  weights w -> 0 <= r0 <= 3 -> 0 <= r0' <= 3 -> 0 <= r1 <= 3 -> 0 <= r1' <= 3 -> 0 <= a <= 1 -> 0 <= b <= 1 ->
  let base := Values (times_down r0 a) (times_down r0' b) (times_down r1 a) (times_down r1' b)
    (covariance_up (greater (greater r0 r0') (greater r1 r1') - lesser (lesser r0 r0') (lesser r1 r1'))
       (distance a b)) in
  sized 3 base /\ net w base <= average w (corners (real r0) r0' r1 r1') * average w (corners (real a) b a b).
Proof.
  clear. intros Hw H0 H0' H1 H1' Ha Hb. destruct (range_of_four _ _ _ _ _ H0 H0' H1 H1') as [Hr r_range].
  assert (shares : (0 <= lesser a b <= greater a b /\ greater a b <= 1) /\
    forall i, lesser a b <= corners (real a) b a b i <= greater a b).
  { meaning (lesser a b). meaning (greater a b). split; [| intros []; simpl]; lra. }
  pose proof (covariance _ _ _ _ _ _ _ Hw r_range (proj2 shares)) as cov.
  pose proof (covariance_up_spec _ _ _ _ Hr (proj1 shares)) as cov_up.
  assert (product := fun a b => fraction_down a b 3 ltac:(lra)).
  generalize (product _ _ H0 Ha) (product _ _ H0' Hb) (product _ _ H1 Ha) (product _ _ H1' Hb). intros V1 V2 V3 V4 base.
  pose proof (average_le w (corner_values base) (fun i => corners (real r0) r0' r1 r1' i * corners (real a) b a b i)
    Hw ltac:(now intros [])) as values.
  unfold sized, net. subst base. unfold distance in *. cbn [bottom_left bottom_right top_left top_right error]. lra.
Qed.

Lemma cell_between_spec r0 r0' r1 r1' : passes r0 r0' r1 r1' ->
  bounds_below (cell_between share_range (edge_at west east r0 r0') (edge_at west east r1 r1')).
Proof.
  intros (H0 & H0' & H1 & H1' & inside). destruct Hwest as [_ [Su Lu] Hu2 Hu1], Heast as [_ [Sv Lv] Hv2 Hv1].
  destruct (fraction_of (f q - ((1 - τ) * r0 + τ * r0')) ((1 - τ) * (r1 - r0) + τ * (r1' - r0')))
    as (h & Hh & E); [lra |].
  set (w := corners ((1 - τ) * (1 - h)) (τ * (1 - h)) ((1 - τ) * h) (τ * h)).
  set (qs := corners (real u) v u v). set (rs := corners (real r0) r0' r1 r1').
  assert (Hw : weights w) by (split; [intros []; apply Rmult_le_pos |]; simpl; lra).
  assert (Eq : average w qs = q) by (unfold average, q; simpl; ring).
  assert (on_curve : f (average w qs) = average w rs) by (rewrite Eq; unfold average; simpl; lra).
  rewrite !edge_at_parts. cbv beta iota zeta delta [cell_between].
  destruct (base_spec w _ _ _ _ _ _ Hw H0 H0' H1 H1' Su Sv) as [size0 net0].
  fold share_range rs in size0, net0. set (base := Values _ _ _ _ _) in *.
  match goal with |- context [add_gains (span_of ?a ?b) (span_of ?c ?d) base] =>
    destruct (add_gains_spec 2 w qs rs a b c d base 3) as (size1 & g1 & G1 & net1);
      [lra | easy | easy | intros []; simpl; auto | easy | lra |] end.
  set (higher := add_gains _ _ base) in *.
  match goal with |- context [add_gains (span_of ?a ?b) (span_of ?c ?d) higher] =>
    destruct (add_gains_spec (/ 2) w qs rs a b c d higher (3 + 6)) as (size2 & g2 & G2 & net2);
      [lra | easy | easy | intros []; simpl; auto | easy | lra |] end.
  destruct (add_gains _ _ higher) as [a b c d err]. rewrite Eq in *. exists g1, g2. do 2 (split; [easy |]).
  assert (shares : average w rs * average w (corners (real (side_share west)) (side_share east) (side_share west)
    (side_share east)) <= f q * share q).
  { rewrite <- on_curve, <- share_linear. apply Rmult_le_compat_l.
    - rewrite on_curve. apply average_at_least; [easy | now intros []].
    - fold u v in Lu, Lv. unfold average. simpl. clear - Lu Lv Hτ. nra. }
  enough ((1 - τ) * (lesser a c - err)%fixed + τ * (lesser b d - err)%fixed <= net w (Values a b c d err))
    by (simpl; lra).
  unfold sized, net, corner_values in size2 |- *. cbn [bottom_left bottom_right top_left top_right error] in *.
  clear - size2 Hw. meaning (lesser a c). meaning (lesser b d). rewrite !real_sub by lra.
  generalize (average_le w (corners (real (lesser a c)) (lesser b d) (lesser a c) (lesser b d)) (corners (real a) b c d)
    Hw ltac:(now intros [])). unfold average at 1. simpl. lra.
Qed.

Lemma lesser_bounds a b a' b' :
  lower_bounds (Bounds (lesser a a') (lesser b b')) (Bounds a b) /\
  lower_bounds (Bounds (lesser a a') (lesser b b')) (Bounds a' b').
Proof. generalize (lesser_spec a a') (lesser_spec b b'). unfold lower_bounds. simpl. tauto. Qed.

Lemma cover_lowers depth thin :
  forall bottom top cell least, lower_bounds (cover depth west east share_range thin bottom top cell least) least.
Proof.
  assert (refl : forall b, lower_bounds b b) by (split; lra).
  assert (trans : forall a b c, lower_bounds a b -> lower_bounds b c -> lower_bounds a c)
    by (unfold lower_bounds; intros; lra).
  induction depth as [| depth IH]; intros bottom top [a b] [a' b']; cbn [cover];
    (branch lowers_nothing; [apply refl |]); [apply lesser_bounds |].
  branch is_thin; [apply lesser_bounds |]. branch lower_first; eapply trans; apply IH.
Qed.

Lemma cover_spec depth thin : forall r0 r0' r1 r1' least, passes r0 r0' r1 r1' ->
  let bottom := edge_at west east r0 r0' in
  let top := edge_at west east r1 r1' in
  bounds_below (cover depth west east share_range thin bottom top (cell_between share_range bottom top) least).
Proof.
  induction depth as [| depth IH]; intros r0 r0' r1 r1' [a' b'] P bottom top;
    pose proof (cell_between_spec _ _ _ _ P) as cell; fold bottom top in cell;
    destruct (cell_between share_range bottom top) as [a b]; cbn [cover];
    (branch lowers_nothing; [passed lowers_nothing; now apply (bounds_below_lower _ (Bounds a b)) |]).
  { eapply bounds_below_lower; [apply (proj1 (lesser_bounds _ _ _ _)) | easy]. }
  clear lowers_nothing. branch is_thin.
  { eapply bounds_below_lower; [apply (proj1 (lesser_bounds _ _ _ _)) | easy]. }
  replace (west_r bottom) with r0 by (unfold bottom; now rewrite edge_at_parts).
  replace (east_r bottom) with r0' by (unfold bottom; now rewrite edge_at_parts).
  replace (west_r top) with r1 by (unfold top; now rewrite edge_at_parts).
  replace (east_r top) with r1' by (unfold top; now rewrite edge_at_parts).
  set (m := times_down (r0 + r1) half). set (m' := times_down (r0' + r1') half).
  assert (halves : passes r0 r0' m m' \/ passes m m' r1 r1').
  { unfold passes in *. literal half. meaning (times_down (r0 + r1) half). meaning (times_down (r0' + r1') half).
    destruct (Rle_dec (f q) ((1 - τ) * m + τ * m')); [left | right]; subst m m'; lra. }
  branch lower_first; destruct halves; try (now apply IH);
    (eapply bounds_below_lower; [apply cover_lowers | now apply IH]).
Qed.

End AtQuantile.
End Strip.

(** A strip's bound counts steps of 2^-56. *)
Definition earns_at_least (u v : R) (bound : int) : Prop :=
  0 <= bound <= 6 * (v - u) * scale /\ bound <= earned f u v * scale.

Theorem strip_bound_spec (m : int) roofs west east :
  1 <= m <= 2 -> (forall q, 0 <= q <= 1 -> f q <= m) -> Forall (covers f) roofs ->
  is_side f west -> is_side f east -> side_q west < side_q east ->
  earns_at_least (side_q west) (side_q east) (strip_bound m roofs west east).
Proof.
  intros Hm ceiling Hroofs Hwest Heast wide. constants.
  unfold strip_bound, earns_at_least. generalize 24%nat. intros depth.
  destruct (floor_is_under f _ Hwest) as [[Hu Zu] Fu], (floor_is_under f _ Heast) as [[Hv Zv] Fv].
  cbn [quantile height] in *. set (u := side_q west) in *. set (v := side_q east) in *.
  pose proof (earned_nonneg f u v Hf ltac:(lra) ltac:(lra)) as nonneg.
  branch straddles; [lra |].
  assert (one_side : u <= v /\ (1 / 2 <= u \/ v <= 1 / 2)).
  { destruct (below u half), (below half v); discriminate straddles || lra. }
  generalize (top_over_spec f m roofs u v (side_floor west) (side_floor east) Hm ceiling Hroofs ltac:(lra) ltac:(lra)).
  destruct top_over as [top_u top_v]. intros (Tu & Tv & top). set (least := cover _ _ _ _ _ _ _ _ _).
  assert (strip : (v - u) * (at_west least + at_east least) <= earned f u v).
  { apply earned_strip; auto; try lra. intros τ Hτ. apply (cover_spec west east Hwest Heast one_side τ Hτ).
    repeat split; try lra; [| now apply top].
    generalize (proj2 Hf v u τ Hv Hu ltac:(lra)). rewrite (Rplus_comm (τ * v)). fold u v. clear - Fu Fv Hτ. nra. }
  destruct least as [a b]. cbn [at_west at_east] in strip. meaning (zero - three)%fixed. do 2 (test; [| lra]).
  meaning (greater zero (a + b)). set (sum := greater zero _) in *.
  assert (cases : sum = 0 :> R \/ sum = a + b :> R /\ 0 <= a + b <= 6) by lra. meaning ((v - u) * sum)%fixed.
  assert (E : ((v - u) * sum)%fixed = (v - u) * sum * scale :> R) by lra. rewrite E.
  clear - cases wide strip nonneg. destruct cases as [-> | [-> ?]]; nra.
Qed.

End Strips.
