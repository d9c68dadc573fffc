(** Lemma 11: what each fixed-point operation means in real numbers, for arguments small enough not to overflow. *)

From Coq Require Export Reals Lra Psatz.
From Coq Require Import ZArith Lia.
From Coq Require Sint63.
From Erm Require Export Checkers.Fixed.
Open Scope R_scope.

Notation scale := 268435456 (only parsing).
Notation ε := (/ 268435456) (only parsing).

Coercion real (x : int) : R := IZR (Sint63.to_Z x) / scale.

Lemma steps_of (x : int) : IZR (Sint63.to_Z x) = x * scale.
Proof. unfold real. lra. Qed.

Lemma no_overflow n : -4e18 <= IZR n <= 4e18 -> Sint63.cmod n Uint63.wB = n.
Proof.
  intros [low high]. apply Sint63.cmod_small. change (Uint63.wB / 2)%Z with 4611686018427387904%Z.
  split; [apply le_IZR | apply lt_IZR]; simpl Z.opp; lra.
Qed.

Lemma real_add (a b : int) : -1e10 <= a + b <= 1e10 -> (a + b)%fixed = a + b :> R.
Proof. intros. unfold real at 1. rewrite Sint63.add_spec, no_overflow; rewrite plus_IZR, !steps_of; lra. Qed.

Lemma real_sub (a b : int) : -1e10 <= a - b <= 1e10 -> (a - b)%fixed = a - b :> R.
Proof. intros. unfold real at 1. rewrite Sint63.sub_spec, no_overflow; rewrite minus_IZR, !steps_of; lra. Qed.

Lemma product_le (a b A B : R) : 0 <= a <= A -> 0 <= b <= B -> 0 <= a * b <= A * B.
Proof. nra. Qed.

(** A plain product is exact, and counts steps of 2^-56. *)
Lemma real_mul (a b : int) : 0 <= a <= 7 -> 0 <= b <= 7 -> (a * b)%fixed = a * b * scale :> R.
Proof.
  intros Ha Hb. pose proof (product_le _ _ _ _ Ha Hb).
  unfold real at 1. rewrite Sint63.mul_spec, no_overflow; rewrite mult_IZR, !steps_of; lra.
Qed.

Tactic Notation "literal" constr(n) :=
  let z := eval vm_compute in (Sint63.to_Z n) in
  lazymatch goal with
  | _ : real n = _ |- _ => idtac
  | _ => pose proof (eq_refl : real n = IZR z / scale)
  end.

Lemma floor_of_quotient n d :
  0 <= IZR n -> 0 < IZR d -> 0 <= IZR (n / d) /\ IZR (n / d) * IZR d <= IZR n <= (IZR (n / d) + 1) * IZR d.
Proof.
  intros Hn%le_IZR Hd%lt_IZR. rewrite <- plus_IZR, <- !mult_IZR.
  pose proof (Z.div_mod n d). pose proof (Z.mod_pos_bound n d Hd). pose proof (Z.div_pos n d Hn Hd).
  repeat split; apply IZR_le; lia.
Qed.

Lemma real_div (a b : int) : 0 <= a -> 0 < b ->
  0 <= (a / b)%fixed /\ (a / b)%fixed * b * scale <= a <= ((a / b)%fixed + ε) * b * scale.
Proof.
  intros Ha Hb. assert (A : 0 <= IZR (Sint63.to_Z a)) by (rewrite steps_of; lra).
  assert (B : 0 < IZR (Sint63.to_Z b)) by (rewrite steps_of; lra).
  generalize (floor_of_quotient _ _ A B). apply le_IZR in A. apply lt_IZR in B.
  rewrite <- Z.quot_div_nonneg, <- Sint63.div_spec, !steps_of; [lra | right; lia | easy ..].
Qed.

Lemma shift_spec x : (0 <= Sint63.to_Z x)%Z -> Sint63.to_Z (lsr x 28) = (Sint63.to_Z x / 268435456)%Z.
Proof.
  intros nonneg. pose proof (Sint63.to_Z_bounded x) as bounded. rewrite Sint63.to_Z_min, Sint63.to_Z_max in bounded.
  rewrite (Sint63.to_Z_cmodwB (lsr x 28)), Uint63.lsr_spec, <- Sint63.to_Z_mod_Uint63to_Z.
  change (2 ^ Uint63.to_Z 28)%Z with 268435456%Z.
  rewrite Z.mod_small; [apply Sint63.cmod_small |]; change Uint63.wB with (2 ^ 63)%Z in *; Z.div_mod_to_equations; lia.
Qed.

Lemma times_down_spec (a b : int) : 0 <= a <= 7 -> 0 <= b <= 7 ->
  0 <= times_down a b /\ a * b - ε <= times_down a b <= a * b.
Proof.
  intros Ha Hb. pose proof (product_le _ _ _ _ Ha Hb). pose proof (real_mul a b Ha Hb).
  generalize (floor_of_quotient (Sint63.to_Z (a * b)) 268435456).
  rewrite <- shift_spec, !steps_of by (apply le_IZR; rewrite steps_of; lra). unfold times_down. lra.
Qed.

Lemma times_up_spec (a b : int) : 0 <= a <= 7 -> 0 <= b <= 7 -> 0 <= a * b <= times_up a b /\ times_up a b <= a * b + ε.
Proof.
  intros Ha Hb. pose proof (product_le _ _ _ _ Ha Hb). pose proof (times_down_spec a b Ha Hb). literal step.
  change (times_up a b) with (times_down a b + step)%fixed. rewrite real_add; lra.
