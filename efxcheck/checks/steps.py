"""Counting the work that real code does, for the claims about running time.

The code is watched from outside, so it cannot misreport its work. Unlike seconds, the counts repeat exactly.
"""

import gc
import sys
from collections.abc import Callable
from types import FrameType
from typing import Any

import numpy as np


def lines_run(function: Callable[[], object]) -> int:
    """The lines of Python that a call executes, in libraries too. A line in a loop counts each time."""
    # A first call may import modules or fill caches, which depends on what ran earlier.
    function()
    lines = 0

    def trace(frame: FrameType, event: str, argument: object) -> Any:
        nonlocal lines
        if event == "line":
            lines += 1
        return trace

    earlier_trace = sys.gettrace()
    was_collecting = gc.isenabled()
    # A collection could run other objects' finalisers in the midst of the count.
    gc.disable()
    sys.settrace(trace)
    try:
        function()
    finally:
        sys.settrace(earlier_trace)
        if was_collecting:
            gc.enable()
    return lines


def cells_touched(function: Callable[[type], object]) -> int:
    """The array entries that numpy reads or computes in a call, where one line of Python may do much work.

    `function` is given an array type, and must make its arrays of that type.
    """
    cells = 0

    class Counted(np.ndarray):
        """numpy hands every elementwise operation on such an array to this method."""

        def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: object, **options: Any) -> "Counted":
            nonlocal cells
            # The operation itself runs on plain arrays, or it would come back here.
            arrays = [np.asarray(operand) for operand in inputs]
            if "out" in options:
                options["out"] = tuple(map(np.asarray, options["out"]))
            result = np.asarray(getattr(ufunc, method)(*arrays, **options))
            cells += max(array.size for array in (result, *arrays))
            return result.view(Counted)

    function(Counted)
    return cells
