"""Step 2 of a proof: the problems' definitions, restated as formulas about an unknown allocation.

These formulas are trusted: if one differs from the definition in `problems`, a proof is about the wrong thing. So they
are short, and the tests compare each with its definition on real allocations.

Start with `instances.py`, which says when an allocation solves an instance, and what its objective value is.

For a known number of items:

- `allocation.py` has the symbolic allocation, with one Boolean unknown for each agent and item.
- `instances.py` encodes each of our problems, with `fairness.py` and `efficiency.py` for values that differ by agent.

For any number of items:

- `summaries.py` describes a list, and each part of it, by a few quantities such as its length and its total.
- `bundles.py` does the same for the lemmas about EFx.

For both:

- `sources.py` says when some parts solve a source problem, and when they show that it has a solution.
- `facts.py` has small truths that are added to help Z3, each of which Z3 proves first.
"""
