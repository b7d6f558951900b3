"""The instances on which claims are tested. The same seed always gives the same instances.

A generator may aim at a yes-instance or a no-instance, but nothing relies on its aim: a solver gives the answer.

Start with `sources`, which has the families of instances. A family is a named way of drawing random lists of numbers.

- `supply` decides which instances the check of a reduction gets.
- `constants` and `searching` make instances for one particular gadget.
- `textbook` has the families of 3-SAT, Vertex Cover and the other textbook problems.
- `strategies` draws from a Hypothesis strategy, which is how a reader's own problem describes its instances.
- `allocations` makes instances of MinCost-EFx and of fair division, for the claims about algorithms.
"""

from random import Random


def seeded(*labels: object) -> Random:
    """Return a random stream that depends on the labels alone.

    The labels are joined into one text, since a text seed does not depend on Python's hash order.

    >>> seeded(0, "planted").random() == seeded(0, "planted").random()
    True
    """
    return Random("/".join(map(str, labels)))
