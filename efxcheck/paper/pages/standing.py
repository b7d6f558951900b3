"""What a run's verdicts add up to: which of the paper's results stand, and which findings are confirmed.

A *result* is a numbered statement of the paper, named as in "Theorem 5". A *claim* is one statement that we check,
named by an id such as "theorem-5-repaired". A result has several claims, and a claim's field `paper` names its result.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import networkx as nx

from efxcheck.checks.results import STANDING, AnyEntry, Results
from efxcheck.paper.claims import CLAIMS
from efxcheck.paper.findings import DEFINITION, FINDINGS, FLAW, HYPOTHESIS, SLIP, TYPO, Finding

# The kinds of finding that count against a result, from the mildest. A false remark is no part of the result beside it.
GRAVITY = (TYPO, SLIP, DEFINITION, HYPOTHESIS, FLAW)
# The other fates of a result. `Standing.fates` explains them.
AS_PRINTED = "printed"
PARTIAL = "partial"
OPEN = "open"
# How the id of a result's main claim may end. The first that exists is the one.
MAIN_CLAIM_ENDINGS = ("repaired", "printed", "signs", "better-approximation")


@dataclass(frozen=True)
class Confirmed:
    """A finding that a run confirmed: its number in the report, its refuted claims, and the results they touch."""

    number: int
    finding: Finding
    refuted: list[AnyEntry]
    touched: list[str]


class Standing:
    """A run's claims, and how they bear on each other.

    `entries` has the claims by their ids. `graph` has an edge from each premise to each claim that rests on it.
    """

    def __init__(self, document: Results) -> None:
        self.document = document
        self.entries: dict[str, AnyEntry] = {entry.id: entry for entry in document.claims}
        self.graph: nx.DiGraph[str] = nx.DiGraph()
        for claim, entry in self.entries.items():
            self.graph.add_edges_from((premise, claim) for premise in entry.rests_on if premise in self.entries)

    def refuted(self) -> list[AnyEntry]:
        """Return the refuted claims that are the paper's or our repairs of them. A refuted variant faults neither."""
        return [entry for entry in self.entries.values() if entry.verdict == "refuted" and entry.form != "variant"]

    def repairs(self, claim: str) -> list[AnyEntry]:
        """Return the claims of this run that repair a claim."""
        return [entry for entry in self.entries.values() if claim in entry.repairs]

    def sound(self, claim: str) -> bool:
        """Are the claim and everything under it in this run proved, tested or assumed?"""
        premises = nx.ancestors(self.graph, claim) if claim in self.graph else set()
        return all(self.entries[name].verdict in (*STANDING, "assumed") for name in (claim, *premises))

    def confirms(self, claim: str) -> bool:
        """Is the claim in this run, and sound?"""
        return claim in self.entries and self.sound(claim)

    def restored(self, claim: str) -> bool:
        """Has the claim a repair that is sound?"""
        return any(self.sound(repair.id) for repair in self.repairs(claim))

    def touched(self, claim: str) -> list[str]:
        """Return the paper's results that lean on a faulty claim: its own, and all that rest on one of its repairs."""
        affected = {claim}
        for repair in self.repairs(claim):
            affected.add(repair.id)
            if repair.id in self.graph:
                affected |= nx.descendants(self.graph, repair.id)
        results = dict.fromkeys(entry.paper for entry in self.entries.values() if entry.id in affected)
        return [result for result in results if result != "Ours"]

    @cached_property
    def findings(self) -> list[Confirmed]:
        """The findings that this run confirmed, by refuting at least one of their claims."""
        all_refuted = {entry.id: entry for entry in self.refuted()}
        confirmed: list[Confirmed] = []
        for finding in FINDINGS:
            refuted = [all_refuted[claim] for claim in finding.claims if claim in all_refuted]
            if refuted:
                touched = dict.fromkeys(result for entry in refuted for result in self.touched(entry.id))
                confirmed.append(Confirmed(len(confirmed) + 1, finding, refuted, list(touched)))
        return confirmed

    def findings_on(self, result: str) -> list[Confirmed]:
        """Return the confirmed findings that touch a result."""
        return [confirmed for confirmed in self.findings if result in confirmed.touched]

    def unexplained(self) -> list[AnyEntry]:
        """Return the refuted claims that no finding accounts for."""
        explained = {claim for finding in FINDINGS for claim in finding.claims}
        return [entry for entry in self.refuted() if entry.id not in explained]

    def fates(self) -> dict[str, str]:
        """Return how each result in this run fared. The first of these that applies is its fate:

        - `OPEN`: one of its claims is neither sound nor restored by a repair.
        - `PARTIAL`: the run left out claims that it needs.
        - The gravest kind of finding that touches it, by `GRAVITY`.
        - `AS_PRINTED`.

        Our variants and the cited results have no bearing on a fate, except as premises.
        """
        entries_by_result: dict[str, list[AnyEntry]] = {}
        for entry in self.entries.values():
            if entry.form != "variant" and entry.paper != "Cited":
                entries_by_result.setdefault(entry.paper, []).append(entry)
        return {result: self._fate(result, entries) for result, entries in entries_by_result.items()}

    def _fate(self, result: str, entries: list[AnyEntry]) -> str:
        if not all(self.sound(entry.id) or self.restored(entry.id) for entry in entries):
            return OPEN
        if not self._is_covered(result):
            return PARTIAL
        kinds = [confirmed.finding.kind for confirmed in self.findings_on(result)]
        return max((kind for kind in kinds if kind in GRAVITY), key=GRAVITY.index, default=AS_PRINTED)

    def _is_covered(self, result: str) -> bool:
        """Did the run take in all of a result's claims, and likewise those of every result that they rest on?"""
        claims = [claim for claim in CLAIMS.values() if claim.paper == result and claim.form != "variant"]
        if not all(claim.id in self.entries for claim in claims):
            return False
        earlier_results = {CLAIMS[premise].paper for claim in claims for premise in claim.rests_on} - {result, "Cited"}
        return all(self._is_covered(earlier) for earlier in earlier_results)

    def results(self, fate: str) -> list[str]:
        """Return the results with this fate."""
        return [result for result, its_fate in self.fates().items() if its_fate == fate]

    def main_claim(self, result: str) -> AnyEntry | None:
        """Return the claim that carries a result, if it is in this run: its repair, or else its printed statement."""
        stem = result.lower().replace(" ", "-")
        candidates = [f"{stem}-{ending}" for ending in MAIN_CLAIM_ENDINGS]
        return self.entries.get(next(claim for claim in candidates if claim in CLAIMS))
