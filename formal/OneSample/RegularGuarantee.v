(** If the checker accepts, the lottery earns the claim on every regular distribution.

    RegularTail.v bounds the sales above the price 1. The rest are bounded here, by the chords of the revenue curve
    through the prices 1, 1/M and 0. *)

From Coquelicot Require Import Rcomplements Derive AutoDerive.
From Erm Require Export OneSample.RegularTail.
From Erm Require Import OneSample.Checkers.Regular.

Section Normalised.
Variables (S : ℝ -> ℝ) (m M : ℝ).
Hypotheses (HS : regular S) (Hm : 0 < m < 1) (HM : 1 < M) (Hq : 0 < S 1).

Let HD : distribution S := proj1 HS.
Let V := value_at S.
Let q := S 1.
Let s1 := S (/ M).
Let ratio := q / s1.

Let order : 0 < q <= s1 /\ s1 <= 1.
Proof.
  assert (/ M * M = 1) by (field; lra). assert (/ M <= 1) by nra.
  generalize (never_rises S HD (/ M) 1) (chance_range S HD (/ M)). unfold q, s1. lra.
Qed.

Let ratio_spec : ratio * s1 = q /\ 0 < ratio <= 1.
Proof. assert (ratio * s1 = q) by (unfold ratio; field; lra). repeat split; nra. Qed.

Let at_one : 1 <= V q.
Proof. apply sells_iff; [easy | lra | apply Rle_refl]. Qed.

Let at_markup : 1 <= M * V s1.
Proof.
  assert (/ M <= V s1) by (apply sells_iff; [easy | lra | apply Rle_refl]). assert (/ M * M = 1) by (field; lra). nra.
Qed.

Lemma chances_agree : 0 < ratio <= 1 /\ M * ratio * (1 - s1) <= 1 - ratio * s1.
Proof.
  destruct ratio_spec as [E ?]. split; [easy |]. assert (/ M * M = 1) by (field; lra).
  assert (0 < / M < 1) by nra.
  generalize (cut_price S HS q 1 (/ M) ltac:(fold q; lra) ltac:(lra)). rewrite Rmult_1_r. fold s1.
  intros cut%Rle_div_l; [| nra]. apply (Rmult_le_compat_l M) in cut; [| lra].
  replace (M * (s1 * _)) with (s1 * (M * q + 1 - q)) in cut by (field; lra). rewrite <- E in cut.
  apply (Rmult_le_reg_l s1); lra.
Qed.

Let discount_earns s : 0 < s <= 1 -> s * V s * discount_weight m s <= earned S m s.
Proof.
  intros Hs. assert (Hv := value_nonneg S HD s Hs). fold V in Hv.
  assert (cut := cut_price S HS s (V s) m ltac:(split; [| apply value_sells]; easy) ltac:(lra)).
  unfold earned, revenue_at, discount_weight. in_reals. fold V. rewrite Rmax_right by lra. set (x := (1 - m) * _).
  assert (Hx : 0 <= x < 1) by (unfold x; nra). replace (s + _) with (1 - x) in cut by (unfold x; ring).
  assert (sells : s * (1 + x * (1 + x)) <= S (m * V s)).
  { eapply Rle_trans, cut. rewrite <- Rle_div_r by lra. generalize (pow_le x 3 (proj1 Hx)). nra. }
  apply (Rmult_le_compat_l (m * V s)) in sells; [lra | nra].
Qed.

Let discount_piece a b first last :
  0 < a <= b -> b <= 1 -> q * first <= a * V a -> q * last <= b * V b ->
  q * ((b - a) * weighted_mean m a b first last) <= RInt (earned S m) a b.
