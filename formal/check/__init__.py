"""`make formal`: build the Coq proofs, and check what the kernel alone would not.

- `coq` runs Coq's programs.
- `audit` checks that nothing is assumed, that each statement has its examples, and that the report's list is right.
- `comparison` evaluates Coq's functions and compares them with the Python. The cases come from `definitions`,
  `gadgets` and `algorithms`, on the seeded `inputs`. `Shown.v` turns Coq's results into lists.
"""
