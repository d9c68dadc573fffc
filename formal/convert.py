"""Rewrites a lower and an upper certificate as Coq files. Nothing here is trusted: Coq checks what it writes."""

import argparse
import json
import math
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

ONE = 2**28  # The checker's fixed-point 1.
GRID = 2**20
HIGHEST_PRECISION = 14
ITEMS_PER_LIST = 250  # Coq reads a long list slowly, and can run out of stack on it.

# The tactic leaves the computation to the kernel, which makes it at Qed.
BY_COMPUTATION = "Proof. vm_cast_no_check (eq_refl true). Qed."


class Malformed(Exception):
    """A certificate that cannot be converted. The message names the place and the cause."""


def load(path: Path) -> dict[str, Any]:
    try:
        certificate = json.loads(path.read_bytes())
    except (OSError, ValueError, RecursionError) as error:
        raise Malformed(f"{path}: {error}") from error
    if not isinstance(certificate, dict) or certificate.get("format") != "erm-certificate/1":
        raise Malformed(f'{path}: format: expected "erm-certificate/1"')
    return certificate


def read(path: Path, kind: str, body: str) -> tuple[Fraction, list[Any]]:
    """Returns a certificate's claim, and its tree or curve."""
    certificate = load(path)
    if certificate.get("kind") != kind:
        raise Malformed(f'{path}: kind: expected "{kind}"')
    if not isinstance(certificate.get(body), list):
        raise Malformed(f"{path}: {body}: expected an array")
    return exact(certificate.get("claim"), f"{path}: claim"), certificate[body]


def exact(text: object, place: str) -> Fraction:
    if isinstance(text, str):
        try:
            return Fraction(text)
        except (ValueError, ZeroDivisionError):
            pass
    raise Malformed(f"{place}: expected a decimal or a fraction, in a string")


def integer(value: object, most: int, place: str) -> int:
    if isinstance(value, int) and not isinstance(value, bool) and 0 <= value <= most:
        return value
    raise Malformed(f"{place}: expected an integer from 0 to {most}")


def node(value: object, place: str) -> str:
    match value:
        case [q, z]:
            return f"Value {integer(q, GRID, place)} {integer(z, GRID, place)}"
        case {"peak": middle}:
            return f"Peak {integer(middle, GRID, place)}"
        case {"anchors": [*anchors]}:
            return f"Anchors {coq_list([str(integer(anchor, GRID, place)) for anchor in anchors])}"
        case int():
            return f"Leaf {integer(value, HIGHEST_PRECISION, place)}"
    raise Malformed(f"{place}: expected a leaf or a split")


def point(value: object, place: str) -> str:
    match value:
        case [q, r]:
            return f"({coq_fraction(exact(q, place))}, {coq_fraction(exact(r, place))})"
    raise Malformed(f"{place}: expected a pair [q, R]")


def coq_list(items: list[str]) -> str:
    return "[" + "; ".join(items) + "]"


def coq_fraction(value: Fraction) -> str:
    return f"({value.numerator}) # {value.denominator}"


def in_short_lists(name: str, item_type: str, items: list[str]) -> list[str]:
    starts = range(0, len(items), ITEMS_PER_LIST)
    return [
        *(f"Definition from_{start} := {coq_list(items[start:start + ITEMS_PER_LIST])}." for start in starts),
        f"Definition {name} : list {item_type} := concat {coq_list([f'from_{start}' for start in starts])}.",
    ]


def tree_file(path: Path) -> list[str]:
    claim, tree = read(path, "envelope-tree", "tree")
    if not 0 <= claim <= 1:
        raise Malformed(f"{path}: claim: expected a number from 0 to 1")
    nodes = [node(value, f"{path}: tree[{index}]") for index, value in enumerate(tree)]
    return [
        "From Erm Require Export Checkers.CaseTree.",
        "Local Open Scope fixed_scope.",
        f"Definition claim : int := {math.ceil(claim * ONE)}.",
        *in_short_lists("tree", "node", nodes),
    ]


def witness_file(path: Path) -> list[str]:
    claim, curve = read(path, "witness-curve", "curve")
    points = [point(value, f"{path}: curve[{index}]") for index, value in enumerate(curve)]
    return [
        "From Coq Require Import QArith List.",
        "From Erm Require Checkers.Witness.",
        "Import ListNotations.",
        f"Definition witness_claim : Q := {coq_fraction(claim)}.",
        f"Definition witness : list (Q * Q) := {coq_list(points)}.",
        "Lemma witness_accepted : Witness.check_witness witness witness_claim = true.",
        BY_COMPUTATION,
    ]


def part_file(library: str, parts: int, part: int) -> list[str]:
    return [
        f"From {library} Require Import Tree.",
        f"Lemma accepted : accepts_part claim tree {parts} {part} = true.",
        BY_COMPUTATION,
    ]


def all_parts_file(library: str, parts: int) -> list[str]:
    return [
        f"From {library} Require Export Tree Curve.",
        *(f"From {library} Require Part{part}." for part in range(parts)),
        f"Lemma all_accepted : Forall (fun part => accepts_part claim tree {parts} part = true) (seq 0 {parts}).",
        "Proof.",
        *(f"  apply Forall_cons; [exact Part{part}.accepted|]." for part in range(parts)),
        "  apply Forall_nil.",
        "Qed.",
    ]


def write_if_changed(path: Path, lines: list[str]) -> None:
    """Leaves an unchanged file alone, so that make does not check its part again."""
    text = "\n".join(["(* Written by convert.py. *)", *lines, ""])
    if not path.exists() or path.read_text() != text:
        draft = path.with_suffix(".draft")
        draft.write_text(text)
        draft.replace(path)


def write_files(folder: Path, files: dict[str, list[str]]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, lines in files.items():
        write_if_changed(folder / f"{name}.v", lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lower", type=Path, help="an envelope-tree certificate")
    parser.add_argument("upper", type=Path, help="a witness-curve certificate")
    parser.add_argument("out", type=Path, help="the folder to write; Coq knows it as Generated.<its name>")
    parser.add_argument("--parts", type=int, default=1, help="how many files share the leaves")
    arguments = parser.parse_args()
    if arguments.parts < 1:
        parser.error("--parts must be at least 1")

    library = f"Generated.{arguments.out.name}"
    try:
        files = {
            "Tree": tree_file(arguments.lower),
            "Curve": witness_file(arguments.upper),
            "Parts": all_parts_file(library, arguments.parts),
            **{f"Part{part}": part_file(library, arguments.parts, part) for part in range(arguments.parts)},
        }
        write_files(arguments.out, files)
    except (Malformed, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
