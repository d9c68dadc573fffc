(** A class of functions on the open unit square that holds every integrand of the proof, and is closed under
    arithmetic. Fubini.v shows that its members have double integrals, so no measure theory is needed. *)

From Erm Require Export Analysis.Integrals Analysis.Monotone.

(** A ramp is non-negative, rises with x and falls with y. *)
Definition ramp (g : ℝ -> ℝ -> ℝ) : Prop :=
  (forall x y, 0 <= g x y) /\ (forall x x' y y', x <= x' -> y' <= y -> g x y <= g x' y').

(** A tame function is a difference of two ramps. *)
Definition tame (f : ℝ -> ℝ -> ℝ) : Prop :=
  exists g h, ramp g /\ ramp h /\ forall x y, 0 < x < 1 -> 0 < y < 1 -> f x y = g x y - h x y.

(** The same for a function of one variable. *)
Notation tame1 f := (tame (fun x _ => f x)).

Lemma ramp_const k : 0 <= k -> ramp (fun _ _ => k).
Proof. split; intros; lra. Qed.

Lemma ramp_plus g h : ramp g -> ramp h -> ramp (fun x y => g x y + h x y).
Proof. intros [] []. split; intros; [apply Rplus_le_le_0_compat | apply Rplus_le_compat]; auto. Qed.

Lemma ramp_mult g h : ramp g -> ramp h -> ramp (fun x y => g x y * h x y).
Proof. intros [] []. split; intros; [apply Rmult_le_pos | apply Rmult_le_compat]; auto. Qed.

Lemma ramp_min g h : ramp g -> ramp h -> ramp (fun x y => Rmin (g x y) (h x y)).
Proof.
  intros [g0 Hg] [h0 Hh]. split; intros; apply Rmin_glb; auto.
  - eapply Rle_trans; [apply Rmin_l | auto].
  - eapply Rle_trans; [apply Rmin_r | auto].
Qed.

Lemma tame_ext f g : tame f -> (forall x y, 0 < x < 1 -> 0 < y < 1 -> f x y = g x y) -> tame g.
Proof. intros (a & b & Ha & Hb & E) same. exists a, b. do 2 (split; auto). intros. rewrite <- same; auto. Qed.

Lemma tame_const k : tame (fun _ _ => k).
Proof.
  exists (fun _ _ => Rabs k), (fun _ _ => Rabs k - k). assert (K := Rle_abs k). assert (K0 := Rabs_pos k).
  split; [| split]; try apply ramp_const; intros; lra.
Qed.

