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

RHO = option("--rho", help="The gap that the reduction rho-gap (Theorem 8) is to make, such as 3/2. The default is 2.")
SECONDS = option(
    "--time-limit",
    "seconds",
    type=click.FloatRange(min=0),
    help="Stop solving an instance after this many seconds. The default is no limit.",
)
JSON = option("--json", "as_json", is_flag=True, help="Print a line of JSON for each result.")
OBJECTIVE = option("--objective", help="What a fair-division optimises: cost, utilitarian, egalitarian or nash.")
EFFICIENCY = option("--efficiency", help="The efficiency that a fair-division must have too: pareto or welfare.")
GADGET = option("--gadget", type=PATH, help="A Python file that sets `reduction` to a reduction of your own.")
SEED = option("--seed", default=0, show_default=True, help="The same seed gives the same random instances.")
# These reach a command as its `GivenFlags`.
READING = (
    option(
        "--format", help="The file's format: json, numbers, bpplib, orlib, spliddit or csv. It is usually detected."
    ),
    option("--problem", help="The problem, such as partition, for a file that does not name it."),
    option("--bins", type=POSITIVE, help="Add items of size 1 to a bin packing until it fills this many bins."),
    option("--encoding", help="The file's text encoding, such as cp1251. It is usually detected."),
    option("--sheet", help="The sheet to read, in a workbook that has several."),
    option("--column", help="The name of the table's column that holds the list of numbers."),
    option("--items", help="Which way the items run in a table: across (a column each) or down (a row each)."),
    option("--header", help="Whether a table's first row names its columns: yes or no."),
    option("--labels", help="Whether a table's first column holds names or ids: yes or no."),
    option("--totals", help="Skip a table's last row or column, which holds sums: row, column, both or none."),
    option("--hidden", help="What to do with a workbook's hidden rows and columns: keep (the default) or skip."),
    option("--formulas", help="Pass stored to trust results of formulas that a workbook marks as out of date."),
)
ARGUMENTS = """REDUCTION is a name such as partition-to-efx, which is Theorem 1; an unknown name lists them all. It may
also be several names joined with +, which are applied in turn, or a .py file with a reduction of your own.

FILE holds the source instances, and may be - for standard input."""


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

    Start with `efxcheck verify --profile quick`, and read reports/README.md.

    The exit status is 0 if all is as expected, 1 if a check failed, 2 for bad input, 3 if something stayed undecided,
    and 4 if efxcheck itself failed.
    """


@app.command(
    epilog="CLAIM is an id from `efxcheck claims`, or its first words, such as theorem-9. "
    "If none is named, all are tested."
)
@argument("names", metavar="[CLAIM]...", nargs=-1)
@option("--profile", default="standard", show_default=True, help="How much to test: quick, standard or deep.")
@SEED
@option("--jobs", type=POSITIVE, help="The number of processes. The default is one for each core, up to 8.")
@option("--out", type=PATH, help="The folder for the reports. The default is reports.")
@GADGET
@option("--effort", type=float, metavar="N", help="With --gadget: allow N times the usual work and time.")
@option("--scheduler", help="The address of a Dask scheduler to run on.")
@option("--html", is_flag=True, help="Also write everything as one page, report.html.")
def verify(
    names: tuple[str, ...],
    profile: str,
    seed: int,
    jobs: int | None,
    out: Path | None,
    gadget: Path | None,
    effort: float | None,
    scheduler: str | None,
    html: bool,
) -> int:
    """Test the paper's claims and write the reports.

    Each claim gets a verdict: proved, tested (no counterexample was found), refuted, undecided, or assumed (cited, or
    beyond any finite check). With --gadget, a reduction of your own is tested instead.
    """
    from efxcheck.cli import verifying

    return verifying.verify(
        list(names),
        profile=profile.lower(),
        seed=seed,
        jobs=jobs,
        out=out,
        gadget=gadget,
        effort=effort,
        scheduler=scheduler,
        html=html,
    )


@app.command("claims")
@JSON
def list_claims(as_json: bool) -> int:
    """List the claims and their places in the paper.

    A claim is printed (as the paper has it), repaired (with an error corrected), or a variant of ours.
    """
    from efxcheck.cli import claims

    return claims.list_claims(as_json)


@app.command(epilog="FILE may be - for standard input.")
@argument("files", metavar="FILE...", nargs=-1, required=True)
@option("--solver", default="auto", show_default=True, help="The algorithm. An unknown name lists them all.")
@SECONDS
@JSON
@option("--fairness", help="A fairness rule, such as efx or ef1, in place of the file's.")
@OBJECTIVE
@EFFICIENCY
@option("--epsilon", help="The epsilon in the ratio of --solver approximate or four-thirds. The default is 0.1.")
@option("--plot", type=PATH, help="Draw the allocation into this SVG, PNG or PDF file.")
@reads_files
def solve(
    files: tuple[str, ...],
    solver: str,
    seconds: float | None,
    as_json: bool,
    fairness: str | None,
    objective: str | None,
    efficiency: str | None,
    epsilon: str | None,
    plot: Path | None,
    **flags: Unpack[GivenFlags],
) -> int:
    """Solve the instances in some files.

    They may be of MinCost-EFx, of another fair division, of a partition or bin packing problem, or of a textbook
    problem such as 3-sat.
    """
    from efxcheck.cli import solving

    entries = solving.read_all(files, flags, fairness=fairness, objective=objective, efficiency=efficiency)
    return solving.solve_all(entries, solver=solver, seconds=seconds, epsilon=epsilon, as_json=as_json, plot=plot)


@app.command(epilog=ARGUMENTS)
@argument("reduction")
@argument("file")
@RHO
@reads_files
def reduce(reduction: str, file: str, rho: str | None, **flags: Unpack[GivenFlags]) -> int:
    """Apply a reduction to the instances in a file.

    Each target instance is printed as a line of JSON, with the bounds that the reduction promises for its optimum.
    """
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
    """Check a reduction on the instances in a file.

    Both the source and the target are solved, and their answers must agree. A solution of the source is also lifted to
    the target, and one of the source is extracted from the target's.
    """
    from efxcheck.cli import reducing

    return reducing.check(reduction, rho, file, flags, seconds=seconds, as_json=as_json)


@app.command(epilog="PROBLEM is a name such as partition or mincost-efx.")
@argument("problem")
@option(
    "--family",
    default="uniform",
    show_default=True,
    help="The family of instances, which is the way they are drawn. For example, planted hides a solution in each. "
    "An unknown name lists them all.",
)
@option("--size", type=POSITIVE, default=8, show_default=True, help="How many numbers or items each instance has.")
@option("--count", type=POSITIVE, default=10, show_default=True, help="How many instances to print, at most.")
@SEED
@option(
    "--agents",
    type=POSITIVE,
    default=3,
    show_default=True,
    help="The number of agents, for mincost-efx and fair-division.",
)
@option(
    "--top",
    type=POSITIVE,
    help="The largest value or cost, or the largest number in the family small. In the family points, it is the total "
    "of each agent's values.",
)
@option("--fairness", help="The fairness rule, such as ef1, for mincost-efx and fair-division.")
@OBJECTIVE
@EFFICIENCY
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
    efficiency: str | None,
) -> int:
    """Print random instances, each as a line of JSON."""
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
        efficiency=efficiency,
    )


@app.command()
@argument("certificates", metavar="CERTIFICATE...", nargs=-1, required=True)
@GADGET
def replay(certificates: tuple[str, ...], gadget: Path | None) -> int:
    """Check stored counterexamples again.

    A CERTIFICATE is a JSON file that verify has written to reports/counterexamples. Its claim is run again on the
    instance in it. A certificate about a reduction of your own also needs --gadget.
    """
    from efxcheck.cli import claims

    return claims.replay(list(certificates), gadget)


@app.command(epilog="PAPER is the paper's .tex file, as on arXiv (2601.11372). Any other source is refused.")
@argument("paper")
@option(
    "--out", type=PATH, help="Write a corrected copy to this new file, or - for standard output, and print no diff."
)
def errata(paper: str, out: Path | None) -> int:
    """Print our repairs as a diff of the paper's source.

    Each hunk names its finding, whose reasons are in reports/findings.md. PAPER itself is never changed. To
    apply the diff, save it and run `patch PAPER DIFF`.
    """
    from efxcheck.cli import errata

    return errata.run(paper, out)
