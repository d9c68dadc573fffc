(** The gains at a corner (q, r) of a cell (Lemma 8), for the factors k = 2 and k = 1/2. *)

From Erm Require Export Checkers.Envelope.
Local Open Scope fixed_scope.

(** An end (x, z) of a piece of the floor. A height r is admissible from x on if r * cost <= worth. *)
Record knot := Knot { knot_height : int; worth : int; cost : int }.

(** Here and below k is the factor, s = 1 - q, and e is where the partners end. *)
Definition knot_at (k s x z : int) := Knot z (times_down z s) (times_up k (one - x)).
Register Inline knot_at.

(** The piece ends at [finish], and [area_beyond] is at most the area under the curve from there to e. *)
Record piece := Piece { finish : int; width : int; area_beyond : int; early : knot; late : knot }.

(** The pieces from e downwards. A height up to [skip] is better served by a later entry. *)
Inductive pieces := NoPiece | Pieces (skip : int) (first : piece) (rest : pieces).

Definition trapezoid (width y z : int) := times_down (times_down width (y + z)) half.
Register Inline trapezoid.

Fixpoint pieces_from (k s : int) (floor : list point) (x1 : int) (late : knot) (area : int) :=
  match floor with
  | [] => NoPiece
  | Point x0 z0 :: rest =>
      if x0 <? x1 then
        let early := knot_at k s x0 z0 in
        Pieces (if zero <? x0 then over_down (worth early - step) (cost early) else zero - step)
          (Piece x1 (x1 - x0) area early late)
          (pieces_from k s rest x0 early (area + trapezoid (x1 - x0) z0 (knot_height late)))
      else pieces_from k s rest x1 late area
  end.

Definition pieces_up_to (k s e : int) (floor : list point) :=
  if zero <? s and zero <? e then pieces_from k s floor e (knot_at k s e (floor_at floor e)) zero else NoPiece.

(** The start t, length, mean m and ratio ρ of Lemma 9. *)
Inductive gain := NoGain | Gain (start length mean rho : int).

(** The gain at the height r, from the point of one piece where the price becomes high enough. *)
Definition gain_on (p : piece) (s e r : int) :=
  let 'Piece x1 width area (Knot z0 worth0 cost0) (Knot z1 worth1 cost1) := p in
  let excess := worth1 - times_up r cost1 in
  if excess <? zero then NoGain else
  let lack := greater step (times_up r cost0 - worth0) in
  let reach := mix width zero excess lack in
  let t := x1 - reach in
  if e <=? t then NoGain else
  let length := e - t in
  let area := area + trapezoid reach (mix z0 z1 reach (width - reach)) z1 in
  Gain t length (greater zero (over_down area length - r)) (over_down s (one - t)).
Register Inline gain_on.

Fixpoint gain_at (all : pieces) (s e r : int) :=
  match all with
  | NoPiece => NoGain
  | Pieces skip first rest => if r <=? skip then gain_at rest s e r else gain_on first s e r
  end.

(** What the corners at one quantile q have in common. *)
Record side := Side {
  side_q : int; side_s : int; side_share : int; side_floor : int;
  higher_end : int; higher_pieces : pieces; lower_end : int; lower_pieces : pieces }.

Definition side_at (floor : list point) (q : int) :=
  let s := one - q in
  let higher := one - times_up s half in
  let lower := one - (s + s) in
  Side q s (times_down s half + greater zero (q - s)) (floor_at floor q)
    higher (pieces_up_to two s higher floor) lower (pieces_up_to half s lower floor).
