"""dependencies.md: which results a faulty step touches."""

from efxcheck.checks.results import Files
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import pictures
from efxcheck.report.markdown import listing, page, table

COLOURS = {"proved": "#b7e4c7", "tested": "#cfe2f6", "refuted": "#f8c9c4", "assumed": "#e5e5e5", "undecided": "#ffe8a3"}


def _graph(standing: Standing, fallen: list[tuple[str, str]], files: Files) -> str | None:
    edges = dict.fromkeys(standing.graph.edges, False) | dict.fromkeys(fallen, True)
    if not edges:
        return None
    colours = {name: COLOURS[entry.verdict] for name, entry in standing.entries.items()}
    about = "The claims, and what each rests on"
    return page(
        "## The graph",
        "Read from left to right. A solid line leads from a premise to what rests on it, and a dashed one from a "
        "faulty step to its repair. Green is proved, blue tested, red refuted, yellow undecided and grey assumed.",
        pictures.image(lambda draw: draw.layered(edges, colours), about, "figures/dependencies.svg", files),
    ).strip()


def dependencies(standing: Standing, files: Files) -> str:
    fallen = [(entry.id, repair.id) for entry in standing.fallen() for repair in standing.repairs(entry.id)]
    return page(
        "# What rests on what",
        "## What each faulty step touches",
        table(
            ["step that fails", "results touched", "repair", "restored"],
            [
                [
                    f"`{name}`",
                    listing(standing.touched(name)),
                    f"`{repair}`",
                    "yes" if standing.sound(repair) else "no",
                ]
                for name, repair in fallen
            ],
        ),
        "## Premises",
        table(
            ["claim", "verdict", "rests on"],
            [
                [f"`{entry.id}`", entry.verdict, ", ".join(f"`{name}`" for name in entry.rests_on)]
                for entry in standing.entries.values()
                if entry.rests_on
            ],
        ),
        _graph(standing, fallen, files),
    )
