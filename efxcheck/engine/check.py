"""The name under which 6ddf76c pickled an outcome."""

from efxcheck.checks.check import Outcome

__all__ = ["Outcome"]
