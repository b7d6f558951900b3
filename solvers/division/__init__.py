"""Solvers for `FairDivision`. Each module has `divide(best, budget)`."""
