"""The proof for lists of one length m, and all values of their numbers.

The source is a real instance whose numbers are the unknowns s0, s1, and so on. The gadget's own `reduce` runs on it,
and an allocation of the target is a Boolean unknown for each agent and item.

Start with `proof.py`, which states the two obligations. `construction.py` runs the gadget, and `cross_check.py`
compares what came of that with real runs.
"""
