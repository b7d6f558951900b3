"""What a notebook shows for the result of `solve` or `check`. Large instances and answers are cut short."""

from collections.abc import Sequence

from efxcheck.checks.check import Outcome
from efxcheck.checks.results import Files
from efxcheck.report import graphs, pictures, worked
from efxcheck.report.instances import instance_table
from efxcheck.report.markdown import escape, label, page, paragraphs, table
from efxcheck.report.single_page import fragment
from problems import FairDivision, GroupingProblem, Groups, MinCostEFx, Problem, Source, TextbookProblem
from problems.digits import unlimited_digits
from problems.plain import shortened, shown
from solvers import Allocation, Decision, Optimum

MOST_ROWS = 40
MOST_ITEMS = 30
LONGEST_LABEL = 40
# An allocation with more agents and items than this, together, is not drawn.
MOST_DRAWN = 2000


@unlimited_digits()
def html(result: Outcome | Optimum | Decision) -> str:
    """Return a result as a piece of HTML, with its drawing inside it."""
    files: Files = {}
    text = _outcome(result, files) if isinstance(result, Outcome) else _result(result, files)
    return fragment(page(text), files)


def _outcome(outcome: Outcome, files: Files) -> str:
    """A check: its verdict, the source, the target, and the target's solution."""
    if outcome.failure:
        verdict = f"**FAILED, {outcome.failure}:** {escape(outcome.detail)}. The counterexample:"
    elif outcome.decided:
        verdict = "**ok**"
    else:
        verdict = "**undecided**"
    blocks = [verdict, f"The source instance has the answer **{outcome.source_answer}**.", _instance(outcome.source)]
    solution = shown(outcome.decision.parts)
    blocks.append(graphs.figures(outcome.source, solution, subject="The source", name="source", files=files))
    if outcome.reduced:
        if outcome.reduced.guard:
            reason = escape(outcome.reduced.guard.reason)
            blocks.append(f"The reduction rules it out, since {reason}, and reduces a fixed no-instance in its place.")
        blocks += ["The reduction makes this target instance:", _instance(outcome.reduced.target)]
    if outcome.result is not None:
        blocks.append(_result(outcome.result, files))
    return paragraphs(*blocks)


def _instance(instance: Problem) -> str:
    if isinstance(instance, GroupingProblem):
        groups, items = instance.grouping_shape
        if max(groups, items) > MOST_ITEMS:
            return f"An instance of {instance.problem} with {items:,} items."
    if graphs.has_graph(instance):
        return f"It is {graphs.in_words(instance)}."
    if isinstance(instance, TextbookProblem):
        return f"It is {escape(shortened(instance.in_words()))}."
    return instance_table(instance)


def _result(result: Optimum | Decision, files: Files) -> str:
    """A solver's answer and, if it has one, its witness."""
    if result.bundles is None:
        witness = None
    elif isinstance(result.instance, Source):
        witness = _parts(result.instance, result.bundles)
    elif isinstance(result.instance, MinCostEFx | FairDivision):
        witness = _bundles(result.instance, result.bundles, files)
    elif isinstance(result.instance, TextbookProblem):
        witness = f"It is solved by {escape(shortened(result.instance.witness_in_words(result.bundles)))}."
    else:
        witness = escape(shown(result.bundles))
    figure = None
    if result.instance is not None:
        figure = graphs.figures(result.instance, shown(result.bundles), subject="The graph", name="graph", files=files)
    return paragraphs(_headline(result), witness, figure)


def _headline(result: Optimum | Decision) -> str:
    if isinstance(result, Decision):
        return f"**{result.answer}** (solver: {result.solver})"
    facts = [f"**{result.status}**"]
    if result.value is not None:
        name = "cost" if isinstance(result, Allocation) else "value"
        facts.append(f"{name} {escape(label(result.value, LONGEST_LABEL))}")
    if result.status in ("bounded", "unknown") and result.bound is not None:
        facts.append(f"the optimum is no better than {escape(label(result.bound, LONGEST_LABEL))}")
    return f"{', '.join(facts)} (solver: {result.solver})"


def _first_few(names: Sequence[object]) -> str:
    if not names:
        return "nothing"
    text = escape(", ".join(label(name, LONGEST_LABEL) for name in names[:MOST_ITEMS]))
    if len(names) > MOST_ITEMS:
        text += f", and {len(names) - MOST_ITEMS:,} more"
    return text


def _parts(source: Source, parts: Groups) -> str:
    rows = []
    for index, part in enumerate(parts[:MOST_ROWS]):
        numbers = [source.numbers[item] for item in part]
        rows.append([index, _first_few(numbers), label(sum(numbers))])
    return table(["part", "numbers", "total"], rows)


def _bundles(instance: MinCostEFx | FairDivision, bundles: Groups, files: Files) -> str:
    values: Sequence[object]
    if isinstance(instance, FairDivision):
        values = instance.utilities(bundles)
    else:
        values = [instance.worth(bundle) for bundle in bundles]
    listed = list(instance.named(bundles).items())[:MOST_ROWS]
    rows = [[escape(agent), _first_few(items), label(values[j])] for j, (agent, items) in enumerate(listed)]
    blocks = [table(["agent", "items", "value"], rows)]
    if len(bundles) > MOST_ROWS:
        blocks.append(f"And {len(bundles) - MOST_ROWS:,} more agents.")
    if instance.agent_count + instance.item_count <= MOST_DRAWN:
        draw = worked.bundle_drawing(instance, bundles, "The bundles")
        blocks.append(pictures.image(draw, "The bundles, as stacks of items", "bundles.svg", files))
    return paragraphs(*blocks)
