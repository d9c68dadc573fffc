(** The bound on a cell (Lemma 9) and on a strip (Lemma 10). A strip [u, v] has its west side at u, its east at v. *)

From Erm Require Export Checkers.Corner.
Local Open Scope fixed_scope.

(** One factor along an edge: length * mean at both ends, and the least and greatest of each part of a gain. *)
Inductive span :=
  | NoSpan
  | Span (west east t_min t_max length_min length_max mean_min mean_max rho_min rho_max : int).

Definition span_of (west east : gain) :=
  match west, east with
  | Gain t l m rho, Gain t' l' m' rho' =>
      Span (times_down l m) (times_down l' m') (lesser t t') (greater t t') (lesser l l') (greater l l')
        (lesser m m') (greater m m') (lesser rho rho') (greater rho rho')
  | _, _ => NoSpan
  end.
Register Inline span_of.

(** The bottom or top of a cell, from the height [west_r] on the west side to [east_r] on the east. *)
Record edge := Edge {
  west_r : int; east_r : int; west_base : int; east_base : int; from_higher : span; from_lower : span }.

Definition edge_at (west east : side) (r r' : int) :=
  let (_, s, share, _, e2, pieces2, e1, pieces1) := west in
  let (_, s', share', _, e2', pieces2', e1', pieces1') := east in
  Edge r r' (times_down r share) (times_down r' share')
    (span_of (gain_at pieces2 s e2 r) (gain_at pieces2' s' e2' r'))
    (span_of (gain_at pieces1 s e1 r) (gain_at pieces1' s' e1' r')).

(** The values at a cell's corners, and its error. *)
Record values := Values { bottom_left : int; bottom_right : int; top_left : int; top_right : int; error : int }.

(** At least min(1, Δρ / (4 min ρ)), for values of ρ that were rounded down by less than a step. *)
Definition spread (rho_min rho_max : int) :=
  let range := times_up (rho_max + step - rho_min) quarter in
  if range <? rho_min then over_down range rho_min + step else one.
Register Inline spread.

(** At least Δx * Δy / 4. *)
Definition covariance_up (range_x range_y : int) := times_up (times_up range_x range_y) quarter.
Register Inline covariance_up.

(** Adds one factor to the values and the error, if all four corners have a gain. *)
Definition add_gains (bottom top : span) (sum : values) :=
  match bottom, top with
  | Span a b t0 t1 l0 l1 m0 m1 rho0 rho1, Span c d t0' t1' l0' l1' m0' m1' rho0' rho1' =>
      let mean_max := greater m1 m1' in
      let drift := times_up (greater t1 t1' - lesser t0 t0') (spread (lesser rho0 rho0') (greater rho1 rho1')) in
      let (sum_a, sum_b, sum_c, sum_d, error) := sum in
      Values (sum_a + a) (sum_b + b) (sum_c + c) (sum_d + d)
        (error + covariance_up (greater l1 l1' - lesser l0 l0') (mean_max - lesser m0 m0')
         + times_up drift (mean_max + mean_max))
  | _, _ => sum
  end.
Register Inline add_gains.

(** A and B of Lemma 10. *)
Record bounds := Bounds { at_west : int; at_east : int }.

Definition cell_between (share_range : int) (bottom top : edge) :=
  let (r0, r0', base0, base0', higher0, lower0) := bottom in
  let (r1, r1', base1, base1', higher1, lower1) := top in
  let r_range := greater (greater r0 r0') (greater r1 r1') - lesser (lesser r0 r0') (lesser r1 r1') in
  let (a, b, c, d, error) :=
    add_gains lower0 lower1
      (add_gains higher0 higher1 (Values base0 base0' base1 base1' (covariance_up r_range share_range))) in
  Bounds (lesser a c - error) (lesser b d - error).

(** Lowers [least] to the bounds of some cells that fill the given one. Any choice of cells is sound. *)
Fixpoint cover (depth : nat) (west east : side) (share_range thin : int) (bottom top : edge) (cell least : bounds) :=
  let (a, b) := cell in
  let (least_a, least_b) := least in
  if least_a <=? a and least_b <=? b then least else
  match depth with
  | O => Bounds (lesser a least_a) (lesser b least_b)
  | S depth =>
      if west_r top - west_r bottom <=? thin and east_r top - east_r bottom <=? thin
      then Bounds (lesser a least_a) (lesser b least_b) else
      let middle := edge_at west east
        (times_down (west_r bottom + west_r top) half) (times_down (east_r bottom + east_r top) half) in
      let below := cell_between share_range bottom middle in
      let above := cell_between share_range middle top in
      if at_west below + at_east below <=? at_west above + at_east above
      then cover depth west east share_range thin middle top above
             (cover depth west east share_range thin bottom middle below least)
      else cover depth west east share_range thin bottom middle below
             (cover depth west east share_range thin middle top above least)
  end.

Definition distance (x y : int) := greater x y - lesser x y.

(** In multiples of 2^-56, so that a sum of many strips loses nothing to rounding. *)
Definition strip_bound (ceiling : int) (roofs : list roof) (west east : side) :=
  let u := side_q west in
  let v := side_q east in
  if u <? half and half <? v then zero else
  let (top_u, top_v) := top_over ceiling roofs u v (side_floor west) (side_floor east) in
  let bottom := edge_at west east (side_floor west) (side_floor east) in
  let top := edge_at west east top_u top_v in
  let share_range := distance (side_share west) (side_share east) in
  let thin := (v - u + distance (side_floor west) (side_floor east)) / 2 in
  let (a, b) :=
    cover 24 west east share_range thin bottom top (cell_between share_range bottom top) (Bounds three three) in
  if within (zero - three) three a and within (zero - three) three b then (v - u) * greater zero (a + b) else zero.
