"""dependencies.md: what each claim rests on, and so which results a faulty step touches."""

from functools import partial

from efxcheck.checks.results import Files
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import pictures
from efxcheck.report.drawing.graph import layered
from efxcheck.report.markdown import listing, page, paragraphs, table

COLOURS = {"proved": "#b7e4c7", "tested": "#cfe2f6", "refuted": "#f8c9c4", "assumed": "#e5e5e5", "undecided": "#ffe8a3"}
# The ids of a refuted claim and of a claim that repairs it.
Repair = tuple[str, str]


def dependencies(standing: Standing, files: Files) -> str:
    """Return the page, and add its figure to `files`."""
    repairs = [(entry.id, repair.id) for entry in standing.refuted() for repair in standing.repairs(entry.id)]
    return page(
        "# What rests on what",
        "Each id here names a *claim*: one statement that we check. [Every claim](claims.md) is listed with its "
        "statement. A claim *rests on* the claims that its argument uses, which are its *premises*.",
        "## What each faulty step touches",
        "A faulty step touches its own result, and every result that rests on its repair. A repair is *confirmed* if "
        "it and all the premises under it are proved, tested or assumed.",
        _faulty_steps(standing, repairs),
        "## Premises",
        _premises(standing),
        _graph(standing, repairs, files),
    )


def _faulty_steps(standing: Standing, repairs: list[Repair]) -> str:
    rows = []
    for faulty, repair in repairs:
        holds = "yes" if standing.sound(repair) else "no"
        rows.append([f"`{faulty}`", listing(standing.touched(faulty)), f"`{repair}`", holds])
    return table(["step that fails", "results touched", "repair", "repair confirmed"], rows)


def _premises(standing: Standing) -> str:
    rows = []
    for entry in standing.entries.values():
        if entry.rests_on:
            rows.append([f"`{entry.id}`", entry.verdict, ", ".join(f"`{name}`" for name in entry.rests_on)])
    return table(["claim", "verdict", "rests on"], rows)


def _graph(standing: Standing, repairs: list[Repair], files: Files) -> str | None:
    is_dashed = dict.fromkeys(standing.graph.edges, False) | dict.fromkeys(repairs, True)
    if not is_dashed:
        return None
    colours = {name: COLOURS[entry.verdict] for name, entry in standing.entries.items()}
    draw = partial(layered, is_dashed, colours)
    return paragraphs(
        "## The graph",
        "Read from left to right. A solid line leads from a premise to what rests on it. A dashed line leads from a "
        "faulty step to its repair. The colour is the verdict: green for proved, blue for tested, red for refuted, "
        "yellow for undecided and grey for assumed.",
        pictures.image(draw, "The claims, and what each rests on", "figures/dependencies.svg", files),
    )
