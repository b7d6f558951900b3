"""Python refuses to turn very long integers into text. Exact results may be longer."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from typing import Any

from problems.locks import fork_safe_lock

_lock = fork_safe_lock()
# The host's limit, once for each block that is running in any thread.
_held: list[int] = []


@contextmanager
def any_length() -> Iterator[None]:
    """Lift Python's limit on digits for a block or a function, and put the host program's back afterwards."""
    with _lock:
        _held.append(_held[0] if _held else sys.get_int_max_str_digits())
        sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        with _lock:
            before = _held.pop()
            sys.set_int_max_str_digits(0 if _held else before)


def spelt_out(instance: Any) -> str:
    """A dataclass's usual `repr`, however long its numbers."""
    with any_length():
        shown = (f"{field.name}={getattr(instance, field.name)!r}" for field in fields(instance) if field.repr)
        return f"{type(instance).__name__}({', '.join(shown)})"
