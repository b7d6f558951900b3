"""Solvers for `FairDivision`, in which values differ by agent. Start with `scores.py`, which the others build on."""
