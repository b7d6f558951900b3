"""The paper's report. Its pages come from a run's results, and from the words of the findings."""

from efxcheck.checks.results import Checked, Entry, Files, Gaps, Measured, Mutants, Results, Steps
from efxcheck.paper.pages import dependencies, fairness, findings, measures, mutants, overview, proofs, reductions
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import figures, gaps, worked
from problems import PROBLEMS
from reductions import REDUCTIONS


def _reduction_pages(entries: list[Entry[Checked]], files: Files) -> None:
    pages: dict[str, list[Entry[Checked]]] = {}
    for entry in entries:
        pages.setdefault(reductions.page_name(entry), []).append(entry)
    for name, claims in pages.items():
        files[f"reductions/{name}.md"] = reductions.reduction_page(name, claims, files)

    labels: dict[tuple[str, str], list[str]] = {}
    for name, reduction in sorted(REDUCTIONS.items(), key=lambda item: list(PROBLEMS).index(item[1].source.problem)):
        if name in pages:
            labels.setdefault((reduction.source.problem, reduction.target.problem), []).append(pages[name][0].paper)
    if labels:
        edges = [(*ends, ", ".join(papers)) for ends, papers in labels.items()]
        files["figures/reductions.svg"] = figures.svg(figures.reduction_graph(edges))


def render(document: Results) -> Files:
    """File names and their text."""
    files, standing, checked = worked.script(), Standing(document), document.having(Checked)
    files["findings.md"] = findings.findings(standing, files)
    if tables := document.having(Gaps):
        files["gaps.md"] = gaps.gaps(tables, files)
    _reduction_pages([entry for entry in checked if not reductions.is_fairness_variant(entry)], files)
    if proved := [entry for entry in checked if entry.details.proof]:
        files["proofs.md"] = proofs.proofs(proved)
    if mutated := document.having(Mutants):
        files["mutants.md"] = mutants.mutants(mutated)
    if variants := [entry for entry in checked if reductions.is_fairness_variant(entry)]:
        files["fairness.md"] = fairness.fairness(variants, files)
    if any(isinstance(entry.details, Measured | Steps) for entry in document.claims):
        files["measures.md"] = measures.measures(document.having(Measured), document.having(Steps))
    if any(entry.rests_on or entry.repairs for entry in document.claims):
        files["dependencies.md"] = dependencies.dependencies(standing)
    files["README.md"] = overview.paper(standing, files)
    return files
