(** Lemma 6: peak shift, for the ceilings that a certificate may have, up to 5/4. *)

From Erm Require Import Curves.Weight.

Section Chord.
Variables (R : ℝ -> ℝ) (c p r : ℝ).
Hypotheses (HR : curve R) (below : forall q, 0 <= q <= 1 -> R q <= 1) (Hc : 0 <= c <= 1).
Hypotheses (Hp : 0 <= p) (Hr : 0 <= r) (small : p + r <= / 8).

(** J is not far below its chord between the shifts by −p and by r, as the terms of the first order cancel. *)
Lemma J_near_chord :
  r * J (shifted R c (- p)) + p * J (shifted R c r) <= (p + r) * (J R + p * r * ((14 + 82 * (p + r)) / 3)).
Proof.
  assert (Hs : 0 <= p + r <= / 8) by lra. assert (T := bend_tame (p + r) c).
  assert (TA := weight_tame c (- p) ltac:(lra)). assert (TB := weight_tame c r ltac:(lra)).
  rewrite !J_shifted, (J_posted R HR), <- (bend_integral _ c) by (assumption || lra).
  rewrite (double_symmetric _ _ (posted_halves R HR) T) by (intros; unfold bend; lra).
  assert (bound : double (fun q z => r * (posted R q z * R q * weight c (- p) q z) +
                                     p * (posted R q z * R q * weight c r q z)) <=
                  double (fun q z => (p + r) * (posted R q z * R q) +
                                     (p + r) * p * r * (posted R q z * bend (p + r) c q z))).
  { apply double_le; [tame .. |]. intros q z Hq Hz. destruct (posted_cases R q z) as [-> | ->]; [lra |].
    assert (A := weight_at_most _ Hs c (- p) q z ltac:(lra) Hc ltac:(lra) ltac:(lra)).
    assert (B := weight_at_most _ Hs c r q z ltac:(lra) Hc ltac:(lra) ltac:(lra)).
    assert (0 <= R q <= 1) by (split; [apply curve_nonneg | apply below]; auto; lra).
    apply (Rmult_le_compat_l (r * R q)) in A; [| apply Rmult_le_pos; lra].
    apply (Rmult_le_compat_l (p * R q)) in B; [| apply Rmult_le_pos; lra].
    assert (0 <= (1 - R q) * (p + r) * p * r * bend (p + r) c q z).
    { apply Rmult_le_pos; [repeat apply Rmult_le_pos; lra | now apply bend_nonneg]. }
    lra. }
  rewrite 2 double_plus in bound by tame. rewrite 4 double_scale in bound by tame. lra.
Qed.

End Chord.

Lemma ceiling_bounds p r M :
  0 <= p < 1 -> 0 <= r < 1 -> (1 + p) * (1 + r) <= M * ((1 - p) * (1 - r)) -> M <= 5 / 4 ->
  p + r <= / 8 /\ p * r * ((14 + 82 * (p + r)) / 3) <= M * (M - 1) ^ 2 / 3.
Proof.
  intros Hp Hr HM cap. assert (D : 0 < (1 - p) * (1 - r) <= 1) by nra. assert (0 <= p * r) by nra.
  assert (1 <= M) by nra. assert (Hs : 0 <= p + r <= / 8) by nra. split; [lra |].
  assert (product : p * r <= (p + r) * (p + r) / 4) by (generalize (pow2_ge_0 (p - r)); lra).
  assert (gap : 2 * (p + r) <= (M - 1) * (1 - (p + r) + p * r)) by lra.
  clear HM D. set (s := p + r) in *. set (pr := p * r) in *. clearbody s pr. clear Hp Hr.
  assert (ss : 0 <= s * s) by nra.
  assert (large : 2 * s * (1 + s) <= M - 1).
  { assert ((1 + s) * (1 - s + pr) <= 1) by (clear gap; nra). apply (Rmult_le_reg_r (1 - s + pr)); [lra |].
    eapply Rle_trans; [| exact gap]. clear gap. nra. }
  clear gap. assert (0 <= 2 * s * (1 + s)) by lra.
  assert ((1 + 2 * s) * (2 * s * (1 + s)) ^ 2 <= M * (M - 1) ^ 2).
  { apply Rmult_le_compat; [lra | apply pow2_ge_0 | lra | apply pow_incr; lra]. }
  assert (0 <= s * s * (16 * (1 + 2 * s) * (1 + s) ^ 2 - (14 + 82 * s))) by (apply Rmult_le_pos; clear - Hs ss; nra).
  apply (Rmult_le_compat_r (14 + 82 * s)) in product; lra.
Qed.

(** The shift that takes c to a. *)
Definition towards (c a : ℝ) : ℝ := (a - c) / (a * (1 - c) + c * (1 - a)).

