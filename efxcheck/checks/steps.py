"""Counting the work that real code does, without its help."""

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
    count = 0

    def trace(frame: FrameType, event: str, argument: Any) -> Any:
        nonlocal count
        count += event == "line"
        return trace

    before, collecting = sys.gettrace(), gc.isenabled()
    # A collection could run other objects' finalisers in the midst of the count.
    gc.disable()
    sys.settrace(trace)
    try:
        function()
    finally:
        sys.settrace(before)
        if collecting:
            gc.enable()
    return count


def cells_touched(function: Callable[[type], object]) -> int:
    """The array entries that numpy computes, where a call makes its arrays of the type that it is given."""
    count = 0

    class Counted(np.ndarray[Any, Any]):
        def __array_ufunc__(self, ufunc: Any, method: Any, *inputs: Any, **options: Any) -> Any:
            nonlocal count
            if "out" in options:
                options["out"] = tuple(map(np.asarray, options["out"]))
            result = np.asarray(getattr(ufunc, method)(*map(np.asarray, inputs), **options))
            count += max(result.size, *map(np.size, inputs))
            return result.view(Counted)

    function(Counted)
    return count
