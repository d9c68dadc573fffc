(** If the checker accepts, no multiple of a sample, and no lottery, earns more than the claim on its distribution. *)

From Coq Require Import Qreals.
From Coquelicot Require Import Rcomplements.
From Erm Require Export OneSample.Hinges.

(** No rule that posts a multiple of one sample, fixed or drawn at random, earns more than this share on S. *)
Definition holds_multiples_to (S : ℝ -> ℝ) (share : ℝ) : Prop :=
  (forall c, 0 <= c -> held_to S (posts_multiple c) share) /\
  (forall tickets, lottery tickets -> held_to S (posts_lottery tickets) share).

Lemma all_multiples S best share :
  regular S -> optimum S best -> 0 < best -> (forall c, 0 <= c -> multiple_revenue S c <= share * best) ->
  holds_multiples_to S share.
Proof.
  intros HS Hbest positive held. split.
  - intros c Hc. exists best, (multiple_revenue S c). auto using multiple_earns.
  - intros tickets [valid total]. exists best, (expected (multiple_revenue S) tickets).
    do 3 (split; [auto using lottery_earns |]). rewrite <- (Rmult_1_r (_ * best)), <- total. clear total.
    induction valid as [| ticket rest [chance Hc%held] _ IH]; simpl; nra.
Qed.

Section Multiples.
Variables (S : ℝ -> ℝ) (best : ℝ).
Hypotheses (HS : regular S) (Hbest : optimum S best).

Let HD : distribution S := proj1 HS.

Lemma higher_multiple m c : 0 < m <= c -> m * multiple_revenue S c <= c * multiple_revenue S m.
Proof.
  intros Hm.
  assert (integrable : forall x, 0 <= x -> ex_RInt (earned S x) 0 1) by (intros; apply earned_integrable; auto; lra).
  unfold multiple_revenue. rewrite <- !integral_scale by (apply integrable; lra).
  apply RInt_le; [lra | apply (ex_RInt_scal (earned S _)), integrable; lra .. |]. intros s Hs.
  unfold earned, revenue_at.
  generalize (value_nonneg S HD s ltac:(lra)). generalize (value_at S s). intros v Hv.
  generalize (never_rises S HD (m * v) (c * v) ltac:(nra)). intros falls%(Rmult_le_compat_l (m * c * v)); [lra |].
  repeat apply Rmult_le_pos; lra.
Qed.

Lemma two_levels c p above below :
  0 <= c -> (forall v, p <= v -> revenue_at S (c * v) <= above) ->
  (forall v, 0 <= v < p -> revenue_at S (c * v) <= below) ->
  multiple_revenue S c <= S p * above + (1 - S p) * below.
Proof.
  intros Hc high low. assert (range := chance_range S HD p). unfold multiple_revenue.
  rewrite (earned_split S c HS Hc 0 (S p) 1) by lra. rewrite <- (Rminus_0_r (S p)) at 3.
  apply Rplus_le_compat; (apply integral_at_most; [lra | apply earned_integrable; auto; lra |]); intros s Hs;
    [apply high | apply low]; generalize (sells_iff S HD s p) (value_nonneg S HD s); lra.
Qed.

Lemma small_multiple c top : 0 <= c -> 0 <= top -> multiple_revenue S c <= S top * best + c * top.
Proof.
  intros Hc Htop. eapply Rle_trans; [apply (two_levels c top best (c * top) Hc) |].
  - intros. now apply below_optimum.
  - intros v Hv. unfold revenue_at. generalize (chance_range S HD (c * v)). assert (0 <= c * v <= c * top) by nra. nra.
  - generalize (chance_range S HD top). assert (0 <= c * top) by nra. nra.
Qed.

Lemma large_multiple peak top m c :
  0 <= peak <= top -> revenue_at S top < revenue_at S peak -> 0 < m <= c ->
  multiple_revenue S c <= revenue_at S top + (1 - S (top / m)) * best.
Proof.
  intros Hpeak past Hm. eapply Rle_trans; [apply (two_levels c (top / m) (revenue_at S top) best); [lra | |] |].
  - intros v Hv%Rle_div_l; [| lra]. assert (0 <= v) by nra.
    generalize (revenue_unimodal S HS peak top (c * v) ltac:(nra)).
    unfold Rmin. destruct Rle_dec; lra.
  - intros. now apply below_optimum.
  - generalize (chance_range S HD (top / m)) (revenue_nonneg S HD top ltac:(lra)). nra.
