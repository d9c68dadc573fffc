(** The checker of the guarantee for regular distributions. RegularTail.v and RegularGuarantee.v prove the bounds.

    The rule posts m < 1 times the sample with the chance μ, and M > 1 times it with the chance ν. Scale any price to 1.
    The price 1/M sells with the chance s, and 1 sells with the chance ratio·s. Those two numbers bound the rule's
    revenue, in units of the revenue of the price 1. *)

From Erm Require Export OneSample.Checkers.Intervals.
Local Open Scope formula_scope.

Section Bounds.
Context {T : Type} `{Arithmetic T} (m μ M ν : T).

(** The samples above 1 are taken in strips, each this part of what is left. *)
Definition strip : T := 1 / whole 16384.

Definition headroom : T := (1 - m) / m.

(** Two constants, [base] and [bonus], describe what those samples earn. They are right if, at every elasticity e of
    the price across a strip, this is positive and its product with the next is at least bonus². *)
Definition discount_surplus (base e : T) : T :=
  let rest := 1 - strip in
  m * rest * (1 + greater 0 (headroom - strip * e) / (rest * e + headroom))
  + base * rest * rest * e - base * (1 + rest).

Definition markup_surplus (e : T) : T := ((1 - strip + headroom) * e + headroom) / (1 + strip * e).

(** The first term is a lower bound on 4/3·bonus·√credit. *)
Definition tail_share (base bonus credit : T) : T := 8 * bonus * credit / (9 * credit + 1) + base - headroom * credit.

(** The discount turns the revenue of a sample at the quantile s into at least this multiple of it. *)
Definition discount_weight (s : T) : T := let x := (1 - m) * greater 0 (1 - s) in m * (1 + x * (1 + x)).

(** Simpson's rule, which is exact here: the mean of the weight on [a, b], times a line from [first] to [last]. *)
Definition weighted_mean (a b first last : T) : T :=
  (first * discount_weight a + 2 * (first + last) * discount_weight ((a + b) / 2) + last * discount_weight b) / 6.

(** Gauss's rule: a lower bound on the mean of u / (ratio + (1 − ratio)·u) on [0, 1]. *)
Definition markup_mean (ratio : T) : T := (8 + 7 * ratio) / (3 * (3 + ratio * (6 + ratio))).

(** [height] is the revenue of the price 1/M, but at most 4. *)
Definition regular_share (base bonus s ratio : T) : T :=
  let q := ratio * s in
  let height := 1 / greater (M * ratio) (1 / 4) in
  μ * (q * tail_share base bonus (ν / μ * (1 - s) * M * height)
       + s * (1 - ratio) * weighted_mean q s 1 height + (1 - s) * weighted_mean s 1 height 0)
  + ν * (1 - s) * markup_mean ratio.

End Bounds.

Definition check_tail (m base bonus : interval) : bool :=
  0 <? m and m <? 1 and 1 / 2 <? base and base <? 1 and 0 <? bonus and bonus <? 1 and
  everywhere 20 (fun e _ => 0 <? discount_surplus m base e and
                            bonus * bonus <? discount_surplus m base e * markup_surplus m e) (span 0 9) 0.

(** The second test passes where the two chances contradict concavity. *)
Definition check_regular (discount discount_chance markup markup_chance base bonus claim : Q) : bool :=
  let m := fraction discount in let μ := fraction discount_chance in
  let M := fraction markup in let ν := fraction markup_chance in
  let base := fraction base in let bonus := fraction bonus in let goal := fraction claim in
  0 <? μ and 0 <? ν and 1 <? M and check_tail m base bonus and
  everywhere 40 (fun s ratio => 1 - ratio * s <? M * ratio * (1 - s) or
                                goal <? regular_share m μ M ν base bonus s ratio) (span 0 1) (span 0 1).
