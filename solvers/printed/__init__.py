"""The paper's algorithms exactly as it prints them, faults included. The claims run them, and `solve` never does.

- `covering.py` is the table D′ of Lemma 6. It is right.
- `value_dp.py` is the table D of Lemma 7 and Theorem 5. It accepts allocations that are not EFx.
- `type_dp.py` is the table of Lemma 12 and Theorem 11. It adds up the wrong costs.
- `kernel.py` is Lemma 4 and Corollary 2. Each can lose the optimum.

Each file says where its faults are, with the numbers of their findings in reports/findings.md. The repaired
algorithms are one folder up, under the same file names and in `agent_rules.py`.
"""
