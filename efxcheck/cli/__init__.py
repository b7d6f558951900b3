"""The command line. Only the options live here; the work is imported once a command needs it."""

import os
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
from click import argument, option

from efxcheck import __version__

POSITIVE, PATH = click.IntRange(min=1), click.Path(path_type=Path, readable=False)
RHO = option("--rho", help="The gap of rho-gap, such as 3/2. 2 if left out.")
SECONDS = option("--time-limit", "seconds", type=click.FloatRange(min=0), help="Seconds for each instance solved.")
JSON = option("--json", "as_json", is_flag=True, help="Print a line of JSON for each result.")
OBJECTIVE = option("--objective", help="For fair-division: cost, utilitarian, egalitarian or nash.")
GADGET = option("--gadget", type=PATH, help="A Python file that defines your own `reduction`.")
SEED = option("--seed", default=0, show_default=True)
READING = (
    option("--format", help="json, numbers, bpplib, orlib, spliddit or csv. Usually detected."),
    option("--problem", help="The problem, for a file that does not name it."),
    option("--bins", type=POSITIVE, help="Pad a packing with unit items to fill this many bins."),
    option("--encoding", help="The file's text encoding. Detected if left out."),
    option("--sheet", help="The sheet to read, in a workbook that has several."),
    option("--column", help="The column of a table that holds the numbers."),
    option("--items", help="across or down: which way the items run in a table of agents and items."),
    option("--header", help="yes or no: whether a table's first row names its columns."),
    option("--labels", help="yes or no: whether a table's first column holds names or ids."),
    option("--totals", help="row, column or both to skip a table's last as sums; none if all is data."),
    option("--hidden", help="keep or skip a workbook's hidden rows and columns. keep if left out."),
    option("--formulas", help="stored, to trust results that a workbook marks as out of date."),
)
ARGUMENTS = "REDUCTION is a name, several joined with +, or a gadget's .py file. FILE may be - for standard input."


def reads_files(command: Callable[..., int]) -> Callable[..., int]:
    for add in reversed(READING):
        command = add(command)
    return command


class Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError as error:
            # Click would exit with status 1, which here means a refutation.
            from efxcheck.cli.failures import report

            return report(error)


@click.group(cls=Commands)
@click.version_option(__version__, message="efxcheck %(version)s", help="Print the version.")
def app() -> None:
    """Check the paper "Minimizing the Cost of EFx Allocations" by running it.

    Exit status: 0 as expected, 1 a check failed, 2 bad input, 3 undecided, 4 efxcheck itself failed.
    """


@app.command(epilog="CLAIM is an id, or its first words: theorem-9. All are tested if none is named.")
@argument("names", metavar="[CLAIM]...", nargs=-1)
@option("--profile", default="standard", show_default=True, help="quick, standard or deep.")
@SEED
@option("--jobs", type=POSITIVE, help="Processes. One a core, up to 8, if left out.")
@option("--out", type=PATH, help="The folder to write. reports if left out.")
@GADGET
@option("--scheduler", help="The address of a Dask scheduler to run on.")
@option("--html", is_flag=True, help="Also write everything as one page, report.html.")
def verify(names: tuple[str, ...], profile: str, **options: Any) -> int:
    """Test the claims and write the reports."""
    from efxcheck.cli import claims

    return claims.verify(list(names), profile.lower(), **options)


@app.command("claims")
@JSON
def list_claims(as_json: bool) -> int:
    """List the claims and their place in the paper."""
    from efxcheck.cli import claims

    return claims.list_claims(as_json)


@app.command(epilog="FILE may be - for standard input.")
@argument("files", metavar="FILE...", nargs=-1, required=True)
@option("--solver", default="auto", show_default=True, help="A solver's name; an unknown one lists them.")
@SECONDS
@JSON
@option("--fairness", help="Such as efx or ef1, in place of the file's rule.")
@OBJECTIVE
@option("--epsilon", help="For --solver approximate. 0.1 if left out.")
@option("--plot", type=PATH, help="Draw the allocation into this SVG, PNG or PDF file.")
@reads_files
def solve(files: tuple[str, ...], **options: Any) -> int:
    """Solve instances of any of the problems."""
    from efxcheck.cli import console, solving

    return solving.solve(list(files), console.Reading(*map(options.pop, console.Reading._fields)), **options)


@app.command(epilog=ARGUMENTS)
@argument("reduction")
@argument("file")
@RHO
@reads_files
def reduce(reduction: str, file: str, rho: str | None, **reading: Any) -> int:
    """Print the target instances as JSON Lines."""
    from efxcheck.cli import console, reducing

    return reducing.reduce(reduction, rho, file, console.Reading(**reading))


@app.command(epilog=ARGUMENTS)
@argument("reduction")
@argument("file")
@RHO
@SECONDS
@JSON
@reads_files
def check(reduction: str, file: str, rho: str | None, seconds: float | None, as_json: bool, **reading: Any) -> int:
    """Take each instance through a reduction and back."""
    from efxcheck.cli import console, reducing

    return reducing.check(reduction, rho, file, console.Reading(**reading), seconds, as_json)


@app.command(epilog="PROBLEM is a name such as partition or mincost-efx.")
@argument("problem")
@option("--family", default="uniform", show_default=True, help="Such as planted; an unknown one lists them.")
@option("--size", type=POSITIVE, default=8, show_default=True, help="Numbers or items in each instance.")
@option("--count", type=POSITIVE, default=10, show_default=True, help="How many instances, at most.")
@SEED
@option("--agents", type=POSITIVE, default=3, show_default=True, help="For mincost-efx and fair-division.")
@option("--top", type=POSITIVE, help="The largest number, or an agent's points.")
@option("--fairness", help="The rule, for mincost-efx and fair-division.")
@OBJECTIVE
def generate(**options: Any) -> int:
    """Print seeded instances as JSON Lines."""
    from efxcheck.cli import generating

    return generating.generate(**options)


@app.command()
@argument("certificates", metavar="CERTIFICATE...", nargs=-1, required=True)
@GADGET
def replay(certificates: tuple[str, ...], gadget: Path | None) -> int:
    """Re-check counterexamples."""
    from efxcheck.cli import claims

    return claims.replay(list(certificates), gadget)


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
        status = app.main(sys.argv[1:] or ["--help"], prog_name="efxcheck", standalone_mode=False)
        sys.stdout.flush()
    except (Exception, SystemExit) as error:
        from efxcheck.cli.failures import report

        status = report(error)
    from solvers import waiting

    if waiting.leave_at_once(status or 0) and status == 3:
        warnings.warn("a solver was still loading; `python -m solvers.warm_up` compiles them all", stacklevel=1)
    sys.exit(status)
