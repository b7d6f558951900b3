"""Everything that is specific to the paper *Minimizing the Cost of EFx Allocations*, by Eva Deltl.

- `claims` turns each of the paper's results into statements that can be tested or proved. Start there to compare our
  code with the paper.
- `findings` holds our account of each step that fails as printed, as text files.
- `coq` lists the theorems that `formal/` proves.
- `pages` writes the report from the results of a run and from those texts.
"""
