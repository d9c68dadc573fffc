(** What a discount and a markup earn from the buyers above the price 1, on any regular distribution.

    Keep only the buyers in the top b of the quantiles. They pay at least a function of b and of the price V(b). When b
    grows by one thin strip, the function grows by no more than the new buyers pay, whatever the slope of V. *)

From Coquelicot Require Import Rcomplements.
From Erm Require Export OneSample.Checkers.Regular OneSample.Multiples OneSample.Enclosures.

Section Concavity.
Variable S : ℝ -> ℝ.
Hypothesis HS : regular S.
Let V := value_at S.

Lemma three_quantiles x y z :
  0 < x <= y -> y <= z <= 1 -> (z - y) * (x * V x) + (y - x) * (z * V z) <= (z - x) * (y * V y).
Proof.
  intros Hx Hz. generalize (curve_chord _ (1 - z) (1 - y) (1 - x) (regular_curve S HS) ltac:(lra) ltac:(lra)).
  rewrite !curve_of_mirror. unfold V. lra.
Qed.

Lemma revenue_towards_one x y : 0 < x <= y -> y <= 1 -> (1 - y) * (x * V x) <= (1 - x) * (y * V y).
Proof.
  intros Hx Hy. generalize (three_quantiles x y 1 Hx ltac:(lra)) (value_nonneg S (proj1 HS) 1 ltac:(lra)). fold V. nra.
Qed.

(** Cutting a price to the part l of it cuts the odds against a sale to that part at most. *)
Lemma cut_price s p l : 0 < s <= S p -> 0 <= l <= 1 -> s / (s + l * (1 - s)) <= S (l * p).
Proof.
  intros Hs Hl. assert (s <= 1) by (generalize (chance_range S (proj1 HS) p); lra).
  assert (s <= s + l * (1 - s) <= 1) by nra. set (t := s / _).
  assert (E : t * (s + l * (1 - s)) = s) by (unfold t; field; lra). assert (Ht : s <= t <= 1) by (split; nra).
  assert (Hp : p <= V s) by (apply sells_iff; [apply HS | lra ..]).
  assert (0 <= V s) by (apply value_nonneg; [apply HS | lra]). apply sells_iff; [apply HS | lra |]. fold V.
  enough (l * V s <= V t) by nra. destruct (Req_dec s 1) as [-> | ]; [replace t with 1 by lra; nra |].
  generalize (revenue_towards_one s t ltac:(lra) ltac:(lra)). rewrite <- Rmult_assoc.
  replace ((1 - t) * s) with ((1 - s) * t * l) by lra. intros. apply (Rmult_le_reg_l ((1 - s) * t)); [nra | lra].
Qed.

End Concavity.

Lemma tame_falling (f : ℝ -> ℝ) top :
  (forall x y, 0 < x <= y -> y < 1 -> f y <= f x) -> (forall x, 0 < x < 1 -> 0 <= f x <= top) -> tame1 f.
Proof. intros falls range. apply (tame_swap (fun _ y => f y)), (tame_monotone _ top); auto. Qed.

Lemma integral_gain (f g : ℝ -> ℝ) k w a b :
  0 <= w <= a -> a <= b -> (forall x y, 0 <= x <= y -> y <= b -> ex_RInt f x y /\ ex_RInt g x y) ->
  (forall s, 0 < s < b -> f s <= g s) -> (forall s, w < s < a -> f s + k <= g s) ->
  RInt f 0 b + (a - w) * k <= RInt g 0 b.
Proof.
  intros Hw Ha integrable more gains.
  rewrite (integral_split f 0 a b), (integral_split f 0 w a), (integral_split g 0 a b), (integral_split g 0 w a)
    by (apply integrable; lra).
  assert (part : forall x y k, 0 <= x <= y -> y <= b -> (forall s, x < s < y -> f s + k <= g s) ->
                   (y - x) * k <= RInt g x y - RInt f x y).
  { intros x y k' Hx Hy above. destruct (integrable x y Hx Hy). rewrite <- integral_minus by easy.
    apply integral_at_least; [easy | now apply (ex_RInt_minus g f) | intros s Hs%above; lra]. }
  assert ((w - 0) * 0 <= RInt g 0 w - RInt f 0 w) by (apply part; try lra; intros s ?; generalize (more s); lra).
  assert ((b - a) * 0 <= RInt g a b - RInt f a b) by (apply part; try lra; intros s ?; generalize (more s); lra).
  generalize (part w a k Hw Ha gains). lra.