Proof.
  intros [Ha [ab | <-]] Hb Hfirst Hlast; [| rewrite RInt_point; unfold zero; simpl; lra].
  pose (line s := q * (((b - s) * first + (s - a) * last) / (b - a))).
  pose (g s := line s * (m * (1 + (1 - m) * (1 - s) * (1 + (1 - m) * (1 - s))))).
  pose (F s := (s - a) * (g a + 4 * g ((a + s) / 2) + g s) / 6).
  replace (q * _) with (F b - F a).
  2: { unfold F, g, line, weighted_mean, discount_weight. in_reals. rewrite !Rmax_right by lra. field. lra. }
  apply (integral_above _ g); [lra | apply earned_integrable; auto; lra | |].
  - apply integral_of_derivative; [lra |]. intros s _. unfold F, g, line. split; auto_derive; auto. field. lra.
  - intros s Hs. eapply Rle_trans, discount_earns; [| lra]. unfold g, discount_weight. in_reals.
    rewrite Rmax_right by lra. assert (0 <= (1 - m) * (1 - s)) by nra.
    apply Rmult_le_compat_r; [apply Rmult_le_pos; nra |].
    unfold line, Rdiv. rewrite <- Rmult_assoc. apply Rle_div_l; [lra |].
    generalize (three_quantiles S HS a s b ltac:(lra) ltac:(lra)). fold V. nra.
Qed.

(** A sample at the part u of the way from the quantile 1 to s1 is marked up to at most 1. *)
Let markup_earns u : 0 < u < 1 -> s1 < 1 -> q * (u / (ratio + (1 - ratio) * u)) <= earned S M (1 - u * (1 - s1)).
Proof.
  intros Hu ?. destruct ratio_spec as [E ?]. set (s := 1 - _ * _). assert (Hs : s1 < s < 1) by (unfold s; nra).
  assert (high : M * V s <= 1).
  { generalize (sells_iff S HD s (/ M) ltac:(lra)). fold s1 V. assert (/ M * M = 1) by (field; lra). nra. }
  assert (low : u * s1 <= s * (M * V s)).
  { generalize (revenue_towards_one S HS s1 s ltac:(lra) ltac:(lra)). fold V.
    replace (1 - s) with ((1 - s1) * u) by (unfold s; ring). intros chord. assert (0 < u * s1) by nra.
    assert (u * (s1 * V s1) <= s * V s) by (apply (Rmult_le_reg_l (1 - s1)); lra). nra. }
  unfold earned, revenue_at. fold V. revert high low. generalize (M * V s). intros p high low.
  assert (0 < u * s1) by nra. assert (0 < p) by nra.
  generalize (cut_price S HS q 1 p ltac:(fold q; lra) ltac:(lra)). rewrite Rmult_1_r. intros cut.
  eapply Rle_trans, Rmult_le_compat_l, cut; [| lra].
  assert (0 < q + p * (1 - q)) by nra. assert (0 < ratio + (1 - ratio) * u) by nra. apply Rminus_le_0.
  replace (_ - _) with (q * ratio * (s * p - u * s1) * / (q + p * (1 - q)) * / (ratio + (1 - ratio) * u)).
  - repeat apply Rle_mult_inv_pos; try easy. apply Rmult_le_pos; nra.
  - unfold s. rewrite <- E in *. field. lra.
Qed.

