(** If the checker of witness curves accepts, α is at most the claim. *)

From Coq Require Import ZArith QArith Qround Qreals List Lia Bool.
From Erm Require Import Curves.Sales Curves.Scaling Checkers.Witness.

Local Open Scope R_scope.

Local Definition value (n : Z) : ℝ := IZR n / IZR grid.

Local Definition real_line (l : line) (q : ℝ) : ℝ := (1 - q) * IZR (fst l) + q * IZR (snd l).

Local Definition witness (first : line) (rest : list line) (q : ℝ) : ℝ :=
  fold_right (fun l => Rmin (real_line l q)) (real_line first q) rest.

Local Ltac to_reals := repeat (rewrite ?plus_IZR, ?minus_IZR, ?mult_IZR).

Local Lemma value_le a b : (a <= b)%Z -> value a <= value b.
Proof. intros ab%IZR_le. unfold value, grid. lra. Qed.

Local Lemma value_lt a b : (a < b)%Z -> value a < value b.
Proof. intros ab%IZR_lt. unfold value, grid. lra. Qed.

Local Lemma value_grid : value grid = 1.
Proof. unfold value, grid. lra. Qed.

Local Lemma value_range a : (0 <= a <= grid)%Z -> 0 <= value a <= 1.
Proof. intros [low%IZR_le high%IZR_le]. unfold value, grid in *. lra. Qed.

Local Lemma line_at_value l q : real_line l (value q) = value (line_at l q).
Proof. unfold real_line, value, line_at. to_reals. unfold grid. lra. Qed.

Local Lemma height_value first rest q : witness first rest (value q) = value (height first rest q).
Proof.
  induction rest as [| l rest IH]; [apply line_at_value |]. cbn [witness height fold_right].
  fold (witness first rest (value q)) (height first rest q). rewrite IH, line_at_value.
  apply Z.min_case_strong; intros order%value_le; [now apply Rmin_left | now apply Rmin_right].
Qed.

Local Lemma lowest_line_above first rest m q : witness first rest q <= real_line (lowest_line first rest m) q.
Proof.
  induction rest as [| l rest IH]; [apply Rle_refl |]. cbn [witness lowest_line fold_right].
  destruct (_ <? _)%Z; [apply Rmin_l | exact (Rle_trans _ _ _ (Rmin_r _ _) IH)].
Qed.

