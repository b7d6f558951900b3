"""Lists and ranges whose length is the unknown number of bins, as in `[0] + [1] * s.bins` and `range(1, s.bins + 1)`.

Code can make one, and put a list in front of a list, and nothing more. Only the proof for any number of bins lets
them be made at all; it then reads their parts. No attribute here has a name that a gadget is allowed to read.
"""

from __future__ import annotations

from efxcheck.proofs.symbolic.errors import NotSymbolic, refusing


class UnknownLength:
    """A sequence of unknown length, which refuses whatever would need its entries."""

    __iter__ = __len__ = __bool__ = __eq__ = __hash__ = __repr__ = __getitem__ = refusing("as a length")

    def __radd__(self, front: object) -> UnknownLength:
        raise NotSymbolic("it uses a number as a length")


class RepeatedList(UnknownLength):
    """The list `front + [entry] * repeats`."""

    def __init__(self, front: list[object], entry: object, repeats: object) -> None:
        self.front = front
        self.entry = entry
        self.repeats = repeats

    def __radd__(self, front: object) -> UnknownLength:
        if not isinstance(front, list):
            return super().__radd__(front)
        return RepeatedList([*front, *self.front], self.entry, self.repeats)


class UnknownRange(UnknownLength):
    """The range of `length` consecutive integers from `start`."""

    def __init__(self, start: int, length: object) -> None:
        self.start = start
        self.length = length
