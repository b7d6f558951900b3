"""Results and checks as a notebook shows them."""

from typing import Any

from efxcheck.checks.check import Outcome
from efxcheck.checks.results import Files
from efxcheck.report import pictures, worked
from efxcheck.report.markdown import escape, label, page, table
from efxcheck.report.single_page import fragment
from problems import Dealing, FairDivision, MinCostEFx, Problem, Source
from problems.digits import any_length
from problems.plain import shown
from solvers import Allocation, Decision, Optimum

MOST_ROWS, MOST_ITEMS, MOST_DRAWN = 40, 30, 2000


def _headline(result: Optimum | Decision) -> str:
    if isinstance(result, Decision):
        return f"**{result.answer}** ({result.solver})"
    figures = {"cost" if isinstance(result, Allocation) else "value": result.value}
    figures |= {"bound": result.bound} if result.status in ("bounded", "unknown") else {}
    words = "".join(f", {name} {escape(label(x, 40))}" for name, x in figures.items() if x is not None)
    return f"**{result.status}**{words} ({result.solver})"


def _few(names: list[Any]) -> str:
    more = f", and {len(names) - MOST_ITEMS:,} more" if len(names) > MOST_ITEMS else ""
    return escape(", ".join(label(name, 40) for name in names[:MOST_ITEMS])) + more or "nothing"


def _witness(instance: Any, bundles: Any, files: Files) -> list[str | None]:
    if isinstance(instance, Source):
        parts = [[instance.numbers[item] for item in part] for part in bundles[:MOST_ROWS]]
        return [table(["part", "numbers", "total"], [[k, _few(x), label(sum(x))] for k, x in enumerate(parts)])]
    if not isinstance(instance, MinCostEFx | FairDivision):
        return [escape(shown(bundles))]
    worths = instance.utilities(bundles) if isinstance(instance, FairDivision) else list(map(instance.worth, bundles))
    held = list(instance.named(bundles).items())[:MOST_ROWS]
    rows = [[escape(agent), _few(items), label(worth)] for (agent, items), worth in zip(held, worths, strict=False)]
    draw, small = worked.drawing(instance, bundles, "The bundles"), sum(instance.deal_shape) <= MOST_DRAWN
    return [
        table(["agent", "items", "value"], rows),
        f"And {len(bundles) - MOST_ROWS:,} more agents." if len(bundles) > MOST_ROWS else None,
        pictures.image(draw, "The bundles, as stacks of items", f"{len(files)}.svg", files) if small else None,
    ]


def _result(result: Optimum | Decision, files: Files) -> list[str | None]:
    return [_headline(result), *(() if result.bundles is None else _witness(result.instance, result.bundles, files))]


def _instance(instance: Problem) -> str:
    if isinstance(instance, Dealing) and max(instance.deal_shape) > MOST_ITEMS:
        return f"An instance of {instance.problem} with {instance.deal_shape[1]:,} items."
    return worked.instance_table(instance)


def _outcome(outcome: Outcome, files: Files) -> list[str | None]:
    verdict = "**ok**" if outcome.decided else "**undecided**"
    blocks: list[str | None] = [
        f"**FAILED, {outcome.failure}:** {escape(outcome.detail)}. The counterexample:" if outcome.failure else verdict,
        f"The source is a **{outcome.source_answer}**.",
        _instance(outcome.source),
    ]
    if outcome.reduced:
        guard = outcome.reduced.guard
        blocks += [f"As {escape(guard.reason)}, a fixed no-instance stands in." if guard else None]
        blocks += ["The target:", _instance(outcome.reduced.target)]
    return blocks + ([] if outcome.result is None else _result(outcome.result, files))


@any_length()
def html(result: Outcome | Optimum | Decision) -> str:
    files: Files = {}
    return fragment(page(*(_outcome(result, files) if isinstance(result, Outcome) else _result(result, files))), files)
