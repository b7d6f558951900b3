"""Our approximation ratios beside the paper's hardness results: the last section of gaps.md.

A ratio is shown only if the run confirmed it. `our_results.py` has the arguments.
"""

from fractions import Fraction
from functools import partial
from typing import NamedTuple

from efxcheck.checks.results import Argued, Files, Measured
from efxcheck.paper.claims.approximation import GREEDY, SCHEME, best_ratio
from efxcheck.paper.pages import coq
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import drawing, pictures
from efxcheck.report.exports import export
from efxcheck.report.markdown import decimal, paragraphs, table
from solvers import guarantees

TITLE = "Upper and lower bounds by number of agents"
# Our three solvers, and the claim that measures the ratio of each.
RATIO_CLAIMS = {
    "greedy": "abstract-greedy-ratio",
    "approximate": "abstract-approximate-ratio",
    "four-thirds": "four-thirds-optima",
}
STATUS_HEADERS = ["agents", "no ratio is below", "our best ratio", "status", "proved in Coq"]
STATUS = [
    ["2", "1", "1 + ε", "**settled**", coq.link("four_thirds_two_agents", "our ratio")],
    [
        "any fixed n ≥ 3",
        "4/3",
        "4/3 + ε",
        "**settled**",
        f"{coq.link('theorem_13_more_agents', 'the gap')}, {coq.link('four_thirds_ratio', 'our ratio')}",
    ],
    [
        "n is part of the input",
        "4/3",
        str(SCHEME),
        "**open**, between 4/3 and 2",
        f"{coq.link('theorem_13', 'the gap')}, {coq.link('approximate_ratio', 'our ratio')}",
    ],
]
OTHER_INSTANCES = (
    "The last column is of other instances, which are built to be hard for `four-thirds`, so the columns cannot be "
    "compared. That algorithm tries every placement of the K largest items. Here K is the least for which its proof "
    "gives that ε, as worked out from the known optimum."
)


class Ratios(NamedTuple):
    """A solver's cost over the optimum, for one number of agents."""

    worst_seen: Fraction
    guarantee: Fraction

    def in_words(self) -> str:
        """The worst ratio seen, and the guarantee in brackets."""
        return f"{decimal(self.worst_seen, 3)} ({decimal(self.guarantee, 3)})"


def _are_proved(standing: Standing, *claims: str) -> bool:
    return all(standing.confirms(claim) and standing.entries[claim].verdict == "proved" for claim in claims)


def _is_confirmed(standing: Standing) -> bool:
    """Does this run too bear out every bound in `STATUS`?"""
    proved = _are_proved(standing, RATIO_CLAIMS["greedy"], RATIO_CLAIMS["approximate"], "theorem-13-repaired")
    return proved and standing.confirms("four-thirds-tight")


def what_is_settled(standing: Standing) -> str | None:
    """Return the table that says where the best possible ratio is known."""
    if not _is_confirmed(standing):
        return None
    return paragraphs(
        "The bounds are on algorithms that take polynomial time, and assume that P ≠ NP. The best possible ratio is "
        "*settled* where ours comes as close to the lower bound as desired. [The proofs in Coq](coq.md) leave out "
        f"the running times, and that the source problem is NP-hard. {coq.WHO_CHECKS}",
        table(STATUS_HEADERS, STATUS),
    )


def _ratios_by_agents(standing: Standing, claim: str) -> dict[int, Ratios]:
    details = standing.entries[claim].details
    assert isinstance(details, Argued | Measured) and details.measures is not None
    return {
        int(n): Ratios(Fraction(worst_seen), Fraction(guarantee))
        for n, _cases, worst_seen, guarantee, _tightness in details.measures.rows
    }


def section(standing: Standing, files: Files) -> str | None:
    """Return the section, and add its plot and its exports to `files`. It needs the two ratios that Z3 proves."""
    if not _are_proved(standing, RATIO_CLAIMS["greedy"], RATIO_CLAIMS["approximate"]):
        return None
    is_confirmed = _is_confirmed(standing)
    solvers = list(RATIO_CLAIMS) if is_confirmed else ["greedy", "approximate"]
    by_solver = {solver: _ratios_by_agents(standing, RATIO_CLAIMS[solver]) for solver in solvers}
    agents = sorted(by_solver["greedy"])
    rows = []
    for n in agents:
        rows.append([n, best_ratio(n), *(ratios[n].in_words() for ratios in by_solver.values())])
    return paragraphs(
        f"## {TITLE}",
        "This section is about costs given by cost factors, and a *ratio* here is an algorithm's cost divided by the "
        "optimum. The algorithms and the extension of Theorem 13 to more agents are [ours](our-results.md).",
        what_is_settled(standing),
        _plot(agents, files) if is_confirmed else None,
        "The next table has the worst ratio seen for each of [our algorithms](our-results.md), and in brackets its "
        f"guarantee for ε = {guarantees.EPSILON}. Every optimum is exact. The instances for `greedy` and `approximate` "
        "come from a local search for bad ones. The true worst cases may be higher.",
        OTHER_INSTANCES if is_confirmed else None,
        table(["agents", "hardness bound", *(f"`{solver}`" for solver in by_solver)], rows),
        _export(agents, by_solver, files),
    )


def _plot(agents: list[int], files: Files) -> str:
    limits = {
        f"greedy: {GREEDY}": [GREEDY.at(n=n) for n in agents],
        "approximate, as ε → 0": [SCHEME.at(n=n, ε=0) for n in agents],
        "four-thirds, as ε → 0": [best_ratio(n) for n in agents],
    }
    hardness = [best_ratio(n) for n in agents]
    draw = partial(drawing.by_agents, agents, hardness, limits, open_up_to=Fraction(2))
    return pictures.image(draw, "Ratios by number of agents", "figures/upper-bounds.svg", files)


def _export(agents: list[int], by_solver: dict[str, dict[int, Ratios]], files: Files) -> str:
    """The exact figures. Programs read these columns, so new ones go last."""
    rows = []
    for n in agents:
        limit = SCHEME.at(n=n, ε=0)
        row = [n, best_ratio(n), *by_solver["greedy"][n], *by_solver["approximate"][n], limit]
        if "four-thirds" in by_solver:
            row += ["settled", *by_solver["four-thirds"][n]]
        else:
            row += ["settled" if limit == best_ratio(n) else "not in this run", None, None]
        rows.append(row)
    headers = [
        "agents",
        "hardness bound",
        "greedy, worst seen",
        "greedy, proved",
        "approximate, worst seen",
        "approximate, proved",
        "approximate, as ε → 0",
        "best possible ratio",
        "four-thirds, worst seen",
        "four-thirds, guarantee",
    ]
    return export("upper-bounds", headers, rows, files)
