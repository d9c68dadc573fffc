(** The checker of witness curves. Soundness/Witnesses.v proves that if it accepts, α is at most the claim.

    It rounds the certificate's pieces to lines with integer heights at 0 and 1, and bounds J for their minimum. Any
    such minimum is a curve, so nothing needs proving about the rounding, nor about any other choice named a guess. *)

From Coq Require Import ZArith QArith Qround List Bool.

Local Open Scope Z_scope.

(** Quantiles are multiples of 1/grid, and so are the curve's heights at them. *)
Definition grid : Z := 4294967296.

(** A line, by its heights at 0 and at 1. *)
Notation line := (Z * Z)%type.

Definition line_at (l : line) (q : Z) : Z := grid * fst l + q * (snd l - fst l).

(** A quantile, the height there, and guesses at the first quantiles with half its price and with twice its price. *)
Record sample := { quantile : Z; revenue : Z; half : Z; twice : Z }.

Section Bound.
Variables (first : line) (rest : list line).

Definition height (q : Z) : Z := fold_right (fun l => Z.min (line_at l q)) (line_at first q) rest.

Definition lowest_line (q : Z) : line :=
  fold_right (fun l best => if line_at l q <? line_at best q then l else best) first rest.

Definition guess_quantile (price : Z) : Z :=
  fold_right (fun '(a, b) z => if a <? price then Z.max z (grid * (price - a) / (price - a + b)) else z)
    0 (first :: rest).

Definition sample_at (q : Z) : sample :=
  let r := height q in
  let price := 1 + if q <? grid then r / (grid - q) else height (grid - 1) in
  {| quantile := q; revenue := r; half := guess_quantile (Z.div2 price + 1); twice := guess_quantile (2 * price) |}.

(** [outprices] in integers, for k = [halves]/2. *)
Definition outprices_test (halves u v ru rv zu zv : Z) : bool :=
  let hu := height zu in let hv := height zv in
  (0 <=? zu) && (zu <=? grid) && (0 <=? zv) && (zv <=? grid) &&
  (halves * (grid - zu) * ru <=? 2 * (grid - u) * hu) &&
  (halves * ((grid - zv) * ru + (grid - zu) * rv) <=? 2 * ((grid - v) * hu + (grid - u) * hv)) &&
  (halves * (grid - zv) * rv <=? 2 * (grid - v) * hv).

(** Raises guesses for the strip's ends by enough to clear the guess for its middle. The quantile 1 always serves. *)
Definition partners (halves u v ru rv zu zm zv : Z) : Z * Z :=
  let lift := Z.max 0 (2 * zm - zu - zv) + 4 in
  let zu := Z.min grid (zu + lift) in let zv := Z.min grid (zv + lift) in
  if outprices_test halves u v ru rv zu zv then (zu, zv) else (grid, grid).

(** An upper bound on the integral of [sales] over [u, v], and Simpson's guess at it, in units of 1/(6·grid³). *)
Definition strip (U M V : sample) : Z * Z :=
  let u := quantile U in let v := quantile V in let l := lowest_line (quantile M) in
  let ru := line_at l u in let rv := line_at l v in
  let sold S := (half S + twice S - quantile S) * revenue S in
  let (lu, lv) := partners 1 u v ru rv (half U) (half M) (half V) in
  let (hu, hv) := partners 4 u v ru rv (twice U) (twice M) (twice V) in
  let (hu, hv) := if (u <=? hu) && (v <=? hv) then (hu, hv) else (grid, grid) in
  ((v - u) * ((lu + hu - u) * (2 * ru + rv) + (lv + hv - v) * (ru + 2 * rv)),
   (v - u) * (sold U + 4 * sold M + sold V)).

(** Bisects until each strip's bound is within the tolerance of its guess. *)
Fixpoint bisect (depth : nat) (tolerance : Z) (U V : sample) : Z * Z :=
  let M := sample_at (Z.div2 (quantile U + quantile V)) in
  let (bound, guess) := strip U M V in
  match depth with
  | S depth =>
      if (quantile U <? quantile M) && (quantile M <? quantile V) && (tolerance <? Z.abs (bound - guess)) then
        let before := bisect depth tolerance U M in let after := bisect depth tolerance M V in
        (fst before + fst after, snd before + snd after)
      else (bound, guess)
  | O => (bound, guess)
  end.

(** Whether J ≤ claim × the height at c. The tolerance starts at 2^−bits, and shrinks while there is hope. *)
Fixpoint within (attempts : nat) (bits c : Z) (claim : Q) : bool :=
  match attempts with
  | O => false
  | S attempts =>
      let whole := 3 * grid * grid * height c in
      let fits total := Zpos (Qden claim) * total <=? Qnum claim * whole in
      let (bound, guess) := bisect 32 (Z.shiftr whole bits) (sample_at 0) (sample_at grid) in
      if fits bound then true
      else if fits (2 * guess - bound) then within attempts (bits + 6) c claim else false
  end.

Definition accepts (c : Z) (claim : Q) : bool :=
  if forallb (fun l => (0 <=? fst l) && (0 <=? snd l)) (first :: rest) && (0 <=? c) && (c <=? grid) && (0 <? height c)
  then within 4 22 c claim else false.

End Bound.

Definition on_grid (x : Q) : Z := Qfloor (x * inject_Z grid).

Fixpoint guess_lines (points : list (Q * Q)) : list line :=
  match points with
  | (q, r) :: ((q', r') :: _) as later =>
      let slope := ((r' - r) / (q' - q))%Q in
      (on_grid (r - slope * q), on_grid (r + slope * (1 - q))) :: guess_lines later
  | _ => nil
  end.

Definition guess_peak (points : list (Q * Q)) : Q * Q :=
  fold_right (fun p best => if Qle_bool (snd p) (snd best) then best else p) (0, 0)%Q points.

Definition check_witness (points : list (Q * Q)) (claim : Q) : bool :=
  let (c, top) := guess_peak points in
  match guess_lines (map (fun '(q, r) => (q, r / top)%Q) points) with
  | first :: rest => accepts first rest (on_grid c) claim
  | nil => false
  end.
