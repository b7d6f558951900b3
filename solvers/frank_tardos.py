"""The weight reduction of Frank and Tardos (the paper's Theorem 14), by lattice reduction.

Call an integer vector x *short* if ‖x‖₁ ≤ K. The aim is to replace weights w by ones of few digits, so that ⟨w, x⟩
keeps its sign for every short x. First w is broken up into a sequence of small vectors, of which the first that is
not orthogonal to x gives the sign. Those vectors then become the digits of the new weights.
"""

from collections.abc import Iterable, Iterator, Sequence

from solvers.errors import SolverFault


def _multiplier(weights: list[int], largest: int, precision: int) -> int:
    """A small q for which every q·w/largest is within 1/precision of an integer.

    This is the simultaneous approximation of Lenstra, Lenstra and Lovász, with the lattice scaled to integers.
    """
    from flint import fmpz_mat

    size = len(weights)
    # The first vector of a reduced basis can be longer than the shortest, and this power of 2 makes up for that.
    scale = precision ** (size + 1) * 2 ** ((size * (size + 1) + 3) // 4)
    basis = [[0] * (size + 1) for _ in range(size + 1)]
    basis[0][0] = largest
    for i, weight in enumerate(weights, 1):
        basis[0][i] = scale * weight
        basis[i][i] = scale * largest
    return abs(int(fmpz_mat(basis).lll()[0, 0])) // largest


def _approximate(weights: list[int], norm: int) -> tuple[list[int], list[int]]:
    """Small integers p and a remainder r with q·w = largest·p + r, for some q > 0.

    No entry of r is above largest/(K + 1), so |⟨r, x⟩| < largest for a short x. Hence ⟨w, x⟩ has the sign of ⟨p, x⟩,
    or that of ⟨r, x⟩ if ⟨p, x⟩ is 0. The largest weight leaves no remainder.
    """
    largest = max(map(abs, weights))
    precision = norm + 1
    q = _multiplier(weights, largest, precision)
    rounded = [(2 * q * weight + largest) // (2 * largest) for weight in weights]
    remainders = [q * weight - largest * p for weight, p in zip(weights, rounded, strict=True)]
    if q == 0 or precision * max(map(abs, remainders)) > largest:
        raise SolverFault("lattice reduction fell short of its guarantee")
    return rounded, remainders


def small_vectors(weights: Sequence[int], norm: int) -> Iterator[dict[int, int]]:
    """The vectors that decide the sign of ⟨w, x⟩, in order. Each maps a weight to its entry, and may leave out a 0.

    Each round approximates what the last one left, and clears at least one coordinate. Equal weights have one
    coordinate between them, since merging coordinates never lengthens an x.
    """
    left = {weight: weight for weight in weights if weight != 0}
    while left:
        rounded, remainders = _approximate(list(left.values()), norm)
        yield dict(zip(left, rounded, strict=True))
        left = {weight: remainder for weight, remainder in zip(left, remainders, strict=True) if remainder != 0}


def base_for(digits: Iterable[int], norm: int) -> int:
    """A number above |⟨digits, x⟩| for every short x, so that these digits cannot outweigh the earlier ones."""
    return norm * max(map(abs, digits)) + 1


def compress(weights: Sequence[int], norm: int) -> list[int]:
    """Weights that give ⟨w, x⟩ the same sign for every integer x with ‖x‖₁ ≤ `norm`, which is the paper's K.

    >>> a, b, c = compress([10**50, 10**50 + 1, 2 * 10**50 + 1], 3)
    >>> a < b < 2 * a and a + b == c < 100
    True
    """
    compressed = dict.fromkeys(weights, 0)
    for digits in small_vectors(weights, norm):
        base = base_for(digits.values(), norm)
        compressed = {weight: base * so_far + digits.get(weight, 0) for weight, so_far in compressed.items()}
    return [compressed[weight] for weight in weights]