Qed.

(** A function that never falls when its argument shrinks by a fixed part, and is at most linear, is at most 0. *)
Lemma descent (f : ℝ -> ℝ) rest C q :
  0 < rest < 1 -> 0 < q -> (forall b, 0 < b <= q -> f b <= f (rest * b) /\ f b <= C * b) -> f q <= 0.
Proof.
  intros Hrest Hq step. assert (chain : forall n, 0 < rest ^ n * q <= q /\ f q <= f (rest ^ n * q)).
  { induction n as [| n [range IH]]; simpl; [rewrite Rmult_1_l; lra |]. rewrite Rmult_assoc.
    destruct (step _ range). split; [split; nra | lra]. }
  apply Rnot_lt_le. intros positive. assert (0 < C * q) by (generalize (step q); lra).
  destruct (pow_lt_1_zero rest) with (y := f q / (C * q)) as [n small];
    [rewrite Rabs_right; lra | now apply Rdiv_lt_0_compat |].
  specialize (small n (le_n n)). apply Rabs_def2 in small as [small%Rlt_div_r _]; [| easy].
  destruct (chain n) as [[_ ?]%step ?]. lra.
Qed.

(** What the checker of the tail establishes. *)
Definition tail_constants (m base bonus : ℝ) : Prop :=
  0 < m < 1 /\ 0 < base /\ 0 < bonus /\
  forall e, 0 <= e -> 0 < discount_surplus m base e /\ bonus * bonus <= discount_surplus m base e * markup_surplus m e.

Lemma check_tail_sound M Base Bonus m base bonus :
  encloses M m -> encloses Base base -> encloses Bonus bonus -> check_tail M Base Bonus = true ->
  tail_constants m base bonus.
Proof.
  intros HM HBase HBonus accepted. unfold check_tail in accepted. passed accepted. in_reals.
  do 3 (split; [lra |]). intros e He. destruct (Rle_dec e 9).
  - assert (encloses (span 0 9)%formula e) by (eapply span_encloses; [enclose .. | easy]).
    destruct (everywhere_sound _ _ e _ _ _ accepted ltac:(easy) zero_encloses) as (E & _ & HE & _ & test).
    unfold discount_surplus, markup_surplus, headroom, strip in test. cbv zeta in test. passed test.
    split; [| apply Rlt_le]; assumption.
  - assert (0 < headroom m) by (apply Rdiv_lt_0_compat; in_reals; lra).
    assert (1 <= discount_surplus m base e); [| assert (1 <= markup_surplus m e); [| split; nra]].
    + unfold discount_surplus, strip. in_reals. set (window := Rmax _ _ / _).
      assert (0 <= window) by (apply Rle_mult_inv_pos; [apply Rmax_l | lra]). nra.
    + unfold markup_surplus, strip. in_reals. apply Rle_div_r; nra.
Qed.

Section Tail.
Variables (S : ℝ -> ℝ) (m M base bonus worth : ℝ).
Hypotheses (HS : regular S) (constants : tail_constants m base bonus) (HM : 1 < M) (Hq : 0 < S 1) (Hworth : 0 <= worth).

Let HD : distribution S := proj1 HS.
Let Hm : 0 < m < 1 := proj1 constants.
Let V := value_at S.
Let q := S 1.
Let s1 := S (/ M).
Let rest : ℝ := 1 - strip.
Let room : ℝ := headroom m.

Let room_spec : m * room = 1 - m /\ 0 < room.
Proof. assert (m * room = 1 - m) by (unfold room, headroom; in_reals; field; lra). nra. Qed.

Let order : 0 < q <= s1 /\ s1 <= 1.
Proof.
  assert (/ M * M = 1) by (field; lra). assert (/ M <= 1) by nra.
  generalize (never_rises S HD (/ M) 1) (chance_range S HD (/ M)). unfold q, s1. lra.
