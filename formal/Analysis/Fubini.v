(** Integrals of tame functions: they exist, the order of integration is free, and variables may be changed. *)

From Erm Require Export Analysis.Tame.

Definition double (f : ℝ -> ℝ -> ℝ) : ℝ := RInt (fun x => RInt (fun y => f x y) 0 1) 0 1.

Lemma tame_rising_parts f :
  tame1 f -> exists g h, rising g /\ rising h /\ forall x, 0 < x < 1 -> f x = g x - h x.
Proof.
  intros (g & h & [_ Hg] & [_ Hh] & E). exists (fun x => g x (/ 2)), (fun x => h x (/ 2)).
  unfold rising. repeat split; auto using Rle_refl. intros. apply E; lra.
Qed.

Lemma tame_integrable (f : ℝ -> ℝ) a b : tame1 f -> 0 <= a <= b -> b <= 1 -> ex_RInt f a b.
Proof.
  intros (g & h & Hg & Hh & E)%tame_rising_parts Ha Hb.
  apply (integrable_ext (fun x => g x - h x)); [easy | intros; rewrite E; lra |].
  apply (ex_RInt_minus g h); now apply rising_integrable.
Qed.

Section Ramp.
Variable g : ℝ -> ℝ -> ℝ.
Hypothesis Hg : ramp g.

Lemma ramp_rising y : rising (fun x => g x y).
Proof. intros x x' ?. apply Hg; lra. Qed.

Lemma ramp_integrable x : ex_RInt (fun y => g x y) 0 1.
Proof. apply falling_integrable; [intros; apply Hg |]; lra. Qed.

Lemma ramp_inner : ramp (fun x _ => RInt (fun y => g x y) 0 1).
Proof.
  split; intros; [apply RInt_ge_0 | apply RInt_le]; try apply ramp_integrable; try lra; intros; apply Hg; lra.
Qed.