Qed.

End Multiples.

Section Bands.
Variables (kind : class) (hinges : list (ℝ * ℝ)).
Hypotheses (valid : Forall (fun hinge => 0 <= fst hinge /\ 0 < snd hinge) hinges) (some : hinges <> []).

Let S : ℝ -> ℝ := sale kind hinges.
Let HS : regular S := class_regular kind S (witness_in_class kind hinges valid some).
Let HD : distribution S := proj1 HS.
Let positive p : 0 < S p := sale_positive kind hinges valid p.

(** The sample at the part τ of a band's quantiles is at nearly that part θ of its prices. *)
Let nearly_uniform p p' tau :
  p <= p' -> S p' < S p -> 0 < tau < 1 -> exists theta, 0 <= theta <= 1 /\
    value_at S ((1 - tau) * S p + tau * S p') = (1 - theta) * p + theta * p' /\
    Rabs ((theta - tau) * (S p - S p')) <= slack (band_between kind hinges p p').
Proof.
  intros order falls Htau. generalize (positive p') (chance_range S HD p). intros ? range.
  set (s := _ + _). assert (Hs : S p' < s < S p) by (unfold s; nra). set (v := value_at S s).
  assert (Hv : p <= v < p') by (generalize (sells_iff S HD s p) (sells_iff S HD s p'); fold v; lra).
  pose (theta := (v - p) / (p' - p)). assert (E : v = (1 - theta) * p + theta * p') by (unfold theta; field; lra).
  assert (Htheta : 0 <= theta <= 1) by (split; nra). exists theta. do 2 (split; [easy |]).
  cbn [slack band_between]. in_reals. fold S. rewrite (Rmax_right 0) by lra. apply Rabs_le. split.
  - eapply Rle_trans; [apply Ropp_le_contravar, Rmax_r |].
    generalize (curve_chord _ (1 - S p) (1 - s) (1 - S p') (regular_curve S HS) ltac:(lra) ltac:(lra)).
    rewrite !curve_of_mirror. fold v. intros concave.
    assert (at_p := revenue_at_most S HD p). assert (at_p' := revenue_at_most S HD p'). unfold revenue_at in *.
    apply (Rmult_le_compat_l (s - S p')) in at_p; [| lra]. apply (Rmult_le_compat_l (S p - s)) in at_p'; [| lra].
    assert (late : tau * S p' <= theta * s).
    { apply (Rmult_le_reg_l ((p' - p) * (S p - S p'))); [nra |]. rewrite E in concave. unfold s in *. lra. }
    assert (- ((S p - S p') / S p) <= theta - tau); [| nra].
    enough (tau - theta <= (S p - S p') / S p) by lra. apply Rle_div_r; nra.
  - eapply Rle_trans, Rmax_l. generalize (value_sells S HD s ltac:(lra)). fold v. rewrite E.
    generalize (below_chord kind hinges valid p p' theta order Htheta)
               (below_chord kind hinges valid p p' 1 order ltac:(lra)).
    fold S. replace ((1 - 1) * p + 1 * p') with p' by ring. unfold s. nra.
Qed.

Lemma band_bound m p p' :
  0 <= m -> 0 <= p <= p' ->
  RInt (earned S m) (S p') (S p) <= band_revenue kind hinges m (band_between kind hinges p p').
Proof.
  intros Hm [Hp order]. assert (uniform := nearly_uniform p p').
  assert (falls := never_rises S HD p p' order). generalize (positive p') (chance_range S HD p). intros ? range.
  assert (Hslack : 0 <= slack (band_between kind hinges p p')).
  { eapply Rle_trans, Rmax_r. apply Rmult_le_pos, Rle_mult_inv_pos, positive; apply Rmax_l. }
  unfold band_revenue. revert uniform Hslack. generalize (slack (band_between kind hinges p p')).
  intros loose uniform Hslack.
  cbn [from to mass band_between]. in_reals. fold S. rewrite (Rmax_right 0 (S p - _)) by lra.
  assert (Hx : 0 <= m * p <= m * p') by nra. rewrite (Rmax_right 0 (m * p' - _)) by lra.
  assert (chord := fun l => below_chord kind hinges valid _ _ l (proj2 Hx)). fold S in chord.
  set (g := S (m * p)) in *. set (g' := ahead _ _ _ _) in *. set (r := m * p * g). set (r' := m * p' * g').
  set (bulge := (m * p' - _) * _). set (gap := Rmax 0 _).
  assert (Hgap : Rabs (r' - r) <= gap) by (unfold gap, Rabs, Rmax; destruct Rcase_abs; repeat destruct Rle_dec; lra).
  destruct falls as [falls | same].
  2: { rewrite same, RInt_point. unfold zero. simpl. generalize (Rabs_pos (r' - r)). nra. }
  pose (error := bulge / 4 + loose * gap / (S p - S p')).
  pose (line s := r' + error + (r - r') * ((s - S p') / (S p - S p'))).
  replace (_ + loose * gap) with ((S p - S p') * (r' + error + (r - r') / 2 + 0 / 3)) by (unfold error; field; lra).
  apply (is_RInt_le (earned S m) line (S p') (S p));
    [lra | apply (RInt_correct (earned S m)), earned_integrable; auto; lra | |].
  { apply integral_quadratic; [easy |]. intros. unfold line. field. lra. }
  intros s (l & Hl & ->)%Integrals.between.
  destruct (uniform (1 - l) order falls ltac:(lra)) as (theta & Htheta & price & close).
  replace (line _) with (r' + error + (r - r') * l) by (unfold line; field; lra).
  replace ((1 - l) * S p' + _) with ((1 - (1 - l)) * S p + (1 - l) * S p') by ring. unfold earned, revenue_at.
  rewrite price.
  replace (m * (_ + _)) with ((1 - theta) * (m * p) + theta * (m * p')) by ring.
  eapply Rle_trans; [apply Rmult_le_compat_l, (chord _ Htheta); nra |].
  assert (theta * (1 - theta) * ((m * p' - m * p) * (g - g')) <= bulge / 4).
  { assert (0 <= theta * (1 - theta) <= / 4) by (generalize (pow2_ge_0 (theta - / 2)); nra).
    assert (0 <= bulge /\ (m * p' - m * p) * (g - g') <= bulge) as []; [| nra].
    unfold bulge. generalize (Rmax_l 0 (g - g')) (Rmax_r 0 (g - g')). split; nra. }
  assert ((theta - (1 - l)) * (r' - r) <= loose * gap / (S p - S p')).
  { rewrite <- Rle_div_r by lra. eapply Rle_trans, (Rmult_le_compat _ _ _ _ (Rabs_pos _) (Rabs_pos _) close Hgap).
    rewrite <- Rabs_mult. eapply Rle_trans, Rle_abs. lra. }
  unfold error, r, r' in *. lra.
Qed.

Lemma last_cons {A} (x y : A) list : last (x :: list) y = last list x.
Proof.
  revert x y. induction list as [| next rest IH]; [easy |]. intros x y. now rewrite (IH next x), <- (IH next y).
Qed.

Lemma bands_bound m prices : 0 <= m -> forall p, 0 <= Q2R p -> rises_from p prices = true ->
  RInt (earned S m) 0 (S (Q2R p))
  <= RInt (earned S m) 0 (S (Q2R (last prices p)))
  + bands_revenue kind hinges m (bands_from kind hinges (Q2R p) (map Q2R prices)).
Proof.
  intros Hm. unfold bands_revenue. induction prices as [| p' rest IH]; intros p Hp; [simpl; lra |].
  intros [order%Qle_bool_iff%Qle_Rle later]%andb_prop. rewrite last_cons. cbn [map bands_from fold_right]. in_reals.
  generalize (IH p' ltac:(lra) later) (band_bound m _ _ Hm (conj Hp order)).
  generalize (positive (Q2R p')) (never_rises S HD _ _ order) (chance_range S HD (Q2R p)). intros ? ? ?.
  rewrite (earned_split S m HS Hm 0 (S (Q2R p')) (S (Q2R p))); lra.
Qed.

Lemma one_multiple best m prices : optimum S best -> 0 <= m -> rises_from 0 prices = true ->
  multiple_revenue S m
  <= S (Q2R (last prices 0%Q)) * best + bands_revenue kind hinges m (bands_from kind hinges (Q2R 0) (map Q2R prices)).
Proof.
  intros Hbest Hm rises. assert (start : Q2R 0 = 0) by (unfold Q2R; simpl; lra).
  generalize (bands_bound m prices Hm 0%Q ltac:(lra) rises). rewrite (starts_at_one S HD (Q2R 0)) by lra.
  generalize (chance_range S HD (Q2R (last prices 0%Q))). generalize (S (Q2R (last prices 0%Q))). intros rare range.
  enough (RInt (earned S m) 0 rare <= (rare - 0) * best) by (unfold multiple_revenue; lra).
  apply integral_at_most; [lra | apply earned_integrable; auto; lra | intros; now apply below_optimum].
Qed.

End Bands.

Section Enclosed.
Variables (kind : class) (hinges : list (Q * Q)).

Local Notation as_intervals := (map (fun hinge => (fraction (fst hinge), fraction (snd hinge))) hinges).
Local Notation as_reals := (map (fun hinge => (Q2R (fst hinge), Q2R (snd hinge))) hinges).

Lemma z_encloses P p : encloses P p -> encloses (z_of as_intervals P) (z_of as_reals p).
Proof. intros. unfold z_of. induction hinges; cbn [map fold_right fst snd]; enclose. Qed.
Hint Extern 0 (encloses (z_of _ _) _) => apply z_encloses; enclose : encloses.

Lemma sale_encloses P p : encloses P p -> encloses (sale kind as_intervals P) (sale kind as_reals p).
Proof. intros. unfold sale, chance_of. destruct kind; enclose. Qed.

Lemma ahead_encloses P P' p p' :
  encloses P p -> encloses P' p' -> encloses (ahead kind as_intervals P P') (ahead kind as_reals p p').
Proof. intros. unfold ahead, chance_of. destruct kind; enclose. Qed.

Hint Extern 0 (encloses (sale _ _ _) _) => apply sale_encloses; enclose : encloses.
Hint Extern 0 (encloses (ahead _ _ _ _) _) => apply ahead_encloses; enclose : encloses.

Lemma bands_encloses M m prices : encloses M m -> forall p,
  encloses (bands_revenue kind as_intervals M (bands_from kind as_intervals (fraction p) (map fraction prices)))
           (bands_revenue kind as_reals m (bands_from kind as_reals (Q2R p) (map Q2R prices))).
Proof.
  intros HM. unfold bands_revenue.
  induction prices as [| p' rest IH]; intros p; cbn [map bands_from fold_right]; [enclose |].
  apply plus_encloses; [| apply IH]. unfold band_revenue. cbn [from to mass slack band_between]. enclose.
Qed.
Hint Extern 0 (encloses (bands_revenue _ _ _ _) _) => apply bands_encloses; enclose : encloses.

Lemma check_hinges_sound :
  check_hinges hinges = true -> Forall (fun hinge => 0 <= fst hinge /\ 0 < snd hinge) as_reals /\ as_reals <> [].
Proof.
  destruct hinges as [| first rest]; [easy |]. unfold check_hinges. rewrite forallb_forall. intros valid.
  split; [| easy].
  apply Forall_map, Forall_forall. intros hinge [price slope%negb_true_iff]%valid%andb_prop. cbn [fst snd].
  rewrite <- RMicromega.Q2R_0. split; [now apply Qle_Rle, Qle_bool_iff | apply Qlt_Rlt, Qnot_le_lt].
  rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma sweep_sound (earns : ℝ -> ℝ) share rest_is_low Goal goal :
  encloses Goal goal -> (forall m c, 0 < m <= c -> m * earns c <= c * earns m) ->
  (forall M m, encloses M m -> 0 < m -> exists bound, encloses (share M) bound /\ 0 < bound /\ earns m <= bound) ->
  (forall M m c, encloses M m -> 0 < m <= c -> rest_is_low M = true -> earns c <= goal) ->
  forall steps M m, sweep steps share rest_is_low Goal M = true -> encloses M m ->
    (forall c, 0 <= c <= m -> earns c <= goal) -> forall c, 0 <= c -> earns c <= goal.
Proof.
  intros HGoal higher shares rest. induction steps as [| steps IH]; intros M m; cbn [sweep];
    intros [positive accepted]%andb_prop HM held; passed positive; change (0 < m) in positive;
    (apply orb_prop in accepted as [low | accepted];
       [intros c Hc; destruct (Rle_dec c m); [apply held | apply (rest M m)]; auto; lra |]); [easy |].
  apply andb_prop in accepted as [_ accepted]. destruct (shares M m HM positive) as (bound & Hbound & ? & ?).
  destruct (low_end_encloses (M * Goal / share M)%formula (m * goal / bound)) as (next & near & Hnext); [enclose |].
  apply (IH _ next accepted Hnext). intros c Hc. destruct (Rle_dec c m); [apply held; lra |].
  assert (c * bound <= m * goal) by (apply Rle_div_r; lra). generalize (higher m c ltac:(lra)). intros.
  apply (Rmult_le_reg_l m); nra.
Qed.

Theorem check_ceiling_sound peak prices claim share :
  check_ceiling kind hinges peak prices claim = true -> Q2R claim <= share ->
  exists S, in_class kind S /\ holds_multiples_to S share.
Proof.
  unfold check_ceiling. cbv zeta. generalize (200 * 100)%nat. intros steps accepted weaker. passed accepted.
  rename passed into valid, passed0 into rises, passed1 into Hpeak, passed2 into Htop, passed3 into past.
  apply check_hinges_sound in valid as [valid some]. assert (in_kind := witness_in_class kind _ valid some).
  assert (positive := sale_positive kind _ valid). change (0 < Q2R peak) in Hpeak.
  set (S := sale kind as_reals) in *. set (top := Q2R (last prices 0%Q)) in *. exists S. split; [easy |].
  assert (HS := class_regular _ _ in_kind). destruct (regular_optimum S HS) as [best Hbest].
  set (near := revenue_at S (Q2R peak)). change (revenue_at S top / near < 1) in past.
  assert (Hnear : 0 < near <= best) by (split; [now apply Rmult_lt_0_compat | now apply below_optimum]).
  assert (raised : forall x, 0 <= x -> x <= x / near * best).
  { intros x Hx. assert (x / near * near = x) by (field; lra). assert (0 <= x / near) by nra. nra. }
  apply (all_multiples S best); [easy | easy | lra |]. intros c Hc. apply Rle_div_l; [lra |].
  eapply Rle_trans, weaker. revert c Hc.
  destruct (low_end_encloses ((fraction claim - sale kind as_intervals (fraction (last prices 0%Q)))
                              * (fraction peak * sale kind as_intervals (fraction peak))
                                / fraction (last prices 0%Q))%formula
                             ((Q2R claim - S top) * near / top)) as (first & small & Hfirst).
  { unfold near, revenue_at, S, top. enclose. }
  refine (sweep_sound (fun c => multiple_revenue S c / best) _ _ _ _ (fraction_encloses claim)
                      _ _ _ _ _ _ accepted Hfirst _).
  - intros m c Hm%(higher_multiple S HS). unfold Rdiv. rewrite <- !Rmult_assoc.
    apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat; lra | easy].
  - intros M m HM Hm. eexists. split; [enclose |].
    generalize (one_multiple kind _ valid some best m prices Hbest ltac:(lra) rises).
    fold S top. in_reals. change (Q2R peak * _) with near. set (sum := bands_revenue _ _ _ _). intros bound.
    generalize (raised _ (Rmax_l 0 sum)) (Rmax_l 0 sum) (Rmax_r 0 sum) (positive top). intros.
    split; [nra | apply Rle_div_l; lra].
  - intros M m c HM Hm low. passed low. change (1 - S (top / m) + revenue_at S top / near < Q2R claim) in low.
    apply Rlt_div_l in past; [| lra]. apply Rle_div_l; [lra |].
    generalize (large_multiple S best HS Hbest (Q2R peak) top m c ltac:(lra) ltac:(fold near; lra) Hm).
    generalize (raised _ (revenue_nonneg S (proj1 HS) top ltac:(lra))). nra.
  - intros c Hc. apply Rle_div_l; [lra |]. generalize (small_multiple S best HS Hbest c top ltac:(lra) ltac:(lra)).
    assert (c * top <= (Q2R claim - S top) * near) by (apply Rle_div_r; lra).
    assert (0 <= c * top) by nra. assert (0 <= Q2R claim - S top) by nra. nra.
Qed.

End Enclosed.
