"""The commands about claims: verify, claims and replay."""

import os
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from efxcheck import gadgets
from efxcheck.campaign import entries, publishing, stored, verification
from efxcheck.campaign.executors import executor
from efxcheck.campaign.shards import Campaign, code_fingerprint
from efxcheck.checks import certificates
from efxcheck.checks.claim import Claim
from efxcheck.checks.results import STANDING, Checked, Results
from efxcheck.cli.console import FAILED, OK, UNDECIDED, emit, expanded, say, warn, worst
from efxcheck.paper.claims import CLAIMS, select
from efxcheck.profiles import PROFILES
from problems import InputError
from problems.errors import brief


def list_claims(as_json: bool) -> int:
    for claim in CLAIMS.values():
        if as_json:
            emit({name: getattr(claim, name) for name in ("id", "paper", "form", "statement", "rests_on", "repairs")})
        else:
            say(f"{claim.id:<30} {claim.paper:<14} {claim.form:<9} {claim.statement}")
    return OK


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()) as bar:
        task = bar.add_task("verifying", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _destination(out: Path | None, claims: list[Claim], own: bool) -> Path:
    """A gadget's report never replaces the paper's, nor a selection a fuller report unasked."""
    folder = out or (Path("gadget-reports", claims[0].id) if own else Path("reports"))
    earlier = publishing.earlier_results(folder)
    if earlier and own and earlier.gadget is None:
        raise InputError(f"--out: {folder} holds the paper's reports; choose another folder for a gadget")
    selection = out is None and not own and len(claims) < len(CLAIMS)
    if selection and earlier and {entry.id for entry in earlier.claims} - {claim.id for claim in claims}:
        return _destination(Path("reports-selection"), claims, own)
    return folder


def _gadget_status(document: Results) -> int:
    from efxcheck.report.proofs import proof_note
    from efxcheck.report.reductions import derived_map_note

    entry, [main] = document.decisive(), document.having(Checked)
    say(f"{document.gadget}: {entry.headline}, after {main.cases:,} cases")
    if found := entry.counterexample:
        say(f"  {found.summary}")
        print("  on ", end="")
        emit(found.case)
        return FAILED
    say(f"  {entry.range}", f"  {proof_note(main)}")
    if note := derived_map_note(main):
        say(f"  {note}")
    return OK if entry.verdict in STANDING else UNDECIDED


def _paper_status(document: Results) -> int:
    for entry in document.claims:
        surprise = "" if entry.verdict == entry.expected else f"  UNEXPECTED: {entry.expected} was expected"
        cases = f"{entry.cases:,} cases" if entry.cases else ""
        sizes = entry.headline.removeprefix(entry.verdict)
        say(f"{entry.id:<30} {entry.form:<9} {entry.verdict:<10}{cases:>16} {sizes}{surprise}".rstrip())
        say(*(f"  MISSING: {evidence}" for evidence in entry.missing or ()))
    tally = ", ".join(f"{n} {name}" for name, n in sorted(Counter(e.verdict for e in document.claims).items()))
    status = entries.exit_status(document.claims)
    share = "all" if status == OK else "NOT all"
    say(f"{tally}; {share} as expected; {document.end_to_end_checks:,} end-to-end checks")
    return status


def verify(
    names: list[str],
    profile: str,
    seed: int,
    jobs: int | None,
    out: Path | None,
    gadget: Path | None,
    scheduler: str | None,
    html: bool,
) -> int:
    if profile not in PROFILES:
        raise InputError(f"--profile: {brief(profile)} is none of {', '.join(PROFILES)}")
    if gadget and names:
        raise InputError("--gadget: is checked alone, so name no claims with it")
    reduction = gadgets.load(gadget) if gadget else None
    claims = gadgets.claims_for(reduction) if reduction else select(names)
    folder = _destination(out, claims, gadget is not None)
    own = (gadget.resolve(),) if gadget else ()
    fingerprint = code_fingerprint(*own)
    catalogue = verification.Catalogue(gadgets.claims_in if gadget else select, own, fingerprint)
    shards = verification.shards_of(claims, profile)
    if jobs is None:
        # A few shards, or a gadget's quick check, are over before workers would have started.
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        brief_run = len(shards) < 8 or (gadget and profile == "quick")
        jobs = 1 if brief_run else min(cores, 8)

    with executor(jobs, scheduler) as execute, _progress() as advance:
        campaign = Campaign(folder, profile, seed, fingerprint)
        if saved := len(list(campaign.folder.glob("*.json"))):
            warn(f"resuming: {saved} finished shards were found")
        here = jobs == 1 and not scheduler
        document, files = verification.verify(
            claims, profile, seed, execute, None if here else catalogue, campaign, advance
        )
    from efxcheck.paper import pages
    from efxcheck.report import own_gadget, pictures

    # If this fails, each drawing says so in its place.
    with suppress(Exception):
        pictures.load(own_process=True)
    document.gadget = reduction.name if reduction else None
    files |= (own_gadget if reduction else pages).render(document)
    if html:
        from efxcheck.report.single_page import single_page

        files["report.html"] = single_page(files)
    publishing.publish(folder, document, files, campaign.folder)
    campaign.finish(shards)
    status = _gadget_status(document) if gadget else _paper_status(document)
    warn(f"the report is in {folder / 'README.md'}")
    return status


def replay(paths: list[str], gadget: Path | None) -> int:
    loaded = [(path, stored.load_certificate(path)) for path in expanded(paths)]
    own = {claim.id: claim for claim in gadgets.claims_in(gadget)} if gadget else {}
    statuses = []
    for path, certificate in loaded:
        claim = (own if certificate.get("paper") == gadgets.OWN else CLAIMS).get(certificate["claim"])
        status, reason = certificates.judge(certificate, claim)
        if own and claim is None and status == "undecided":
            reason = f"it is about {brief(certificate['claim'])}, which is not this gadget's name"
        say(f"{path}: {status}: {reason}")
        statuses.append({"confirmed": OK, "REJECTED": FAILED, "undecided": UNDECIDED}[status])
    return worst(statuses)
