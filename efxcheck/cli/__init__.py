"""The command line. Only the options live here; the work is imported once a command needs it."""

import os
import sys
import warnings
from pathlib import Path
from typing import Annotated

import typer

from efxcheck import __version__

app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)

File = Annotated[str, typer.Argument(metavar="FILE", help="An instance file, or - for standard input.")]
Name = Annotated[
    str, typer.Argument(metavar="REDUCTION", help="A reduction's name, several joined with +, or a gadget's .py file.")
]
Format = Annotated[str | None, typer.Option(help="json, numbers, bpplib, orlib, spliddit or csv. Usually detected.")]
Problem = Annotated[str | None, typer.Option(help="The problem, for a file that does not name it.")]
Bins = Annotated[int | None, typer.Option(min=1, help="Pad a packing with unit items to fill this many bins.")]
Encoding = Annotated[str | None, typer.Option(help="The file's text encoding. Detected if left out.")]
Sheet = Annotated[str | None, typer.Option(help="The sheet to read, in a workbook that has several.")]
Column = Annotated[str | None, typer.Option(help="The column of a table that holds the numbers.")]
Items = Annotated[str | None, typer.Option(help="across or down, for a table of valuations. across if left out.")]
Rho = Annotated[str | None, typer.Option(help="The gap of rho-gap, such as 3/2. 2 if left out.")]
Seconds = Annotated[float | None, typer.Option("--time-limit", min=0, help="Seconds for each instance solved.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print a line of JSON for each result.")]
Objective = Annotated[str | None, typer.Option(help="For fair-division: cost, utilitarian, egalitarian or nash.")]
Gadget = Annotated[Path | None, typer.Option(help="A Python file that defines your own `reduction`.")]


def _version(asked: bool) -> None:
    if asked:
        print(f"efxcheck {__version__}")
        raise typer.Exit


@app.callback()
def about(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Check the paper "Minimizing the Cost of EFx Allocations" by running it.

    Exit status: 0 as expected, 1 a check failed, 2 bad input, 3 undecided, 4 efxcheck itself failed.
    """


@app.command()
def verify(
    claim: Annotated[
        list[str] | None, typer.Argument(help="Ids, or their first words: theorem-9. All if left out.")
    ] = None,
    profile: Annotated[str, typer.Option(help="quick, standard or deep.")] = "standard",
    seed: int = 0,
    jobs: Annotated[int | None, typer.Option(min=1, help="Processes. One a core, up to 8, if left out.")] = None,
    out: Annotated[Path | None, typer.Option(help="The folder to write. reports if left out.")] = None,
    gadget: Gadget = None,
    scheduler: Annotated[str | None, typer.Option(help="The address of a Dask scheduler to run on.")] = None,
    html: Annotated[bool, typer.Option("--html", help="Also write everything as one page, report.html.")] = False,
) -> None:
    """Test the claims and write the reports."""
    from efxcheck.cli import claims

    raise typer.Exit(claims.verify(claim or [], profile.lower(), seed, jobs, out, gadget, scheduler, html))


@app.command("claims")
def list_claims(as_json: AsJson = False) -> None:
    """List the claims and their place in the paper."""
    from efxcheck.cli import claims

    raise typer.Exit(claims.list_claims(as_json))


@app.command()
def solve(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Instance files, or - for standard input.")],
    solver: Annotated[str, typer.Option(help="A solver's name; an unknown one lists them.")] = "auto",
    seconds: Seconds = None,
    as_json: AsJson = False,
    fairness: Annotated[str | None, typer.Option(help="Such as efx or ef1, in place of the file's rule.")] = None,
    objective: Objective = None,
    epsilon: Annotated[str | None, typer.Option(help="For --solver approximate. 0.1 if left out.")] = None,
    plot: Annotated[Path | None, typer.Option(help="Draw the allocation into this SVG, PNG or PDF file.")] = None,
    format: Format = None,
    problem: Problem = None,
    bins: Bins = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
    column: Column = None,
    items: Items = None,
) -> None:
    """Solve instances of any of the problems exactly."""
    from efxcheck.cli import console, solving

    reading = console.Reading(format, problem, bins, encoding, sheet, column, items)
    raise typer.Exit(solving.solve(files, reading, solver, seconds, as_json, plot, fairness, objective, epsilon))


@app.command()
def reduce(
    name: Name,
    file: File,
    rho: Rho = None,
    format: Format = None,
    problem: Problem = None,
    bins: Bins = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
    column: Column = None,
    items: Items = None,
) -> None:
    """Print the target instances as JSON Lines."""
    from efxcheck.cli import console, reducing

    raise typer.Exit(
        reducing.reduce(name, rho, file, console.Reading(format, problem, bins, encoding, sheet, column, items))
    )


@app.command()
def check(
    name: Name,
    file: File,
    rho: Rho = None,
    seconds: Seconds = None,
    as_json: AsJson = False,
    format: Format = None,
    problem: Problem = None,
    bins: Bins = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
    column: Column = None,
    items: Items = None,
) -> None:
    """Take each instance through a reduction and back."""
    from efxcheck.cli import console, reducing

    reading = console.Reading(format, problem, bins, encoding, sheet, column, items)
    raise typer.Exit(reducing.check(name, rho, file, reading, seconds, as_json))


@app.command()
def generate(
    problem: Annotated[str, typer.Argument(help="Such as partition or mincost-efx.")],
    family: Annotated[str, typer.Option(help="Such as planted or near-miss; an unknown one lists them.")] = "uniform",
    size: Annotated[int, typer.Option(min=1, help="Numbers or items in each instance.")] = 8,
    count: Annotated[int, typer.Option(min=1, help="How many instances, at most.")] = 10,
    seed: int = 0,
    agents: Annotated[int, typer.Option(min=1, help="For mincost-efx and fair-division.")] = 3,
    top: Annotated[int | None, typer.Option(min=1, help="The largest number, or an agent's points.")] = None,
    fairness: Annotated[str | None, typer.Option(help="The rule, for mincost-efx and fair-division.")] = None,
    objective: Objective = None,
) -> None:
    """Print seeded instances as JSON Lines."""
    from efxcheck.cli import generating

    raise typer.Exit(generating.generate(problem, family, size, count, seed, agents, top, fairness, objective))


@app.command()
def replay(
    certificates: Annotated[list[str], typer.Argument(metavar="CERTIFICATE...")],
    gadget: Gadget = None,
) -> None:
    """Re-check counterexamples."""
    from efxcheck.cli import claims

    raise typer.Exit(claims.replay(certificates, gadget))


def main() -> None:
    # The readers have their own limit on digits, and exact results may be longer than Python's.
    sys.set_int_max_str_digits(0)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    warnings.formatwarning = lambda message, *_, **__: f"efxcheck: note: {message}\n"
    # Nothing here uses threaded linear algebra, and idle threads cost memory and start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        status = app(sys.argv[1:] or ["--help"], prog_name="efxcheck", standalone_mode=False)
        sys.stdout.flush()
    except (Exception, SystemExit) as error:
        from efxcheck.cli.failures import report

        status = report(error)
    from solvers import waiting

    if waiting.leave_at_once(status or 0) and status == 3:
        warnings.warn("a solver was still loading; `python -m solvers.warm_up` compiles them all", stacklevel=1)
    sys.exit(status)
