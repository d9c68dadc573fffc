(** Averages over the four corners of a cell, as Lemma 9 uses them. *)

From Coq Require Export Reals Lra Psatz.
Open Scope R_scope.

Inductive corner := BottomLeft | BottomRight | TopLeft | TopRight.

Definition corners {A} (a b c d : A) (i : corner) : A :=
  match i with BottomLeft => a | BottomRight => b | TopLeft => c | TopRight => d end.

Definition average (w x : corner -> R) : R :=
  w BottomLeft * x BottomLeft + w BottomRight * x BottomRight + w TopLeft * x TopLeft + w TopRight * x TopRight.

Definition weights (w : corner -> R) : Prop :=
  (forall i, 0 <= w i) /\ w BottomLeft + w BottomRight + w TopLeft + w TopRight = 1.

Lemma average_le w x y : weights w -> (forall i, x i <= y i) -> average w x <= average w y.
Proof. intros [nonneg _] le. repeat apply Rplus_le_compat; now apply Rmult_le_compat_l. Qed.

(** Eliminates the last weight, so that a linear identity between averages is one of polynomials. *)
Ltac expand w Hw :=
  unfold average; replace (w TopRight) with (1 - w BottomLeft - w BottomRight - w TopLeft) by (destruct Hw; lra).

Lemma average_at_least w x low : weights w -> (forall i, low <= x i) -> low <= average w x.
Proof. intros Hw le. generalize (average_le w (fun _ => low) x Hw le). expand w Hw. lra. Qed.

Lemma average_within w x low high : weights w -> (forall i, low <= x i <= high) -> low <= average w x <= high.
Proof.
  intros Hw le. split; [now apply average_at_least; [| apply le] |].
  generalize (average_le w x (fun _ => high) Hw (fun i => proj2 (le i))). expand w Hw. lra.
Qed.

Lemma average_positive w x : weights w -> (forall i, 0 < x i) -> 0 < average w x.
Proof.
  intros Hw positive. set (least := Rmin (Rmin (x BottomLeft) (x BottomRight)) (Rmin (x TopLeft) (x TopRight))).
  apply Rlt_le_trans with least; [now repeat apply Rmin_glb_lt | apply average_at_least; [easy |]].
  intros []; unfold least; eauto using Rle_trans, Rmin_l, Rmin_r.
Qed.

(** A covariance is at most a quarter of the product of the ranges. *)
Lemma covariance w x y a b c d :
  weights w -> (forall i, a <= x i <= b) -> (forall i, c <= y i <= d) ->
  average w (fun i => x i * y i) <= average w x * average w y + (b - a) * (d - c) / 4.
Proof.
  intros Hw Hx Hy. pose proof (average_within w x a b Hw Hx) as X. pose proof (average_within w y c d Hw Hy) as Y.
  set (cov := average w (fun i => x i * y i) - average w x * average w y).
  assert (first : cov <= (average w x - a) * (d - average w y)).
  { assert (H : 0 <= average w (fun i => (x i - a) * (d - y i))).
    { apply average_at_least; [easy |]. intros i. generalize (Hx i) (Hy i). nra. }
    revert H. unfold cov. expand w Hw. lra. }
  assert (second : cov <= (b - average w x) * (average w y - c)).
  { assert (H : 0 <= average w (fun i => (b - x i) * (y i - c))).
    { apply average_at_least; [easy |]. intros i. generalize (Hx i) (Hy i). nra. }
    revert H. unfold cov. expand w Hw. lra. }
  enough (cov <= (b - a) * (d - c) / 4) by (unfold cov in *; lra).
  clearbody cov. revert X Y first second. generalize (average w x) (average w y). clear. intros x y X Y first second.
  apply Rnot_lt_le. intros large. assert (0 <= (b - a) * (d - c)) by nra.
  assert (cov * cov <= ((x - a) * (d - y)) * ((b - x) * (y - c))) by (apply Rmult_le_compat; lra).
  assert ((x - a) * (b - x) * ((d - y) * (y - c)) <= (b - a) ^ 2 / 4 * ((d - c) ^ 2 / 4)).
  { pose proof (pow2_ge_0 (a + b - 2 * x)). pose proof (pow2_ge_0 (c + d - 2 * y)).
    apply Rmult_le_compat; try apply Rmult_le_pos; lra. }
  assert ((b - a) * (d - c) / 4 * ((b - a) * (d - c) / 4) < cov * cov) by (apply Rmult_le_0_lt_compat; lra).
  lra.
Qed.

Lemma fraction_of a b : 0 <= a <= b -> exists l, 0 <= l <= 1 /\ a = l * b.
Proof.
  intros H. destruct (Req_dec b 0); [exists 0; lra |].
  assert (a = a / b * b) by now field. exists (a / b). nra.
Qed.

Definition convex (P : R -> R -> R -> Prop) : Prop :=
  forall l x y z x' y' z', 0 <= l <= 1 -> P x y z -> P x' y' z' ->
  P (l * x + (1 - l) * x') (l * y + (1 - l) * y') (l * z + (1 - l) * z').

(** Jensen's inequality. *)
Lemma convex_average P w x y z :
  convex P -> weights w -> (forall i, P (x i) (y i) (z i)) -> P (average w x) (average w y) (average w z).
Proof.
  intros HP [nonneg sum] H.
  generalize (nonneg BottomLeft) (nonneg BottomRight) (nonneg TopLeft) (nonneg TopRight). intros.
  set (l := w BottomLeft + w BottomRight).
  destruct (fraction_of (w BottomLeft) l) as (m & Hm & E); [unfold l; lra |].
  destruct (fraction_of (w TopLeft) (1 - l)) as (n & Hn & F); [unfold l; lra |].
  assert (nested : forall v, average w v =
    l * (m * v BottomLeft + (1 - m) * v BottomRight) + (1 - l) * (n * v TopLeft + (1 - n) * v TopRight)).
  { intros v. unfold average. replace (w BottomRight) with (l - w BottomLeft) by (unfold l; lra).
    replace (w TopRight) with (1 - l - w TopLeft) by (unfold l; lra). rewrite E, F. ring. }
  rewrite !nested. apply HP; [unfold l; lra | now apply HP ..].
Qed.
