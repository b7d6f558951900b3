"""The weight reduction of Frank and Tardos (the paper's Theorem 14), by lattice reduction."""

from collections.abc import Sequence

from solvers.errors import SolverFault


def _approximate(weights: list[int], precision: int) -> tuple[list[int], list[int]]:
    """Small integers p and a remainder r with q·w = top·p + r and |r| ≤ top / precision, for some q > 0."""
    from flint import fmpz_mat

    size, top = len(weights), max(map(abs, weights))
    scale = precision ** (size + 1) << (size * (size + 1) + 3) // 4
    basis = [[top, *(scale * weight for weight in weights)]]
    basis += [[0, *(scale * top * (i == j) for j in range(size))] for i in range(size)]
    q = abs(int(fmpz_mat(basis).lll()[0, 0])) // top
    rounded = [(2 * q * weight + top) // (2 * top) for weight in weights]
    remainder = [q * weight - top * p for weight, p in zip(weights, rounded, strict=True)]
    if q == 0 or precision * max(map(abs, remainder)) > top:
        raise SolverFault("lattice reduction fell short of its guarantee")
    return rounded, remainder


def compress(weights: Sequence[int], norm: int) -> list[int]:
    """Weights that give ⟨w, x⟩ the same sign for every integer x with ‖x‖₁ ≤ `norm` (the paper's K).

    Each round approximates what is left by small integers and clears at least one coordinate.
    The rounds then become the digits of the result, the first most significant.

    >>> a, b, c = compress([10**50, 10**50 + 1, 2 * 10**50 + 1], 3)
    >>> a < b < 2 * a and a + b == c < 100
    True
    """
    # Equal weights can share a coordinate: merging them never lengthens an x.
    left = {weight: weight for weight in weights if weight}
    result = dict.fromkeys(weights, 0)
    while left:
        digits, remainder = _approximate(list(left.values()), norm + 1)
        base = norm * max(map(abs, digits)) + 1
        result = {weight: base * value for weight, value in result.items()}
        for weight, digit in zip(left, digits, strict=True):
            result[weight] += digit
        left = {weight: rest for weight, rest in zip(left, remainder, strict=True) if rest}
    return [result[weight] for weight in weights]
