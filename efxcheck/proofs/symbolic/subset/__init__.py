"""The subset of Python that runs alike on unknowns and on integers, and the copy of a gadget that stays inside it.

Some code can tell an unknown from an integer without the unknown noticing: `isinstance(x, int)`, `x is y`, or a `try`
around a refusal. Other code remembers earlier calls. A proof about such code would be about another function than the
one that runs. So a gadget is proved only through a copy that can reach nothing but what is listed as allowed.

Start with `copier.py`, which makes the copy.

- `bytecode.py` lists the allowed instructions and attributes.
- `stand_ins.py` lists the allowed library functions, and replaces those that need help with unknowns.
- `witness_maps.py` makes sure that `lift` and `extract`, which are not copied, cannot change what the copy read.
- `reach.py` finds every value that a gadget's functions can get at.
"""
