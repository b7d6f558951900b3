"""Reports. Every page, table and drawing is rendered from the content of results.json."""

from pathlib import Path

from efxcheck import recheck
from efxcheck.engine.claim import Json
from efxcheck.report import (
    dependencies,
    fairness,
    figures,
    findings,
    gaps,
    measures,
    mutants,
    overview,
    proofs,
    reductions,
)
from efxcheck.report.standing import Standing
from efxcheck.report.worked import Files
from problems import SOURCES
from reductions import REDUCTIONS


def _reduction_pages(entries: list[Json], files: Files) -> None:
    pages: dict[str, list[Json]] = {}
    for entry in entries:
        pages.setdefault(reductions.page_name(entry), []).append(entry)
    for name, claims in pages.items():
        files[f"reductions/{name}.md"] = reductions.reduction_page(name, claims, files)

    labels: dict[tuple[str, str], list[str]] = {}
    for name, reduction in sorted(REDUCTIONS.items(), key=lambda item: SOURCES.index(item[1].source)):
        if name in pages:
            labels.setdefault((reduction.source.problem, reduction.target.problem), []).append(pages[name][0]["paper"])
    if labels:
        edges = [(*ends, ", ".join(papers)) for ends, papers in labels.items()]
        files["figures/reductions.svg"] = figures.svg(figures.reduction_graph(edges))


def render(document: Json) -> Files:
    """File names and their text."""
    files: Files = {}
    if any(entry["certificate"] for entry in document["claims"]) or "gadget" not in document:
        files["counterexamples/recheck.py"] = Path(recheck.__file__).read_text(encoding="utf-8")
    if "gadget" in document:
        files["README.md"] = overview.own_gadget(document, files)
        return files
    standing = Standing(document)
    checked = standing.having("reduction")
    files["findings.md"] = findings.findings(standing, files)
    if tables := standing.having("gaps"):
        files["gaps.md"] = gaps.gaps(tables, files)
    _reduction_pages([entry for entry in checked if not reductions.is_fairness_variant(entry)], files)
    if proved := standing.having("proof"):
        files["proofs.md"] = proofs.proofs(proved)
    if mutated := standing.having("mutants"):
        files["mutants.md"] = mutants.mutants(mutated)
    if variants := [entry for entry in checked if reductions.is_fairness_variant(entry)]:
        files["fairness.md"] = fairness.fairness(variants, files)
    if standing.having("measures") or standing.having("steps"):
        files["measures.md"] = measures.measures(standing.having("measures"), standing.having("steps"))
    if standing.having("rests_on") or standing.having("repairs"):
        files["dependencies.md"] = dependencies.dependencies(standing)
    files["README.md"] = overview.paper(standing, files)
    return files
