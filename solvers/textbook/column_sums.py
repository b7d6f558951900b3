"""Subset Sum with CP-SAT, as addition is done by hand: a column for each digit, and a carry into the next.

So the model's own numbers are small, however long those of the instance are.
"""

from ortools.sat.python import cp_model

from problems import SubsetSum
from solvers.budget import Budget
from solvers.progress import Progress
from solvers.textbook.choosing import Choice

# Any base gives the right answer. In this one, a column's sum stays far below what CP-SAT can hold.
BASE = 2**16


def search(progress: Progress[SubsetSum], budget: Budget, base: int = BASE) -> None:
    """Choose numbers whose sum has the goal's digit in every column, and leaves no carry at the end."""
    instance = progress.instance
    choice = Choice(instance.count, progress, budget)
    # These hold the digits that have no column yet.
    numbers, goal = list(instance.numbers), instance.goal
    carry = choice.model.new_constant(0)
    greatest_carry = 0
    while goal > 0 or any(numbers):
        choice.charge(terms=instance.count + 1)
        digits = [number % base for number in numbers]
        column = cp_model.LinearExpr.weighted_sum(choice.chosen, digits) + carry
        greatest_carry = (sum(digits) + greatest_carry) // base
        carry = choice.model.new_int_var(0, greatest_carry, "")
        choice.model.add(column == goal % base + base * carry)
        numbers = [number // base for number in numbers]
        goal //= base
    choice.model.add(carry == 0)
    choice.decide()