Qed.

Let above_one b : 0 < b <= q -> 1 <= V b.
Proof. intros. apply sells_iff; [easy | lra | easy]. Qed.

(** What the top b of the buyers pay after the sample s: with the discount, and with the markup if each paid only 1. *)
Let discounted b s := Rmin (earned S m s) (m * b * V s).
Let marked_up b s := Rmin (S (M * V s)) b.

Let discounted_eq b s : 0 < s <= 1 -> discounted b s = m * V s * Rmin (S (m * V s)) b.
Proof.
  intros Hs%(value_nonneg S HD). fold V in Hs. rewrite Rmult_min_distr_l by nra.
  unfold discounted, earned, revenue_at. fold V. f_equal. ring.
Qed.

Let discounted_tame b : 0 <= b -> tame1 (discounted b).
Proof.
  intros Hb. destruct (regular_optimum S HS) as [best Hbest].
  assert (0 <= best) by (generalize (below_optimum S best 0 Hbest); unfold revenue_at; lra). assert (0 <= m * b) by nra.
  apply (tame_ext (fun s _ => Rmin (earned S m s) (Rmin best (m * b * V s)))).
  - apply tame_min; [apply multiple_tame; auto; lra |]. apply (tame_falling _ best).
    + intros x y ? ?. apply Rle_min_compat_l, Rmult_le_compat_l, value_falls; auto; lra.
    + intros x Hx. split; [apply Rmin_glb, Rmult_le_pos, value_nonneg; auto; lra | apply Rmin_l].
  - intros s ? _ _. now rewrite Rmin_assoc, (Rmin_left _ best) by now apply below_optimum.
Qed.

Let marked_up_tame b : 0 <= b -> tame1 (marked_up b).
Proof.
  intros Hb. apply (tame_rising (marked_up b) 0 b).
  - intros x y ? ?. apply Rle_min_compat_r, HD, Rmult_le_compat_l, value_falls; auto; lra.
  - intros. split; [apply Rmin_glb; [apply HD | easy] | apply Rmin_r].
Qed.

Let by_discount b : ℝ := RInt (discounted b) 0 b.
Let by_markup b : ℝ := RInt (marked_up b) 0 s1.

Let discount_sells s : 0 < s <= 1 -> s <= S (m * V s).
Proof. intros Hs. apply sells_iff; auto. generalize (value_nonneg S HD s Hs). fold V. nra. Qed.

(** The buyers of a strip buy after the samples in it, and after those in a window beyond it. By concavity, the window
    is as long as if V went on at its slope across the strip. *)
Let discount_gain b e : 0 < b <= q -> 0 <= e -> V (rest * b) = V b * (1 + strip * e) ->
  by_discount (rest * b) + strip * b * (b * V b) * (m * rest * (1 + Rmax 0 (room - strip * e) / (rest * e + room)))
  <= by_discount b.
