"""Testing a reader's own gadget. Nobody knows beforehand how hard its targets are, or whether its code ends.

Start with `method.py`, which adds all this to the check that the paper's gadgets get.

    allowance.py    how much work and time a task may use
    growth.py       a first probe: how large may a source be before the construction is too large or too slow?
    tasks.py        which instances a task tries, and the search for enough of each answer
    ladder.py       their order: small ones first, and no larger ones than still finish
    trial.py        checking them, and keeping the accounts
    watchdog.py     timing the reader's code, and stopping it
    shortfall.py    why a gadget stayed undecided, and what to try next
    slips.py        mistakes in the file that would otherwise pass for a refutation
    gaps.py         the gap table, within the same limits
"""
