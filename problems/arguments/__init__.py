"""Reading the tables and allocations that users pass: lists, numpy arrays, dicts and pandas objects.

Start with `tables.py`, which turns the arguments of `MinCostEFx` and `FairDivision` into tuples of numbers and names.
It reads each list or dict with `lines.py`, in the order that `labels.py` decides. `names.py` checks names, and
`bundles.py` translates allocations between names and numbers.
"""
