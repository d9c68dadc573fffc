(** Cases, and the floor and roofs of a case (Lemma 7). *)

From Erm Require Export Checkers.Fixed.
Local Open Scope fixed_scope.

Record point := Point { quantile : int; height : int }.

Record case := Case {
  peak_low : int; peak_high : int; ceiling : int; lower_points : list point; upper_points : list point }.

Definition in_square (p : point) := within zero one (quantile p) and within zero one (height p).

Definition well_formed (c : case) :=
  within zero one (peak_low c) and within zero one (peak_high c) and within one two (ceiling c) and
  forallb in_square (lower_points c) and forallb in_square (upper_points c).

(** * The floor L: points on or below the curve, from q = 1 down to q = 0

    The proof uses only that the hull is a selection from the points given. *)

Fixpoint insert (p : point) (points : list point) :=
  match points with
  | [] => [p]
  | first :: rest =>
      if quantile p <? quantile first then first :: insert p rest
      else if quantile first <? quantile p then p :: points
      else if height first <? height p then p :: rest else points
  end.

Definition above_chord (west middle east : point) :=
  height west * (quantile east - quantile middle) + height east * (quantile middle - quantile west)
  <? height middle * (quantile east - quantile west).

Fixpoint extend_hull (p : point) (hull : list point) :=
  match hull with
  | middle :: (west :: _) as rest => if above_chord west middle p then p :: hull else extend_hull p rest
  | _ => p :: hull
  end.

Definition hull (points : list point) := fold_right extend_hull [] (fold_right insert [] points).

(** The points at a and at b that follow from a known point and a peak in [a, b]. *)
Definition towards_peak (a b : int) (p : point) :=
  let (q, z) := p in
  (if q <=? a and q <? b and a <=? b then [Point a (mix z one (b - a) (a - q))] else []) ++
  (if b <=? q and a <? q and a <=? b then [Point b (mix z one (b - a) (q - b))] else []).

Definition floor_of (c : case) :=
  let known := Point zero zero :: Point one zero :: lower_points c in
  hull (known ++ flat_map (towards_peak (peak_low c) (peak_high c)) known).

Fixpoint floor_at (floor : list point) (q : int) :=
  match floor with
  | Point x1 z1 :: (Point x0 z0 :: _) as rest =>
      if q <? x0 then floor_at rest q
      else if q <=? x1 and x0 <? x1 then mix z0 z1 (x1 - q) (q - x0) else zero
  | _ => zero
  end.

Definition is_empty (c : case) (floor : list point) :=
  existsb (fun p => height p <? floor_at floor (quantile p)) (upper_points c).

(** * Roofs: the line from a support through an upper point, beyond that point *)

Record roof := Roof { support : point; upper : point }.

Definition supports (c : case) (floor : list point) (p : point) :=
  (if peak_high c <? quantile p then [Point (peak_low c) one] else []) ++
  (if quantile p <? peak_low c then [Point (peak_high c) one] else []) ++ floor.

(** The best of the candidates, or none if there are none. *)
Fixpoint best {A} (better : A -> A -> bool) (candidates : list A) :=
  match candidates with
  | [] => []
  | x :: rest => match best better rest with y :: _ => if better x y then [x] else [y] | [] => [x] end
  end.

Definition roofs_through (c : case) (floor : list point) (p : point) :=
  let all := supports c floor p in
  map (fun s => Roof s p)
    (best (fun x y => above_chord y x p) (filter (fun s => quantile s <? quantile p) all) ++
     best (fun x y => above_chord p x y) (filter (fun s => quantile p <? quantile s) all)).

Definition roofs_of (c : case) (floor : list point) := flat_map (roofs_through c floor) (upper_points c).

(** A guess at the roof's height, which [clears] confirms. *)
Definition roof_at (r : roof) (x : int) :=
  let 'Roof (Point p y) (Point q z) := r in z + (z - y) * (x - q) / (q - p) + step.
Register Inline roof_at.

(** The roof applies at x, and is no higher there than [top]. *)
Definition clears (r : roof) (x top : int) :=
  let 'Roof (Point p y) (Point q z) := r in
  within zero three top and
  if p <? q then q <=? x and z <=? mix y top (x - q) (q - p)
  else q <? p and x <=? q and z <=? mix y top (q - x) (p - q).

Fixpoint lowest_roof (roofs : list roof) (u v lowest : int) (found : option roof) :=
  match roofs with
  | [] => found
  | Roof (Point p _) (Point q _) as r :: rest =>
      let middle := if (if p <? q then q <=? u else v <=? q) then roof_at r (lsr (u + v) 1) else lowest in
      if middle <? lowest then lowest_roof rest u v middle (Some r) else lowest_roof rest u v lowest found
  end.

(** The heights at u and v of a line that is on or above the curve between them. They are raised to the floor's. *)
Definition top_over (ceiling : int) (roofs : list roof) (u v floor_u floor_v : int) :=
  match lowest_roof roofs u v ceiling None with
  | Some r =>
      let west := greater floor_u (roof_at r u) in
      let east := greater floor_v (roof_at r v) in
      if clears r u west and clears r v east then (west, east) else (ceiling, ceiling)
  | None => (ceiling, ceiling)
  end.
