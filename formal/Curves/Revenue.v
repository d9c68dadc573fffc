(** J exists, and ties may be settled for the higher sample. That gives J in the forms that the lemmas use. *)

From Erm Require Export Curves.Prices.

(** 1 if the pair {q, z} goes to q and 0 if it goes to z, given the test by which it goes to its higher member. *)
Definition goes_to (test : ℝ -> ℝ -> ℝ) (q z : ℝ) : ℝ := if Rle_dec z q then test q z else 1 - test z q.

Lemma goes_to_halves test : tame test -> halves (goes_to test).
Proof.
  intros Ht. unfold goes_to. split.
  - apply (tame_ext (fun q z => step z q * test q z + (1 - step z q) * (1 - test z q))); [tame |].
    intros. unfold step. destruct Rle_dec; ring.
  - intros. repeat destruct Rle_dec; lra.
Qed.

Lemma lower_halves : halves (fun x y => step y x).
Proof. split; [tame |]. intros. unfold step. repeat destruct Rle_dec; lra. Qed.

(** 1 if ERM posts the sample at q against the one at z, and otherwise 0. *)
Definition posted (R : ℝ -> ℝ) : ℝ -> ℝ -> ℝ := goes_to (fun x y => step (2 * price R y) (price R x)).

(** φ, but for ties. *)
Definition paid (R : ℝ -> ℝ) (q z : ℝ) : ℝ := posted R q z * R q + (1 - posted R q z) * R z.

Lemma posted_cases R q z : posted R q z = 0 \/ posted R q z = 1.
Proof. unfold posted, goes_to, step. repeat destruct Rle_dec; lra. Qed.

Lemma paid_symmetric R q z : q <> z -> paid R q z = paid R z q.
Proof. intros. unfold paid, posted, goes_to. do 2 destruct Rle_dec; lra. Qed.

Section Revenue.
Variable R : ℝ -> ℝ.
Hypothesis HR : curve R.

Let tame_R := curve_tame R HR.

Let price_inside : rising_inside (price R).
Proof. intros x y ? ?. apply price_rises; auto; lra. Qed.

Let at_least_double : tame (fun x y => step (2 * price R y) (price R x)).
Proof. apply (tame_step _ _ price_inside (price_rising_inside R HR 2 ltac:(lra))). Qed.

Let at_most_double : tame (fun x y => step (price R y) (2 * price R x)).
Proof. apply (tame_step _ _ (price_rising_inside R HR 2 ltac:(lra)) price_inside). Qed.

Lemma posted_halves : halves (posted R).
Proof. now apply goes_to_halves. Qed.

Lemma posted_tame : tame (posted R).
Proof. apply posted_halves. Qed.

Lemma paid_tame : tame (paid R).
Proof. assert (T := posted_tame). unfold paid. tame. Qed.

Lemma phi_tame : tame (phi R).
Proof.
  assert (tame (earns R)).
  { apply (tame_ext (fun x y => let high := step (2 * price R y) (price R x) in
                                let low := step (price R x) (2 * price R y) in
                                (1 - low) * R x + (1 - high) * R y + high * low * Rmin (R x) (R y))).
    - cbv zeta. tame.
    - intros. unfold earns, step. destruct Rgt_dec; try destruct Rlt_dec; repeat destruct Rle_dec; lra. }
  apply (tame_ext (fun x y => step y x * earns R x y + (1 - step y x) * earns R y x)); [tame |].
  intros. unfold phi, step. destruct Rlt_dec, Rle_dec; lra.
Qed.

Theorem curve_J_exists : J_exists R.
Proof. split; [intros; apply inner_integrable | apply outer_integrable]; auto using phi_tame. Qed.

Let untied x y : 0 < y <= x -> x < 1 -> R x = 0 \/ price R x <> 2 * price R y -> phi R x y = paid R x y.
Proof.
  intros Hy Hx untied. assert (R x = 0 -> R y = 0) by (intros; apply (curve_zero R x); auto; lra).
  unfold phi, earns, paid, posted, goes_to, step, Rmin. destruct (Rlt_dec x y), (Rle_dec y x); try lra.
  destruct Rgt_dec; try destruct Rlt_dec; repeat destruct Rle_dec; lra.
Qed.

Lemma J_paid : J R = double (paid R).
Proof.
  assert (T := phi_tame). change (J R) with (double (phi R)).
  rewrite (double_symmetric _ _ lower_halves T), (double_symmetric _ _ lower_halves paid_tame (paid_symmetric R)).
  2: { intros. unfold phi. repeat destruct Rlt_dec; lra. }
  f_equal. apply double_ext_but_one; [tame |]. intros x y y' Hx Hy Hy'.
  destruct (Rle_dec y' x); [| right; unfold step; destruct Rle_dec; lra].
  generalize (curve_nonneg R x HR) (no_later_tie R HR y y' x); intros.
  destruct (Req_dec (price R x) (2 * price R y)); [right | left]; rewrite untied; lra.
Qed.

(** The first sentence of Lemma 2: each sample earns its revenue from the partners against which it is posted. *)
Lemma J_posted : J R = 2 * double (fun q z => posted R q z * R q).
Proof.
  rewrite J_paid, (double_symmetric _ _ posted_halves paid_tame (paid_symmetric R)). f_equal.
  apply double_ext. intros q z _ _. unfold paid. destruct (posted_cases R q z) as [-> | ->]; ring.
Qed.

Lemma paid_nonneg q z : 0 <= q <= 1 -> 0 <= z <= 1 -> 0 <= paid R q z.
Proof.
  intros Hq%(curve_nonneg R q HR) Hz%(curve_nonneg R z HR). unfold paid.
  destruct (posted_cases R q z) as [-> | ->]; lra.
Qed.

(** Prices only rise after t. So if t has k times the price of q, then q is not posted against a partner after t. *)
Lemma not_posted_above q t z :
  0 <= t < z -> q < z < 1 -> 2 * R q * (1 - t) <= R t * (1 - q) -> posted R q z = 0.
Proof.
  intros Ht Hz reaches%price_compare; try lra. generalize (price_rises R HR t z).
  unfold posted, goes_to, step. repeat destruct Rle_dec; lra.
Qed.

Lemma not_posted_below q t z :
  0 <= t < z -> z < q < 1 -> 0 < R q -> / 2 * R q * (1 - t) <= R t * (1 - q) -> posted R q z = 0.
Proof.
  intros Ht Hz positive reaches%price_compare; try lra. generalize (no_later_tie R HR t z q).
  unfold posted, goes_to, step. repeat destruct Rle_dec; lra.
Qed.

End Revenue.

#[export] Hint Resolve curve_tame posted_tame paid_tame : tame.
