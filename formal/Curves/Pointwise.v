(** Lemma 8: the pointwise bound, and its integral over a strip. *)

From Erm Require Export Curves.Fallback.

Definition share (q : ℝ) : ℝ := (1 - q) / 2 + Rmax 0 (2 * q - 1).

(** g is at most the gain G_k(q, R(q)), with R as its own lower envelope. *)
Definition gains (R : ℝ -> ℝ) (k q g : ℝ) : Prop :=
  g <= 0 \/
  exists t e, 0 <= t < e /\ e <= 1 - (1 - q) / k /\ k * R q * (1 - t) <= R t * (1 - q) /\
              g <= RInt R t e - R q * (e - t).

(** What the pairs that are given to q earn. *)
Definition takings (R : ℝ -> ℝ) (q : ℝ) : ℝ := RInt (fun z => given q z * paid R q z) 0 1.

(** The part of J that belongs to the strip [u, v]. *)
Definition earned (R : ℝ -> ℝ) (u v : ℝ) : ℝ := 2 * RInt (takings R) u v.

Lemma given_share q : 0 < q < 1 -> RInt (given q) 0 1 = share q :> ℝ.
Proof.
  intros Hq. unfold share. set (l := Rmax 0 (2 * q - 1)).
  assert (Hl : (l = 0 /\ 2 * q <= 1) \/ (l = 2 * q - 1 /\ 1 <= 2 * q)) by (unfold l, Rmax; destruct Rle_dec; lra).
  rewrite (integral_split _ 0 l 1), (integral_split _ l q 1), (integral_split _ q ((1 + q) / 2) 1)
    by (apply tame_integrable; [tame | lra ..]).
  rewrite (integral_constant_on _ 1 0 l), (integral_constant_on _ 0 l q),
    (integral_constant_on _ 1 q), (integral_constant_on _ 0 _ 1); try lra;
    intros; unfold given, goes_to, step; repeat destruct Rle_dec; lra.
Qed.

Section Pointwise.
Variable R : ℝ -> ℝ.
Hypothesis HR : curve R.

Section AtQuantile.
Variable q : ℝ.
Hypothesis Hq : 0 < q < 1.

(** What the partner z earns beyond the fallback. *)
Let extra z := given q z * (paid R q z - R q).

Let extra_integrable a b : 0 <= a <= b -> b <= 1 -> ex_RInt extra a b.
Proof. apply tame_integrable. unfold extra. tame. Qed.

Let extra_nonneg a b : 0 <= a <= b -> b <= 1 -> 0 <= RInt extra a b.
Proof.
  intros. apply RInt_ge_0; [easy | auto |]. intros z Hz. unfold extra.
  generalize (fallback R q z HR Hq). destruct (given_cases q z) as [-> | ->]; lra.
Qed.

Let extra_within a t e b :
  0 <= a <= t -> t < e -> e <= b <= 1 -> (forall z, t < z < e -> given q z = 1 /\ posted R q z = 0) ->
  RInt R t e - R q * (e - t) <= RInt extra a b.
Proof.
  intros Ha Ht Hb partners.
  rewrite (integral_split extra a t b), (integral_split extra t e b) by (apply extra_integrable; lra).
  rewrite (integral_ext extra (fun z => R z - R q) t e), integral_minus, integral_const.
  - generalize (extra_nonneg a t) (extra_nonneg e b). lra.
  - apply curve_integrable; auto; lra.
  - apply ex_RInt_const.
  - lra.
  - intros z Hz. unfold extra, paid. destruct (partners z Hz) as [-> ->]. ring.
Qed.

Let nothing_gained t e : ~ 0 < R q -> 0 <= t < e -> e <= 1 -> RInt R t e - R q * (e - t) = 0.
Proof.
  intros nothing Ht He. assert (zero : R q = 0) by (generalize (curve_nonneg R q HR); lra).
  rewrite zero, (integral_constant_on R 0); try lra. intros. apply (curve_zero R q); auto; lra.
Qed.

Let gain_above g : gains R 2 q g -> g <= RInt extra q 1.
Proof.
  assert (nonneg := extra_nonneg q 1). intros [| (t & e & Ht & He & reaches & Hg)]; [lra |].
  destruct (Rlt_dec 0 (R q)) as [positive |]; [| rewrite nothing_gained in Hg; lra].
  assert (q <= t).
  { apply Rnot_lt_le. intros before. generalize (curve_after R t q HR ltac:(lra) ltac:(lra)). nra. }
  apply (Rle_trans _ _ _ Hg), extra_within; try lra. intros z Hz. split.
  - unfold given, goes_to, step. repeat destruct Rle_dec; lra.
  - apply (not_posted_above R HR q t); lra.
