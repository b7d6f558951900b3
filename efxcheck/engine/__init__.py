"""Holds no code. Release 6ddf76c kept `Outcome` in `engine/check.py`, and its users' pickles name that place.

The class is now in `efxcheck.checks.check`.
"""
