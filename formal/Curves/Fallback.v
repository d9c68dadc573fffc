(** Lemma 4: fallback. *)

From Erm Require Export Curves.Revenue.

(** 1 if the pair {q, z} is given to q: to its higher sample if λ ≤ 1, and otherwise to its lower. *)
Definition given : ℝ -> ℝ -> ℝ := goes_to (fun x y => step (1 + y) (2 * x)).

Lemma given_halves : halves given.
Proof. apply goes_to_halves, (tame_step (fun x => 2 * x) (fun y => 1 + y)); intros x y; lra. Qed.

Lemma given_tame : tame given.
Proof. apply given_halves. Qed.

#[export] Hint Resolve given_tame : tame.

Lemma given_cases q z : given q z = 0 \/ given q z = 1.
Proof. unfold given, goes_to, step. repeat destruct Rle_dec; lra. Qed.

(** A pair earns at least the revenue of the sample to which it is given. *)
Lemma fallback R q z : curve R -> 0 < q < 1 -> 0 < z < 1 -> given q z = 1 -> R q <= paid R q z.
Proof.
  intros HR Hq Hz. generalize (price_nonneg R HR q ltac:(lra)) (price_nonneg R HR z ltac:(lra)).
  unfold paid, given, posted, goes_to, step. rewrite (price_spec R q), (price_spec R z) by easy.
  repeat destruct Rle_dec; intros; try lra; nra.
Qed.