Proof.
  intros Hb He rise. destruct room_spec as [Eroom Hroom]. assert (Hv := above_one b Hb).
  assert (Hstrip : strip = / 16384 :> ℝ) by (unfold strip; in_reals; lra).
  assert (Hrest : rest = 1 - / 16384) by (unfold rest; lra). rewrite Hstrip in *.
  set (window := Rmax _ _ / _). set (a := rest * b) in *.
  assert (Ha : a = b - b / 16384) by (unfold a; rewrite Hrest; lra).
  assert (Ewindow : window * (rest * e + room) = Rmax 0 (room - / 16384 * e)) by (unfold window; field; nra).
  rewrite Hrest in Ewindow.
  assert (Hwindow : 0 <= window <= 1) by (unfold Rmax in Ewindow; destruct Rle_dec; split; nra).
  assert (price : forall s, 0 < s <= b -> m * V b <= m * V s).
  { intros. apply Rmult_le_compat_l, value_falls; auto; lra. }
  assert (0 < m * V b) by nra. unfold by_discount.
  rewrite (integral_split (discounted b) 0 a b) by (apply tame_integrable; [apply discounted_tame | ..]; lra).
  assert (inside : (b - a) * (m * V b * a) <= RInt (discounted b) a b).
  { apply integral_at_least; [lra | apply tame_integrable; [apply discounted_tame | ..]; lra |]. intros s Hs.
    rewrite discounted_eq by lra. apply Rmult_le_compat; [lra | lra | apply price; lra |].
    apply Rmin_glb; generalize (discount_sells s); lra. }
  enough (RInt (discounted a) 0 a + (a - a * (1 - window)) * (m * V b * (b - a)) <= RInt (discounted b) 0 a).
  { rewrite Hrest. set (X := RInt (discounted a) 0 a) in *. set (Y := RInt (discounted b) 0 a) in *.
    set (Z := RInt (discounted b) a b) in *. clearbody X Y Z a. subst a. lra. }
  apply integral_gain; [split; nra | lra | intros; split; apply tame_integrable; try apply discounted_tame; lra | |].
  - intros s Hs. rewrite !discounted_eq by lra. apply Rmult_le_compat_l; [generalize (price s); lra |].
    apply Rle_min_compat_l. lra.
  - intros s Hs. assert (0 < s) by nra. enough (b <= S (m * V s)).
    { rewrite !discounted_eq, !Rmin_right by lra. specialize (price s ltac:(lra)). assert (0 < b - a) by lra. nra. }
    apply sells_iff; [easy | lra |]. fold V. rewrite Rmax_right in Ewindow.
    2: { assert (0 < window) by nra. unfold Rmax in Ewindow. destruct Rle_dec; nra. }
    assert (concave := three_quantiles S HS s a b ltac:(lra) ltac:(lra)). fold V in concave. rewrite rise in concave.
    assert (line : s * V s <= V b * (s + (b - s) * rest * e)).
    { apply (Rmult_le_reg_l b); [lra |]. rewrite Hrest. rewrite Ha in concave. lra. }
    assert (within : (b - s) * rest * e <= s * room).
    { generalize (Rmult_lt_compat_r ((1 - / 16384) * e + room) _ _ ltac:(lra) (proj1 Hs)).
      apply (f_equal (Rmult a)) in Ewindow. rewrite Hrest. rewrite Ha in Ewindow |- *. lra. }
    assert (V s <= V b * (1 + room)) by (apply (Rmult_le_reg_l s); nra). nra.
Qed.

(** The buyers of a strip buy at the markup after every sample from 1/M up to V(b)/M. *)
Let markup_gain a b : 0 < a <= b -> b <= q -> by_markup a + s1 * (1 - s1) * (1 - / V b) * (b - a) <= by_markup b.
Proof.
  intros Ha Hb. assert (Hv := above_one b ltac:(lra)). assert (odds : 1 <= s1 + V b * (1 - s1) <= V b) by nra.
  pose (w := s1 / (s1 + V b * (1 - s1))). assert (Ew : w * (s1 + V b * (1 - s1)) = s1) by (unfold w; field; lra).
  assert (Hw : 0 < w <= s1) by (split; nra).
  apply Rle_trans with (by_markup a + (s1 - w) * (b - a)).
  { apply Rplus_le_compat_l, Rmult_le_compat_r; [lra |]. apply (Rmult_le_reg_r (V b)); [lra |].
    replace (_ * V b) with ((s1 - w) * (s1 + V b * (1 - s1))) by (unfold w; field; lra). nra. }
  apply integral_gain; [lra | lra | intros; split; apply tame_integrable; try apply marked_up_tame; lra | |].
  - intros. apply Rle_min_compat_l. lra.
  - intros s Hs. enough (b <= S (M * V s)) by (unfold marked_up; rewrite !Rmin_right; lra).
    apply sells_iff; [easy | lra |]. fold V. apply Rnot_lt_le. intros high. assert (0 < V s) by nra.
    pose (l := / (M * V s)). assert (El : l * (M * V s) = 1) by (unfold l; field; lra).
    assert (0 < l) by nra. assert (l * V b < 1) by nra. assert (l <= 1) by nra.
    assert (cut := cut_price S HS s (V s) l ltac:(split; [| apply value_sells; auto]; lra) ltac:(lra)).
    replace (l * V s) with (/ M) in cut by (unfold l; field; lra). fold s1 in cut. apply Rle_div_l in cut; [| nra].
    assert (w * (s1 + V b * (1 - s1)) < s * (s1 + V b * (1 - s1))) by (apply Rmult_lt_compat_r; lra).
    assert (0 < s1 * (1 - s)) by (apply Rmult_lt_0_compat; lra).
    assert (s * (1 - s1) * V b <= s1 * (1 - s) * l * V b) by (apply Rmult_le_compat_r; lra).
    assert (s1 * (1 - s) * (l * V b) < s1 * (1 - s) * 1) by now apply Rmult_lt_compat_l. lra.