Local Lemma curve_min R R' : curve R -> curve R' -> curve (fun q => Rmin (R q) (R' q)).
Proof.
  intros [nonneg concave] [nonneg' concave']. split; [auto using Rmin_glb |]. intros x y l Hx Hy Hl.
  apply Rmin_glb; (eapply Rle_trans; [| solve [apply concave; assumption | apply concave'; assumption]]);
    apply Rplus_le_compat; apply Rmult_le_compat_l; auto using Rmin_l, Rmin_r; lra.
Qed.

Local Lemma witness_curve first rest :
  forallb (fun l => (0 <=? fst l) && (0 <=? snd l))%Z (first :: rest) = true -> curve (witness first rest).
Proof.
  assert (one : forall l, ((0 <=? fst l) && (0 <=? snd l))%Z = true -> curve (real_line l)).
  { intros l [a%Z.leb_le%IZR_le b%Z.leb_le%IZR_le]%andb_prop. unfold real_line. split; intros; [nra | lra]. }
  intros [head others]%andb_prop. induction rest as [| l rest IH]; [now apply one |].
  apply andb_prop in others as [next others]. apply (curve_min (real_line l) (witness first rest)); auto.
Qed.

Section Soundness.
Variables (first : line) (rest : list line).
Let R := witness first rest.
Hypothesis HR : curve R.

Local Lemma outprices_at_one k u v ru rv : u <= 1 -> v <= 1 -> outprices R k u v ru rv (value grid) (value grid).
Proof. intros. rewrite value_grid. assert (0 <= R 1) by (apply curve_nonneg; auto; lra). repeat split; nra. Qed.

Local Lemma partners_sound halves k u v ru rv zu zm zv :
  IZR halves = 2 * k -> value u <= 1 -> value v <= 1 ->
  let z := partners first rest halves u v ru rv zu zm zv in
  outprices R k (value u) (value v) (value ru) (value rv) (value (fst z)) (value (snd z)).
Proof.
  intros Hk Hu Hv. unfold partners. cbv zeta.
  generalize (Z.min grid (zu + (Z.max 0 (2 * zm - zu - zv) + 4))) (Z.min grid (zv + (Z.max 0 (2 * zm - zu - zv) + 4))).
  clear zu zm zv. intros zu zv. destruct outprices_test eqn:passed; cbn [fst snd]; [| now apply outprices_at_one].
  unfold outprices_test in passed. rewrite !andb_true_iff, !Z.leb_le in passed.
  destruct passed as [[[[[[? ?] ?] ?] at_u%IZR_le] across%IZR_le] at_v%IZR_le].
  do 2 (split; [now apply value_range |]). unfold R. rewrite !height_value.
  revert at_u across at_v. to_reals. rewrite Hk. unfold value, grid. lra.
Qed.

Let bounds (u v bound : Z) := 6 * IZR grid ^ 3 * RInt (sales R) (value u) (value v) <= IZR bound.

Local Lemma strip_sound U M V :
  let u := quantile U in let v := quantile V in
  (0 <= u < v)%Z -> (v <= grid)%Z -> bounds u v (fst (strip first rest U M V)).
Proof.
  intros u v Hu Hv. assert (Ru := value_range u ltac:(lia)). assert (Rv := value_range v ltac:(lia)).
  assert (uv := value_lt u v ltac:(lia)). unfold strip. cbv zeta. fold u v. set (l := lowest_line _ _ _).
  set (low := partners _ _ 1 _ _ _ _ _ _ _). set (high := partners _ _ 4 _ _ _ _ _ _ _).
  pose (fits k z := outprices R k (value u) (value v) (value (line_at l u)) (value (line_at l v))
                      (value (fst z)) (value (snd z))).
  assert (Hlow : fits (/ 2) low) by (apply partners_sound; lra).
  assert (Hhigh : fits 2 high) by (apply partners_sound; lra).
  clearbody low high. destruct low as [lu lv], high as [hu hv]. set (high := if (_ : bool) then (hu, hv) else _).
  assert (fits 2 high /\ (u <= fst high /\ v <= snd high)%Z) as (Hfits & Hhu%value_le & Hhv%value_le).
  { unfold high. destruct (Z.leb_spec u hu), (Z.leb_spec v hv); cbn [andb fst snd];
      (split; [assumption || apply outprices_at_one; lra | lia]). }
  clearbody high. clear Hhigh. destruct high as [hu' hv']. unfold fits in *. cbn [fst snd] in *.
  assert (roof : forall tau, 0 < tau < 1 -> R ((1 - tau) * value u + tau * value v) <=
                                            (1 - tau) * value (line_at l u) + tau * value (line_at l v)).
  { intros tau _. eapply Rle_trans; [apply (lowest_line_above first rest (quantile M)) |].
    fold l. rewrite <- !line_at_value. unfold real_line. lra. }
  generalize (sales_strip R HR _ _ _ _ _ _ _ _ (conj (proj1 Ru) uv) (proj2 Rv) Hhu Hhv roof Hlow Hfits).
  unfold bounds. generalize (RInt (sales R) (value u) (value v)). clear. intros I. to_reals. unfold value, grid. lra.
Qed.

Local Lemma bisect_sound tolerance depth : forall U V,
  (0 <= quantile U < quantile V)%Z -> (quantile V <= grid)%Z ->
  bounds (quantile U) (quantile V) (fst (bisect first rest depth tolerance U V)).
Proof.
  induction depth as [| depth IH]; intros U V Hu Hv; cbn [bisect]; set (M := sample_at _ _ _); clearbody M;
    assert (whole := strip_sound U M V Hu Hv); destruct (strip first rest U M V) as [bound guess]; [exact whole |].
  destruct (Z.ltb_spec (quantile U) (quantile M)), (Z.ltb_spec (quantile M) (quantile V)), (tolerance <? _)%Z;
    try exact whole.
  generalize (IH U M ltac:(lia) ltac:(lia)) (IH M V ltac:(lia) Hv). unfold bounds. cbn [andb fst].
  rewrite plus_IZR, (integral_split _ (value (quantile U)) (value (quantile M)) (value (quantile V))); [lra | ..];
    (apply (sales_integrable R HR); [split; [apply value_range | apply value_le] | apply value_range]; lia).
Qed.

Local Lemma within_sound c claim attempts : forall bits,
  within first rest attempts bits c claim = true -> J R <= Q2R claim * R (value c).
Proof.
  induction attempts as [| attempts IH]; intros bits; [discriminate |]. cbn [within]. set (tolerance := Z.shiftr _ _).
  generalize (bisect_sound tolerance 32 (sample_at first rest 0) (sample_at first rest grid)
                (conj (Z.le_refl 0) eq_refl) (Z.le_refl grid)).
  destruct (bisect _ _ _ _ _ _) as [total guess]. cbn [fst quantile sample_at].
  destruct (_ * total <=? _)%Z eqn:passed; [intros bound _ | destruct (_ <=? _)%Z in |- *; [eauto | discriminate]].
  apply Z.leb_le, IZR_le in passed.
  unfold bounds in bound. rewrite value_grid in bound. replace (value 0) with 0 in bound by (unfold value, grid; lra).
  rewrite (J_posted R HR). change (double _) with (RInt (sales R) 0 1). unfold R at 2. rewrite height_value.
  assert (positive : 0 < IZR (Z.pos (Qden claim))) by now apply IZR_lt.
  apply (Rmult_le_compat_l _ _ _ (Rlt_le _ _ positive)) in bound. apply (Rmult_le_reg_l _ _ _ positive).
  replace (_ * (Q2R claim * _)) with (IZR (Qnum claim) * value (height first rest c)) by (unfold Q2R; field; lra).
  revert passed bound. to_reals. unfold value, grid. lra.
Qed.

End Soundness.

Theorem check_witness_sound points claim : check_witness points claim = true -> Rbar_le alpha (Finite (Q2R claim)).
Proof.
  unfold check_witness. destruct (guess_peak points) as [peak top].
  destruct (guess_lines _) as [| first rest]; [discriminate |]. generalize (on_grid peak). intros c. unfold accepts.
  destruct (_ && _) eqn:tests; [intros bound | discriminate]. rewrite 3 andb_true_iff in tests.
  destruct tests as [[[HR%witness_curve ?%Z.leb_le] ?%Z.leb_le] positive%Z.ltb_lt%IZR_lt].
  apply (alpha_at_most _ (value c) _ HR);
    [clear bound; apply value_range; lia | | exact (within_sound _ _ HR _ _ _ _ bound)].
  rewrite height_value. unfold value, grid. lra.
Qed.
