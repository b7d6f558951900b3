"""The paper's report. Its pages come from a run's results, and from the words of the findings."""

from efxcheck.checks.results import Argued, Checked, Entry, Files, Gaps, Mutants, Results, Steps
from efxcheck.paper.pages import (
    claims,
    dependencies,
    fairness,
    findings,
    measures,
    mutants,
    overview,
    proofs,
    reductions,
    upper_bounds,
)
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import gaps, pictures, worked
from efxcheck.report.markdown import page
from problems import PROBLEMS
from reductions import REDUCTIONS


def _reduction_pages(entries: list[Entry[Checked]], files: Files) -> str | None:
    """Returns the drawing of them all."""
    pages: dict[str, list[Entry[Checked]]] = {}
    for entry in entries:
        pages.setdefault(reductions.page_name(entry), []).append(entry)
    for name, checks in pages.items():
        files[f"reductions/{name}.md"] = reductions.reduction_page(name, checks, files)

    labels: dict[tuple[str, str], list[str]] = {}
    for name, reduction in sorted(REDUCTIONS.items(), key=lambda item: list(PROBLEMS).index(item[1].source.problem)):
        if name in pages:
            labels.setdefault((reduction.source.problem, reduction.target.problem), []).append(pages[name][0].paper)
    if labels:
        edges = [(*ends, ", ".join(papers)) for ends, papers in labels.items()]
        about = "The problems, and the reductions between them"
        return pictures.image(lambda draw: draw.reduction_graph(edges), about, "figures/reductions.svg", files)
    return None


def render(document: Results) -> Files:
    """File names and their text."""
    files, standing, checked = worked.script(), Standing(document), document.having(Checked)
    files["findings.md"] = findings.findings(standing, files)
    files["claims.md"] = claims.claims(document.claims)
    tables, from_above = document.having(Gaps), upper_bounds.section(standing, files)
    if tables or from_above:
        files["gaps.md"] = page(gaps.gaps(tables, files).strip(), from_above)
    graph = _reduction_pages([entry for entry in checked if not reductions.is_fairness_variant(entry)], files)
    proved, argued = [entry for entry in checked if entry.details.proof], document.having(Argued)
    if proved or argued:
        files["proofs.md"] = proofs.proofs(proved, argued)
    if mutated := document.having(Mutants):
        files["mutants.md"] = mutants.mutants(mutated)
    if variants := [entry for entry in document.claims if "-ef1" in entry.id or "-efx-positive" in entry.id]:
        files["fairness.md"] = fairness.fairness(variants, files)
    measured, algebra = measures.measured(document.claims), document.having(Steps)
    if measured or algebra:
        files["measures.md"] = measures.measures(measured, algebra)
    if any(entry.rests_on or entry.repairs for entry in document.claims):
        files["dependencies.md"] = dependencies.dependencies(standing, files)
    files["README.md"] = overview.paper(standing, files, graph)
    return files
