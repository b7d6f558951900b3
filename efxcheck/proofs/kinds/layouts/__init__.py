"""What the proofs for any length and for any number of bins share: running a layout without a list.

A layout says what each number becomes and which extra items are added. It reads the source's length, total and largest
number, but never the list. So it can run on unknowns for those, and on one more unknown that stands for any one number.

Start with `execution.py`, which does that.

- `branches.py` has what a layout builds on one path.
- `proof.py` has the attempt from start to end, all but the two obligations.
- `cross_check.py` compares the branches with real runs.
"""
