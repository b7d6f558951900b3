"""The command `verify`: it runs the claims, writes the reports and prints the verdicts."""

import json
import os
from collections import Counter
from contextlib import suppress
from pathlib import Path

from efxcheck import gadgets
from efxcheck.campaign import entries, publishing, verification
from efxcheck.campaign.executors import executor
from efxcheck.campaign.resuming import Campaign, code_fingerprint
from efxcheck.checks.claim import Claim
from efxcheck.checks.results import STANDING, Checked, Files, Results
from efxcheck.cli import progress
from efxcheck.cli.console import say, warn
from efxcheck.cli.statuses import FAILED, OK, UNDECIDED
from efxcheck.paper.claims import CLAIMS, select
from efxcheck.profiles import PROFILES
from problems import InputError
from problems.errors import brief

MOST_DEFAULT_JOBS = 8
# Fewer tasks than this are over before worker processes would have started.
FEW_TASKS = 8


def verify(
    names: list[str],
    *,
    profile: str,
    seed: int,
    jobs: int | None,
    out: Path | None,
    gadget: Path | None,
    scheduler: str | None,
    html: bool,
    effort: float | None = None,
) -> int:
    """Verify the named claims of the paper, or else a user's gadget. The arguments are the command's options."""
    if profile not in PROFILES:
        raise InputError(f"--profile: {brief(profile)} is none of {', '.join(PROFILES)}")
    if gadget and names:
        raise InputError("--gadget: is checked alone, so name no claims with it")
    if effort is not None and not gadget:
        raise InputError("--effort: goes with --gadget; for the paper's claims, choose a --profile")
    effort = 1.0 if effort is None else gadgets.checked_effort(effort, "--effort")
    if gadget:
        reduction = gadgets.load(gadget)
        gadget_name = reduction.name
        claims = gadgets.claims_for(reduction)
        folder = _folder_for_gadget(out, claims)
    else:
        gadget_name = None
        claims = select(names)
        folder = _folder_for_paper(out, claims)

    catalogue = _catalogue(gadget)
    tasks = verification.tasks_of(claims, profile)
    if jobs is None:
        is_short_run = len(tasks) < FEW_TASKS or (gadget is not None and profile == "quick")
        jobs = 1 if is_short_run else min(_core_count(), MOST_DEFAULT_JOBS)
    has_workers = jobs > 1 or bool(scheduler)

    with executor(jobs, scheduler) as execute, progress.shown(in_lines=gadget is not None) as advance:
        campaign = Campaign(folder, profile, seed, catalogue.fingerprint, effort)
        if finished := list(campaign.folder.glob("*.json")):
            warn(f"resuming: {len(finished)} finished tasks of an earlier run were found")
        results, files = verification.verify(
            claims,
            profile,
            seed,
            execute=execute,
            catalogue=catalogue if has_workers else None,
            campaign=campaign,
            advance=advance,
            effort=effort,
        )
    results.gadget = gadget_name
    publishing.publish(folder, results, _with_pages(files, results, html), campaign.folder)
    campaign.finish(tasks)

    status = _print_gadget_verdict(results) if gadget else _print_paper_verdicts(results)
    warn(f"the report is in {folder / 'README.md'}")
    return status


def _folder_for_gadget(out: Path | None, claims: list[Claim]) -> Path:
    """Return the folder for a gadget's report. Raises `InputError` if it holds the paper's, which would be lost."""
    folder = out or Path("gadget-reports", claims[0].id)
    earlier = publishing.earlier_results(folder)
    if earlier and earlier.gadget is None:
        raise InputError(f"--out: {folder} holds the paper's reports; choose another folder for a gadget")
    return folder


def _folder_for_paper(out: Path | None, claims: list[Claim]) -> Path:
    """Return the folder for a report on the paper's claims: `out`, or else reports/.

    Without --out, a run of only some claims goes to reports-selection/ if reports/ has claims that would be lost.
    """
    folder = out or Path("reports")
    earlier = publishing.earlier_results(folder)
    is_selection = len(claims) < len(CLAIMS)
    if out is None and is_selection and earlier:
        would_be_lost = {entry.id for entry in earlier.claims} - {claim.id for claim in claims}
        if would_be_lost:
            folder = Path("reports-selection")
            # This raises if that folder holds something that is not ours.
            publishing.earlier_results(folder)
    return folder


def _catalogue(gadget: Path | None) -> verification.Catalogue:
    """Return what a worker process needs to find the same claims, and to know that it runs the same code."""
    if gadget is None:
        return verification.Catalogue(select, (), code_fingerprint())
    file = gadget.resolve()
    return verification.Catalogue(gadgets.claims_in, (file,), code_fingerprint(file))


def _core_count() -> int:
    """Count the cores that this process may use. In a container or on a cluster, the machine can have more."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _with_pages(files: Files, results: Results, html: bool) -> Files:
    """Add the report's pages to the certificates and proofs in `files`."""
    # These are imported only now, so that their memory is not taken while the claims run.
    from efxcheck.paper import pages
    from efxcheck.report import own_gadget, pictures

    # If this fails, each drawing says so in its place.
    with suppress(Exception):
        pictures.load(own_process=True)
    render = pages.render if results.gadget is None else own_gadget.render
    files = files | render(results)
    if html:
        from efxcheck.report.single_page import single_page

        files["report.html"] = single_page(files)
    return files


def _print_gadget_verdict(results: Results) -> int:
    """Print what came of a user's gadget, and return the exit status."""
    from efxcheck.report.own_gadget import totals
    from efxcheck.report.proofs import proof_note
    from efxcheck.report.reductions import derived_map_note

    decisive = results.decisive()
    [checked] = results.having(Checked)
    account = checked.details.account
    assert account is not None
    say(f"{results.gadget}: {decisive.headline}, after {checked.cases:,} cases")
    if counterexample := decisive.counterexample:
        say(f"  {counterexample.summary}")
        say(f"  on {json.dumps(counterexample.case)}")
        for sentence in account.notes:
            say(f"  {sentence}")
        return FAILED
    if account.cause:
        say(f"  Cause: {account.cause}.")
        say(f"  Next: {account.advice}.")
        say(f"  {totals(checked)}")
    else:
        say(f"  {decisive.range}")
    for sentence in account.notes:
        say(f"  {sentence}")
    say(f"  {proof_note(checked)}")
    if note := derived_map_note(checked):
        say(f"  {note}")
    return OK if decisive.verdict in STANDING else UNDECIDED


def _print_paper_verdicts(results: Results) -> int:
    """Print a line for each claim and a summary, and return the exit status."""
    for entry in results.claims:
        cases = f"{entry.cases:,} cases" if entry.cases else ""
        # The headline of a proof goes on after the verdict, with words such as "for lists of any length".
        sizes = entry.headline.removeprefix(entry.verdict)
        line = f"{entry.id:<30} {entry.form:<9} {entry.verdict:<10}{cases:>16} {sizes}"
        if entry.verdict != entry.expected:
            line += f"  UNEXPECTED: {entry.expected} was expected"
        say(line.rstrip())
        for evidence in entry.missing or ():
            say(f"  MISSING: {evidence}")

    status = entries.exit_status(results.claims)
    verdicts = Counter(entry.verdict for entry in results.claims)
    tally = ", ".join(f"{count} {verdict}" for verdict, count in sorted(verdicts.items()))
    expectation = "all as expected" if status == OK else "NOT all as expected"
    say(f"{tally}; {expectation}; {results.end_to_end_checks:,} end-to-end checks")
    return status
