"""Step 3 of a proof: stating a reduction's promise for Z3. There are three kinds of proof, each wider than the last.

- `fixed_length/` is for lists of one length m and all their values. It takes any construction in the allowed subset.
- `any_length.py` is for lists of any length. It needs a gadget with a layout.
- `any_bins.py` is for lists of any length in any number of bins. It needs a layout with one agent for each bin.

Start with `fixed_length/`, the most direct. The other two share `layouts/`, which runs a layout on a summary of a list.

Each kind states two obligations. *Completeness*: a yes-instance has a solution within the yes-case bound. *Soundness*:
a no-instance has no solution better than the no-case bound, and none within the yes-case bound.

If both hold, the formulas are cross-checked against the real gadget before the proof counts. `real_runs.py` chooses the
instances for that, and each folder has its own `cross_check.py`.
"""
