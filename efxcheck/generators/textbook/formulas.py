"""Instances of 3-SAT. The size is the number of clauses, give or take any that were drawn twice and are dropped.

Clauses are drawn with one to three different literals, and a short one is then filled by repeating them. With three
different variables in each clause, it takes eight clauses to be unsatisfiable. With repeats, it takes two.

Few small random formulas are unsatisfiable, so those are made by *splitting*. A clause C is replaced by A ∨ x and
B ∨ ¬x, where A and B together are C. The two imply C. So from the empty clause, every split leaves an unsatisfiable
formula, and often one that needs all of its clauses for that.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations
from random import Random

from efxcheck.generators.textbook.drawing import Arguments, Generators, coin, first_wanted
from problems import ThreeSat

Clauses = list[list[int]]
# A formula with more variables has too many assignments to try, so its answer is not aimed at.
MOST_VARIABLES_SEARCHED = 7


def _formula(rng: Random, clauses: Clauses) -> tuple[int, Clauses]:
    """Drop repeated clauses, number the variables that occur from 1 in a random order, and fill the short clauses."""
    different = list(dict.fromkeys(tuple(sorted(clause)) for clause in clauses))
    rng.shuffle(different)
    variables = sorted({abs(literal) for clause in different for literal in clause})
    rng.shuffle(variables)
    renamed = {sign * old: sign * new for new, old in enumerate(variables, start=1) for sign in (1, -1)}
    filled = [[*clause, *rng.choices(clause, k=3 - len(clause))] for clause in different]
    return len(variables), [[renamed[literal] for literal in rng.sample(clause, 3)] for clause in filled]


def _signed(rng: Random, variable: int) -> int:
    return rng.choice((variable, -variable))


def _some_variables(rng: Random, variables: int) -> list[int]:
    """One to three different variables."""
    return rng.sample(range(1, variables + 1), rng.randint(1, min(variables, 3)))


def _with_either_answer(rng: Random, size: int, clause_on: Callable[[list[int]], list[int]]) -> Arguments:
    """Draw random formulas until one has the answer that a coin asks for."""
    variables = 2 + size // 3
    wants_yes = coin(rng)

    def draw() -> tuple[int, Clauses]:
        return _formula(rng, [clause_on(_some_variables(rng, variables)) for _ in range(max(size, 2))])

    def is_wanted(drawn: tuple[int, Clauses]) -> bool:
        formula = ThreeSat(*drawn)
        return any(map(formula.is_solution, formula.candidates())) == wants_yes

    return first_wanted(draw, is_wanted) if variables <= MOST_VARIABLES_SEARCHED else draw()


def _split(rng: Random, clause: list[int], variable: int, shared: list[int]) -> Clauses:
    """Split a clause on a variable that it lacks. Both halves get the `shared` literals, and one gets each other."""
    others = [literal for literal in clause if literal not in shared]
    rng.shuffle(others)
    room = 2 - len(shared)
    cut = rng.randint(max(len(others) - room, 0), min(len(others), room))
    literal = _signed(rng, variable)
    return [[*shared, *others[:cut], literal], [*shared, *others[cut:], -literal]]


def _absent_variable(rng: Random, clause: list[int], variables: int) -> int:
    """A variable that the clause lacks, of at least four."""
    while True:
        variable = rng.randint(1, variables)
        if variable not in clause and -variable not in clause:
            return variable


def _take_any(rng: Random, clauses: Clauses) -> list[int]:
    return clauses.pop(rng.randrange(len(clauses)))


def _unsatisfiable(rng: Random, size: int) -> Clauses:
    variables = rng.randint(4, max(size, 4))
    clauses: Clauses = [[]]
    while len(clauses) < max(size, 2):
        clause = _take_any(rng, clauses)
        # Sharing keeps clauses long. A full clause has room to share only one of its literals.
        shared = clause[:1] if len(clause) == 3 else [literal for literal in clause if rng.random() < 0.7]
        clauses += _split(rng, clause, _absent_variable(rng, clause, variables), shared)
    return clauses


def _flipped(rng: Random, clauses: Clauses) -> Clauses:
    """Negate one literal. An assignment that failed only that clause now satisfies the formula."""
    clause = rng.choice(clauses)
    clause[rng.randrange(len(clause))] *= -1
    return clauses


def _uniform(rng: Random, size: int) -> Arguments:
    return _with_either_answer(rng, size, lambda variables: [_signed(rng, variable) for variable in variables])


def _monotone(rng: Random, size: int) -> Arguments:
    def of_one_sign(variables: list[int]) -> list[int]:
        return variables if coin(rng) else [-variable for variable in variables]

    return _with_either_answer(rng, size, of_one_sign)


def _planted(rng: Random, size: int) -> Arguments:
    """Clauses of three different variables, whose first literals are all true under one assignment."""
    true_literals = [_signed(rng, variable) for variable in range(1, rng.randint(3, 4 + size // 3) + 1)]
    drawn = (rng.sample(true_literals, 3) for _ in range(size))
    return _formula(rng, [[first, _signed(rng, second), _signed(rng, third)] for first, second, third in drawn])


def _near_miss(rng: Random, size: int) -> Arguments:
    return _formula(rng, _unsatisfiable(rng, size))


def _one_flip(rng: Random, size: int) -> Arguments:
    return _formula(rng, _flipped(rng, _unsatisfiable(rng, size)))


def _distinct_variables(rng: Random, size: int) -> Arguments:
    """Three rounds of splits that share everything give eight full clauses, and further splits keep them full."""
    variables = rng.randint(4, max(size // 2, 4))
    clauses: Clauses = [[]]
    for _ in range(3):
        halves = [_split(rng, clause, _absent_variable(rng, clause, variables), shared=clause) for clause in clauses]
        clauses = [half for pair in halves for half in pair]
    while len(clauses) < size:
        clause = _take_any(rng, clauses)
        clauses += _split(rng, clause, _absent_variable(rng, clause, variables), shared=[rng.choice(clause)])
    return _formula(rng, _flipped(rng, clauses) if coin(rng) else clauses)


def _few_occurrences(rng: Random, size: int) -> Arguments:
    """Each split is on a new variable, and shares a literal only if its variable is in just two clauses so far."""
    clauses: Clauses = [[]]
    occurrences: Counter[int] = Counter()
    for variable in range(1, max(size, 2)):
        clause = _take_any(rng, clauses)
        shared = [literal for literal in clause if occurrences[abs(literal)] == 2 and coin(rng)][:1]
        clauses += _split(rng, clause, variable, shared)
        occurrences.update([variable, variable, *map(abs, shared)])
    return _formula(rng, _flipped(rng, clauses) if coin(rng) else clauses)


def _every_small() -> Iterator[Arguments]:
    for variables, literals in ((1, [1, -1]), (2, [1, -1, 2, -2])):
        short = [clause for length in (1, 2, 3) for clause in combinations(literals, length)]
        filled = [(*clause, clause[-1], clause[-1])[:3] for clause in short]
        for count in (1, 2, 3):
            for clauses in combinations(filled, count):
                yield variables, clauses


GENERATORS = Generators(
    families={
        "uniform": _uniform,
        "planted": _planted,
        "near-miss": _near_miss,
        "one-flip": _one_flip,
        "distinct-variables": _distinct_variables,
        "monotone": _monotone,
        "few-occurrences": _few_occurrences,
    },
    sizes=range(1, 13),
    every_small=_every_small,
    every_small_in_words=(
        "every formula of 1 to 3 different clauses on 1 or 2 variables, with each clause written in one way"
    ),
)
