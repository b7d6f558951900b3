"""The methods that test a claim, and the results and certificates that they leave.

Start with `claim.py`, which defines a claim and the interface of a method. Then read `check.py`, which takes one
instance through a reduction and back, and names the files of its steps.

| the method for                 | is in                | and is helped by                                          |
|--------------------------------|----------------------|-----------------------------------------------------------|
| a reduction                    | `reduction_check.py` | `family_task`, `tally`, `failing_sources`, `proving`      |
| a reader's own reduction       | `own_gadget/`        | `doubting`, `floats`, `target_size`                       |
| a statement, on many cases     | `property_check.py`  | `measures`, `steps`                                       |
| a statement, by Z3             | `argument.py`        | `formula`                                                 |
| a calculation, by sympy        | `algebra.py`         |                                                           |
| the width of a reduction's gap | `gap_table.py`       |                                                           |
| faulty versions of a gadget    | `mutant_check.py`    | `mutation`, `source_edits`, `probes`                      |

What they find has its types in `results.py`, and becomes JSON in `codec.py`. `coverage.py` says which cases ran.
A counterexample is made small by `shrink.py`, gets its facts from `evidence.py`, and is stored and replayed by
`certificates.py`.
"""