Section Arithmetic.
Variables (f f' : ℝ -> ℝ -> ℝ).
Hypotheses (Hf : tame f) (Hf' : tame f').

Local Ltac ramps E E' :=
  split; [| split]; [auto using ramp_plus, ramp_mult, ramp_min .. | intros x y Hx Hy; rewrite E, E' by easy].

Lemma tame_plus : tame (fun x y => f x y + f' x y).
Proof.
  destruct Hf as (g & h & ? & ? & E), Hf' as (g' & h' & ? & ? & E').
  exists (fun x y => g x y + g' x y), (fun x y => h x y + h' x y). ramps E E'. ring.
Qed.

Lemma tame_minus : tame (fun x y => f x y - f' x y).
Proof.
  destruct Hf as (g & h & ? & ? & E), Hf' as (g' & h' & ? & ? & E').
  exists (fun x y => g x y + h' x y), (fun x y => h x y + g' x y). ramps E E'. ring.
Qed.

Lemma tame_mult : tame (fun x y => f x y * f' x y).
Proof.
  destruct Hf as (g & h & ? & ? & E), Hf' as (g' & h' & ? & ? & E').
  exists (fun x y => g x y * g' x y + h x y * h' x y), (fun x y => g x y * h' x y + h x y * g' x y).
  ramps E E'. ring.
Qed.

Lemma tame_min : tame (fun x y => Rmin (f x y) (f' x y)).
Proof.
  destruct Hf as (g & h & ? & ? & E), Hf' as (g' & h' & ? & ? & E').
  exists (fun x y => Rmin (g x y + h' x y) (g' x y + h x y)), (fun x y => h x y + h' x y).
  ramps E E'. unfold Rmin. repeat destruct Rle_dec; lra.
Qed.

End Arithmetic.

(** A bounded function that is monotone inside the square extends to a ramp. *)
Lemma tame_monotone f B :
  (forall x y, 0 < x < 1 -> 0 < y < 1 -> 0 <= f x y <= B) ->
  (forall x x' y y', 0 < x <= x' -> x' < 1 -> 0 < y' <= y -> y < 1 -> f x y <= f x' y') -> tame f.
Proof.
  intros bounds monotone. assert (0 <= B) by (specialize (bounds (/ 2) (/ 2)); lra).
  exists (fun x y => if Rle_dec x 0 then 0 else if Rle_dec 1 y then 0 else
                     if Rle_dec 1 x then B else if Rle_dec y 0 then B else f x y), (fun _ _ => 0).
  split; [split | split; [apply ramp_const; lra |]]; intros;
    repeat (destruct Rle_dec; try lra); solve [apply bounds; lra | apply monotone; lra].
Qed.

Lemma tame_swap f : tame f -> tame (fun x y => f y x).
Proof.
  assert (swapped : forall g, ramp g -> tame (fun x y => g 1 0 - g y x)).
  { intros g [g0 Hg]. apply (tame_monotone _ (g 1 0)).
    - intros x y ? ?. specialize (g0 y x). specialize (Hg y 1 x 0). lra.
    - intros x x' y y' ? ? ? ?. specialize (Hg y' y x' x). lra. }
  intros (g & h & Hg%swapped & Hh%swapped & E).
  apply (tame_ext _ _ (tame_plus _ _ (tame_minus _ _ Hh Hg) (tame_const (g 1 0 - h 1 0)))).
  intros. rewrite E by easy. ring.
Qed.

Lemma tame_mirror f : tame1 f -> tame (fun x _ => f (1 - x)).
Proof.
  intros (g & h & [g0 Hg] & [h0 Hh] & E). apply (tame_swap (fun _ y => f (1 - y))).
  exists (fun _ y => g (1 - y) (/ 2)), (fun _ y => h (1 - y) (/ 2)).
  repeat split; auto; intros; [apply Hg | apply Hh | apply E]; lra.
Qed.

(** Monotone on the open interval. *)
Definition rising_inside (f : ℝ -> ℝ) : Prop := forall x y, 0 < x <= y -> y < 1 -> f x <= f y.

Lemma tame_rising f lo hi : rising_inside f -> (forall x, 0 < x < 1 -> lo <= f x <= hi) -> tame1 f.
Proof.
  intros Hf bounds. apply (tame_ext (fun x _ => f x - lo + lo)); [| intros; ring].
  apply tame_plus; [| apply tame_const]. apply (tame_monotone _ (hi - lo)).
  - intros x _ Hx%bounds _. lra.
  - intros x x' ? ? Hx Hx' _ _. specialize (Hf x x' Hx Hx'). lra.
Qed.

Lemma tame_x : tame (fun x _ => x).
Proof. apply (tame_rising (fun x => x) 0 1); unfold rising_inside; intros; lra. Qed.

Lemma tame_step a b : rising_inside a -> rising_inside b -> tame (fun x y => step (b y) (a x)).
Proof.
  intros Ha Hb. apply (tame_monotone _ 1); unfold step.
  - intros. destruct Rle_dec; lra.
  - intros x x' y y' ? ? ? ?. specialize (Ha x x'). specialize (Hb y' y). repeat destruct Rle_dec; lra.
Qed.

Lemma tame_order : tame (fun x y => step y x).
Proof. apply (tame_step (fun x => x) (fun y => y)); intros x y; lra. Qed.

Lemma tame_section f x : tame f -> 0 < x < 1 -> tame1 (f x).
Proof.
  intros (g & h & Hg & Hh & E) Hx. apply (tame_swap (fun _ y => f x y)).
  exists (fun _ => g x), (fun _ => h x). destruct Hg, Hh. repeat split; auto using Rle_refl.
Qed.

(** Proves a function tame from its arithmetic form, given its parts as hypotheses or hints. *)
Create HintDb tame.
#[export] Hint Resolve tame_x tame_order : tame.

Ltac tame_part := solve [auto 3 with tame nocore].

Ltac tame :=
  cbv beta;
  lazymatch goal with
  | |- tame (fun _ _ => ?k) => apply tame_const
  | |- tame (fun x y => @?f x y + @?g x y) => apply (tame_plus f g); tame
  | |- tame (fun x y => @?f x y - @?g x y) => apply (tame_minus f g); tame
  | |- tame (fun x y => @?f x y * @?g x y) => apply (tame_mult f g); tame
  | |- tame (fun x y => Rmin (@?f x y) (@?g x y)) => apply (tame_min f g); tame
  | |- tame ?f =>
      first [ tame_part
            | apply (tame_swap (fun x y => f y x)); cbv beta; tame_part
            | lazymatch f with fun y _ => ?g ?x y => apply (tame_section g x); [tame_part | lra] end ]
  end.
