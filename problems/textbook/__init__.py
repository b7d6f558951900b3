"""Five problems that hardness proofs often start from or lead to, each in a file of its own.

    subset_sum.py       Subset Sum
    three_sat.py        3-SAT
    vertex_cover.py     Vertex Cover
    exact_cover.py      Exact Cover by 3-Sets
    three_matching.py   3-Dimensional Matching

`base.py` has what they share. Each class takes the degenerate instances that a reduction may produce, such as a graph
with a repeated edge or a formula with no clauses. The instances that we generate as sources have none of that.
"""
