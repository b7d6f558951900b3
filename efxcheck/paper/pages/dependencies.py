"""dependencies.md: which results a faulty step touches."""

from efxcheck.paper.pages.standing import Standing
from efxcheck.report.markdown import listing, page, table


def dependencies(standing: Standing) -> str:
    def node(name: str) -> str:
        return name.replace("-", "_")

    fallen = [(entry.id, repair.id) for entry in standing.fallen() for repair in standing.repairs(entry.id)]
    shown = {*standing.graph, *(name for pair in fallen for name in pair)}
    lines = ["```mermaid", "flowchart LR"]
    lines += [f'  {node(n)}["{n}"]:::{e.verdict}' for n, e in standing.entries.items() if n in shown]
    lines += [f"  {node(premise)} --> {node(claim)}" for premise, claim in standing.graph.edges]
    lines += [f"  {node(printed)} -. repaired by .-> {node(repair)}" for printed, repair in fallen]
    colours = {
        "proved": "b7e4c7",
        "tested": "cfe2f6",
        "refuted": "f8c9c4",
        "assumed": "e5e5e5",
        "undecided": "ffe8a3",
    }
    lines += [f"  classDef {verdict} fill:#{colour},color:#000" for verdict, colour in colours.items()] + ["```"]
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
        "## The graph",
        "An arrow leads from a premise to what rests on it. Green is proved, "
        "blue tested, red refuted and grey assumed.",
        "\n".join(lines),
    )
