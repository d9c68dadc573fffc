(** Lemma 5: if the leaves of a complete tree hold, so does its root. Lemma 6 deals with the anchor splits. *)

From Coq Require Import Arith Lia.
From Erm Require Export Curves.PeakShift Soundness.Leaves Checkers.CaseTree.

Lemma odds_ratio_spec (a b m : int) :
  odds_ratio a b = Some m -> 0 < a < b /\ b < 1 /\ 1 <= m <= 5 / 4 /\ b * (1 - a) <= m * (a * (1 - b)).
Proof.
  unfold odds_ratio. set (ratio := (over_down _ _ + step)%fixed). clearbody ratio.
  branch H; [| easy]. intros [= <-]. passed H. constants. literal five_quarters.
  assert (a * (1 - b) <= 1) by nra. meaning (times_up b (one - a)). meaning (times_down ratio (times_down a (one - b))).
  assert (ratio * times_down a (one - b) <= ratio * (a * (1 - b))) by (apply Rmult_le_compat_l; lra). lra.
Qed.

Section Cover.
Variable claim : int.

Definition anchor_holds (a m : R) : Prop :=
  forall g, curve g -> (forall q, 0 <= q <= 1 -> g q <= m) -> g a = 1 -> claim + surcharge m <= J g.

(** The surcharge increases, so an anchor also holds under a lower ceiling. *)
Lemma holds_at_anchor (a m : int) (lower : R) :
  holds claim (Case a a m [] []) -> 1 <= lower <= m -> anchor_holds a lower.
Proof.
  intros H Hm g Hg under top. apply Rle_trans with (claim + surcharge m).
  - assert ((lower - 1) ^ 2 <= (m - 1) ^ 2) by nra. assert (0 <= (lower - 1) ^ 2) by nra. unfold surcharge. nra.
  - apply H. split; simpl; auto; [intros q Hq%under; lra | exists a; lra].
Qed.

Lemma first_anchor_holds m a anchors last cases :
  anchored m a anchors last = Some cases -> Forall (holds claim) cases -> 1 <= m -> anchor_holds a m.
Proof.
  destruct anchors as [| b rest]; cbn [anchored].
  - test; [| easy]. intros [= <-] H%Forall_inv Hm. apply (holds_at_anchor a m); auto; lra.
  - destruct odds_ratio as [ratio |]; [| easy]. destruct anchored; [| easy]. intros [= <-] H%Forall_inv Hm.
    apply (holds_at_anchor a _ _ H). generalize (greater_spec m ratio). lra.
Qed.

Lemma anchored_spec f (peak : R) (last : int) anchors :
  curve f -> (forall q, 0 <= q <= 1 -> f q <= 1) -> 1 <= f peak ->
  forall (m a : int) cases, a <= peak <= last -> (anchors = [] -> a < peak) ->
  anchored m a anchors last = Some cases -> Forall (holds claim) cases -> claim <= J f.
Proof.
  intros Hf under top. induction anchors as [| b rest IH]; intros m a cases Hpeak more; cbn [anchored].
  { test; [specialize (more eq_refl); lra | easy]. }
  destruct (odds_ratio a b) as [ratio |] eqn:gap; [apply odds_ratio_spec in gap | easy].
  destruct anchored as [later |] eqn:E; [| easy]. intros [= <-] H.
  pose proof (Forall_inv H) as at_a. apply Forall_inv_tail in H.
  destruct (Rle_lt_dec peak b); [| apply (IH ratio b later); auto; lra].
  apply (holds_at_anchor _ _ ratio) in at_a; [| generalize (greater_spec m ratio); lra].
  pose proof (first_anchor_holds _ _ _ _ _ E H ltac:(lra)) as at_b.
  replace (real claim) with (claim + surcharge ratio - ratio * (ratio - 1) ^ 2 / 3) by (unfold surcharge; lra).
  apply (peak_shift f a b peak); auto; try lra.
  - generalize (under peak). lra.
  - intros g Hg low [? | ?]; auto.
Qed.

Lemma children_cover c split cases : children c split = Some cases -> Forall (holds claim) cases -> holds claim c.
Proof.
  destruct c as [a b m lower upper], split as [| q z | middle | anchors]; cbn [children]; [easy | ..].
  - intros [= <-] H f []. destruct (Rle_lt_dec (f (of_grid q)) (of_grid z)) as [| high%Rlt_le].
    + apply (Forall_inv H). split; simpl; auto.
    + apply (Forall_inv (Forall_inv_tail H)). split; simpl; auto.
  - do 2 (test; [| easy]). intros [= <-] H f [? ? (peak & Hpeak & top) ? ?]. simpl in Hpeak.
    destruct (Rle_lt_dec peak (of_grid middle)); [apply (Forall_inv H) | apply (Forall_inv (Forall_inv_tail H))];
      split; auto; exists peak; simpl; lra.
  - destruct (map of_grid anchors) as [| first [| second rest]], lower, upper; try easy. do 2 (test; [| easy]).
    intros E H f [Hf under (peak & Hpeak & top) _ _]. cbn [ceiling peak_low peak_high] in *. literal one.
    assert (M : m = 1 :> R) by lra. rewrite M in *. enough (claim <= J f) by (unfold surcharge; lra).
    now apply (anchored_spec f peak b (second :: rest) Hf under top one a cases).
Qed.

Lemma closes_spec others nodes : forall open,
  (forall wait, (wait <= others)%nat -> closes claim others wait open nodes = true) -> Forall (holds claim) open.
Proof.
  induction nodes as [| node nodes IH]; intros [| c open] H; try apply Forall_nil;
    [discriminate (H O (Nat.le_0_l _)) |].
  assert (split : (forall wait, closes claim others wait (c :: open) (node :: nodes) =
    match children c node with Some cases => closes claim others wait (cases ++ open) nodes | None => false end) ->
    Forall (holds claim) (c :: open)).
  { intros E. destruct (children c node) as [cases |] eqn:C; [| specialize (H O (Nat.le_0_l _)); now rewrite E in H].
    assert (all : Forall (holds claim) (cases ++ open)) by (apply IH; intros; rewrite <- E; auto).
    apply Forall_app in all as [? ?]. eauto using children_cover. }
  destruct node as [precision | | |]; [clear split | now apply split ..].
  destruct (both _ _ (H O (Nat.le_0_l _))) as [leaf rest]. constructor; [now apply leaf_sound in leaf |].
  apply IH. intros wait Hwait. destruct (Nat.eq_dec wait others) as [-> |]; [exact rest | apply (H (S wait)); lia].
Qed.

End Cover.
