"""What the verdicts add up to."""

from __future__ import annotations

import networkx as nx

from efxcheck.checks.results import (
    STANDING,
    AnyEntry,
    Results,
)
from efxcheck.paper.claims import CLAIMS
from efxcheck.paper.claims.findings import FINDINGS, FLAW, HYPOTHESIS, SLIP, SMALL, TYPO, Finding

# From the mildest. A false remark is no part of the result beside it.
GRAVITY = (SMALL, TYPO, SLIP, HYPOTHESIS, FLAW)


class Standing:
    """A run's claims, and how they bear on each other."""

    def __init__(self, document: Results) -> None:
        self.document = document
        self.entries: dict[str, AnyEntry] = {entry.id: entry for entry in document.claims}
        self.graph: nx.DiGraph[str] = nx.DiGraph()
        for name, entry in self.entries.items():
            self.graph.add_edges_from((premise, name) for premise in entry.rests_on if premise in self.entries)

    def fallen(self) -> list[AnyEntry]:
        """The refuted claims that are the paper's, or our repairs of them."""
        return [e for e in self.entries.values() if e.verdict == "refuted" and e.form != "variant"]

    def repairs(self, name: str) -> list[AnyEntry]:
        return [entry for entry in self.entries.values() if name in entry.repairs]

    def sound(self, name: str) -> bool:
        """Does the claim stand, with everything under it standing or cited?"""
        below = nx.ancestors(self.graph, name) if name in self.graph else set()
        return all(self.entries[other].verdict in (*STANDING, "assumed") for other in (name, *below))

    def restored(self, name: str) -> bool:
        return any(self.sound(repair.id) for repair in self.repairs(name))

    def touched(self, name: str) -> list[str]:
        """The results that lean on a faulty step: its own, and all that rest on its repair."""
        names = {name}
        for repair in self.repairs(name):
            names |= {repair.id, *(nx.descendants(self.graph, repair.id) if repair.id in self.graph else ())}
        return list(dict.fromkeys(entry.paper for other, entry in self.entries.items() if other in names))

    def _whole(self, paper: str) -> bool:
        """Did the run take in all of a result's claims, and all of the results that they rest on?"""
        claims = [claim for claim in CLAIMS.values() if claim.paper == paper and claim.form != "variant"]
        premises = {CLAIMS[name].paper for claim in claims for name in claim.rests_on} - {paper, "Cited"}
        return all(claim.id in self.entries for claim in claims) and all(map(self._whole, premises))

    def findings_on(self, paper: str) -> dict[int, Finding]:
        """The confirmed findings that touch a result, by their numbers."""
        return {
            number: finding
            for number, (finding, entries) in enumerate(self.findings(), 1)
            if any(paper in self.touched(entry.id) for entry in entries)
        }

    def fates(self) -> dict[str, str]:
        """How each of the paper's results fared: open, partial, printed, or the gravest kind of finding on it."""
        own = [e for e in self.entries.values() if e.form != "variant" and e.paper != "Cited"]
        fates = {}
        for paper in dict.fromkeys(entry.paper for entry in own):
            kinds = [finding.kind for finding in self.findings_on(paper).values() if finding.kind in GRAVITY]
            fate = max(kinds, key=GRAVITY.index, default="printed") if self._whole(paper) else "partial"
            holds = all(self.sound(e.id) or self.restored(e.id) for e in own if e.paper == paper)
            fates[paper] = fate if holds else "open"
        return fates

    def results(self, fate: str) -> list[str]:
        return [paper for paper, found in self.fates().items() if found == fate]

    def evidence(self, paper: str) -> AnyEntry | None:
        """The claim that carries a result: its repair if it has one, else the printed statement."""
        stem = paper.lower().replace(" ", "-")
        names = (f"{stem}-{end}" for end in ("repaired", "printed", "signs", "better-approximation"))
        return self.entries.get(next(name for name in names if name in CLAIMS))

    def findings(self) -> list[tuple[Finding, list[AnyEntry]]]:
        """Each finding that this run confirmed, with its refuted claims."""
        fallen = {entry.id: entry for entry in self.fallen()}
        pairs = [(finding, [fallen[name] for name in finding.claims if name in fallen]) for finding in FINDINGS]
        return [(finding, entries) for finding, entries in pairs if entries]

    def unexplained(self) -> list[AnyEntry]:
        """Refuted claims that no finding accounts for."""
        known = {name for finding in FINDINGS for name in finding.claims}
        return [entry for entry in self.fallen() if entry.id not in known]