Qed.

Let gain_below g : gains R (/ 2) q g -> g <= RInt extra 0 q.
Proof.
  assert (nonneg := extra_nonneg 0 q). intros [| (t & e & Ht & He & reaches & Hg)]; [lra |].
  replace ((1 - q) / / 2) with (2 * (1 - q)) in He by field.
  destruct (Rlt_dec 0 (R q)) as [positive |]; [| rewrite nothing_gained in Hg; lra].
  apply (Rle_trans _ _ _ Hg), extra_within; try lra. intros z Hz. split.
  - unfold given, goes_to, step. repeat destruct Rle_dec; lra.
  - apply (not_posted_below R HR q t); lra.
Qed.

Lemma pointwise_bound g1 g2 : gains R 2 q g1 -> gains R (/ 2) q g2 -> R q * share q + g1 + g2 <= takings R q.
Proof.
  intros above%gain_above below%gain_below. unfold takings.
  rewrite (integral_ext _ (fun z => R q * given q z + extra z)) by (intros; unfold extra; lra).
  rewrite integral_plus, integral_scale, given_share, (integral_split extra 0 q 1); try easy; try lra;
    apply tame_integrable; try lra; unfold extra; tame.
Qed.

End AtQuantile.

Lemma takings_integrable u v : 0 <= u <= v -> v <= 1 -> ex_RInt (takings R) u v.
Proof. apply tame_integrable, (tame_inner (fun q z => given q z * paid R q z)). tame. Qed.

Lemma takings_bound u v (bound : ℝ -> ℝ) I :
  0 <= u <= v -> v <= 1 -> is_RInt bound u v I -> (forall q, u < q < v -> bound q <= takings R q) ->
  2 * I <= earned R u v.
Proof.
  intros Hu Hv HI below. apply Rmult_le_compat_l; [lra |].
  apply (is_RInt_le bound (takings R) u v); try easy. now apply (RInt_correct (takings R)), takings_integrable.
Qed.

End Pointwise.

Lemma earned_add R u m v :
  curve R -> 0 <= u <= m -> m <= v <= 1 -> earned R u v = earned R u m + earned R m v.
Proof. intros. unfold earned. rewrite (integral_split _ u m v) by (apply takings_integrable; auto; lra). ring. Qed.

Lemma earned_whole R : curve R -> earned R 0 1 = J R.
Proof.
  intros HR. now rewrite J_paid, (double_symmetric _ _ given_halves (paid_tame R HR) (paid_symmetric R)).
Qed.

Lemma earned_nonneg R u v : curve R -> 0 <= u <= v -> v <= 1 -> 0 <= earned R u v.
Proof.
  intros HR Hu Hv. enough (2 * ((v - u) * 0) <= earned R u v) by lra.
  apply (takings_bound R HR u v (fun _ => 0)); auto; [exact (is_RInt_const u v 0) |]. intros q Hq.
  apply RInt_ge_0; [lra | apply tame_integrable; [tame | lra ..] |]. intros z Hz.
  apply Rmult_le_pos; [destruct (given_cases q z) | apply paid_nonneg]; auto; lra.
Qed.

(** The integration in Lemma 10: a linear bound on f along the curve bounds the strip's part of J. *)
Lemma earned_strip R u v A B :
  curve R -> 0 <= u < v -> v <= 1 ->
  (forall tau, 0 < tau < 1 -> let q := (1 - tau) * u + tau * v in
     exists g1 g2, gains R 2 q g1 /\ gains R (/ 2) q g2 /\ (1 - tau) * A + tau * B <= R q * share q + g1 + g2) ->
  (v - u) * (A + B) <= earned R u v.
Proof.
  intros HR Hu Hv linear. pose (line q := A + (B - A) * (q - u) / (v - u)).
  assert (on_line : forall tau, line ((1 - tau) * u + tau * v) = (1 - tau) * A + tau * B).
  { intros. unfold line. field. lra. }
  enough (2 * ((v - u) * (A + (B - A) / 2 + 0 / 3)) <= earned R u v) by lra.
  apply (takings_bound R HR u v line); try lra.
  - apply integral_quadratic; [easy |]. intros. rewrite on_line. ring.
  - intros q Hq. destruct (between u v q Hq) as (tau & Htau & ->).
    destruct (linear tau Htau) as (g1 & g2 & above & below & bound). rewrite on_line.
    apply (Rle_trans _ _ _ bound), pointwise_bound; auto. lra.
Qed.