Qed.

(** A unit of revenue from the markup counts [worth] times one from the discount. *)
Variable credit : ℝ.
Hypothesis Hcredit : 0 <= credit <= worth * (s1 * (1 - s1)).

Let promised b :=
  base * b * (b * V b) + 4 / 3 * bonus * sqrt credit * (b * sqrt b) + credit * b * (1 - (1 + room) / V b).

Let one_strip b : 0 < b <= q ->
  promised b - by_discount b - worth * by_markup b
  <= promised (rest * b) - by_discount (rest * b) - worth * by_markup (rest * b).
Proof.
  intros Hb. assert (Hv := above_one b Hb). destruct room_spec as [_ Hroom].
  assert (Hrest : rest = 1 - / 16384) by (unfold rest, strip; in_reals; lra).
  assert (Ha : 0 < rest * b <= b) by (rewrite Hrest; lra). pose (e := (V (rest * b) - V b) * 16384 / V b).
  assert (He : 0 <= e) by (apply Rle_mult_inv_pos; generalize (value_falls S HD _ b Ha); fold V; lra).
  assert (rise : V (rest * b) = V b * (1 + strip * e)) by (unfold e, strip; in_reals; field; lra).
  assert (discount := discount_gain b e Hb He rise). assert (markup := markup_gain _ b Ha (proj2 Hb)).
  apply (Rmult_le_compat_l worth) in markup; [| easy].
  assert (credited : credit * ((1 - / V b) * (b - rest * b))
                     <= worth * (s1 * (1 - s1)) * ((1 - / V b) * (b - rest * b))).
  { apply Rmult_le_compat_r, Hcredit. assert (/ V b * V b = 1) by (field; lra). apply Rmult_le_pos; nra. }
  pose proof constants as (_ & _ & Hbonus & surplus). destruct (surplus e He) as [HA HAB].
  pose (A := discount_surplus m base e * (b * V b)). pose (B := markup_surplus m e * (credit / V b)).
  assert (means : 2 * (bonus * sqrt credit * sqrt b) <= A + B).
  { assert (0 < A) by (apply Rmult_lt_0_compat; nra). set (x := bonus * _ * _).
    enough (x * x <= A * B) by (generalize (pow2_ge_0 (A - x)); intros; apply (Rmult_le_reg_l A); lra).
    replace (x * x) with (bonus * bonus * (sqrt credit * sqrt credit * (sqrt b * sqrt b))) by (unfold x; ring).
    replace (A * B) with (discount_surplus m base e * markup_surplus m e * (credit * b)) by (unfold A, B; field; lra).
    rewrite !sqrt_sqrt by lra. apply Rmult_le_compat_r; [apply Rmult_le_pos |]; lra. }
  assert (root : (1 - 1.5 / 16384) * (b * sqrt b) <= rest * b * sqrt (rest * b)).
  { assert (0 <= b * sqrt b) by (apply Rmult_le_pos; [lra | apply sqrt_pos]). rewrite sqrt_mult by lra.
    generalize (sqrt_pos rest) (sqrt_sqrt rest ltac:(lra)). intros.
    assert (1 - 1.5 / 16384 <= rest * sqrt rest) by (rewrite Hrest in * ; nra). nra. }
  apply (Rmult_le_compat_l (bonus * sqrt credit)) in root; [| apply Rmult_le_pos; [lra | apply sqrt_pos]].
  apply (Rmult_le_compat_l b) in means; [| lra].
  enough (promised (rest * b) - promised b
          + strip * b * (b * V b) * (m * rest * (1 + Rmax 0 (room - strip * e) / (rest * e + room)))
          + credit * ((1 - / V b) * (b - rest * b))
          = b * (A + B) / 16384 + 4 / 3 * bonus * sqrt credit * (rest * b * sqrt (rest * b) - b * sqrt b)) by lra.
  unfold promised, A, B, discount_surplus, markup_surplus. rewrite rise. fold room. unfold rest, strip. in_reals.
  field. repeat split; lra.
