"""How a fault is declared: it names something right, says what stands in for it, and lists the claims that notice."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name


@dataclass(frozen=True)
class Fault:
    """`make_wrong` takes what the dotted name `replaces` stands for, and returns what is patched in for it."""

    replaces: str
    make_wrong: Callable
    caught_by: list[str]

    def plant(self, monkeypatch):
        monkeypatch.setattr(self.replaces, self.make_wrong(resolve_name(self.replaces)))


def wrong_function(replaces, caught_by):
    """Declare a wrong version of a function or method. It takes the right one, and then the usual arguments."""

    def declare(wrong):
        def make_wrong(right):
            return lambda *arguments, **keywords: wrong(right, *arguments, **keywords)

        return Fault(replaces, make_wrong, caught_by)

    return declare


def wrong_value(replaces, caught_by):
    """Declare a wrong version of anything else. The decorated function takes the right value and returns the wrong."""
    return lambda make_wrong: Fault(replaces, make_wrong, caught_by)


def faults_in(module):
    """The faults that a module declares."""
    return [value for value in vars(module).values() if isinstance(value, Fault)]
