"""The prover. It shows a reduction's promise for all numbers, from the same code that builds its instances.

The gadget runs on unknown numbers, and Z3 is asked for an instance that breaks the promise. The answer `unsat` says
that there is none. docs/prover.md follows Theorem 1 through every step, and is the place to start.

Each folder uses only those before it:

1. `symbolic/` runs Python code on unknowns, down every path.
2. `encoding/` restates the problems' definitions as formulas.
3. `kinds/` has the three kinds of proof: for a fixed length, for any length, and for any number of bins.

Underneath, `smt.py` asks Z3. `obligations.py` has the two questions that are asked of any statement, and `formulas.py`
the table in which a report shows the gadget as the prover saw it. The caller is `efxcheck/checks/proving.py`.
"""
