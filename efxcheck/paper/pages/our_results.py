"""our-results.md: our approximation ratios and their proofs, apart from what we say of the paper.

The prose is in `text/`. An argument is shown only if the run confirmed every claim that it rests on.
"""

from functools import partial
from importlib.resources import files as package_files
from string import Template
from typing import NamedTuple

from efxcheck.checks.results import AnyEntry, Files
from efxcheck.generators.planted import Planted
from efxcheck.paper.claims.approximation import GREEDY, SEARCH
from efxcheck.paper.claims.opening import Opening
from efxcheck.paper.pages import coq, upper_bounds
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import drawing, pictures
from efxcheck.report.drawing.canvas import PALE_BLUE, PALE_RED, SAND
from efxcheck.report.markdown import anchor, bullets, escape, evidence_line, page, paragraphs, table
from problems import MinCostEFx

FOUR_THIRDS_TITLE = "For a fixed number of agents, 4/3 + ε"
ANY_NUMBER_TITLE = "For any number of agents, 2 − 2/n + ε"
INTRODUCTION = (
    "**These results are ours, and not the paper's. They are model-written, and have not been peer-reviewed.** Their "
    "ratios are proved in Coq, and the last section says what was checked by computer.",
    "The paper's abstract and its Section 4.1 promise better approximation when each agent's cost is a factor times "
    "the value of its bundle. It gives no algorithm. The promise is true, and the author could add these results or "
    "drop it. A *ratio* is an algorithm's cost divided by the optimum.",
)
IN_COQ = (
    f"Coq proves the ratios {coq.link('greedy_ratio', '2 − 1/n')}, {coq.link('four_thirds_ratio', '4/3 + ε')} and "
    f"{coq.link('approximate_ratio', '2 − 2/n + ε')} for any number of agents, by the steps above. It does so for one "
    "order of the fill and one way of breaking ties. It also proves that "
    f"{coq.link('theorem_13_more_agents', 'the gap of Theorem 13')} carries over to more agents. It says nothing of "
    f"running times. {coq.WHO_CHECKS} The verdicts below come from this run alone."
)
# The allocation in the picture: a pair that is tight, and two sandy bundles. Its first eight items are large.
EXAMPLE = Planted(
    instance=MinCostEFx.with_factors([18, 18, 6, 5, 4, 6, 6, 5, 2, 1, 1], [0, 1, 1]).to_record(),
    bundles=[[1, 0], [2, 3, 4, 8, 9], [5, 6, 7, 10]],
    K=8,
)


class Argument(NamedTuple):
    """The written proof of one of our ratios, and what a run checked of it."""

    proof: str
    evidence: str


def our_results(standing: Standing, files: Files) -> str | None:
    """Return the page, and add its figure to `files`. There is no page if the run confirmed neither argument."""
    arguments = [argument for argument in (_four_thirds(standing, files), _any_number(standing)) if argument]
    if not arguments:
        return None
    return page(
        "# Our own results: approximation with cost factors",
        *INTRODUCTION,
        _summary(standing),
        _text("common-ground"),
        *(argument.proof for argument in arguments),
        "## What was checked by computer",
        IN_COQ,
        *(argument.evidence for argument in arguments),
    )


def _text(name: str, **parts: object) -> str:
    """A file of `text/`, with each `$part` filled in."""
    file = package_files(__package__) / "text" / f"{name}.md"
    return Template(file.read_text(encoding="utf-8").strip()).substitute(parts)


def _summary(standing: Standing) -> str | None:
    settled = upper_bounds.what_is_settled(standing)
    if not settled:
        return None
    return paragraphs(settled, f"[The gaps](gaps.md#{anchor(upper_bounds.TITLE)}) have the ratios that we observed.")


