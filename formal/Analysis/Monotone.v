(** A monotone function has a Riemann integral, as a uniform limit of staircases. Coquelicot lacks this fact. *)

From Erm Require Import Analysis.Integrals.

Definition rising (f : ℝ -> ℝ) : Prop := forall x y, x <= y -> f x <= f y.

(** 1 if a ≤ b, and otherwise 0. *)
Definition step (a b : ℝ) : ℝ := if Rle_dec a b then 1 else 0.

Lemma step_integrable f k a b : rising f -> a <= b -> ex_RInt (fun x => step k (f x)) a b.
Proof.
  intros Hf ab. pose (low x := x = a \/ (x <= b /\ f x < k)).
  assert (bounded : is_upper_bound low b) by (intros x [-> | []]; lra).
  destruct (completeness low) as (m & above & least); [now exists b | exists a; now left |].
  assert (a <= m) by (apply above; now left). assert (m <= b) by now apply least.
  apply (ex_RInt_Chasles _ a m b); [apply (integrable_ext (fun _ => 0)) | apply (integrable_ext (fun _ => 1))];
    try apply ex_RInt_const; auto; intros x Hx; unfold step; destruct Rle_dec as [high | ]; auto.
  - enough (m <= x) by lra. apply least. intros y [-> | [_ Hy]]; [lra |].
    apply Rnot_lt_le. intros xy. specialize (Hf x y). lra.
  - enough (x <= m) by lra. apply above. right. lra.
Qed.

(** r rounded down to one of 0, h, …, n·h. *)
Fixpoint stairs (n : nat) (h r : ℝ) : ℝ :=
  match n with O => 0 | S n => h * step h r + stairs n h (r - h) end.

Lemma stairs_close n h : 0 < h -> forall r,
  (r < h -> stairs n h r = 0) /\ (0 <= r <= (INR n + 1) * h -> 0 <= r - stairs n h r <= h).
Proof.
  intros Hh. induction n as [| n IH]; intros r.
  - simpl. lra.
  - rewrite S_INR. simpl. destruct (IH (r - h)). unfold step. destruct Rle_dec; lra.
Qed.

Lemma stairs_integrable n h a b : a <= b -> forall f, rising f -> ex_RInt (fun x => stairs n h (f x)) a b.
Proof.
  intros ab. induction n as [| n IH]; intros f Hf; simpl.
  - apply ex_RInt_const.
  - apply (ex_RInt_plus (fun x => h * step h (f x))).
    + now apply (ex_RInt_scal (fun x => step h (f x))), step_integrable.
    + apply (IH (fun x => f x - h)). intros x y xy. specialize (Hf x y xy). lra.
Qed.

Lemma bounded_rising_integrable f B a b : rising f -> (forall x, 0 <= f x < B) -> a <= b -> ex_RInt f a b.
Proof.
  intros Hf bounds ab. pose (g n x := stairs n (B / (INR n + 1)) (f x)).
  destruct (filterlim_RInt g a b eventually _ f (fun n => RInt (g n) a b)) as (I & _ & HI); [| | now exists I].
  - intros n. now apply (RInt_correct (g n)), stairs_integrable.
  - intros P [[eps positive] near]. assert (B0 := bounds 0).
    destruct (archimed_cor1 (eps / B)) as (N & large & N0%lt_0_INR); [apply Rdiv_lt_0_compat; lra |].
    exists N. intros n Nn%le_INR. apply near. intros x. change (Rabs (g n x - f x) < eps).
    unfold g. set (h := B / _). assert (n0 := pos_INR n). specialize (bounds x).
    assert ((INR n + 1) * h = B) by (unfold h; field; lra).
    apply (Rmult_lt_compat_r (B * INR N)) in large; [| nra]. field_simplify in large; try lra.
    assert (0 < h < eps) by nra. destruct (stairs_close n h ltac:(lra) (f x)). apply Rabs_def1; lra.
Qed.

Lemma rising_integrable f a b : rising f -> a <= b -> ex_RInt f a b.
Proof.
  intros Hf ab. pose (g x := Rmax 0 (Rmin (f x) (f b) - f a)). assert (f a <= f b) by auto.
  apply (integrable_ext (fun x => g x + f a)); auto.
  - intros x Hx. unfold g. rewrite Rmin_left, Rmax_right; [ring | specialize (Hf a x); lra | apply Hf; lra].
  - apply (ex_RInt_plus g); [| apply ex_RInt_const]. apply (bounded_rising_integrable g (f b - f a + 1)); auto.
    + intros x y xy%Hf. unfold g, Rmax, Rmin. repeat destruct Rle_dec; lra.
    + intros x. unfold g, Rmax, Rmin. repeat destruct Rle_dec; lra.
Qed.

Lemma falling_integrable (f : ℝ -> ℝ) a b : (forall x y, x <= y -> f y <= f x) -> a <= b -> ex_RInt f a b.
Proof.
  intros Hf ab. apply (integrable_ext (fun x => - - f x)); [easy | intros; ring |].
  apply (ex_RInt_opp (fun x => - f x)), rising_integrable; auto. intros x y xy%Hf. lra.
Qed.

(** The increment of the integral of a rising function. *)
Lemma rising_increment f x y :
  rising f -> 0 <= x <= y -> (y - x) * f x <= RInt f 0 y - RInt f 0 x <= (y - x) * f y.
Proof.
  intros Hf Hx. rewrite (integral_split f 0 x y) by (apply rising_integrable; easy).
  assert (I : ex_RInt f x y) by (apply rising_integrable; easy).
  assert ((y - x) * f x <= RInt f x y) by (apply integral_at_least; try easy; intros; apply Hf; lra).
  assert (RInt f x y <= (y - x) * f y) by (apply integral_at_most; try easy; intros; apply Hf; lra).
  lra.
Qed.
