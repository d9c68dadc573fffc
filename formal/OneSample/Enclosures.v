(** Each operation on intervals encloses the same operation on real numbers. *)

From Coq Require Import ZArith Lia PrimInt63.
From Coq Require Sint63.
From Coquelicot Require Import Derive ElemFct.
From Erm Require Export OneSample.Checkers.Intervals.
From Coq Require Export Reals Lra Psatz.
Open Scope R_scope.

#[export] Instance real_arithmetic : Arithmetic R := {
  nought := 0; whole n := IZR (Zpos n);
  addition := Rplus; subtraction := Rminus; multiplication := Rmult; division := Rdiv;
  lesser := Rmin; greater := Rmax }.
#[export] Instance real_decay : Decay R := fun x => exp (- x).

(** Shows a formula on real numbers in the usual notation. *)
Ltac in_reals :=
  cbn [nought whole addition subtraction multiplication division lesser greater real_arithmetic] in *;
  change (@decay R real_decay) with (fun x : R => exp (- x)) in *; cbv beta in *.

Local Notation count := Sint63.to_Z.
Local Notation scale := 4294967296%R (only parsing).
Local Notation unit := 4294967296%Z (only parsing).
Local Notation limit := 1152921504606846976%Z (only parsing).

Definition encloses (X : interval) (x : R) : Prop :=
  match X with
  | Unknown => True
  | Between a b => (- limit <= count a /\ count b <= limit)%Z /\ IZR (count a) <= x * scale <= IZR (count b)
  end.

Section Integers.
Local Open Scope Z_scope.

Local Notation fits n := (- 4 * limit <= n < 4 * limit).

Lemma count_add a b : fits (count a + count b) -> count (a + b) = count a + count b.
Proof. intros. now rewrite Sint63.add_spec, Sint63.cmod_small. Qed.

Lemma count_sub a b : fits (count a - count b) -> count (a - b) = count a - count b.
Proof. intros. now rewrite Sint63.sub_spec, Sint63.cmod_small. Qed.

Lemma count_mul a b : fits (count a * count b) -> count (a * b) = count a * count b.
Proof. intros. now rewrite Sint63.mul_spec, Sint63.cmod_small. Qed.

Lemma count_div a b : 0 <= count a -> 0 < count b -> count (a / b) = count a / count b.
Proof. intros. rewrite Sint63.div_spec, Z.quot_div_nonneg; auto. right. lia. Qed.

Lemma at_most a b : reflect (count a <= count b) (a <=? b)%steps.
Proof. apply iff_reflect. now rewrite Sint63.leb_spec. Qed.

Lemma count_high a : 0 <= count a -> count (a / 0x10000) = count a / 65536.
Proof. intros. now apply count_div. Qed.

Lemma count_low a : 0 <= count a <= limit -> count (a - a / 0x10000 * 0x10000) = count a mod 65536.
Proof.
  intros. assert (count (a / 0x10000 * 0x10000) = count a / 65536 * 65536).
  { rewrite count_mul; rewrite count_high; try easy. change (count 0x10000) with 65536.
    Z.div_mod_to_equations. lia. }
  rewrite count_sub; Z.div_mod_to_equations; lia.
Qed.

Lemma product_close a b :
  0 <= count a <= limit -> 0 <= count b <= limit -> count a / 65536 * (count b / 65536) <= limit ->
  0 <= count (product a b) < 4 * limit - 2 /\
  count (product a b) * unit <= count a * count b <= (count (product a b) + 2) * unit.
