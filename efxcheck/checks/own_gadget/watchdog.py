"""Timing a reader's code, and stopping it. Start with `Watchdog`.

A signal makes the main thread look at its own stack at short intervals, as a sampling profiler does. So the reader's
functions run unchanged. A second thread must not do the looking: it would keep frames alive and then free their
objects, and Z3 crashes if that happens in another thread.

Only the main thread gets signals, so code in any other is neither timed nor stopped.
"""

from __future__ import annotations

import _thread
import signal
import sys
import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from inspect import CO_GENERATOR
from pathlib import Path
from time import thread_time
from types import CodeType, FrameType

from efxcheck import origins
from reductions import Reduction
from reductions.base import MAPS
from solvers import own_decide, waiting

# The seconds between two looks.
TICK = 0.025
# Programs rarely use either signal. Unlike the one of Windows, SIGURG also ends a sleep or a wait for input.
SIGNAL = signal.Signals["SIGBREAK" if sys.platform == "win32" else "SIGURG"]


@dataclass(frozen=True)
class Call:
    """A call of the reader's code: the function's `name`, its `frame`, and the `line` that it has reached."""

    name: str
    frame: FrameType
    line: str


class Watchdog:
    """Counts the `seconds` that a reader's functions take within `watching`, by their names.

    It stops the block if one call lasts for `stuck` seconds, or if all calls together last for `most_seconds`.
    """

    def __init__(self, reduction: Reduction, *, stuck: float, most_seconds: float) -> None:
        self.stuck = stuck
        self.most_seconds = most_seconds
        # The call that was under way when the block was stopped, and whether that one call had taken all the time.
        self.stopped_in: Call | None = None
        self.was_stuck = False
        self._seconds: Counter[str] = Counter()
        self._map_names = _map_names(reduction)
        self._outer_frames: set[FrameType] = set()
        # The frame of the call that the last look found, and how long that call has lasted.
        self._call_frame: FrameType | None = None
        self._call_seconds = 0.0

    @property
    def seconds(self) -> Counter[str]:
        """A copy of the count so far. Subtracting an earlier copy gives the seconds in between."""
        return self._seconds.copy()

    @contextmanager
    def watching(self) -> Iterator[None]:
        """Watch a block. If it is stopped, it ends without an exception, and `stopped_in` is set."""
        if threading.current_thread() is not threading.main_thread():
            yield
            return
        # The frames that exist already, such as those of a reader's test function, are not the gadget's.
        self._outer_frames = set(_stack(sys._getframe()))
        ticker = _Ticker()
        handler = signal.signal(SIGNAL, lambda number, frame: self._look(frame, ticker.seconds_since_asked()))
        try:
            ticker.start()
            yield
        except waiting.Interrupted:
            if self.stopped_in is None:
                raise
        finally:
            ticker.stop()
            signal.signal(SIGNAL, signal.SIG_DFL if handler is None else handler)
            self._outer_frames, self._call_frame = set(), None

    def _look(self, frame: FrameType | None, seconds: float) -> None:
        """Count the seconds since the last look for the call that is under way, and stop it if they are too many."""
        call = self._call_in([each for each in _stack(frame) if each not in self._outer_frames])
        if call is None:
            self._call_frame = None
            return
        if call.frame is not self._call_frame:
            self._call_frame, self._call_seconds = call.frame, 0.0
        self._call_seconds += seconds
        # A `Counter` takes floats, though its type does not say so.
        self._seconds[call.name] += seconds  # type: ignore[assignment]
        is_stuck = self._call_seconds >= self.stuck and _can_be_stuck(call)
        if self.stopped_in is None and (is_stuck or self._seconds.total() >= self.most_seconds):
            self.stopped_in, self.was_stuck = call, is_stuck
        # This is repeated at each look, since the reader's code may catch it.
        self.raise_if_stopped()

    def raise_if_stopped(self) -> None:
        """End the block if a call was stopped. Call this before using a result of the reader's code.

        That code may catch the stop and return some value, which would then pass for an answer.
        """
        if self.stopped_in is not None:
            raise waiting.Interrupted

    def _call_in(self, stack: list[FrameType]) -> Call | None:
        """Return the outermost call of the reader's code, in a stack that is listed from the inside out."""
        readers = [frame for frame in stack if self._is_readers(frame.f_code)]
        if readers:
            innermost, outermost = readers[0], readers[-1]
            name = self._map_names.get(outermost.f_code, outermost.f_code.co_name)
            return Call(name, outermost, f"{Path(innermost.f_code.co_filename).name}, line {innermost.f_lineno}")
        for frame in stack:
            # `decide` runs in a thread of its own, and this function waits for it.
            if frame.f_code is own_decide.call_within.__code__:
                return Call(own_decide.NAME, frame, line="")
        return None

    def _is_readers(self, code: CodeType) -> bool:
        # Code that Python or a library makes from text, such as a dataclass's methods, has a name like "<string>".
        is_generated = code.co_filename.startswith("<")
        return code in self._map_names or (origins.is_foreign(code.co_filename) and not is_generated)


class _Ticker:
    """A thread that signals the main thread at each tick. Its clock stands still while the process is paused."""

    def __init__(self) -> None:
        self._ticks = self._ticks_when_asked = 0
        self._cpu_when_asked = thread_time()
        self._is_running = threading.Lock()
        self._thread = threading.Thread(target=self._tick, args=(threading.get_ident(),), daemon=True)

    def start(self) -> None:
        self._is_running.acquire()
        self._thread.start()

    def stop(self) -> None:
        self._is_running.release()
        self._thread.join()

    def _tick(self, main_thread: int) -> None:
        while not self._is_running.acquire(timeout=TICK):
            self._ticks += 1
            if sys.platform == "win32":
                _thread.interrupt_main(SIGNAL)
            else:
                signal.pthread_kill(main_thread, SIGNAL)

    def seconds_since_asked(self) -> float:
        """Ticks miss native code that keeps all other threads waiting, and the processor's time misses a sleep."""
        ticks, cpu = self._ticks, thread_time()
        seconds = max((ticks - self._ticks_when_asked) * TICK, cpu - self._cpu_when_asked)
        self._ticks_when_asked, self._cpu_when_asked = ticks, cpu
        return seconds


def _can_be_stuck(call: Call) -> bool:
    """A call of `decide` has a limit of its own. A generator keeps its frame however often it yields."""
    return call.name != own_decide.NAME and not call.frame.f_code.co_flags & CO_GENERATOR


def _map_names(reduction: Reduction) -> dict[CodeType, str]:
    """Return the code of each of the gadget's maps, with the name of its field. A lambda has no better one."""
    names = {}
    for stage in reduction.stages:
        functions = {name: getattr(stage, name) for name in MAPS}
        if stage.layout:
            functions["build"] = stage.layout
        for name, function in functions.items():
            code = getattr(function, "__code__", None)
            if code and not code.co_filename.startswith(origins.OURS):
                names[code] = name
    return names


def _stack(frame: FrameType | None) -> Iterator[FrameType]:
    while frame is not None:
        yield frame
        frame = frame.f_back
