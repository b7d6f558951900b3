"""The one error type for bad input."""

from __future__ import annotations


class InputError(ValueError):
    """Bad input. The message is one line: the place, then the cause."""

    def at(self, place: str) -> InputError:
        """The same error, with an enclosing place put first."""
        return InputError(f"{place}: {self}")


def brief(value: object) -> str:
    """A value as an error message quotes it: on one line, and short."""
    if isinstance(value, int) and value.bit_length() > 130:
        return f"a number of {value.bit_length()} bits"
    if isinstance(value, list | tuple | dict):
        return "an object" if isinstance(value, dict) else "a list"
    text = repr(value) if isinstance(value, str) else str(value)
    return text if len(text) <= 42 else text[:40] + "…"