Proof.
  intros Ha Hb. unfold product.
  assert (parts : forall x, 0 <= x <= limit ->
            x = 65536 * (x / 65536) + x mod 65536 /\ 0 <= x / 65536 <= 17592186044416 /\ 0 <= x mod 65536 < 65536).
  { intros. Z.div_mod_to_equations. lia. }
  generalize (parts _ Ha) (parts _ Hb). rewrite <- !count_low, <- !count_high by lia. clear.
  generalize (a - a / 0x10000 * 0x10000)%steps (b - b / 0x10000 * 0x10000)%steps. intros al bl.
  generalize (a / 0x10000)%steps (b / 0x10000)%steps. intros ah bh (-> & Ah & Al) (-> & Bh & Bl) small.
  assert (range : forall x y X Y, 0 <= x <= X -> 0 <= y < Y -> 0 <= x * y <= X * Y) by nia.
  generalize (range _ _ _ _ Ah Bl) (range _ _ _ _ Bh Al) (range (count al) _ 65535 _ ltac:(lia) Bl)
             (Z.mul_nonneg_nonneg _ _ (proj1 Ah) (proj1 Bh)). clear range. intros.
  assert (cross : count (ah * bl + al * bh) = count ah * count bl + count al * count bh).
  { rewrite count_add; rewrite !count_mul; lia. }
  rewrite count_add; rewrite count_high, cross, count_mul; try Z.div_mod_to_equations; lia.
Qed.

End Integers.

Lemma ends_in_order a b x : encloses (Between a b) x -> (- limit <= count a <= count b /\ count b <= limit)%Z.
Proof. intros [? ?]. enough (count a <= count b)%Z by lia. apply le_IZR. lra. Qed.

Lemma in_range_encloses a b x : IZR (count a) <= x * scale <= IZR (count b) -> encloses (in_range a b) x.
Proof.
  intros. unfold in_range. destruct (at_most (0 - 0x1000000000000000) a), (at_most b 0x1000000000000000); easy.
Qed.

Lemma on_ends_encloses operation X Y x y z :
  encloses X x -> encloses Y y ->
  (forall a b c d, (- limit <= count a <= count b /\ count b <= limit)%Z ->
                   (- limit <= count c <= count d /\ count d <= limit)%Z ->
                   IZR (count a) <= x * scale <= IZR (count b) -> IZR (count c) <= y * scale <= IZR (count d) ->
                   encloses (operation a b c d) z) ->
  encloses (on_ends operation X Y) z.
Proof.
  destruct X, Y; try easy. intros HX HY ends. apply ends; eauto using ends_in_order; [apply HX | apply HY].
Qed.

Section Operations.
Variables (X Y : interval) (x y : R).
Hypotheses (HX : encloses X x) (HY : encloses Y y).

Local Ltac ends := apply (on_ends_encloses _ _ _ _ _ _ HX HY); intros a b c d Zab Zcd Hab Hcd.

Lemma plus_encloses : encloses (X + Y)%formula (x + y)%formula.
Proof. ends. apply in_range_encloses. rewrite !count_add, !plus_IZR by lia. in_reals. lra. Qed.

Lemma minus_encloses : encloses (X - Y)%formula (x - y)%formula.
Proof. ends. apply in_range_encloses. rewrite !count_sub, !minus_IZR by lia. in_reals. lra. Qed.

Local Ltac by_order a b c d :=
  destruct (at_most a c) as [first | first], (at_most b d) as [second | second];
    (split; [lia |]); try apply Z.nle_gt, Z.lt_le_incl in first; try apply Z.nle_gt, Z.lt_le_incl in second;
    apply IZR_le in first, second; destruct Rle_dec; lra.

Lemma lesser_encloses : encloses (lesser X Y) (lesser x y).
Proof. ends. in_reals. unfold Rmin. by_order a b c d. Qed.

Lemma greater_encloses : encloses (greater X Y) (greater x y).
Proof. ends. in_reals. unfold Rmax. by_order a b c d. Qed.

