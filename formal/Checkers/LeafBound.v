(** Bisects the strips of a gauge until their bounds reach a leaf's goal. Any gauge is sound. *)

From Erm Require Export Checkers.StripBound.
Local Open Scope fixed_scope.

Record strip := Strip { west_side : side; east_side : side; bound : int; priority : int }.

Section Leaf.
  Variables (ceiling : int) (floor : list point) (roofs : list roof).

  (** A bisection that gained much promises more, and so does a strip across which prices change much. *)
  Definition strip_of (west east : side) (bound gained : int) :=
    let width := side_q east - side_q west in
    let relative := over_down width (side_s west) in
    Strip west east bound (gained + times_down width relative * relative).

  (** The strips between 0 and the east side, cut at those of the quantiles that descend. *)
  Fixpoint first_strips (east : side) (cuts : list point) :=
    match cuts with
    | [] => let west := side_at floor zero in [strip_of west east (strip_bound ceiling roofs west east) zero]
    | Point q _ :: rest =>
        if zero <? q and q <? side_q east then
          let west := side_at floor q in
          strip_of west east (strip_bound ceiling roofs west east) zero :: first_strips west rest
        else first_strips east rest
    end.

  (** Bisects each strip whose priority is at least the threshold. *)
  Fixpoint bisect (threshold : int) (strips : list strip) :=
    match strips with
    | [] => []
    | Strip west east whole priority as first :: rest =>
        if priority <? threshold then first :: bisect threshold rest else
        let q := lsr (side_q west + side_q east) 1 in
        if side_q west <? q and q <? side_q east then
          let middle := side_at floor q in
          let a := strip_bound ceiling roofs west middle in
          let b := strip_bound ceiling roofs middle east in
          let gained := distance (a + b) whole in
          strip_of middle east b gained :: strip_of west middle a gained :: bisect threshold rest
        else Strip west east whole zero :: bisect threshold rest
    end.

  Fixpoint total (strips : list strip) := match strips with [] => zero | s :: rest => total rest + bound s end.

  Fixpoint count_and_highest (strips : list strip) (count highest : int) :=
    match strips with
    | [] => (count, highest)
    | s :: rest => count_and_highest rest (count + 1) (greater highest (priority s))
    end.

  (** The goal, like the bounds, counts steps of 2^-56. *)
  Fixpoint reaches (rounds : nat) (most_strips goal : int) (strips : list strip) :=
    if goal <=? total strips then true else
    match rounds with
    | O => false
    | S rounds =>
        let (count, highest) := count_and_highest strips 0 zero in
        count <? most_strips and reaches rounds most_strips goal (bisect (highest / 3 * 2) strips)
    end.
End Leaf.

(** At least M (M - 1)^2 / 3 (Lemma 6). *)
Definition surcharge_up (m : int) := times_up (times_up (times_up (m - one) (m - one)) m) third_up.

(** The gauge is not that of erm-certify, so a leaf gets four times the strips that its precision allows there. *)
Definition leaf_holds (claim : int) (c : case) (precision : int) :=
  well_formed c and within zero one claim and
  let floor := floor_of c in
  if is_empty c floor then true else
  let roofs := roofs_of c floor in
  let cuts := fold_right insert floor (Point half zero :: upper_points c) in
  reaches (ceiling c) floor roofs 1000 (lsl 4 precision + 64) ((claim + surcharge_up (ceiling c)) * one)
    (first_strips (ceiling c) floor roofs (side_at floor one) cuts).
