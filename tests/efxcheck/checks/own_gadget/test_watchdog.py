import signal
import time
from contextlib import suppress
from math import inf

import pytest

from efxcheck import Partition, Reduction
from efxcheck.checks.own_gadget import watchdog
from efxcheck.checks.own_gadget.watchdog import Watchdog


def spins(s):
    while True:
        pass


def sleeps(s):
    time.sleep(3600)


def catches_the_first_stop(s):
    with suppress(BaseException):
        spins(s)
    spins(s)


def gadget(build):
    return Reduction("g", Partition, build, target=Partition)


@pytest.mark.parametrize("build", [spins, sleeps, catches_the_first_stop])
def test_a_call_that_does_not_return_is_named_and_stopped(build):
    watched = Watchdog(gadget(build), stuck=0.1, most_seconds=inf)
    with watched.watching():
        build(None)
    assert watched.was_stuck
    assert watched.stopped_in.name == "build"
    assert watched.stopped_in.line.startswith("test_watchdog.py, line")
    assert signal.getsignal(watchdog.SIGNAL) == signal.SIG_DFL


def test_many_calls_that_return_are_not_stuck():
    def build(s):
        time.sleep(0.005)

    watched = Watchdog(gadget(build), stuck=0.2, most_seconds=0.3)
    with watched.watching():
        while True:
            build(None)
    assert not watched.was_stuck
    assert watched.seconds["build"] >= 0.3


def test_time_outside_the_gadget_is_not_counted():
    watched = Watchdog(gadget(spins), stuck=0.01, most_seconds=0.01)
    with watched.watching():
        time.sleep(0.1)
    assert (watched.stopped_in, watched.seconds) == (None, {})


def test_a_generator_that_goes_on_yielding_is_not_stuck():
    def candidates():
        while True:
            yield time.sleep(0.01)

    watched = Watchdog(gadget(spins), stuck=0.05, most_seconds=0.2)
    with watched.watching():
        list(candidates())
    assert (watched.stopped_in.name, watched.was_stuck) == ("candidates", False)
