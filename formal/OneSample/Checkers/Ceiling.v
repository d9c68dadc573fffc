(** The checker of a ceiling: on one distribution, no multiple of a sample earns more than the claim.
    Hinges.v and Ceiling.v prove it sound. *)

From Erm Require Export OneSample.Checkers.Intervals.
Local Open Scope formula_scope.

Variant class := Regular | Mhr.

Section Bounds.
Context {T : Type} `{Arithmetic T} `{Decay T}.

(** A distribution is a convex function z of the price. Each hinge is a price, and the slope that z gains there. *)
Variables (kind : class) (hinges : list (T * T)).

Definition chance_of (z : T) : T := match kind with Regular => 1 / (1 + z) | Mhr => decay z end.

Definition z_of (p : T) : T := fold_right (fun hinge z => snd hinge * greater 0 (p - fst hinge) + z) 0 hinges.

Definition sale (p : T) : T := chance_of (z_of p).

(** The chance of a sale at p' if z went on as it came to p. From p to p', the chord to this is above [sale]. *)
Definition ahead (p p' : T) : T := chance_of (greater 0 (2 * z_of p - z_of (2 * p - p'))).

(** The samples between two prices. [slack] bounds how far they are from being uniform. *)
Record band := { from : T; to : T; mass : T; slack : T }.

Definition band_between (p p' : T) : band :=
  let mass := greater 0 (sale p - sale p') in
  {| from := p; to := p'; mass := mass; slack := greater (ahead p p' - sale p') (mass * (mass / sale p)) |}.

(** The trapezoid rule for posting m times those samples, with a bound on its error. *)
Definition band_revenue (m : T) (b : band) : T :=
  let p := m * from b in
  let p' := m * to b in
  let s := sale p in
  let s' := ahead p p' in
  let r := p * s in
  let r' := p' * s' in
  mass b * (2 * (r + r') + greater 0 (p' - p) * greater 0 (s - s')) / 4
  + slack b * greater 0 (greater (r - r') (r' - r)).

Fixpoint bands_from (p : T) (prices : list T) : list band :=
  match prices with [] => [] | p' :: rest => band_between p p' :: bands_from p' rest end.

Definition bands_revenue (m : T) (bands : list band) : T := fold_right (fun b sum => band_revenue m b + sum) 0 bands.

End Bounds.

Fixpoint rises_from (p : Q) (prices : list Q) : bool :=
  match prices with [] => true | p' :: rest => Qle_bool p p' and rises_from p' rest end.

Definition check_hinges (hinges : list (Q * Q)) : bool :=
  match hinges with [] => false | _ => forallb (fun h => Qle_bool 0 (fst h) and negb (Qle_bool (snd h) 0)) hinges end.

(** Given that the multiples up to m earn at most [goal], extends that to all. A multiple k times as high earns at most
    k times as much, so the room left at m says how far the next step may go. *)
Fixpoint sweep (steps : nat) (share : interval -> interval) (rest_is_low : interval -> bool) (goal m : interval) :
  bool :=
  0 <? m and
  (rest_is_low m or
   match steps with
   | O => false
   | S steps => let next := low_end (m * goal / share m) in m <? next and sweep steps share rest_is_low goal next
   end).

(** [peak] is a price that earns nearly the optimum, and [prices] are the ends of the bands. Both only steer. *)
Definition check_ceiling (kind : class) (hinges : list (Q * Q)) (peak : Q) (prices : list Q) (claim : Q) : bool :=
  let enclosed := map (fun hinge => (fraction (fst hinge), fraction (snd hinge))) hinges in
  let sells := sale kind enclosed in
  let goal := fraction claim in
  let top := fraction (last prices 0%Q) in
  let best := fraction peak * sells (fraction peak) in
  let top_share := top * sells top / best in
  let bands := bands_from kind enclosed (fraction 0) (map fraction prices) in
  check_hinges hinges and rises_from 0 prices and 0 <? fraction peak and fraction peak <? top and top_share <? 1 and
  sweep (200 * 100) (fun m => greater 0 (bands_revenue kind enclosed m bands) / best + sells top)
        (fun m => 1 - sells (top / m) + top_share <? goal) goal (low_end ((goal - sells top) * best / top)).
