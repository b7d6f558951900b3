"""The errors for bad input, and how their messages quote a value."""

from __future__ import annotations

from problems.digits import unlimited_digits

# A message describes an integer with more bits than this, instead of spelling it out.
MOST_BITS = 130
# Text is quoted whole up to the first length. Anything longer is cut to the second.
LONGEST_QUOTE, CUT_QUOTE = 42, 40


class InputError(ValueError):
    """Bad input. The message is one line: the place, then the cause."""

    def at(self, place: str) -> InputError:
        """Return the same error, with an enclosing place put first."""
        return type(self)(f"{place}: {self}")


class Unsupported(InputError):
    """Input of a kind that efxcheck does not take. From a gadget, it is no evidence that the gadget is wrong."""


class InexactFloat(Unsupported):
    """A float that is too large to stand for one exact number."""


class UnequalRows(InputError):
    """A table of values whose rows differ in length."""


class NothingBuilt(InputError):
    """A gadget's construction returned None."""


def wrong_type(field: str, wanted: str, value: object) -> InputError:
    """Return the error for a value of the wrong type.

    None is a missing value, and so a fault. Any other type may be meant, and is merely `Unsupported`.
    """
    kind = InputError if value is None else Unsupported
    return kind(f"{field}: expected {wanted}, got {brief(value)}")


def brief(value: object) -> str:
    """Return a value as an error message quotes it, which is short.

    >>> brief("tent"), brief([1, 2]), brief(2**200)
    ("'tent'", 'a list', 'a number of 201 bits')
    """
    if isinstance(value, str):
        text = repr(value)
    elif isinstance(value, int):
        if value.bit_length() > MOST_BITS:
            return f"a number of {value.bit_length()} bits"
        text = str(value)
    elif isinstance(value, list | tuple):
        return "a list"
    elif isinstance(value, dict):
        # That is its name in JSON, where most bad input comes from.
        return "an object"
    else:
        with unlimited_digits():
            text = str(value)
    return text if len(text) <= LONGEST_QUOTE else text[:CUT_QUOTE] + "…"