Lemma times_encloses : encloses (X * Y)%formula (x * y)%formula.
Proof.
  ends. destruct (at_most 0 a) as [Ha |], (at_most 0 c) as [Hc |]; try exact I. change (count 0) with 0%Z in *.
  destruct (at_most (b / 0x10000) (0x1000000000000000 / (d / 0x10000 + 1))) as [small |]; [| exact I].
  assert (high : (0 <= count a / 65536 <= count b / 65536 /\ 0 <= count c / 65536 <= count d / 65536 /\
                  count d / 65536 < limit)%Z) by (clear small; Z.div_mod_to_equations; lia).
  assert (next : count (d / 0x10000 + 1) = (count d / 65536 + 1)%Z).
  { rewrite count_add; rewrite count_high; change (count 1) with 1%Z; lia. }
  rewrite count_high, count_div, next in small by (easy || lia). change (count 0x1000000000000000) with limit in small.
  assert (safe : (count b / 65536 * (count d / 65536) <= limit)%Z).
  { generalize (Z.mul_div_le limit (count d / 65536 + 1)). revert small high.
    generalize (limit / (count d / 65536 + 1))%Z (count b / 65536)%Z (count d / 65536)%Z. clear. nia. }
  destruct (product_close a c) as (_ & low & _); [lia .. | |].
  { eapply Z.le_trans; [| exact safe]. now apply Z.mul_le_mono_nonneg. }
  destruct (product_close b d) as (? & _ & up); [lia .. |].
  apply in_range_encloses. rewrite count_add; change (count 2) with 2%Z; [| lia].
  apply IZR_le in low, up, Ha, Hc. rewrite !mult_IZR in low, up. in_reals.
  generalize (Rmult_le_compat _ _ _ _ Ha Hc (proj1 Hab) (proj1 Hcd))
             (Rmult_le_compat (x * scale) _ (y * scale) _ ltac:(lra) ltac:(lra) (proj2 Hab) (proj2 Hcd)). lra.
Qed.

Lemma span_encloses z : x <= z <= y -> encloses (span X Y) z.
Proof. intros. ends. split; [lia | lra]. Qed.

Lemma surely_less_sound : surely_less X Y = true -> x < y.
Proof.
  destruct X as [| a b], Y as [| c d]; try easy. unfold surely_less. destruct (at_most c b) as [| apart]; [easy |].
  apply Z.nle_gt, IZR_lt in apart. destruct HX, HY. lra.
Qed.

End Operations.

Lemma surely_nonneg_sound X x : encloses X x -> surely_nonneg X = true -> 0 <= x.
Proof.
  destruct X as [| a b]; [easy |]. intros [_ ?]. unfold surely_nonneg.
  destruct (at_most 0 a) as [Ha%IZR_le |]; [| easy].
  change (count 0) with 0%Z in Ha. lra.
Qed.

Lemma low_end_encloses X x : encloses X x -> exists y, y <= x /\ encloses (low_end X) y.
Proof.
  destruct X as [| a b]; [now exists x; split; [apply Rle_refl |] |]. intros HX. exists (IZR (count a) / scale).
  generalize (ends_in_order _ _ _ HX). destruct HX. repeat split; lia || lra.
Qed.

Lemma inverse_encloses X x : encloses X x -> encloses (interval_inverse X) (/ x).
Proof.
  destruct X as [| a b]; [easy |]. intros HX. assert (order := ends_in_order _ _ _ HX). destruct HX as [_ Hx].
  unfold interval_inverse. destruct (at_most 16 a) as [Ha |]; [| easy]. change (count 16) with 16%Z in Ha.
  assert (close : forall n, (16 <= count n)%Z -> let r := count (0x2000000000000000 / n * 8) in
                    (0 <= r <= limit /\ r * count n <= 16 * limit <= (r + 8) * count n)%Z).
  { clear. intros n Hn. cbv zeta. rewrite count_mul; rewrite count_div by (easy || lia);
      change (count 0x2000000000000000) with (2 * limit)%Z; change (count 8) with 8%Z; Z.div_mod_to_equations; nia. }
  destruct (close a Ha) as (range & _ & up), (close b ltac:(lia)) as ([nonneg _] & low & _).
  apply in_range_encloses. rewrite count_add; change (count 8) with 8%Z; [| lia].
  assert (positive : (0 <= count (0x2000000000000000 / a * 8) + 8)%Z) by lia.
  apply IZR_le in Ha, low, up, nonneg, positive. rewrite !mult_IZR in low, up.
  assert (/ x * x = 1) by (field; lra).
  generalize (Rmult_le_compat_l _ _ _ nonneg (proj2 Hx)) (Rmult_le_compat_l _ _ _ positive (proj1 Hx)).
  split; apply (Rmult_le_reg_r x); lra.