Qed.

Theorem tail_revenue :
  base * q * q + 4 / 3 * bonus * sqrt credit * (q * sqrt q) - room * credit * q
  <= RInt (earned S m) 0 q + worth * RInt (earned S M) 0 s1.
Proof.
  destruct (regular_optimum S HS) as [best Hbest], room_spec as [_ Hroom].
  pose proof constants as (_ & Hbase & Hbonus & _).
  assert (kept : promised q - by_discount q - worth * by_markup q <= 0).
  { apply (descent (fun b => promised b - by_discount b - worth * by_markup b) rest
                   (base * best + 4 / 3 * bonus * sqrt credit + credit)); [unfold rest, strip; in_reals; lra | easy |].
    intros b Hb. split; [now apply one_strip |]. assert (Hv := above_one b Hb).
    assert (0 <= by_discount b).
    { apply RInt_ge_0; [lra | apply tame_integrable; [apply discounted_tame | ..]; lra |]. intros s Hs.
      rewrite discounted_eq by lra. generalize (above_one s ltac:(lra)). intros.
      apply Rmult_le_pos; [nra | apply Rmin_glb; [apply HD | lra]]. }
    assert (0 <= worth * by_markup b).
    { apply Rmult_le_pos, RInt_ge_0; [easy | lra | apply tame_integrable; [apply marked_up_tame | ..]; lra |].
      intros. apply Rmin_glb; [apply HD | lra]. }
    assert (base * b * (b * V b) <= base * b * best).
    { apply Rmult_le_compat_l; [nra |]. eapply Rle_trans; [apply revenue_of_value; auto; lra | now apply below_optimum].
      }
    assert (bonus * sqrt credit * b * sqrt b <= bonus * sqrt credit * b * 1).
    { rewrite <- sqrt_1. apply Rmult_le_compat_l, sqrt_le_1_alt; [| lra]. repeat apply Rmult_le_pos; try lra.
      apply sqrt_pos. }
    assert (0 <= credit * b * ((1 + room) / V b)) by (apply Rmult_le_pos, Rle_mult_inv_pos; nra).
    unfold promised. lra. }
  assert (by_discount q <= RInt (earned S m) 0 q).
  { apply RInt_le;
      [lra | apply tame_integrable; [apply discounted_tame | ..]; lra | apply earned_integrable; auto; lra |].
    intros. apply Rmin_l. }
  assert (worth * by_markup q <= worth * RInt (earned S M) 0 s1).
  { apply Rmult_le_compat_l, RInt_le;
      [easy | lra | apply tame_integrable; [apply marked_up_tame | ..]; lra | apply earned_integrable; auto; lra |].
    intros s Hs. apply (Rle_trans _ _ _ (Rmin_l _ _)). unfold earned, revenue_at. fold V.
    assert (/ M <= V s) by (apply sells_iff; [easy | lra | fold s1; lra]). assert (/ M * M = 1) by (field; lra).
    assert (1 <= M * V s) by nra. generalize (never_negative S HD (M * V s)). nra. }
  assert (Hv := above_one q ltac:(lra)).
  assert (base * q * q * 1 <= base * q * q * V q) by (apply Rmult_le_compat_l; [repeat apply Rmult_le_pos |]; lra).
  assert (credit * q * ((1 + room) / V q) <= credit * q * (1 + room)) by (apply Rmult_le_compat_l, Rle_div_l; nra).
  unfold promised in kept. lra.
Qed.

End Tail.
