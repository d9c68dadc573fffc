(** A checker for witness curves, and its soundness: if it accepts, α is at most the claim.

    It rounds the certificate's pieces to lines with integer heights at 0 and 1, and bounds J for their minimum. Any
    such minimum is a curve, so nothing needs proving about the rounding, nor about any other choice named a guess. *)

From Coq Require Import ZArith QArith Qround Qreals List Lia Bool.
From Erm Require Import Sales Scaling.

Local Open Scope Z_scope.

(** Quantiles are multiples of 1/grid, and so are the curve's heights at them. *)
Local Definition grid : Z := 4294967296.

(** A line, by its heights at 0 and at 1. *)
Local Notation line := (Z * Z)%type.

Local Definition line_at (l : line) (q : Z) : Z := grid * fst l + q * (snd l - fst l).

Section Bound.
Variables (first : line) (rest : list line).

Local Definition height (q : Z) : Z := fold_right (fun l => Z.min (line_at l q)) (line_at first q) rest.

Local Definition lowest_line (q : Z) : line :=
  fold_right (fun l best => if line_at l q <? line_at best q then l else best) first rest.

(** Here and below the factor k is [halves]/2. A guess at the first quantile with k times the line's price at q. *)
Local Definition guess_partner (halves : Z) (l : line) (q : Z) : Z :=
  let q := Z.min q (grid - 1) in
  let p := halves * line_at l q / (2 * (grid - q)) + 1 in
  fold_right (fun '(a, b) z => if a <? p then Z.max z (grid * (p - a) / (p - a + b)) else z) 0 (first :: rest).

(** [outprices], in integers. *)
Local Definition outprices_test (halves u v ru rv zu zv : Z) : bool :=
  let hu := height zu in let hv := height zv in
  (0 <=? zu) && (zu <=? grid) && (0 <=? zv) && (zv <=? grid) &&
  (halves * (grid - zu) * ru <=? 2 * (grid - u) * hu) &&
  (halves * ((grid - zv) * ru + (grid - zu) * rv) <=? 2 * ((grid - v) * hu + (grid - u) * hv)) &&
  (halves * (grid - zv) * rv <=? 2 * (grid - v) * hv).

(** Raises guesses for the strip's ends by enough to clear the guess for its middle. The quantile 1 always serves. *)
Local Definition partners (halves u v ru rv zu zm zv : Z) : Z * Z :=
  let lift := Z.max 0 (2 * zm - zu - zv) + 4 in
  let zu := Z.min grid (zu + lift) in let zv := Z.min grid (zv + lift) in
  if outprices_test halves u v ru rv zu zv then (zu, zv) else (grid, grid).

(** An upper bound on the integral of [sales] over [u, v], and Simpson's guess at it, in units of 1/(6·grid³). *)
Local Definition strip (u v : Z) : Z * Z :=
  let m := Z.div2 (u + v) in let l := lowest_line m in
  let ru := line_at l u in let rv := line_at l v in
  let lu := guess_partner 1 l u in let lm := guess_partner 1 l m in let lv := guess_partner 1 l v in
  let hu := guess_partner 4 l u in let hm := guess_partner 4 l m in let hv := guess_partner 4 l v in
  let guess := (lu + hu - u) * height u + 4 * (lm + hm - m) * line_at l m + (lv + hv - v) * height v in
  let (lu, lv) := partners 1 u v ru rv lu lm lv in
  let (hu, hv) := partners 4 u v ru rv hu hm hv in
  let (hu, hv) := if (u <=? hu) && (v <=? hv) then (hu, hv) else (grid, grid) in
  ((v - u) * ((lu + hu - u) * (2 * ru + rv) + (lv + hv - v) * (ru + 2 * rv)), (v - u) * guess).

(** Bisects until each strip's bound is within the tolerance of its guess. *)
Local Fixpoint bisect (depth : nat) (tolerance u v : Z) : Z * Z :=
  let (bound, guess) := strip u v in
  let m := Z.div2 (u + v) in
  match depth with
  | S depth =>
      if (u <? m) && (m <? v) && (tolerance <? Z.abs (bound - guess)) then
        let before := bisect depth tolerance u m in let after := bisect depth tolerance m v in
        (fst before + fst after, snd before + snd after)
      else (bound, guess)
  | O => (bound, guess)
  end.

(** Whether J ≤ claim × the height at c. The tolerance starts at 2^−bits, and shrinks while there is hope. *)
Local Fixpoint within (attempts : nat) (bits c : Z) (claim : Q) : bool :=
  match attempts with
  | O => false
  | S attempts =>
      let whole := 3 * grid * grid * height c in
      let fits total := Zpos (Qden claim) * total <=? Qnum claim * whole in
      let (bound, guess) := bisect 32 (Z.shiftr whole bits) 0 grid in
      if fits bound then true
      else if fits (2 * guess - bound) then within attempts (bits + 3) c claim else false
  end.

Local Definition accepts (c : Z) (claim : Q) : bool :=
  forallb (fun l => (0 <=? fst l) && (0 <=? snd l)) (first :: rest) &&
  (0 <=? c) && (c <=? grid) && (0 <? height c) && within 7 19 c claim.

End Bound.

Local Definition on_grid (x : Q) : Z := Qfloor (x * inject_Z grid).

Local Fixpoint guess_lines (points : list (Q * Q)) : list line :=
  match points with
  | (q, r) :: ((q', r') :: _) as later =>
      let slope := ((r' - r) / (q' - q))%Q in
      (on_grid (r - slope * q), on_grid (r + slope * (1 - q))) :: guess_lines later
  | _ => nil
  end.

Local Definition guess_peak (points : list (Q * Q)) : Z :=
  on_grid (fst (fold_right (fun p best => if Qle_bool (snd p) (snd best) then best else p) (0, 0)%Q points)).

Definition check_witness (points : list (Q * Q)) (claim : Q) : bool :=
  match guess_lines points with
  | first :: rest => accepts first rest (guess_peak points) claim
  | nil => false
  end.

(** * Soundness *)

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

Local Lemma strip_sound u v : (0 <= u < v)%Z -> (v <= grid)%Z -> bounds u v (fst (strip first rest u v)).
Proof.
  intros Hu Hv. assert (Ru := value_range u ltac:(lia)). assert (Rv := value_range v ltac:(lia)).
  assert (uv := value_lt u v ltac:(lia)). unfold strip. cbv zeta. set (l := lowest_line _ _ _).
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
  { intros tau _. eapply Rle_trans; [apply (lowest_line_above first rest (Z.div2 (u + v))) |].
    fold l. rewrite <- !line_at_value. unfold real_line. lra. }
  generalize (sales_strip R HR _ _ _ _ _ _ _ _ (conj (proj1 Ru) uv) (proj2 Rv) Hhu Hhv roof Hlow Hfits).
  unfold bounds. generalize (RInt (sales R) (value u) (value v)). clear. intros I. to_reals. unfold value, grid. lra.
Qed.

Local Lemma bisect_sound tolerance depth : forall u v,
  (0 <= u < v)%Z -> (v <= grid)%Z -> bounds u v (fst (bisect first rest depth tolerance u v)).
Proof.
  induction depth as [| depth IH]; intros u v Hu Hv; assert (whole := strip_sound u v Hu Hv);
    cbn [bisect]; destruct (strip first rest u v) as [bound guess]; [exact whole |].
  set (m := Z.div2 _). destruct (Z.ltb_spec u m), (Z.ltb_spec m v), (tolerance <? _)%Z; try exact whole.
  generalize (IH u m ltac:(lia) ltac:(lia)) (IH m v ltac:(lia) Hv). unfold bounds. cbn [andb fst].
  rewrite plus_IZR, (integral_split _ (value u) (value m) (value v)); [lra | ..];
    (apply (sales_integrable R HR); [split; [apply value_range | apply value_le] | apply value_range]; lia).
Qed.

Local Lemma within_sound c claim attempts : forall bits,
  within first rest attempts bits c claim = true -> J R <= Q2R claim * R (value c).
Proof.
  induction attempts as [| attempts IH]; intros bits; [discriminate |]. cbn [within]. set (tolerance := Z.shiftr _ _).
  assert (bound := bisect_sound tolerance 32 0 grid ltac:(unfold grid; lia) ltac:(lia)). revert bound.
  generalize (bisect first rest 32 tolerance 0 grid). intros [total guess]. cbn [fst].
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
  unfold check_witness. destruct (guess_lines points) as [| first rest]; [discriminate |].
  generalize (guess_peak points). intros c. unfold accepts.
  intros [tests bound]%andb_prop. rewrite 3 andb_true_iff in tests.
  destruct tests as [[[HR%witness_curve ?%Z.leb_le] ?%Z.leb_le] positive%Z.ltb_lt%IZR_lt].
  apply (alpha_at_most _ (value c) _ HR);
    [clear bound; apply value_range; lia | | exact (within_sound _ _ HR _ _ _ _ bound)].
  rewrite height_value. unfold value, grid. lra.
Qed.
