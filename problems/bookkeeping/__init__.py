"""What efxcheck does with instances of the built-in problems, apart from judging their solutions.

None of this is part of a definition. The problem classes hand these jobs over, one module to a job:

    records.py      an instance as JSON, and as text
    measures.py     which instance is the smaller, and what range of instances a run has covered
    shrinking.py    slightly smaller instances, with which a counterexample is made small
    generating.py   every small list of numbers, and random instances of 3-Partition
    textbook_shrinking.py, strategies.py
                    smaller instances and Hypothesis strategies, for the problems in `textbook/`

The classes import these modules, and not the other way round. So `data.py` says what is read of an instance.
"""