Qed.

Lemma over_down_spec (a b : int) : 0 <= a <= 7 -> 0 < b ->
  0 <= over_down a b /\ over_down a b * b <= a <= (over_down a b + ε) * b.
Proof.
  intros Ha Hb. literal one. generalize (real_div (a * one) b). rewrite real_mul, H by lra. unfold over_down. lra.
Qed.

Lemma mix_spec (x y a b : int) : 0 <= x <= 3 -> 0 <= y <= 3 -> 0 <= a <= 1 -> 0 <= b <= 7 -> 0 < a + b ->
  0 <= mix x y a b /\ mix x y a b * (a + b) <= x * a + y * b.
Proof.
  intros Hx Hy Ha Hb positive. pose proof (product_le _ _ _ _ Hx Ha). pose proof (product_le _ _ _ _ Hy Hb).
  generalize (real_div (x * a + y * b) (a + b)). rewrite !real_add; rewrite ?real_mul; unfold mix; lra.
Qed.

Lemma at_most (a b : int) : reflect (a <= b) (a <=? b)%fixed.
Proof.
  apply iff_reflect. rewrite Sint63.leb_spec. unfold real. split; intros H; [apply le_IZR | apply IZR_le in H]; lra.
Qed.

Lemma below (a b : int) : reflect (a < b) (a <? b)%fixed.
Proof.
  apply iff_reflect. rewrite Sint63.ltb_spec. unfold real. split; intros H; [apply lt_IZR | apply IZR_lt in H]; lra.
Qed.

Lemma within_spec (low high x : int) : reflect (low <= x <= high) (within low high x).
Proof. unfold within. destruct (at_most low x), (at_most x high); constructor; tauto. Qed.

Lemma lesser_spec (a b : int) : lesser a b <= a /\ lesser a b <= b /\ (lesser a b = a :> R \/ lesser a b = b :> R).
Proof. unfold lesser. destruct (at_most a b); lra. Qed.

Lemma greater_spec (a b : int) :
  a <= greater a b /\ b <= greater a b /\ (greater a b = a :> R \/ greater a b = b :> R).
Proof. unfold greater. destruct (at_most a b); lra. Qed.

Ltac constants := literal zero; literal step; literal quarter; literal half; literal one; literal two; literal three.

Ltac substitute_in H := repeat match goal with E : real _ = _ |- _ => assert_fails constr_eq E H; rewrite E in H end.

(** Adds the conclusion of a fact to the context, once. Its premises must follow by linear arithmetic. *)
Inductive learnt (e : int) : Prop := Learnt.
Ltac learn e fact :=
  lazymatch goal with
  | _ : learnt e |- _ => idtac
  | _ =>
      let H := fresh "meaning" in pose proof fact as H; pose proof (Learnt e);
      repeat lazymatch type of H with
      | ?size -> _ => first [specialize (H ltac:(lra)) | fail 2 "cannot show" size]
      end;
      substitute_in H
  end.

(** Adds to the context what an expression and its parts mean. *)
Ltac meaning e :=
  lazymatch e with
  | add ?a ?b => meaning a; meaning b; learn e (real_add a b)
  | sub ?a ?b => meaning a; meaning b; learn e (real_sub a b)
  | mul ?a ?b => meaning a; meaning b; learn e (real_mul a b)
  | times_down ?a ?b => meaning a; meaning b; learn e (times_down_spec a b)
  | times_up ?a ?b => meaning a; meaning b; learn e (times_up_spec a b)
  | over_down ?a ?b => meaning a; meaning b; learn e (over_down_spec a b)
  | mix ?x ?y ?a ?b => meaning x; meaning y; meaning a; meaning b; learn e (mix_spec x y a b)
  | lesser ?a ?b => meaning a; meaning b; learn e (lesser_spec a b)
  | greater ?a ?b => meaning a; meaning b; learn e (greater_spec a b)
  | _ => idtac
  end.

(** Splits on the first test of a program in the goal, and records its outcome in real numbers. *)
Ltac test :=
  match goal with
  | |- context [if ?condition then _ else _] =>
      lazymatch condition with
      | within ?low ?high ?x => destruct (within_spec low high x)
      | lesb ?a ?b => destruct (at_most a b)
      | ltsb ?a ?b => destruct (below a b)
      end
  end.

(** Splits on the whole of the first condition in the goal, and calls its outcome H. *)
Ltac branch H := match goal with |- context [if ?condition then _ else _] => destruct condition eqn:H end.

Lemma both (a b : bool) : (a and b)%fixed = true -> a = true /\ b = true.
Proof. now destruct a. Qed.

(** Takes a hypothesis that some tests passed, and records each in real numbers. *)
Ltac passed H :=
  lazymatch type of H with
  | (if _ then _ else false) = true => let H' := fresh "passed" in apply both in H as [H' H]; passed H'; passed H
  | within ?low ?high ?x = true => apply (reflect_iff _ _ (within_spec low high x)) in H
  | lesb ?a ?b = true => apply (reflect_iff _ _ (at_most a b)) in H
  | ltsb ?a ?b = true => apply (reflect_iff _ _ (below a b)) in H
  | _ => idtac
  end.
