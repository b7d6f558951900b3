"""The commands as Click sees them: their arguments, their options and their help.

Each command imports the module that does its work only when it runs. Some of those load libraries that take seconds,
and neither `--help` nor another command should wait for them. Each command returns its exit status.
"""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

import click
from click import argument, option

from efxcheck import __version__
from efxcheck.cli import failures

if TYPE_CHECKING:
    from problems.formats.flags import GivenFlags

POSITIVE = click.IntRange(min=1)
PATH = click.Path(path_type=Path, readable=False)

RHO = option("--rho", help="The gap of rho-gap, such as 3/2. 2 if left out.")
SECONDS = option("--time-limit", "seconds", type=click.FloatRange(min=0), help="Seconds for each instance solved.")
JSON = option("--json", "as_json", is_flag=True, help="Print a line of JSON for each result.")
OBJECTIVE = option("--objective", help="For fair-division: cost, utilitarian, egalitarian or nash.")
GADGET = option("--gadget", type=PATH, help="A Python file that defines your own `reduction`.")
SEED = option("--seed", default=0, show_default=True)
# These reach a command as its `GivenFlags`.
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
    """Give a command the options that say how to read a file."""
    for add_option in reversed(READING):
        command = add_option(command)
    return command


class Commands(click.Group):
    """A group of commands that handles a closed pipe itself. Click would exit with 1, which here is a refutation."""

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except BrokenPipeError as error:
            return failures.report(error)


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
def verify(
    names: tuple[str, ...],
    profile: str,
    seed: int,
    jobs: int | None,
    out: Path | None,
    gadget: Path | None,
    scheduler: str | None,
    html: bool,
) -> int:
    """Test the claims and write the reports."""
    from efxcheck.cli import verifying

    return verifying.verify(
        list(names),
        profile=profile.lower(),
        seed=seed,
        jobs=jobs,
        out=out,
        gadget=gadget,
        scheduler=scheduler,
        html=html,
    )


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
def solve(
    files: tuple[str, ...],
    solver: str,
    seconds: float | None,
    as_json: bool,
    fairness: str | None,
    objective: str | None,
    epsilon: str | None,
    plot: Path | None,
    **flags: Unpack[GivenFlags],
) -> int:
    """Solve instances of any of the problems."""
    from efxcheck.cli import solving

    entries = solving.read_all(files, flags, fairness=fairness, objective=objective)
    return solving.solve_all(entries, solver=solver, seconds=seconds, epsilon=epsilon, as_json=as_json, plot=plot)


@app.command(epilog=ARGUMENTS)
@argument("reduction")
@argument("file")
@RHO
@reads_files
def reduce(reduction: str, file: str, rho: str | None, **flags: Unpack[GivenFlags]) -> int:
    """Print the target instances as JSON Lines."""
    from efxcheck.cli import reducing

    return reducing.reduce(reduction, rho, file, flags)


@app.command(epilog=ARGUMENTS)
@argument("reduction")
@argument("file")
@RHO
@SECONDS
@JSON
@reads_files
def check(
    reduction: str, file: str, rho: str | None, seconds: float | None, as_json: bool, **flags: Unpack[GivenFlags]
) -> int:
    """Take each instance through a reduction and back."""
    from efxcheck.cli import reducing

    return reducing.check(reduction, rho, file, flags, seconds=seconds, as_json=as_json)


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
def generate(
    problem: str,
    family: str,
    size: int,
    count: int,
    seed: int,
    agents: int,
    top: int | None,
    fairness: str | None,
    objective: str | None,
) -> int:
    """Print seeded instances as JSON Lines."""
    from efxcheck.cli import generating

    return generating.generate(
        problem,
        family=family.lower(),
        size=size,
        count=count,
        seed=seed,
        agents=agents,
        top=top,
        fairness=fairness,
        objective=objective,
    )


@app.command()
@argument("certificates", metavar="CERTIFICATE...", nargs=-1, required=True)
@GADGET
def replay(certificates: tuple[str, ...], gadget: Path | None) -> int:
    """Re-check counterexamples."""
    from efxcheck.cli import claims

    return claims.replay(list(certificates), gadget)
