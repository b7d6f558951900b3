"""The solvers of the textbook problems, against enumeration and within limits."""

from itertools import product
from random import Random

import pytest

from efxcheck import ExactCover, Refusal, SubsetSum, ThreeMatching, ThreeSat, VertexCover, solve
from efxcheck.generators.textbook import families_of


def any_sum(rng):
    unit = rng.choice([1, 1, 2**16 - 1, 10**40 + 1])
    numbers = [unit * rng.randrange(12) + rng.randrange(2) for _ in range(rng.randrange(7))]
    return SubsetSum(numbers, sum(rng.sample(numbers, len(numbers) // 2)) + rng.choice([0, 0, 1, 2**16, unit]))


def any_formula(rng):
    variables = rng.randint(1, 3)
    literals = [sign * variable for variable in range(1, variables + 1) for sign in (1, -1)]
    return ThreeSat(variables, [rng.choices(rng.sample(literals, 2), k=3) for _ in range(rng.randrange(12))])


def any_graph(rng):
    vertices = rng.randint(1, 7)
    return VertexCover(
        vertices, [rng.choices(range(vertices), k=2) for _ in range(rng.randrange(12))], rng.randrange(6)
    )


def any_sets(rng):
    elements = rng.choice([3, 6, 6])
    return ExactCover(elements, [rng.sample(range(elements), 3) for _ in range(rng.randrange(8))])


def any_matching(rng):
    size = rng.randint(1, 3)
    return ThreeMatching(size, [rng.choices(range(size), k=3) for _ in range(rng.randrange(9))])


@pytest.mark.parametrize("draw", [any_sum, any_formula, any_graph, any_sets, any_matching])
def test_each_solver_agrees_with_enumeration(draw):
    rng = Random(0)
    answers = []
    for _ in range(40):
        instance = draw(rng)
        answers.append(solve(instance, "enumeration").answer)
        for solver in ("auto", *instance.second_opinions):
            assert solve(instance, solver).answer == answers[-1], (solver, instance)
    assert min(answers.count("yes"), answers.count("no")) >= 5


@pytest.mark.parametrize(
    "instance",
    [SubsetSum([], 0), ThreeSat(0, []), VertexCover(0, [], 10**30), ExactCover(0, []), ThreeMatching(0, [])],
    ids=repr,
)
def test_the_empty_instance_has_the_empty_solution(instance):
    for solver in ("auto", "enumeration", *instance.second_opinions):
        decision = solve(instance, solver)
        assert (decision.answer, decision.parts) == ("yes", [])


def as_subset_sum(formula, base):
    """The textbook reduction: a digit for each variable and each clause, and two numbers to top each clause up."""
    n, m = formula.variables, len(formula.clauses)
    numbers = [
        base ** (m + variable - 1)
        + sum(base**j for j, clause in enumerate(formula.clauses) if sign * variable in clause)
        for variable, sign in product(range(1, n + 1), (1, -1))
    ]
    numbers += [base**j for j in range(m)] * 2
    return SubsetSum(numbers, sum(base ** (m + i) for i in range(n)) + sum(3 * base**j for j in range(m)))


@pytest.mark.parametrize(("family", "answer", "base"), [("planted", "yes", 10), ("near-miss", "no", 7)])
def test_numbers_that_never_carry_are_solved_far_beyond_a_table_of_sums(family, answer, base):
    instance = as_subset_sum(families_of(ThreeSat)[family](Random(0), 60), base)
    assert instance.goal > 2**150
    decision = solve(instance, work_limit=1)
    assert (decision.answer, decision.solver) == (answer, "digits")


def test_numbers_that_carry_are_left_to_the_table_of_sums():
    rng = Random(0)
    instance = SubsetSum([rng.getrandbits(70) for _ in range(33)], 2**73)
    with pytest.raises(Refusal, match="carry in every base"):
        solve(instance, "digits")
    decision = solve(instance, work_limit=1)
    assert (decision.answer, decision.solver) == ("no", "subset-sum")


@pytest.mark.parametrize("kind", [SubsetSum, ThreeSat, VertexCover, ExactCover, ThreeMatching])
def test_a_limit_gives_unknown(kind):
    assert solve(families_of(kind)["planted"](Random(0), 100), work_limit=0.0025).answer == "unknown"


def test_a_search_that_cp_sat_leaves_unfinished_is_unknown():
    rng = Random(0)
    numbers = [rng.getrandbits(40) for _ in range(40)]
    assert solve(SubsetSum(numbers, sum(numbers[:20])), "cp-sat", work_limit=0.02).answer == "unknown"


def test_a_sum_that_has_the_goals_digits_and_a_carry_is_no_solution():
    assert solve(SubsetSum([2**16 - 1, 6], 5), "cp-sat").answer == "no"