Qed.

Lemma over_encloses X Y x y : encloses X x -> encloses Y y -> encloses (X / Y)%formula (x / y)%formula.
Proof. intros. now apply times_encloses, inverse_encloses. Qed.

Lemma copies_encloses n : forall X x, encloses X x -> encloses (copies n X) (IZR (Zpos n) * x).
Proof.
  induction n as [n IH | n IH |]; intros X x HX; cbn [copies].
  - replace (_ * x) with (x + IZR (Zpos n) * (x + x)) by (rewrite Pos2Z.inj_xI, plus_IZR, mult_IZR; ring).
    now apply plus_encloses, IH, plus_encloses.
  - replace (_ * x) with (IZR (Zpos n) * (x + x)) by (rewrite Pos2Z.inj_xO, mult_IZR; ring).
    now apply IH, plus_encloses.
  - now rewrite Rmult_1_l.
Qed.

Local Ltac literal := split; [easy | vm_compute (count _); in_reals; lra].

Lemma zero_encloses : encloses 0%formula 0%formula.
Proof. literal. Qed.

Lemma whole_encloses n : encloses (whole n) (whole n).
Proof. in_reals. rewrite <- (Rmult_1_r (IZR _)). apply copies_encloses. literal. Qed.

Lemma step_encloses x : 0 <= x * scale <= 1 -> encloses up_to_one_step x.
Proof. literal. Qed.

Lemma fraction_encloses q : encloses (fraction q) (Q2R q).
Proof.
  unfold fraction. set (n := (_ / _)%Z).
  replace (Q2R q) with (IZR n * / scale + (Q2R q - IZR n * / scale)) by ring. apply plus_encloses.
  - destruct n; [rewrite Rmult_0_l; apply zero_encloses | apply copies_encloses; literal | easy].
  - assert (close : (n * Zpos (Qden q) <= Qnum q * unit <= (n + 1) * Zpos (Qden q))%Z).
    { unfold n. Z.div_mod_to_equations. lia. }
    destruct close as [low%IZR_le up%IZR_le]. rewrite !mult_IZR, ?plus_IZR in *.
    assert (0 < IZR (Zpos (Qden q))) by now apply IZR_lt.
    assert (Q2R q * IZR (Zpos (Qden q)) = IZR (Qnum q)) by (unfold Q2R; field; lra).
    apply step_encloses. split; apply (Rmult_le_reg_r (IZR (Zpos (Qden q)))); lra.
Qed.

(** Proves that a formula on intervals encloses the same formula on real numbers, or finds that formula. *)
Create HintDb encloses.
Ltac enclose :=
  lazymatch goal with |- encloses ?X _ =>
    lazymatch X with
    | nought => apply zero_encloses
    | whole _ => apply whole_encloses
    | fraction _ => apply fraction_encloses
    | addition _ _ => apply plus_encloses; enclose
    | subtraction _ _ => apply minus_encloses; enclose
    | multiplication _ _ => apply times_encloses; enclose
    | division _ _ => apply over_encloses; enclose
    | lesser _ _ => apply lesser_encloses; enclose
    | greater _ _ => apply greater_encloses; enclose
    | _ => solve [eassumption | eauto 1 with encloses nocore]
    end
  end.

Lemma exp_rest_encloses X x : encloses X x -> encloses (exp_rest X) (exp_rest x).
Proof. intros. unfold exp_rest. enclose. Qed.
#[export] Hint Extern 0 (encloses (exp_rest _) _) => apply exp_rest_encloses; enclose : encloses.

