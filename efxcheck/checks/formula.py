"""A bound that is written once: a claim's statement prints it, and its lemmas and tests compute with it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

AS_PYTHON = str.maketrans({"−": "-", "·": "*", "²": "**2", "³": "**3"})


@dataclass(frozen=True)
class Formula:
    """Arithmetic in some letters, as a statement prints it. Products are written with a dot, and each
    quotient has a letter in it, which keeps it exact.

    >>> ratio = Formula("2 − 1/n")
    >>> f"within {ratio}", ratio.at(n=3)
    ('within 2 − 1/n', Fraction(5, 3))
    """

    text: str

    def __str__(self) -> str:
        return self.text

    def at(self, **letters: Any) -> Any:
        """Its exact value. A letter may be a number, a function or one of a prover's unknowns."""
        exact = {letter: value if callable(value) else Fraction(1) * value for letter, value in letters.items()}
        return eval(self.text.translate(AS_PYTHON), {"__builtins__": {}}, exact)