Lemma towards_spec c a :
  0 < c < 1 -> 0 < a < 1 ->
  let t := towards c a in
  -1 < t < 1 /\ move t c = a /\ (1 + t) * (c * (1 - a)) = (1 - t) * (a * (1 - c)) /\
  (a <= c -> t <= 0) /\ (c <= a -> 0 <= t).
Proof.
  intros Hc Ha t. assert (0 < a * (1 - c)) by nra. assert (0 < c * (1 - a)) by nra.
  assert (E : t * (a * (1 - c) + c * (1 - a)) = a - c) by (unfold t, towards; field; lra). clearbody t.
  assert (Ht : -1 < t < 1) by (split; apply (Rmult_lt_reg_r (a * (1 - c) + c * (1 - a))); lra).
  assert (N := tilt_positive t Ht c ltac:(lra)). split; [easy | split; [| split; [lra |]]].
  - unfold move. replace ((1 + t) * c) with (a * tilt t c) by (unfold tilt; lra). field. lra.
  - split; intros; apply (Rmult_le_reg_r (a * (1 - c) + c * (1 - a))); lra.
Qed.

(** If K bounds J for all curves under the ceiling M that reach 1 at a or at b, then K less the surcharge bounds it
    for those with the maximum 1 between a and b. *)
Theorem peak_shift R a b c M K :
  curve R -> (forall q, 0 <= q <= 1 -> R q <= 1) -> R c = 1 -> 0 < a <= c -> c <= b < 1 ->
  b * (1 - a) <= M * (a * (1 - b)) -> M <= 5 / 4 ->
  (forall A, curve A -> (forall q, 0 <= q <= 1 -> A q <= M) -> A a = 1 \/ A b = 1 -> K <= J A) ->
  K - M * (M - 1) ^ 2 / 3 <= J R.
Proof.
  intros HR below peak Ha Hb HM cap anchored. assert (Hc : 0 <= c <= 1) by lra.
  destruct (towards_spec c a) as (Hp & to_a & odds_a & left & _); try lra.
  destruct (towards_spec c b) as (Hr & to_b & odds_b & _ & right); try lra.
  specialize (left (proj2 Ha)). specialize (right (proj1 Hb)).
  rewrite <- (Ropp_involutive (towards c a)) in *. set (p := - towards c a) in *. set (r := towards c b) in *.
  clearbody p r.
  assert (ratio : (1 + p) * (1 + r) <= M * ((1 - p) * (1 - r))).
  { apply (Rmult_le_reg_r (a * (1 - c) * (c * (1 - b)))); [repeat apply Rmult_lt_0_compat; lra |].
    apply (Rmult_le_compat_r ((1 - p) * (1 - r) * c * (1 - c))) in HM; [| repeat apply Rmult_le_pos; lra].
    generalize (f_equal2 Rmult (eq_sym odds_a) odds_b). lra. }
  clear odds_a odds_b HM. destruct (ceiling_bounds p r M) as [small surcharge]; try lra.
  assert (Hpr : 0 <= p * r) by (clear - left right; nra).
  assert (M1 : 1 <= M) by (clear - ratio Hp Hr left right Hpr; assert (0 < (1 - p) * (1 - r)) by nra; nra).
  assert (ends : forall t s, - s <= t <= s -> s < 1 -> 1 + s <= M * (1 - s) -> move t c = a \/ move t c = b ->
                   K <= J (shifted R c t)).
  { intros t s Ht Hs ceiling arrives. assert (Ht1 : -1 < t < 1) by lra. assert (N := tilt_positive t Ht1 c Hc).
    assert (shifted R c t (move t c) = 1) by (rewrite shifted_move, peak by assumption; field; lra).
    apply anchored; [now apply shifted_curve | intros; now apply (shifted_at_most R c t Hc Ht1 s) |].
    destruct arrives as [<- | <-]; auto. }
  assert (0 <= M * p * (1 - r) /\ 0 <= M * r * (1 - p)) by (split; repeat apply Rmult_le_pos; lra).
  assert (A := ends (- p) p ltac:(lra) ltac:(lra) ltac:(lra) (or_introl to_a)).
  assert (B := ends r r ltac:(lra) ltac:(lra) ltac:(lra) (or_intror to_b)).
  destruct (Req_dec r 0) as [-> | moved].
  - replace b with c in * by (rewrite <- to_b; unfold move, tilt; field).
    enough (K <= J R) by lra. apply anchored; auto. intros q Hq%below. lra.
  - assert (chord := J_near_chord R c p r HR below Hc ltac:(lra) right small).
    apply (Rmult_le_compat_l r) in A; [| lra]. apply (Rmult_le_compat_l p) in B; [| lra].
    enough (K <= J R + p * r * ((14 + 82 * (p + r)) / 3)) by lra. apply (Rmult_le_reg_l (p + r)); lra.
Qed.
