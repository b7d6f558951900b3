"""A page for each of the paper's reductions."""

from efxcheck.checks.results import Checked, Entry, Files
from efxcheck.report import worked
from efxcheck.report.markdown import anchor, bullets, escape, evidence_line, page
from efxcheck.report.reductions import LEGEND, examples, families


def page_name(entry: Entry[Checked]) -> str:
    return str(entry.details.reduction.stages[-1].name.removesuffix("-as-printed"))


def is_fairness_variant(entry: Entry[Checked]) -> bool:
    return page_name(entry).endswith(("-efx-positive", "-ef1", "-ef1-hinted"))


def reduction_page(name: str, entries: list[Entry[Checked]], files: Files) -> str:
    main = max(entries, key=lambda entry: (len(entry.details.examples), entry.form != "variant"))
    reduction = main.details.reduction
    stage = reduction.stages[-1]
    size = " and ".join(f"{escape(formula)} {what}" for what, formula in reduction.size.items())
    stand_in = stage.fixed_no and stage.fixed_no.in_words()
    guards = f"If {', or '.join(stage.guards)}, the no-instance {stand_in} is reduced instead."
    blocks = [
        f"# {main.paper}: {name}",
        bullets(map(evidence_line, entries)),
        "## The construction",
        escape(stage.description.replace("\n\n", "¶").replace("\n", " ")).replace("¶", "\n\n"),
        f"{guards} From m numbers, `{reduction.name}` makes {size}.",
        *examples(main, files, "../"),
        "## What was checked",
        f"{LEGEND} The ranges are with [the claims](../claims.md#{anchor(main.paper)}).",
    ]
    for entry in entries:
        blocks += [f"### {entry.id}", families(entry)]
        if entry.certificate:
            blocks.append(worked.counterexample(entry, files, "../"))
    return page(*blocks)
