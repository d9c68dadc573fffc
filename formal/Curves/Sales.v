(** An upper bound on J, strip by strip. It stands in for the exact integral of Lemmas 2 and 3, and needs no
    logarithm: over a short strip the partners against which q is posted end near two straight lines. *)

From Erm Require Export Curves.Revenue.

(** What the sample at q earns, over all its partners. *)
Definition sales (R : ℝ -> ℝ) (q : ℝ) : ℝ := RInt (fun z => posted R q z * R q) 0 1.

(** With (q, r) going linearly from (u, ru) to (v, rv), and z from zu to zv, the price at z stays at least
    k·r/(1 − q). That is a quadratic inequality, and these are its three Bernstein coefficients. *)
Definition outprices (R : ℝ -> ℝ) (k u v ru rv zu zv : ℝ) : Prop :=
  0 <= zu <= 1 /\ 0 <= zv <= 1 /\
  k * ru * (1 - zu) <= R zu * (1 - u) /\
  k * (ru * (1 - zv) + rv * (1 - zu)) <= R zu * (1 - v) + R zv * (1 - u) /\
  k * rv * (1 - zv) <= R zv * (1 - v).

Section Sales.
Variable R : ℝ -> ℝ.
Hypothesis HR : curve R.

Lemma sales_integrable u v : 0 <= u <= v -> v <= 1 -> ex_RInt (sales R) u v.
Proof. apply tame_integrable, (tame_inner (fun q z => posted R q z * R q)). tame. Qed.

(** The sample at q is posted only against partners in [0, l] and in [q, h]. *)
Lemma sales_at_most q l h :
  0 < q < 1 -> 0 <= l -> q <= h <= 1 ->
  / 2 * R q * (1 - l) <= R l * (1 - q) -> 2 * R q * (1 - h) <= R h * (1 - q) -> sales R q <= R q * (l + h - q).
Proof.
  intros Hq Hl Hh low high. unfold sales. set (f z := posted R q z * R q). set (l' := Rmin l q).
  assert (Hl' : (l' = l /\ l <= q) \/ (l' = q /\ q <= l)) by (unfold l', Rmin; destruct Rle_dec; lra).
  assert (nonneg := curve_nonneg R q HR ltac:(lra)).
  assert (If : forall a b, 0 <= a <= b -> b <= 1 -> ex_RInt f a b).
  { intros a b. apply tame_integrable. unfold f. tame. }
  assert (sold : forall a b, 0 <= a <= b -> b <= 1 -> RInt f a b <= (b - a) * R q).
  { intros. apply integral_at_most; [lra | auto |]. intros z _.
    unfold f. destruct (posted_cases R q z) as [-> | ->]; lra. }
  rewrite (integral_split f 0 l' 1), (integral_split f l' q 1), (integral_split f q h 1) by (apply If; lra).
  rewrite (integral_constant_on f 0 l' q), (integral_constant_on f 0 h 1); try lra.
  - generalize (sold 0 l' ltac:(lra) ltac:(lra)) (sold q h ltac:(lra) ltac:(lra)). assert (l' <= l) by lra. nra.
  - intros z Hz. unfold f. rewrite (not_posted_above R HR q h); lra.
  - intros z Hz. unfold f. destruct nonneg as [positive | <-]; [rewrite (not_posted_below R HR q l) |]; lra.
Qed.

Lemma outprices_between k u v ru rv zu zv tau :
  0 <= k -> 0 < tau < 1 -> outprices R k u v ru rv zu zv ->
  let q := (1 - tau) * u + tau * v in let z := (1 - tau) * zu + tau * zv in
  q <= 1 -> R q <= (1 - tau) * ru + tau * rv -> 0 <= z <= 1 /\ k * R q * (1 - z) <= R z * (1 - q).
Proof.
  intros Hk Htau (Hzu & Hzv & at_u & across & at_v) q z Hq roof.
  assert (Hz : 0 <= z <= 1) by (unfold z; clear - Htau Hzu Hzv; nra). split; [exact Hz |].
  assert (chord := proj2 HR zv zu tau Hzv Hzu ltac:(lra)). rewrite (Rplus_comm (tau * zv)) in chord. fold z in chord.
  apply (Rmult_le_compat_l (1 - q)) in chord; [| lra].
  apply (Rmult_le_compat_l (k * (1 - z))) in roof; [| apply Rmult_le_pos; lra].
  apply (Rmult_le_compat_l ((1 - tau) * (1 - tau))) in at_u; [| apply Rmult_le_pos; lra].
  apply (Rmult_le_compat_l ((1 - tau) * tau)) in across; [| apply Rmult_le_pos; lra].
  apply (Rmult_le_compat_l (tau * tau)) in at_v; [| apply Rmult_le_pos; lra].
  unfold q, z in *. lra.
Qed.

Lemma sales_strip u v ru rv lu lv hu hv :
  0 <= u < v -> v <= 1 -> u <= hu -> v <= hv ->
  (forall tau, 0 < tau < 1 -> R ((1 - tau) * u + tau * v) <= (1 - tau) * ru + tau * rv) ->
  outprices R (/ 2) u v ru rv lu lv -> outprices R 2 u v ru rv hu hv ->
  6 * RInt (sales R) u v <= (v - u) * ((2 * ru + rv) * (lu + hu - u) + (ru + 2 * rv) * (lv + hv - v)).
Proof.
  intros Hu Hv Hhu Hhv roof low high. set (mu := lu + hu - u). set (mv := lv + hv - v).
  pose (line a b q := a + (b - a) * (q - u) / (v - u)). pose (bound q := line ru rv q * line mu mv q).
  assert (on_line : forall a b tau, line a b ((1 - tau) * u + tau * v) = (1 - tau) * a + tau * b).
  { intros. unfold line. field. lra. }
  enough (RInt (sales R) u v <=
          (v - u) * (ru * mu + (ru * (mv - mu) + mu * (rv - ru)) / 2 + (rv - ru) * (mv - mu) / 3)) by lra.
  apply (is_RInt_le (sales R) bound u v); [lra | apply (RInt_correct (sales R)), sales_integrable; lra | |].
  - apply integral_quadratic; [lra |]. intros. unfold bound. rewrite !on_line. ring.
  - intros q Hq. destruct (between u v q Hq) as (tau & Htau & ->). unfold bound. rewrite !on_line.
    specialize (roof tau Htau).
    apply (outprices_between _ _ _ _ _ _ _ tau) in low, high; try lra.
    assert ((1 - tau) * u + tau * v <= (1 - tau) * hu + tau * hv) by (clear - Htau Hhu Hhv; nra).
    eapply Rle_trans; [apply sales_at_most; try apply low; try apply high; lra |].
    apply Rmult_le_compat; [apply curve_nonneg; auto | | | unfold mu, mv]; lra.
Qed.

End Sales.
