"""A bound that is written once: a claim's statement prints it, and its lemmas and tests compute with it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

AS_PYTHON = str.maketrans({"−": "-", "·": "*", "²": "**2", "³": "**3"})


@dataclass(frozen=True)
class Formula:
    """Arithmetic in some letters, as a statement prints it.

    Write products with a dot. Put a letter in each quotient: the letters are given as fractions, so that keeps
    the quotient exact, where 4/3 alone would be a float.

    >>> ratio = Formula("2 − 1/n")
    >>> f"within {ratio}", ratio.at(n=3)
    ('within 2 − 1/n', Fraction(5, 3))
    """

    text: str

    def __str__(self) -> str:
        return self.text

    def at(self, **letters: Any) -> Any:
        """Its exact value. A letter may be a number, a function or one of a prover's unknowns."""
        # Multiplying by a fraction turns an integer into one, and works for an unknown too.
        exact = {letter: value if callable(value) else Fraction(1) * value for letter, value in letters.items()}
        # The text is a constant in our own claims, and never a user's input.
        return eval(self.text.translate(AS_PYTHON), {"__builtins__": {}}, exact)