Lemma exp_series x : 0 <= x -> 0 <= exp x - (1 + x * (1 + x * exp_rest x)) <= x ^ 9 / 362880 * exp x.
Proof.
  unfold exp_rest. in_reals. intros [positive | <-]; [| rewrite exp_0; lra].
  assert (same : forall n t, Derive_n exp n t = exp t) by (intros; apply is_derive_n_unique, is_derive_n_exp).
  destruct (Taylor_Lagrange exp 8 0 x positive) as (t & [_ Ht%exp_increasing] & series).
  { intros t _ [| k] _; [easy |]. eexists. apply (is_derive_n_exp (S k)). }
  cbn [sum_f_R0] in series. rewrite !same, exp_0, Rminus_0_r, !fact_simpl, !mult_INR in series.
  rewrite !INR_IZR_INZ in series. cbn [Z.of_nat Pos.of_succ_nat Pos.succ fact] in series.
  generalize (pow_lt x 9 positive) (exp_pos t). intros power ?.
  generalize (Rmult_lt_compat_l _ _ _ power Ht) (Rmult_lt_0_compat _ _ power (exp_pos t)). lra.
Qed.

Lemma decay_encloses X x : encloses X x -> encloses (decay X) (decay x).
Proof.
  unfold decay, interval_decay, real_decay. generalize 30%nat. intros n. revert X x.
  assert (small : forall X x, encloses X x -> (surely_nonneg X and 4 * X <? 1)%formula = true ->
                    encloses (1 / (1 + X * (1 + X * exp_rest X) + up_to_one_step))%formula (exp (- x))).
  { intros X x HX [nonneg%(surely_nonneg_sound X x HX) quarter]%andb_prop.
    eapply surely_less_sound in quarter; [| enclose ..]. assert (series := exp_series x nonneg).
    set (sum := 1 + x * _) in series.
    replace (exp (- x)) with (1 / (sum + (exp x - sum))) by (rewrite Rplus_minus, exp_Ropp; lra).
    assert (encloses up_to_one_step (exp x - sum)); [| unfold sum in *; enclose]. in_reals.
    assert (x ^ 9 * exp x <= (/ 4) ^ 9 * 3); [| apply step_encloses; lra].
    apply Rmult_le_compat; [now apply pow_le | apply Rlt_le, exp_pos | apply pow_incr; lra |].
    generalize (exp_increasing x 1) exp_le_3. lra. }
  induction n as [| n IH]; intros X x HX; cbn [halving_decay]; specialize (small X x HX);
    destruct (surely_nonneg X and 4 * X <? 1)%formula; auto; [easy |].
  replace (- x) with (- (x / 2) + - (x / 2)) by field. rewrite exp_plus. apply times_encloses; apply IH; enclose.
Qed.
#[export] Hint Extern 0 (encloses (decay _) _) => apply decay_encloses; enclose : encloses.

Lemma in_both_halves_sound test X x :
  in_both_halves test X = true -> encloses X x -> exists half, test half = true /\ encloses half x.
Proof.
  destruct X as [| a b]; [easy |]. unfold in_both_halves. generalize (a + (b - a) / 2)%steps.
  intros middle [first second]%andb_prop [_ Hx].
  destruct (Rle_dec (x * scale) (IZR (count middle))); [exists (in_range a middle) | exists (in_range middle b)];
    (split; [easy | apply in_range_encloses; lra]).
Qed.

Theorem everywhere_sound depth test x y : forall X Y,
  everywhere depth test X Y = true -> encloses X x -> encloses Y y ->
  exists X' Y', encloses X' x /\ encloses Y' y /\ test X' Y' = true.
Proof.
  induction depth as [| depth IH]; intros X Y; cbn [everywhere]; destruct (test X Y) eqn:passes; eauto; [easy |].
  destruct (width Y <=? width X)%steps; intros halves HX HY.
  - destruct (in_both_halves_sound _ _ _ halves HX) as (half & ? & ?). eauto.
  - destruct (in_both_halves_sound _ _ _ halves HY) as (half & ? & ?). eauto.
Qed.

(** Takes a hypothesis that some tests on intervals passed, and restates each in real numbers. *)
Ltac passed H :=
  lazymatch type of H with
  | (if _ then _ else false) = true => let H' := fresh "passed" in apply andb_prop in H as [H' H]; passed H'; passed H
  | surely_less _ _ = true => eapply surely_less_sound in H; [| enclose ..]
  | _ => idtac
  end.

#[global] Opaque interval_arithmetic interval_decay fraction everywhere surely_less.
