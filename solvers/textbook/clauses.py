"""3-SAT with CP-SAT. The chosen variables are the true ones."""

from problems import ThreeSat
from solvers.budget import Budget
from solvers.progress import Progress
from solvers.textbook.choosing import Choice


def search(progress: Progress[ThreeSat], budget: Budget) -> None:
    """Decide the formula, with a constraint for each clause."""
    formula = progress.instance
    choice = Choice(formula.variables, progress, budget)
    for clause in formula.clauses:
        choice.charge(terms=3)
        literals = [choice.chosen[literal - 1] if literal > 0 else ~choice.chosen[-literal - 1] for literal in clause]
        choice.model.add_bool_or(literals)

    def assignment(positions: list[int]) -> list[bool]:
        true = set(positions)
        return [i in true for i in range(formula.variables)]

    choice.decide(assignment)