(** The polynomial below the integrand touches it at Gauss's two points, the roots of 10u² − 12u + 3. *)
Let markup_piece : q * ((1 - s1) * markup_mean ratio) <= RInt (earned S M) s1 1.
Proof.
  destruct (Req_dec s1 1) as [-> | ]; [rewrite RInt_point; unfold zero; simpl; lra |]. destruct ratio_spec as [_ Hr].
  pose (k := 1 - ratio). pose (N := 3 + ratio * (6 + ratio)). assert (0 < N) by (unfold N; nra).
  pose (g u := u * (10 * ratio + 12 * k - 10 * k * u) * (N + k ^ 2 * (10 * u ^ 2 - 12 * u + 3)) / N ^ 2).
  pose (part s := (1 - s) / (1 - s1)).
  pose (G u := u * (7 * g 0 + 32 * g (u / 4) + 12 * g (u / 2) + 32 * g (3 * u / 4) + 7 * g u) / 90).
  pose (F s := - q * (1 - s1) * G (part s)). replace (q * _) with (F 1 - F s1).
  2: { unfold F, G, g, part, markup_mean, N, k in *. in_reals. field. lra. }
  apply (integral_above _ (fun s => q * g (part s))); [lra | apply earned_integrable; auto; lra | |].
  - apply integral_of_derivative; [lra |]. intros s _. unfold F, G, g, part. clearbody N k.
    split; auto_derive; auto. field. lra.
  - intros s Hs. assert (E : part s * (1 - s1) = 1 - s) by (unfold part; field; lra).
    revert E. generalize (part s). intros u E. assert (Hu : 0 < u < 1) by (split; nra).
    replace s with (1 - u * (1 - s1)) by lra. eapply Rle_trans, markup_earns; [| lra ..].
    apply Rmult_le_compat_l; [lra |]. assert (0 < ratio + (1 - ratio) * u) by nra. apply Rminus_le_0.
    replace (_ - _) with (u * (k ^ 2 * (10 * u ^ 2 - 12 * u + 3) / N) ^ 2 * / (ratio + (1 - ratio) * u))
      by (unfold g, N, k in *; field; lra).
    apply Rle_mult_inv_pos; [apply Rmult_le_pos, pow2_ge_0; lra | easy].
Qed.

Theorem lottery_revenue μ ν base bonus :
  tail_constants m base bonus -> 0 < μ -> 0 < ν ->
  q * regular_share m μ M ν base bonus s1 ratio <= μ * multiple_revenue S m + ν * multiple_revenue S M.
Proof.
  intros constants Hμ Hν. destruct ratio_spec as [E Hr]. unfold regular_share. cbv zeta. in_reals. rewrite E.
  set (height := 1 / _). assert (Hheight : 0 < height /\ M * ratio * height <= 1).
  { generalize (Rmax_l (M * ratio) (1 / 4)) (Rmax_r (M * ratio) (1 / 4)). intros.
    assert (height * Rmax (M * ratio) (1 / 4) = 1) by (unfold height; field; lra). split; nra. }
  clearbody height. assert (under : M * (q * height) <= s1) by (rewrite <- E; nra).
  assert (corner : q * height <= s1 * V s1) by (apply (Rmult_le_reg_l M); nra).
  assert (middle := discount_piece q s1 1 height ltac:(lra) ltac:(lra) ltac:(nra) corner).
  assert (low := discount_piece s1 1 height 0 ltac:(lra) ltac:(lra) corner).
  specialize (low ltac:(generalize (value_nonneg S HD 1); fold V; lra)).
  assert (Hworth : 0 < ν / μ) by now apply Rdiv_lt_0_compat. set (g := ν / μ * _ * _ * _).
  assert (Hg : 0 <= g) by (unfold g; do 3 (apply Rmult_le_pos; [| lra]); lra).
  assert (credit : 0 <= g * q <= ν / μ * (s1 * (1 - s1))).
  { split; [nra |]. apply (Rmult_le_compat_l (ν / μ * (1 - s1))) in under; [unfold g; lra | nra]. }
  assert (tail := tail_revenue S m M base bonus (ν / μ) HS constants HM Hq ltac:(lra) _ credit). fold q s1 in tail.
  assert (high : q * (q * tail_share m base bonus g) <= RInt (earned S m) 0 q + ν / μ * RInt (earned S M) 0 s1).
  { eapply Rle_trans, tail. assert (root : 6 * g / (9 * g + 1) <= sqrt g).
    { apply Rle_div_l; [lra |]. generalize (sqrt_sqrt g Hg) (sqrt_pos g). generalize (sqrt g). intros r <- ?.
      generalize (pow2_ge_0 (3 * r - 1)). nra. }
    replace (_ * sqrt (g * q) * _) with (4 / 3 * bonus * q * (sqrt q * sqrt q) * sqrt g)
      by (rewrite sqrt_mult by lra; ring).
    rewrite sqrt_sqrt by lra. destruct constants as (_ & _ & ? & _).
    apply (Rmult_le_compat_l (bonus * q * q)) in root; [| repeat apply Rmult_le_pos; lra]. unfold tail_share. in_reals.
    lra. }
  unfold multiple_revenue.
  rewrite (earned_split S M HS ltac:(lra) 0 s1 1), (earned_split S m HS ltac:(lra) 0 s1 1) by lra.
  rewrite (earned_split S m HS ltac:(lra) 0 q s1) by lra. replace (s1 * (1 - ratio)) with (s1 - q) by lra.
  apply (Rmult_le_compat_l μ) in high, middle, low; try lra.
  generalize (Rmult_le_compat_l ν _ _ ltac:(lra) markup_piece).
  rewrite (Rmult_plus_distr_l μ (RInt _ _ _)), <- (Rmult_assoc μ (ν / μ)) in high.
  replace (μ * (ν / μ)) with ν in high by (field; lra). lra.
Qed.

End Normalised.

Theorem check_regular_sound discount discount_chance markup markup_chance base bonus claim :
  check_regular discount discount_chance markup markup_chance base bonus claim = true ->
  guarantees regular (posts_lottery [(Q2R discount_chance, Q2R discount); (Q2R markup_chance, Q2R markup)]) (Q2R claim).
Proof.
  unfold check_regular. cbv zeta. intros [Hμ [Hν [HM [constants boxes]%andb_prop]%andb_prop]%andb_prop]%andb_prop S HS.
  passed Hμ. passed Hν. passed HM. eapply check_tail_sound in constants; [| enclose ..]. assert (Hm := proj1 constants).
  change (0 < Q2R discount_chance) in Hμ. change (0 < Q2R markup_chance) in Hν. change (1 < Q2R markup) in HM.
  destruct (regular_optimum S HS) as [best Hbest]. exists best. eexists. split; [easy |].
  split; [apply lottery_earns; [easy | repeat apply Forall_cons; try apply Forall_nil; simpl; lra] |]. simpl.
  apply (against_good_prices S); [apply HS | easy | |].
  { repeat (lra || apply Rplus_le_le_0_compat || apply Rmult_le_pos); apply earned_integral_nonneg; auto; lra. }
  intros p Hp Hs _. rewrite !(rescaled_revenue S p Hp) by (auto; lra). assert (HS' := rescaled_regular S p Hp HS).
  unfold revenue_at. replace (S p) with (rescaled S p 1) in * by (unfold rescaled; now rewrite Rmult_1_r).
  revert HS' Hs. generalize (rescaled S p). clear S HS Hbest. intros S HS Hs.
  generalize (lottery_revenue S _ _ HS Hm HM Hs _ _ _ _ constants Hμ Hν) (chances_agree S _ _ HS Hm HM Hs).
  generalize (S 1 / S (/ Q2R markup)) (chance_range S (proj1 HS) (/ Q2R markup)). generalize (S (/ Q2R markup)).
  intros s ratio range earns [Hratio agree].
  destruct (everywhere_sound _ _ s ratio _ _ boxes) as (X & Y & HX & HY & [test | test]%orb_prop).
  1, 2: eapply span_encloses; [enclose .. | in_reals; lra].
  - passed test. in_reals. lra.
  - assert (above : Q2R claim < regular_share (Q2R discount) (Q2R discount_chance) (Q2R markup) (Q2R markup_chance)
                                              (Q2R base) (Q2R bonus) s ratio).
    { unfold regular_share, tail_share, headroom, weighted_mean, discount_weight, markup_mean in test.
      cbv zeta in test. now passed test. }
    apply (Rmult_lt_compat_l (S 1)) in above; [| easy]. generalize (Rlt_le_trans _ _ _ above earns).
    intros more%(Rmult_lt_compat_l p); lra.
Qed.