def _four_thirds(standing: Standing, files: Files) -> Argument | None:
    if not standing.confirms("four-thirds-theorem"):
        return None
    ours = [entry for entry in standing.entries.values() if entry.paper == "Ours"]
    checked = [entry for entry in ours if not entry.certificate]
    if "theorem-13-more-agents" in standing.entries:
        checked.append(standing.entries["theorem-13-more-agents"])
    evidence = paragraphs(
        "### The ratio 4/3 + ε",
        "This run has no prover for the argument, so it *tests* it. On a small random instance, n²s would swamp the "
        "bound. So the steps run on *planted* EFx allocations with up to 16 agents: we build X first, with small "
        "items as tiny as we like. The [measures](measures.md#measures-of-four-thirds-step-4) show how close they "
        "come to 4/3. A claim without cases follows from the others, and is *assumed* if it also needs P ≠ NP.",
        table(
            ["claim", "statement", "verdict", "cases"],
            [[f"`{entry.id}`", escape(entry.statement), entry.verdict, entry.cases or None] for entry in checked],
        ),
        _wrong_placements([entry for entry in ours if entry.certificate]),
    )
    return Argument(paragraphs(f"## {FOUR_THIRDS_TITLE}", _text("four-thirds", picture=_picture(files))), evidence)


def _picture(files: Files) -> str:
    """A bundle being opened. The stages come from the code that the claims test."""
    opening = Opening(EXAMPLE)
    gifts = [opening.least_item(j) for j in opening.opened]
    colours = [SAND if item in opening.small else PALE_BLUE for item in range(len(opening.values))]
    for item in gifts:
        colours[item] = PALE_RED
    bundles_by_title = {
        "X": opening.X,
        "One bundle is opened": opening.placement(),
        "After the fill": opening.filled().groups(),
        "After settling": opening.settled().groups(),
    }
    draw = partial(drawing.stages, opening.values, bundles_by_title, colours, opening.tau)
    return paragraphs(
        pictures.image(draw, "A tight bundle is opened, in four stages", "figures/opening.svg", files),
        f"*Here τ = {opening.tau}, s = {opening.s}, p = {opening.p} and t = {opening.t}. The small items are yellow, "
        "and each bundle's value stands below it. The first bundle is tight, and its gift, in red, goes to the sandy "
        "bundle of greater demand. In the end, each bundle is worth about 4τ/3.*",
    )


def _wrong_placements(entries: list[AnyEntry]) -> str | None:
    if not entries:
        return None
    rows = []
    for entry in entries:
        assert entry.counterexample is not None
        facts = entry.counterexample.evidence
        x = None
        if isinstance(facts.instance, MinCostEFx) and facts.shown:
            values = facts.instance.values
            x = ", ".join(_as_set([values[item] for item in bundle]) for bundle in facts.shown)
        failure = f"[{escape(entry.counterexample.summary)}]({entry.certificate})"
        rows.append([f"`{entry.id}`", escape(entry.statement), x, entry.counterexample.case.get("K"), failure])
    return paragraphs(
        "The same tests refute these statements, in which one choice of the proof is made otherwise. Each link leads "
        "to a certificate, which also has the order of the fill.",
        table(["claim", "refuted statement", "X, by its items' values", "K", "what fails"], rows),
    )


def _as_set(values: list[int]) -> str:
    return "{" + ", ".join(map(str, sorted(values, reverse=True))) + "}"


def _any_number(standing: Standing) -> Argument | None:
    claims = ["abstract-greedy-ratio", "abstract-approximate-ratio"]
    if "abstract-algorithms" in standing.entries:
        claims.append("abstract-algorithms")
    if not all(map(standing.confirms, claims)):
        return None
    evidence = paragraphs(
        "### The ratio 2 − 2/n + ε",
        "In this run, the SMT solver Z3 confirms the steps of the argument for 2 to 5 agents. They "
        "are written out for Z3 separately from the solvers' code, which is tested against exact optima.",
        bullets(evidence_line(standing.entries[name]) for name in claims),
    )
    return Argument(paragraphs(f"## {ANY_NUMBER_TITLE}", _text("any-number", greedy=GREEDY, search=SEARCH)), evidence)
