"""Rewrites a one-sample rule and its ceiling as Coq files, with hints. Nothing here is trusted: Coq checks it all."""

import argparse
import math
import sys
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import Any

from convert import BY_COMPUTATION, Malformed, coq_fraction, coq_list, exact, in_short_lists, load, write_files

Pair = tuple[Fraction, Fraction]

CHANCE: dict[str, Callable[[float], float]] = {"mhr": lambda z: math.exp(-z), "regular": lambda z: 1 / (1 + z)}
Z: dict[str, Callable[[float], float]] = {"mhr": lambda s: -math.log(s), "regular": lambda s: 1 / s - 1}

BANDS = 1500  # A ceiling's error falls with the square of this.
ROOM = Fraction(1, 20000)  # Added to a ceiling's claim, which may leave less room than that error.
RAREST = 1e-6  # The chance of a sample above the last band. Such a sample is taken to earn the optimum.
PRICE_STEP = 2**24
STRIP = 1 / 16384  # As in OneSample/Checkers/Regular.v.
TYPICAL_CREDIT = 0.14  # At the worst regular distributions.


def field(value: object, name: str, place: str) -> Any:
    if not isinstance(value, dict) or name not in value:
        raise Malformed(f'{place}: expected an object with "{name}"')
    return value[name]


def pairs(value: object, place: str) -> list[Pair]:
    if not isinstance(value, list) or not value or any(not isinstance(item, list) or len(item) != 2 for item in value):
        raise Malformed(f"{place}: expected an array of pairs")
    return [(exact(first, place), exact(second, place)) for first, second in value]


def only(value: object, place: str) -> Any:
    if not isinstance(value, list) or len(value) != 1:
        raise Malformed(f"{place}: expected an array of one item")
    return value[0]


def load_of_class(path: Path, name: str) -> dict[str, Any]:
    certificate = load(path)
    if certificate.get("class", "regular") != name:
        raise Malformed(f'{path}: class: expected "{name}"')
    return certificate


def tickets(rule: Any, place: str) -> list[Pair]:
    """Returns each multiple of the sample that the rule may post, with its chance, from the lowest."""
    if field(rule, "samples", place) != 1:
        raise Malformed(f"{place}.samples: expected 1")
    multiplier = exact(only(rule.get("multipliers", ["1"]), f"{place}.multipliers"), f"{place}.multipliers")
    if "lottery" in rule:
        return sorted((multiplier * factor, chance) for factor, chance in pairs(rule["lottery"], f"{place}.lottery"))
    return [(multiplier * exact(rule.get("discount", "1"), f"{place}.discount"), Fraction(1))]


def tail_constants(discount: float) -> Pair:
    """Returns a base and a bonus that check_tail should accept, and that promise the most at a typical credit."""
    headroom = 1 / discount - 1
    rest = 1 - STRIP

    def surplus(base: float, e: float) -> float:
        window = max(0, headroom - STRIP * e) / (rest * e + headroom)
        from_discount = discount * rest * (1 + window) + base * rest * rest * e - base * (1 + rest)
        return from_discount * ((rest + headroom) * e + headroom) / (1 + STRIP * e)

    def bonus(base: float) -> float:
        return 0.999 * math.sqrt(max(0, min(surplus(base, step / 500) for step in range(500))))

    bases = [step / 500 for step in range(251, 500)]
    base = max((base for base in bases if bonus(base) > 0), default=bases[0],
               key=lambda base: base + 4 / 3 * bonus(base) * math.sqrt(TYPICAL_CREDIT))
    return Fraction(round(base * 500), 500), Fraction(math.floor(bonus(base) * 10**5), 10**5)


def definitions(values: dict[str, Fraction]) -> list[str]:
    return [f"Definition {name} : Q := {coq_fraction(value)}." for name, value in values.items()]


def guarantee_file(path: Path, name: str) -> list[str]:
    certificate = load_of_class(path, name)
    match name, tickets(field(certificate, "rule", str(path)), f"{path}: rule"):
        case "mhr", [(discount, 1)] if 0 < discount < 1:
            values = {"discount": discount}
        case "regular", [(discount, discount_chance), (markup, markup_chance)] if 0 < discount < 1 < markup:
            base, bonus = tail_constants(float(discount))
            values = {"discount": discount, "discount_chance": discount_chance,
                      "markup": markup, "markup_chance": markup_chance, "base": base, "bonus": bonus}
        case _:
            wanted = "one multiple below 1" if name == "mhr" else "a lottery of one multiple below 1 and one above"
            raise Malformed(f"{path}: rule: expected {wanted}")
    values["claim"] = exact(certificate.get("claim"), f"{path}: claim")
    return [
        f"From Erm Require Import OneSample.Checkers.{name.title()}.",
        *definitions(values),
        f"Lemma accepted : check_{name} {' '.join(values)} = true.",
        BY_COMPUTATION,
    ]


