"""Polynomials over named unknowns, with exact coefficients. Every unknown number is one.

A polynomial is a dict from monomials to their coefficients, so 2·x·y + 3 is `{("x", "y"): 2, (): 3}`.
"""

from collections.abc import Mapping
from fractions import Fraction
from math import lcm

# The names of a product's factors, sorted, with a name repeated for a power.
Monomial = tuple[str, ...]
Polynomial = dict[Monomial, int | Fraction]
CONSTANT: Monomial = ()


def add(first: Polynomial, second: Polynomial, sign: int) -> Polynomial:
    """Return first + sign · second."""
    terms = dict(first)
    for monomial, weight in second.items():
        terms[monomial] = terms.get(monomial, 0) + sign * weight
    return terms


def multiply(first: Polynomial, second: Polynomial) -> Polynomial:
    """Return first · second, multiplied out."""
    terms: Polynomial = {}
    for one, weight in first.items():
        for other, factor in second.items():
            monomial = tuple(sorted(one + other))
            terms[monomial] = terms.get(monomial, 0) + weight * factor
    return terms


def common_denominator(terms: Polynomial) -> int:
    """The least positive number that makes every coefficient whole."""
    return lcm(*(weight.denominator for weight in terms.values()))


def comparison_text(relation: str, weights: Mapping[str, int], sorts: Mapping[str, str]) -> str:
    """Write "Σ weight · unknown `relation` 0" in SMT-LIB. The empty name stands for the constant 1.

    Negative terms move to the right-hand side, and if one unknown is real then every term is written as a real.

    >>> comparison_text("<", {"": 3, "x": -2, "y": 1}, {"x": "Int", "y": "Int"})
    '(< (+ 3 y) (* 2 x))'
    """
    is_real = any(sorts.get(name) == "Real" for name in weights)

    def numeral(size: int) -> str:
        return f"{size}.0" if is_real else str(size)

    def term(name: str, size: int) -> str:
        if not name:
            return numeral(size)
        unknown = f"(to_real {name})" if is_real and sorts[name] == "Int" else name
        return unknown if size == 1 else f"(* {numeral(size)} {unknown})"

    def side(terms: list[str]) -> str:
        if len(terms) > 1:
            return f"(+ {' '.join(terms)})"
        return terms[0] if terms else numeral(0)

    left = [term(name, weight) for name, weight in weights.items() if weight > 0]
    right = [term(name, -weight) for name, weight in weights.items() if weight < 0]
    return f"({relation} {side(left)} {side(right)})"
