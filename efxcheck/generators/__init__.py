"""Seeded instances. A generator only aims at an answer; the source solver gives the label."""

from random import Random


def seeded(*labels: object) -> Random:
    """A random stream fixed by its labels. Text seeds do not depend on Python's hash order."""
    return Random("/".join(map(str, labels)))
