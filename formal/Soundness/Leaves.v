(** A leaf that the checker accepts holds: its strips form a gauge, and their bounds add up (Lemma 10). *)

From Erm Require Export Soundness.Strips Checkers.LeafBound.

(* Tactics would take long to unfold the recursion in this. *)
Local Opaque strip_bound.

(** σ(M) of Lemma 5. *)
Definition surcharge (m : R) : R := m * (m - 1) ^ 2 / 3.

Definition holds (claim : R) (c : case) : Prop := forall f, belongs f c -> claim + surcharge (ceiling c) <= J f.

Lemma surcharge_up_spec (m : int) : 1 <= m <= 2 -> surcharge m <= surcharge_up m /\ 0 <= surcharge_up m <= 1.
Proof.
  intros Hm. unfold surcharge, surcharge_up. literal one. literal third_up. meaning (times_up (m - one) (m - one)).
  set (square := times_up (m - one) _) in *. assert ((m - 1) ^ 2 <= square <= 1 + ε) by nra.
  assert (m * (m - 1) ^ 2 <= square * m <= 2 + 2 * ε) by nra. clearbody square.
  meaning (times_up (times_up square m) third_up). lra.
Qed.

Section Gauges.
Variables (f : R -> R) (m : int) (floor : list point) (roofs : list roof).
Hypothesis Hf : curve f.
Hypothesis Hm : 1 <= m <= 2.
Hypothesis Hceiling : forall q, 0 <= q <= 1 -> f q <= m.
Hypothesis Hfloor : Forall (under f) floor.
Hypothesis Hroofs : Forall (covers f) roofs.

(** The strips fill [0, v], from the right. *)
Inductive gauge : R -> list strip -> Prop :=
  | gauge_ends (v : R) : v = 0 -> gauge v []
  | gauge_goes_on west east bound priority rest :
      is_side f west -> is_side f east -> side_q west < side_q east ->
      earns_at_least f (side_q west) (side_q east) bound -> gauge (side_q west) rest ->
      gauge (side_q east) (Strip west east bound priority :: rest).

Lemma side_inside d : is_side f d -> 0 <= side_q d <= 1.
Proof. intros H. exact (proj1 (proj1 (floor_is_under f d H))). Qed.

Lemma gauge_extends west east gained rest :
  is_side f west -> is_side f east -> side_q west < side_q east -> gauge (side_q west) rest ->
  gauge (side_q east) (strip_of west east (strip_bound m roofs west east) gained :: rest).
Proof. intros. constructor; auto using strip_bound_spec. Qed.

Lemma first_strips_gauge cuts :
  forall east, is_side f east -> 0 < side_q east -> gauge (side_q east) (first_strips m floor roofs east cuts).
Proof.
  literal zero. induction cuts as [| [q z] rest IH]; intros east Heast positive; cbn [first_strips].
  - apply gauge_extends; [apply side_at_spec | | | constructor]; auto; simpl; lra.
  - do 2 (test; [| now apply IH]). pose proof (side_inside _ Heast).
    assert (is_side f (side_at floor q)) by (apply side_at_spec; auto; lra).
    apply gauge_extends; auto. apply IH; auto. simpl. lra.
Qed.

Lemma bisect_gauge threshold v strips : gauge v strips -> gauge v (bisect m floor roofs threshold strips).
Proof.
  induction 1 as [| west east bound priority rest Hwest Heast]; cbn [bisect]; [now constructor |].
  test; [now constructor |]. do 2 (test; [| now constructor]). set (q := lsr _ _) in *.
  assert (is_side f (side_at floor q)).
  { generalize (side_inside _ Hwest) (side_inside _ Heast). intros. apply side_at_spec; auto; lra. }
  now do 2 (apply gauge_extends; auto).
Qed.

Lemma total_spec v strips : gauge v strips -> earns_at_least f 0 v (total strips).
Proof.
  unfold earns_at_least. induction 1 as [v -> | west east b priority rest Hwest Heast wide strip]; cbn [total bound].
  - literal zero. generalize (earned_nonneg f 0 0 Hf). lra.
  - apply side_inside in Hwest, Heast. unfold earns_at_least in strip.
    rewrite real_add, (earned_add f 0 (side_q west) (side_q east)); auto; lra.
Qed.

Lemma reaches_spec rounds most (goal : int) :
  forall strips, gauge 1 strips -> reaches m floor roofs rounds most goal strips = true -> goal <= J f * scale.
Proof.
  induction rounds as [| rounds IH]; intros strips G; cbn [reaches]; test; try easy.
  1, 2: intros _; rewrite <- earned_whole by easy; destruct (total_spec _ _ G); lra.
  destruct count_and_highest. intros H. passed H. revert H. now apply IH, bisect_gauge.
Qed.

End Gauges.

Theorem leaf_sound (claim : int) c precision : leaf_holds claim c precision = true -> holds claim c.
Proof.
  unfold leaf_holds. generalize 1000%nat. intros rounds [formed [Hclaim H]%both]%both f Hc. passed Hclaim.
  pose proof (is_curve f c Hc) as Hf.
  cbv zeta in H. rewrite (not_empty f) in H by easy. destruct (well_formed_spec c formed) as (_ & _ & Hm & _).
  pose proof (floor_under f Hf c Hc formed). pose proof (roofs_cover f Hf c Hc formed).
  pose proof (under_ceiling f c Hc). literal zero. literal one. apply (reaches_spec f) in H; auto.
  - pose proof (surcharge_up_spec _ Hm). meaning ((claim + surcharge_up (ceiling c)) * one)%fixed. lra.
  - replace 1 with (real (side_q (side_at (floor_of c) one))) by (simpl; lra).
    apply first_strips_gauge; auto; [apply side_at_spec; auto | simpl]; lra.
Qed.
