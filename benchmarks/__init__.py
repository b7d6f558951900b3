"""Measurements of speed and memory, which docs/performance.md reports. No test depends on them.

`make bench` runs `__main__.py`, which lists the parts. Start with `solving.py`: it times `solve` against the models
in `peers.py`, on the instances of `families.py`. `public.py` and `stopping.py` are run on their own.
"""
