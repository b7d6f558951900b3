"""The one error type for bad input."""

from __future__ import annotations

from problems.digits import any_length


class InputError(ValueError):
    """Bad input. The message is one line: the place, then the cause."""

    def at(self, place: str) -> InputError:
        """The same error, with an enclosing place put first."""
        return type(self)(f"{place}: {self}")


class Unsupported(InputError):
    """Input of a kind that efxcheck does not take. From a gadget, it is no evidence that the gadget is wrong."""


def wrong_type(field: str, wanted: str, value: object) -> InputError:
    """A missing value is a fault. Any other type may be meant, and is merely not supported."""
    return (InputError if value is None else Unsupported)(f"{field}: expected {wanted}, got {brief(value)}")


@any_length()
def _spelt(value: object) -> str:
    return str(value)


def brief(value: object) -> str:
    """A value as an error message quotes it: on one line, and short."""
    if isinstance(value, int) and value.bit_length() > 130:
        return f"a number of {value.bit_length()} bits"
    if isinstance(value, list | tuple | dict):
        return "an object" if isinstance(value, dict) else "a list"
    text = repr(value) if isinstance(value, str) else str(value) if isinstance(value, int) else _spelt(value)
    return text if len(text) <= 42 else text[:40] + "…"
