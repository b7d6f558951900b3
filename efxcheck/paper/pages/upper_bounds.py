"""Our own approximation ratios: the argument for findings.md, and the table and plot for gaps.md.

Both are shown only if the run proved the ratios.
"""

from fractions import Fraction
from functools import partial
from typing import NamedTuple

from efxcheck.checks.results import Argued, Files
from efxcheck.paper.claims.approximation import GREEDY, SCHEME, SEARCH
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import drawing, pictures
from efxcheck.report.exports import export
from efxcheck.report.markdown import anchor, bullets, evidence_line, paragraphs, table
from solvers import guarantees

TITLE = "The abstract's better guarantees, by an argument of ours"
TABLE_TITLE = "Upper and lower bounds by number of agents"
# Our two solvers, and the claim that states the ratio of each.
RATIO_CLAIMS = {"greedy": "abstract-greedy-ratio", "approximate": "abstract-approximate-ratio"}
STEPS = (
    "**Compare the poorest bundles.** EFx does not depend on who owns which bundle. Giving richer bundles to "
    "cheaper agents never costs more. Let P(k) be the value of the k poorest bundles. The cost is then a sum of "
    "P(1), …, P(n), with weights that are not negative. So a ratio that holds for every P(k) holds for the cost.",
    "**An optimum is nearly even.** Let τ be the value of its poorest bundle. By EFx, a bundle of two items or more "
    "is worth at most 2τ. So the bundles worth more than 2τ are single items. Let n′ be the number of other bundles. "
    "In any allocation, the n − n′ richest bundles are worth at least as much as those single items. So for k ≥ n′, "
    "its P(k) is at most the optimum's.",
    "**Any allocation is within 2 − k/n on P(k).** For k < n′, write p ≥ kτ for the optimum's P(k). The n′ poorest "
    "bundles of any allocation total at most p + 2τ(n′ − k). Its k poorest have at most the fraction k/n′ of that, "
    "which is at most (2 − k/n′)·p. The solver `greedy` gives each item, largest first, to the poorest agent. That "
    "is EFx, so **greedy is "
    f"within {GREEDY}**.",
    "**Only k = 1 is above 2 − 2/n.** The solver `approximate` also tries each EFx allocation that places the K "
    "largest items freely and has all others in one bundle. That makes n^(K + 1) candidates. Suppose that none is "
    "optimal, and let s be the value of the next largest item. Then two bundles of the optimum each hold an item "
    "worth at most s. Put σ = min(s/τ, 1). Unless σ = 1, one of those two is not the poorest and is worth at most "
    "(1 + σ)τ. Step 3 then gives 2 − (2 − σ)/n for k = 1.",
    "**σ is small.** Each of the K + 1 largest items is worth at least στ, and a bundle of the optimum holds at "
    "most 2/σ of them. So σ ≤ 2n/(K + 1), and **the better of greedy and the candidates is within "
    f"{SEARCH}**.",
)


class Ratios(NamedTuple):
    """A solver's cost over the optimum, for one number of agents."""

    worst_seen: Fraction
    guarantee: Fraction


def argument(standing: Standing) -> str | None:
    """Return the section that derives our ratios, if this run confirmed every claim that it rests on."""
    names = [*RATIO_CLAIMS.values(), "abstract-algorithms"]
    if not all(name in standing.entries and standing.sound(name) for name in names):
        return None
    return paragraphs(
        f"## {TITLE}",
        "The abstract and Section 4.1 (lines 116 and 924) promise better approximation with cost factors, but the "
        "paper gives no algorithm. The promise is true. **What follows is ours, not the paper's.** The written "
        "argument is for every n. The SMT solver Z3 confirms each step for any number of items and 2 to 5 agents.",
        "\n".join(f"{number}. {step}" for number, step in enumerate(STEPS, 1)),
        "So two agents admit an approximation scheme, and for three the paper's 4/3 is tight. The author could "
        f"add these results, or drop the promise. [The gaps](gaps.md#{anchor(TABLE_TITLE)}) "
        "compare them with what we observed.",
        bullets(evidence_line(standing.entries[name]) for name in names),
    )


def _ratios_by_agents(standing: Standing, claim: str) -> dict[int, Ratios]:
    """A claim's ratios for each number of agents. There are none unless it is proved."""
    entry = standing.entries.get(claim)
    if entry is None or entry.verdict != "proved":
        return {}
    if not isinstance(entry.details, Argued) or not entry.details.measures:
        return {}
    return {
        int(n): Ratios(Fraction(worst_seen), Fraction(guarantee))
        for n, _cases, worst_seen, guarantee, _tightness in entry.details.measures.rows
    }


def section(standing: Standing, files: Files) -> str | None:
    """Return the section that sets our ratios beside the paper's hardness results, if both ratios are proved."""
    by_solver = {solver: _ratios_by_agents(standing, claim) for solver, claim in RATIO_CLAIMS.items()}
    if not all(by_solver.values()):
        return None
    agents = sorted(by_solver["greedy"].keys() & by_solver["approximate"].keys())
    hardness = {n: Fraction(4, 3) if n > 2 else Fraction(1) for n in agents}
    limit = {n: SCHEME.at(n=n, ε=0) for n in agents}
    series = {"hardness bound": hardness}
    for solver, ratios in by_solver.items():
        series[f"{solver}, worst seen"] = {n: ratios[n].worst_seen for n in agents}
        series[f"{solver}, proved"] = {n: ratios[n].guarantee for n in agents}

    headers = ["agents", *series, "approximate, as ε → 0", "best possible ratio"]
    rows = []
    for n in agents:
        best_possible = "settled" if hardness[n] == limit[n] else "open"
        rows.append([n, *(column[n] for column in series.values()), limit[n], best_possible])
    draw = partial(drawing.by_agents, series, limit)
    return paragraphs(
        f"## {TABLE_TITLE}",
        "This section is about costs given by cost factors. Each ratio is a cost divided by the optimum.",
        "Unless P = NP, no polynomial algorithm beats the *hardness bound*. That is Theorem 9 for two agents, and "
        "Theorem 13 for three. It extends to more agents, by adding agents with cost factor 0 and one huge item for "
        "each. That extension is tested for up to eight agents, and not proved (the claim `theorem-13-more-agents`). "
        "The best possible ratio is *settled* where `approximate` comes as close to the hardness bound as desired.",
        "The algorithms `greedy` and `approximate` and their proved ratios are "
        f"[ours](findings.md#{anchor(TITLE)}). Here `approximate` runs with ε = {guarantees.EPSILON}. The *worst "
        "seen* ratios come from a local search for bad instances, each compared with its exact optimum. The true "
        "worst case may be higher.",
        pictures.image(draw, "Ratios by number of agents", "figures/upper-bounds.svg", files),
        table(headers, rows),
        export("upper-bounds", headers, rows, files),
        "**From four agents on, the best possible ratio is open**: it lies between 4/3 and 2 − 2/n.",
    )
