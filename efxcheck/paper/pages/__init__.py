"""The report on the paper. Its pages are made from a run's results, the words of the findings and the list of
theorems in Coq, and nothing else.

Start with `render`, which lists the pages. Each has a module of its name, and `overview` writes the front page,
with the reductions from `gadget_table` and the results' `statements`.
`standing` works out what the verdicts mean for each of the paper's results. `upper_bounds` sets our
approximation ratios beside the hardness results. What a reader's own gadget needs too is in `efxcheck.report`.
"""

from efxcheck.checks.results import Argued, Checked, Files, Gaps, Mutants, Results, Steps
from efxcheck.paper.pages import (
    claims,
    coq,
    dependencies,
    fairness,
    findings,
    measures,
    mutants,
    our_results,
    overview,
    proofs,
    reductions,
    upper_bounds,
)
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import gaps, glossary, worked
from efxcheck.report.markdown import page


def render(document: Results) -> Files:
    """Return the name and text of every page, figure and table of the report.

    A run may cover only some of the claims. A page for which it has nothing is left out.
    """
    standing = Standing(document)
    files = worked.script()
    files["findings.md"] = findings.findings(standing, files)
    files["claims.md"] = claims.claims(document.claims)

    gap_tables = document.having(Gaps)
    our_ratios = upper_bounds.section(standing, files)
    if gap_tables or our_ratios:
        files["gaps.md"] = page(gaps.sections(gap_tables, files), our_ratios)

    if ours := our_results.our_results(standing, files):
        files["our-results.md"] = ours

    checked = document.having(Checked)
    checks_by_reduction = reductions.by_reduction(checked)
    for name, checks in checks_by_reduction.items():
        files[f"reductions/{name}.md"] = reductions.reduction_page(name, checks, files)

    files["coq.md"] = coq.coq()
    with_proofs = [entry for entry in checked if entry.details.proof]
    argued = document.having(Argued)
    if with_proofs or argued:
        files["proofs.md"] = proofs.proofs(with_proofs, argued)

    mutated = document.having(Mutants)
    if mutated:
        files["mutants.md"] = mutants.mutants(mutated)

    under_other_rules = fairness.under_other_rules(document.claims)
    if under_other_rules:
        files["fairness.md"] = fairness.fairness(under_other_rules, files)

    measured = measures.measured(document.claims)
    algebra = document.having(Steps)
    if measured or algebra:
        files["measures.md"] = measures.measures(measured, algebra)

    if any(entry.rests_on or entry.repairs for entry in document.claims):
        files["dependencies.md"] = dependencies.dependencies(standing, files)

    files["glossary.md"] = glossary.glossary(verdicts_page="claims.md")
    # The front page comes last, since it links to the pages that exist.
    graph = reductions.graph(checks_by_reduction, files)
    files["README.md"] = overview.paper(standing, files, graph)
    return files
