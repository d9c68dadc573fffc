(** A bounded function that rises and then falls is the lesser of its suprema from the left and from the right. *)

From Coq Require Import Classical.
From Erm Require Import Analysis.Tame.

Lemma tame_unimodal (f : ℝ -> ℝ) top :
  (forall x, 0 < x < 1 -> 0 <= f x <= top) ->
  (forall x y z, 0 < x <= y -> y <= z < 1 -> Rmin (f x) (f z) <= f y) -> tame1 f.
Proof.
  assert (running : forall g : ℝ -> ℝ, (forall x, 0 < x < 1 -> 0 <= g x <= top) -> exists h : ℝ -> ℝ, tame1 h /\
            forall y, 0 < y < 1 -> g y <= h y /\ (g y < h y -> exists x, 0 < x <= y /\ g y < g x)).
  { intros g bounds. pose (seen y r := r = 0 \/ exists x, 0 < x < 1 /\ x <= y /\ r = g x).
    assert (capped : forall y, is_upper_bound (seen y) top).
    { intros y r [-> | (x & Hx%bounds & _ & ->)]; generalize (bounds (/ 2)); lra. }
    pose (sup y := completeness (seen y) (ex_intro _ top (capped y)) (ex_intro _ 0 (or_introl eq_refl))).
    exists (fun y => proj1_sig (sup y)). split.
    - apply (tame_rising _ 0 top); [intros x y Hx _ | intros y _]; destruct (sup y) as (h & above & least); simpl.
      + apply (proj2_sig (sup x)). intros r [-> | (w & Hw & wx & ->)]; apply above; [now left | right; exists w; lra].
      + split; [apply above; now left | apply least, capped].
    - intros y Hy. destruct (sup y) as (h & above & least); simpl. split; [apply above; right; exists y; lra |].
      intros short. apply NNPP. intros none. enough (h <= g y) by lra. apply least.
      intros r [-> | (x & Hx & xy & ->)]; [now apply bounds |].
      apply Rnot_lt_le. intros high. apply none. exists x. lra. }
  intros bounds unimodal. destruct (running f bounds) as (left & Tleft & Hleft).
  destruct (running (fun x => f (1 - x))) as (right & Tright%tame_mirror & Hright); [intros; apply bounds; lra |].
  apply (tame_ext _ _ (tame_min _ _ Tleft Tright)). intros y _ Hy _.
  destruct (Hleft y Hy) as [low before], (Hright (1 - y) ltac:(lra)) as [low' after].
  replace (1 - (1 - y)) with y in * by ring. apply Rle_antisym; [| now apply Rmin_glb].
  apply Rnot_lt_le. intros [(x & Hx & fx)%before (z & Hz & fz)%after]%Rmin_Rgt_l.
  generalize (unimodal x y (1 - z)). unfold Rmin. destruct Rle_dec; lra.
Qed.
