"""Our own approximation ratios: the argument for findings.md, and the table and plot for gaps.md."""

from fractions import Fraction

from efxcheck.checks.results import Argued, Files
from efxcheck.paper.claims.approximation import GREEDY, SCHEME, SEARCH
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import gaps, pictures
from efxcheck.report.markdown import anchor, bullets, evidence_line, page, table
from solvers import approximate

TITLE = "The abstract's better guarantees, by an argument of ours"
RATIOS = {"greedy": "abstract-greedy-ratio", "approximate": "abstract-approximate-ratio"}
STEPS = (
    "**Compare the poorest bundles.** EFx does not depend on who owns which bundle, and giving richer bundles to "
    "cheaper agents never costs more. Let P(k) be the value of the k poorest bundles. The cost is then a sum of "
    "P(1), …, P(n) with weights that are not negative, so a ratio that holds for every P(k) holds for the cost.",
    "**An optimum is nearly even.** Let τ be its poorest value. By EFx, a bundle of two items or more is worth at "
    "most 2τ. So the richer ones are single items; let n′ bundles be left without them. In any allocation the "
    "n − n′ richest bundles are worth at least those items, so for k ≥ n′ its P(k) is at most the optimum's.",
    "**Any allocation is within 2 − k/n on P(k).** For k < n′, write p ≥ kτ for the optimum's P(k). The n′ poorest "
    "bundles of any allocation total at most p + 2τ(n′ − k), and its k poorest have at most the share k/n′ of that. "
    "This is at most (2 − k/n′)·p. Giving each item, largest first, to the poorest agent is EFx, so **greedy is "
    f"within {GREEDY}**.",
    "**Only k = 1 is above 2 − 2/n.** Also try each EFx allocation that places the K largest items freely and has "
    "all others in one bundle: n^(K + 1) candidates. If none is optimal, two bundles of the optimum hold an item "
    "worth at most s, the next largest value. With σ = min(s/τ, 1), one of them is not the poorest and is worth at "
    "most (1 + σ)τ, or else σ = 1. Step 3 then gives 2 − (2 − σ)/n for k = 1.",
    "**σ is small.** Each of the K + 1 largest items is worth at least στ, and a bundle of the optimum holds at "
    "most 2/σ of them. So σ ≤ 2n/(K + 1), and **the better of greedy and the candidates is within "
    f"{SEARCH}**.",
)


def argument(standing: Standing) -> str | None:
    names = [*RATIOS.values(), "abstract-algorithms"]
    if not all(name in standing.entries and standing.sound(name) for name in names):
        return None
    return page(
        f"## {TITLE}",
        "The abstract and Section 4.1 (lines 116 and 924) promise better approximation under factor costs, but the "
        "paper gives no algorithm. The promise is true. **What follows is ours, not the paper's.** It holds for "
        "every n by hand; Z3 confirms each step for any number of items and 2 to 5 agents.",
        "\n".join(f"{number}. {step}" for number, step in enumerate(STEPS, 1)),
        "So two agents admit an approximation scheme, and for three the paper's 4/3 is tight. The author could "
        "add these results, or drop the promise. [The gaps](gaps.md#upper-and-lower-bounds-by-number-of-agents) "
        "compare them with what we observed.",
        bullets(evidence_line(standing.entries[name]) for name in names),
    ).strip()


def _measured(standing: Standing, name: str) -> dict[int, tuple[Fraction, Fraction]]:
    """For each number of agents, the worst ratio seen and the guarantee, if that is proved."""
    entry = standing.entries.get(name)
    if not entry or entry.verdict != "proved" or not isinstance(entry.details, Argued) or not entry.details.measures:
        return {}
    return {int(n): (Fraction(seen), Fraction(bound)) for n, _, seen, bound, _ in entry.details.measures.rows}


def section(standing: Standing, files: Files) -> str | None:
    found = {solver: _measured(standing, name) for solver, name in RATIOS.items()}
    if not all(found.values()):
        return None
    agents = sorted(found["greedy"].keys() & found["approximate"].keys())
    hard = {n: Fraction(4, 3) if n > 2 else Fraction(1) for n in agents}
    limit = {n: SCHEME.at(n=n, ε=0) for n in agents}
    series = {"hard to beat": hard}
    for solver, rows in found.items():
        series[f"{solver}, worst seen"] = {n: rows[n][0] for n in agents}
        series[f"{solver}, proved"] = {n: rows[n][1] for n in agents}
    about, path = "Ratios by number of agents", "figures/upper-bounds.svg"
    headers = ["agents", *series, "as ε → 0", "the truth"]
    body: list[list[object]] = [
        [n, *(ratios[n] for ratios in series.values()), limit[n], "settled" if hard[n] == limit[n] else "open"]
        for n in agents
    ]
    return page(
        "## Upper and lower bounds by number of agents",
        "For factor costs. Unless P = NP, no polynomial algorithm beats the first ratio: that is Theorem 9 for two "
        "agents and Theorem 13 for three, and a free agent with one huge item extends it (`theorem-13-more-agents`). "
        f"The guarantees are [ours](findings.md#{anchor(TITLE)}); `approximate` runs with ε = {approximate.EPSILON}. "
        "The worst ratios seen come from a local search against exact optima, so the true worst case may be higher.",
        pictures.image(lambda draw: draw.by_agents(series, limit), about, path, files),
        table(headers, body),
        gaps.exports("upper-bounds", headers, body, files),
        "**From four agents on, the best possible ratio is open**: it lies between 4/3 and 2 − 2/n.",
    ).strip()
