"""Solvers for the five textbook problems.

few_candidates.py   enumeration, for an instance so small that calling CP-SAT would take longer
clauses.py, vertex_cover.py, triples.py
                    CP-SAT's models of 3-SAT, of Vertex Cover, and of Exact Cover and 3-Dimensional Matching
sums.py             Subset Sum by a table of sums
column_sums.py      CP-SAT's model of Subset Sum, for numbers of any length
digits.py           the same model, where the numbers' digits make it easy
choosing.py         running any of those models
"""
