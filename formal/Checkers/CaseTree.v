(** Reads a tree in preorder (Lemmas 5 and 6), and checks its leaves. *)

From Erm Require Export Checkers.LeafBound.
Local Open Scope fixed_scope.

(** The nodes of docs/format.md, with the same numbers: quantiles and heights are in steps of 2^-20. *)
Inductive node := Leaf (precision : int) | Value (q z : int) | Peak (m : int) | Anchors (anchors : list int).

Definition of_grid (x : int) := x * 256.

Definition root := Case zero one one [] [].

(** A number in [1, 5/4] that is at least b (1 - a) / (a (1 - b)), if 0 < a < b < 1. *)
Definition odds_ratio (a b : int) :=
  let above := times_up b (one - a) in
  let below := times_down a (one - b) in
  let ratio := over_down above below + step in
  if zero <? a and a <? b and b <? one and within one five_quarters ratio and above <=? times_down ratio below
  then Some ratio else None.

(** The cases of the anchor a and of those after it, up to [last]. The gap before a asks for the ceiling [m]. *)
Fixpoint anchored (m a : int) (anchors : list int) (last : int) :=
  match anchors with
  | [] => if within a a last then Some [Case a a m [] []] else None
  | b :: rest =>
      match odds_ratio a b with
      | Some ratio => option_map (cons (Case a a (greater m ratio) [] [])) (anchored ratio b rest last)
      | None => None
      end
  end.

Definition children (c : case) (split : node) :=
  let (a, b, m, lower, upper) := c in
  match split with
  | Leaf _ => None
  | Value q z =>
      let p := Point (of_grid q) (of_grid z) in Some [Case a b m lower (p :: upper); Case a b m (p :: lower) upper]
  | Peak middle =>
      let q := of_grid middle in
      if a <? q and q <? b then Some [Case a q m lower upper; Case q b m lower upper] else None
  | Anchors anchors =>
      match map of_grid anchors, lower, upper with
      | first :: (_ :: _) as rest, [], [] =>
          if within a a first and within one one m then anchored one a rest b else None
      | _, _, _ => None
      end
  end.

(** Whether the nodes close exactly the open cases, and every leaf of one part holds. The leaves are dealt out in
    turn: [wait] more of them come before the next of this part, and then [others] before each later one. *)
Fixpoint closes (claim : int) (others wait : nat) (open : list case) (nodes : list node) :=
  match nodes, open with
  | [], [] => true
  | Leaf precision :: nodes, c :: open =>
      match wait with
      | O => leaf_holds claim c precision and closes claim others others open nodes
      | S wait => closes claim others wait open nodes
      end
  | split :: nodes, c :: open =>
      match children c split with Some cases => closes claim others wait (cases ++ open) nodes | None => false end
  | _, _ => false
  end.

(** Checks the part number [part], from 0, of [parts]. A certificate is accepted when all of its parts are. *)
Definition accepts_part (claim : int) (tree : list node) (parts part : nat) :=
  closes claim (pred parts) part [root] tree.

Definition accepts (claim : int) (tree : list node) := accepts_part claim tree 1 0.