(** Integrate over [0, x] × [0, 1] in both orders, and compare the increments. *)
Lemma ramp_fubini : double g = double (fun x y => g y x).
Proof.
  pose (F x := RInt (fun y => g x y) 0 1 : ℝ). pose (column x y := RInt (fun t => g t y) 0 x : ℝ).
  assert (HF : rising F) by (intros x x' ?; apply (proj2 ramp_inner x x' 0 0); lra).
  assert (columns : forall x, 0 <= x -> ex_RInt (column x) 0 1).
  { intros x Hx. apply falling_integrable; [intros y y' ? | lra].
    apply RInt_le; auto using rising_integrable, ramp_rising. intros. apply Hg; lra. }
  assert (empty : RInt (column 0) 0 1 = (1 - 0) * 0 :> ℝ).
  { apply integral_constant_on; [lra |]. intros y _. exact (RInt_point 0 (fun t => g t y)). }
  assert (point : RInt F 0 0 = 0 :> ℝ) by exact (RInt_point 0 F).
  change (RInt F 0 1 = RInt (column 1) 0 1 :> ℝ).
  enough (RInt F 0 1 - RInt F 0 0 = RInt (column 1) 0 1 - RInt (column 0) 0 1) by lra.
  apply (same_increments (RInt F 0) (fun x => RInt (column x) 0 1) F). intros x x' Hx Hx'.
  assert (rows := rising_increment F x x' HF Hx).
  enough ((x' - x) * F x <= RInt (column x') 0 1 - RInt (column x) 0 1 <= (x' - x) * F x') by (apply Rabs_le; lra).
  assert (ex_RInt (fun y => column x' y - column x y) 0 1) by (apply (ex_RInt_minus (column x')); apply columns; lra).
  unfold F. rewrite <- integral_minus by (apply columns; lra). rewrite <- !integral_scale by apply ramp_integrable.
  split; apply RInt_le; auto; try lra; try apply (ex_RInt_scal (fun y => g _ y)), ramp_integrable;
    intros y _; apply (rising_increment _ x x' (ramp_rising y) Hx).
Qed.

End Ramp.

Lemma tame_inner f : tame f -> tame (fun x _ => RInt (fun y => f x y) 0 1).
Proof.
  intros (g & h & Hg & Hh & E). do 2 eexists. split; [| split]; [apply (ramp_inner g Hg) | apply (ramp_inner h Hh) |].
  intros x ? Hx _. cbv beta. rewrite <- integral_minus by now apply ramp_integrable.
  apply integral_ext; auto; lra.
Qed.

Lemma inner_integrable f x : tame f -> 0 < x < 1 -> ex_RInt (fun y => f x y) 0 1.
Proof. intros. apply tame_integrable; try lra. now apply tame_section. Qed.

Lemma outer_integrable f : tame f -> ex_RInt (fun x => RInt (fun y => f x y) 0 1) 0 1.
Proof. intros. apply tame_integrable; try lra. now apply tame_inner. Qed.

Lemma double_ext f g : (forall x y, 0 < x < 1 -> 0 < y < 1 -> f x y = g x y) -> double f = double g.
Proof. intros E. apply integral_ext; [lra |]. intros. apply integral_ext; auto; lra. Qed.

Lemma double_ext_but_one f g :
  tame f -> (forall x y y', 0 < x < 1 -> 0 < y < y' -> y' < 1 -> f x y = g x y \/ f x y' = g x y') ->
  double f = double g.
Proof.
  intros Hf E. apply integral_ext; [lra |]. intros. apply integral_ext_but_one; auto using inner_integrable; lra.
Qed.

Lemma double_le f g :
  tame f -> tame g -> (forall x y, 0 < x < 1 -> 0 < y < 1 -> f x y <= g x y) -> double f <= double g.
Proof.
  intros Hf Hg E. apply RInt_le; auto using outer_integrable; [lra |].
  intros. apply RInt_le; auto using inner_integrable; lra.
Qed.

Lemma double_plus f g : tame f -> tame g -> double (fun x y => f x y + g x y) = double f + double g.
Proof.
  intros Hf Hg. unfold double. rewrite <- integral_plus by now apply outer_integrable.
  apply integral_ext; [lra |]. intros. apply integral_plus; now apply inner_integrable.
Qed.

Lemma double_scale k f : tame f -> double (fun x y => k * f x y) = k * double f.
Proof.
  intros Hf. unfold double. rewrite <- integral_scale by now apply outer_integrable.
  apply integral_ext; [lra |]. intros. now apply integral_scale, inner_integrable.
Qed.

Theorem fubini f : tame f -> double f = double (fun x y => f y x).
Proof.
  assert (ramps : forall g, ramp g -> tame g).
  { intros g Hg. exists g, (fun _ _ => 0). split; [easy | split]; [apply ramp_const | intros]; lra. }
  intros Hf. pose proof Hf as (g & h & Hg & Hh & E). assert (tame h) by auto.
  assert (rows : double g = double f + double h).
  { rewrite <- double_plus by easy. apply double_ext. intros. rewrite E by easy. ring. }
  assert (columns : double (fun x y => g y x) = double (fun x y => f y x) + double (fun x y => h y x)).
  { rewrite <- double_plus by now apply tame_swap. apply double_ext. intros. rewrite E by easy. ring. }
  rewrite <- (ramp_fubini g Hg), <- (ramp_fubini h Hh) in columns. lra.
Qed.

(** [s] picks one of (x, y) and (y, x), for all x ≠ y. *)
Definition halves (s : ℝ -> ℝ -> ℝ) : Prop := tame s /\ forall x y, x <> y -> s x y + s y x = 1.

Lemma double_symmetric s f :
  halves s -> tame f -> (forall x y, x <> y -> f x y = f y x) -> double f = 2 * double (fun x y => s x y * f x y).
Proof.
  intros [Hs one] Hf symmetric. assert (half : tame (fun x y => s x y * f x y)) by now apply tame_mult.
  transitivity (double (fun x y => s x y * f x y + s y x * f y x)).
  - apply double_ext_but_one; auto. intros x y y' _ Hy _.
    assert (differs : x <> y \/ x <> y') by lra.
    destruct differs as [D | D]; [left | right]; rewrite <- (symmetric _ _ D), <- Rmult_plus_distr_r, one; auto; ring.
  - rewrite double_plus, <- (fubini _ half); [ring | easy | apply (tame_swap _ half)].
Qed.

(** The substitution rule, for an increasing map [m] of the open interval to itself, with density [d]. *)
Section Substitution.
Variables (m d : ℝ -> ℝ) (L : ℝ).
Hypotheses (m0 : m 0 = 0) (m1 : m 1 = 1) (inside : forall x, 0 < x < 1 -> 0 < m x < 1).
Hypotheses (tame_d : tame1 d) (bounded : forall x, 0 < x < 1 -> 0 <= d x <= L).
Hypothesis density : forall x y, 0 <= x <= y -> y <= 1 -> RInt d x y = m y - m x :> ℝ.

Let lipschitz x y : 0 <= x <= y -> y <= 1 -> (y - x) * 0 <= m y - m x <= (y - x) * L.
Proof.
  intros Hx Hy. rewrite <- density by easy.
  split; [apply integral_at_least | apply integral_at_most]; try apply tame_integrable; try easy;
    intros; apply bounded; lra.
Qed.

Let integrable g x y : rising g -> 0 <= x <= y -> y <= 1 -> ex_RInt (fun t => g (m t) * d t) x y.
Proof.
  intros Hg. apply tame_integrable, tame_mult; auto. apply (tame_rising (fun t => g (m t)) (g 0) (g 1)).
  - intros t t' ? ?. apply Hg. assert (K := lipschitz t t'). lra.
  - intros t Ht%inside. split; apply Hg; lra.
Qed.

Let rising_substitution g : rising g -> RInt g 0 1 = RInt (fun t => g (m t) * d t) 0 1 :> ℝ.
Proof.
  intros Hg. set (h t := g (m t) * d t).
  assert (E : RInt g 0 (m 1) - RInt g 0 (m 0) = RInt h 0 1 - RInt h 0 0).
  2: { rewrite m0, m1, !RInt_point in E. lra. }
  apply (same_increments (fun x => RInt g 0 (m x)) (RInt h 0) (fun x => L * g (m x))). intros x y Hx Hy.
  assert (Lx := lipschitz 0 x). assert (Lxy := lipschitz x y Hx Hy).
  assert (outer := rising_increment g (m x) (m y) Hg ltac:(lra)).
  rewrite (integral_split h 0 x y) by (apply integrable; auto; lra).
  assert (inner : g (m x) * (m y - m x) <= RInt h x y <= g (m y) * (m y - m x)).
  { assert (ex_RInt d x y) by auto using tame_integrable. assert (ex_RInt h x y) by now apply integrable.
    assert (scaled : forall k, ex_RInt (fun t => k * d t) x y) by (intros k; now apply (ex_RInt_scal d)).
    rewrite <- density, <- !integral_scale by assumption.
    split; (apply RInt_le; [lra | trivial | trivial |]); intros t Ht;
      (apply Rmult_le_compat_r; [apply bounded; lra |]); apply Hg; generalize (lipschitz x t) (lipschitz t y); lra. }
  assert (g (m x) <= g (m y)) by (apply Hg; lra).
  apply Rle_trans with ((m y - m x) * (g (m y) - g (m x))); [apply Rabs_le; lra |].
  rewrite <- Rmult_minus_distr_l, <- Rmult_assoc. apply Rmult_le_compat_r; lra.
Qed.

Lemma substitution (f : ℝ -> ℝ) : tame1 f -> RInt f 0 1 = RInt (fun t => f (m t) * d t) 0 1 :> ℝ.
Proof.
  intros (g & h & Hg & Hh & E)%tame_rising_parts.
  rewrite (integral_ext f (fun x => g x - h x)), integral_minus by (auto using rising_integrable, Rle_0_1).
  rewrite (rising_substitution g Hg), (rising_substitution h Hh), <- integral_minus by (apply integrable; auto; lra).
  apply integral_ext; [lra |]. intros t Ht. rewrite E by auto. ring.
Qed.

Lemma double_substitution f : tame f -> double f = double (fun x y => f (m x) (m y) * d x * d y).
Proof.
  intros Hf. unfold double. rewrite substitution by now apply tame_inner.
  apply integral_ext; [lra |]. intros x Hx%inside.
  rewrite Rmult_comm, <- integral_scale by now apply inner_integrable.
  rewrite substitution by tame. apply integral_ext; [lra |]. intros. ring.
Qed.

End Substitution.