def hinges_of(points: list[Pair], last_slope: Fraction, place: str) -> list[Pair]:
    """Returns each price at which z bends, with the slope that z gains there."""
    if points[0][0] != 0 or points[0][1] < 0 or last_slope <= 0:
        raise Malformed(f"{place}: expected a first z of 0, no negative price, and a positive slope")
    if any(z >= next_z or price >= next_price for (z, price), (next_z, next_price) in pairwise(points)):
        raise Malformed(f"{place}: expected z and the price to rise from each point to the next")
    slopes = [(next_z - z) / (next_price - price) for (z, price), (next_z, next_price) in pairwise(points)]
    gains = [after - before for before, after in pairwise([Fraction(0), *slopes, 1 / last_slope])]
    if min(gains) < 0:
        raise Malformed(f"{place}: expected the price to be concave in z")
    return [(price, gain) for (_, price), gain in zip(points, gains) if gain > 0]


def band_ends(name: str, points: list[Pair], hinges: list[Pair]) -> list[Fraction]:
    """Returns prices whose chances of a sale have evenly spaced cube roots, and the prices of the points."""
    def price_at(z: Fraction) -> Fraction:
        return min((z + sum(gain * price for price, gain in hinges[:count])) / sum(gain for _, gain in hinges[:count])
                   for count in range(1, len(hinges) + 1))

    chances = [(1 - step / BANDS * (1 - RAREST ** (1 / 3))) ** 3 for step in range(1, BANDS + 1)]
    prices = {Fraction(round(price_at(Fraction(Z[name](chance))) * PRICE_STEP), PRICE_STEP) for chance in chances}
    top = max(prices)
    return sorted(prices | {price for _, price in points if price < top})


def revenue(name: str, hinges: list[Pair], price: Fraction) -> float:
    return float(price) * CHANCE[name](sum(float(gain * (price - start)) for start, gain in hinges if start < price))


def ceiling_file(path: Path, name: str) -> list[str]:
    certificate = load_of_class(path, name)
    if certificate.get("kind") != "ceiling" or certificate.get("samples") != 1:
        raise Malformed(f'{path}: expected the kind "ceiling", for one sample')
    place = f"{path}: mixture[0]"
    distribution = only(certificate.get("mixture"), f"{path}: mixture")
    points = pairs(field(distribution, "prices", place), f"{place}.prices")
    hinges = hinges_of(points, exact(field(distribution, "slope", place), f"{place}.slope"), place)
    prices = band_ends(name, points, hinges)
    peak = max(prices, key=lambda price: revenue(name, hinges, price))
    terms = [f"({coq_fraction(price)}, {coq_fraction(gain)})" for price, gain in hinges]
    return [
        "From Erm Require Import OneSample.Checkers.Ceiling.",
        "Local Open Scope Q_scope.",
        *definitions({"claim": exact(certificate.get("claim"), f"{path}: claim") + ROOM, "peak": peak}),
        f"Definition hinges : list (Q * Q) := {coq_list(terms)}.",
        *in_short_lists("prices", "Q", [coq_fraction(price) for price in prices]),
        f"Lemma accepted : check_ceiling {name.title()} hinges peak prices claim = true.",
        BY_COMPUTATION,
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", metavar="class", choices=sorted(CHANCE), help="mhr or regular")
    parser.add_argument("lower", type=Path, help="a certificate of a one-sample rule's guarantee")
    parser.add_argument("ceiling", type=Path, help="a one-sample ceiling with one distribution")
    parser.add_argument("out", type=Path, help="the folder to write; Coq knows it as Generated.<its name>")
    arguments = parser.parse_args()
    try:
        files = {
            "Lower": guarantee_file(arguments.lower, arguments.name),
            "Upper": ceiling_file(arguments.ceiling, arguments.name),
        }
        write_files(arguments.out, files)
    except (Malformed, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except ArithmeticError:
        print(f"error: {arguments.lower} or {arguments.ceiling} has a number that is out of range", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
