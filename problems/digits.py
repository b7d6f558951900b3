"""Python refuses to turn very long integers into text, or text into them. Exact results may be longer."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields

from problems.locks import fork_safe_lock

NO_LIMIT = 0

_lock = fork_safe_lock()
# The host program's limit, once for each `unlimited_digits` block that is running in any thread.
_saved_limits: list[int] = []


@contextmanager
def unlimited_digits() -> Iterator[None]:
    """Lift Python's limit on digits for a block or a function.

    The limit belongs to the whole process. So the first block to start saves it, and the last to end puts it back.
    """
    with _lock:
        hosts_limit = _saved_limits[0] if _saved_limits else sys.get_int_max_str_digits()
        _saved_limits.append(hosts_limit)
        sys.set_int_max_str_digits(NO_LIMIT)
    try:
        yield
    finally:
        with _lock:
            _saved_limits.pop()
            sys.set_int_max_str_digits(NO_LIMIT if _saved_limits else hosts_limit)


def spelt_out(instance: object) -> str:
    """Return a dataclass's usual `repr`, however long its numbers are."""
    names = [field.name for field in fields(instance) if field.repr]  # type: ignore[arg-type]
    with unlimited_digits():
        shown = ", ".join(f"{name}={getattr(instance, name)!r}" for name in names)
    return f"{type(instance).__name__}({shown})"
