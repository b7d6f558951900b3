"""A page for each of the paper's reductions, and the figure of them all."""

from functools import partial

from efxcheck.checks.results import Checked, Description, Entry, Files
from efxcheck.report import drawing, pictures, worked
from efxcheck.report.markdown import anchor, bullets, escape, evidence_line, page, paragraphs
from efxcheck.report.reductions import TERMS, examples, families, legend
from problems import PROBLEMS
from reductions import REDUCTIONS

# These pages are in the folder reductions/, and this leads from there to the report's folder.
UP = "../"


def page_name(entry: Entry[Checked]) -> str:
    """The page to which a check belongs. That of a chain of reductions is the page of its last stage."""
    return entry.details.reduction.stages[-1].name.removesuffix("-as-printed")


def is_fairness_variant(entry: Entry[Checked]) -> bool:
    """Is this the check of a gadget under a fairness rule that is not the paper's?"""
    return page_name(entry).endswith(("-efx-positive", "-ef1", "-ef1-hinted"))


def by_reduction(entries: list[Entry[Checked]]) -> dict[str, list[Entry[Checked]]]:
    """Group checks by the name of their page. Those under other fairness rules are left to fairness.md."""
    checks: dict[str, list[Entry[Checked]]] = {}
    for entry in entries:
        if not is_fairness_variant(entry):
            checks.setdefault(page_name(entry), []).append(entry)
    return checks


def reduction_page(name: str, entries: list[Entry[Checked]], files: Files) -> str:
    """Return a reduction's page: its claims, its construction, worked examples, and what each claim was tested on."""
    # The construction and the examples are those of the check with the most examples, and the paper's own if it ties.
    main = max(entries, key=lambda entry: (len(entry.details.examples), entry.form != "variant"))
    blocks = [
        f"# {main.paper}: {name}",
        f"{TERMS} The [glossary]({UP}glossary.md) defines our other terms.",
        bullets(map(evidence_line, entries)),
        "## The construction",
        _construction(main.details.reduction),
        *examples(main, files, UP),
        "## What was checked",
        legend(entries),
        f"The page of [claims]({UP}claims.md#{anchor(main.paper)}) says how long and how large the lists were.",
    ]
    for entry in entries:
        blocks += [f"### {entry.id}", families(entry)]
        if entry.certificate:
            blocks.append(worked.counterexample(entry, files, UP))
    return page(*blocks)


def _construction(reduction: Description) -> str:
    *earlier_stages, stage = reduction.stages
    blocks = []
    if earlier_stages:
        names = " and ".join(f"`{earlier.name}`" for earlier in earlier_stages)
        blocks.append(f"The source first goes through {names}. What follows is applied to the result.")
    blocks += [escape(paragraph) for paragraph in stage.description.split("\n\n")]
    if stage.guards and stage.fixed_no:
        blocks.append(
            f"If {', or '.join(stage.guards)}, the list is a trivial no-instance. The fixed no-instance "
            f"{stage.fixed_no.in_words()} is then reduced in its place."
        )
    size = " and ".join(f"{escape(formula)} {what}" for what, formula in reduction.size.items())
    return paragraphs(*blocks, f"From m numbers, `{reduction.name}` makes {size}.")


def graph(checks_by_reduction: dict[str, list[Entry[Checked]]], files: Files) -> str | None:
    """Draw the reductions that this run checked, and return the Markdown that shows the figure."""
    problems = list(PROBLEMS)
    results_by_arrow: dict[tuple[str, str], list[str]] = {}
    for name in sorted(REDUCTIONS, key=lambda name: problems.index(REDUCTIONS[name].source.problem)):
        if name in checks_by_reduction:
            arrow = (REDUCTIONS[name].source.problem, REDUCTIONS[name].target.problem)
            first_check = checks_by_reduction[name][0]
            results_by_arrow.setdefault(arrow, []).append(first_check.paper)
    if not results_by_arrow:
        return None
    draw = partial(drawing.reduction_graph, {arrow: ", ".join(results) for arrow, results in results_by_arrow.items()})
    return pictures.image(draw, "The problems, and the reductions between them", "figures/reductions.svg", files)
