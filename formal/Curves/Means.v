(** The mean of a curve over an interval is concave in the interval's two ends. *)

From Erm Require Export Curves.Curves.

Definition mean (f : R -> R) (t e : R) : R := RInt (fun x => f ((e - t) * x + t)) 0 1.

Section Means.
Variable f : R -> R.
Hypothesis Hf : curve f.

Lemma mean_exists t e : 0 <= t <= e -> e <= 1 -> ex_RInt (fun x => f ((e - t) * x + t)) 0 1.
Proof.
  intros Ht He. apply curve_integrable; [| lra ..]. destruct Hf as [nonneg concave]. split.
  - intros. apply nonneg. nra.
  - intros x y l Hx Hy Hl. eapply Rle_trans; [apply concave; nra | right; f_equal; ring].
Qed.

Lemma area_mean t e : 0 <= t <= e -> e <= 1 -> RInt f t e = (e - t) * mean f t e :> R.
Proof.
  intros Ht He. unfold mean. rewrite <- integral_scale by now apply mean_exists.
  generalize (RInt_comp_lin f (e - t) t 0 1).
  replace ((e - t) * 0 + t) with t by ring. replace ((e - t) * 1 + t) with e by ring.
  intros <-; [reflexivity | now apply curve_integrable].
Qed.

Lemma mean_trapezoid t e : 0 <= t <= e -> e <= 1 -> (f t + f e) / 2 <= mean f t e.
Proof.
  intros Ht He. set (chord x := (1 - x) * f t + x * f e).
  assert (I := integral_quadratic chord 0 1 (f t) (f e - f t) 0 ltac:(lra) ltac:(intros; unfold chord; ring)).
  apply Rle_trans with (RInt chord 0 1); [rewrite (is_RInt_unique _ _ _ _ I); lra |].
  apply RInt_le; [lra | eexists; exact I | now apply mean_exists |]. intros x Hx.
  replace ((e - t) * x + t) with (x * e + (1 - x) * t) by ring. unfold chord. rewrite Rplus_comm. apply Hf; lra.
Qed.

Lemma area_trapezoid t e y z : 0 <= t <= e -> e <= 1 -> y <= f t -> z <= f e -> (e - t) * (y + z) / 2 <= RInt f t e.
Proof. intros Ht He Hy Hz. rewrite area_mean by easy. generalize (mean_trapezoid t e Ht He). nra. Qed.

Lemma area_add t m e : 0 <= t <= m -> m <= e <= 1 -> RInt f t e = RInt f t m + RInt f m e :> R.
Proof. intros. apply integral_split; apply curve_integrable; auto; lra. Qed.

Lemma mean_concave l t e t' e' : 0 <= l <= 1 -> 0 <= t <= e -> e <= 1 -> 0 <= t' <= e' -> e' <= 1 ->
  l * mean f t e + (1 - l) * mean f t' e' <= mean f (l * t + (1 - l) * t') (l * e + (1 - l) * e').
Proof.
  intros Hl Ht He Ht' He'. pose proof (mean_exists t e Ht He) as I. pose proof (mean_exists t' e' Ht' He') as I'.
  pose proof (ex_RInt_scal _ _ _ l I) as S. pose proof (ex_RInt_scal _ _ _ (1 - l) I') as S'.
  unfold mean. rewrite <- !integral_scale, <- integral_plus by assumption.
  apply RInt_le; [lra | exact (ex_RInt_plus _ _ _ _ S S') | apply mean_exists; nra |].
  intros x Hx. eapply Rle_trans; [apply Hf; nra | right; f_equal; ring].
Qed.

End Means.
