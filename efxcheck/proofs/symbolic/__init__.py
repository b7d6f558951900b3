"""Step 1 of a proof: running ordinary Python code on unknown numbers (symbolic execution).

An unknown answers `+`, `*`, `//` and `<` with a formula. When code asks `if` about a formula, it is run once for each
answer, and each run records its path condition: the formula under which real numbers would go the same way.

>>> from efxcheck.proofs.symbolic.context import Context
>>> context = Context()
>>> x = context.integer("x")
>>> [(path.condition.text, path.result) for path in context.paths(lambda: "big" if 2 * x > 9 else "small")]
[('(< 9 (* 2 x))', 'big'), ('(not (< 9 (* 2 x)))', 'small')]

Start with `values.py`, then read `unknowns.py` and `context.py`.

- `values.py` has the unknown numbers and conditions, and `polynomials.py` the algebra inside them.
- `unknowns.py` declares unknowns, joins conditions, and defines what is no polynomial, such as ⌊x/2⌋.
- `context.py` follows code down every path, and turns conditions into questions for Z3.
- `lengths.py` has the lists of unknown length that a proof for any number of bins needs.
- `notation.py` writes a formula for a person to read.
- `subset/` admits only code that is known to run alike on unknowns and on integers.
- `errors.py` has the exception that ends an attempt when code cannot be followed.
"""
