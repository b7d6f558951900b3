"""Instances, allocations and counterexamples, written out so that they can be followed by hand."""

from pathlib import Path

from efxcheck import recheck
from efxcheck.checks.results import (
    AnyEntry,
    Files,
    Walkthrough,
)
from efxcheck.report import divisions, pictures
from efxcheck.report.markdown import bullets, escape, page, table
from problems import EFX, FairDivision, Groups, MinCostEFx, Problem


def script() -> Files:
    """The stand-alone checker, which goes beside the certificates."""
    return {"counterexamples/recheck.py": Path(recheck.__file__).read_text(encoding="utf-8")}


def instance_table(instance: Problem) -> str:
    if isinstance(instance, FairDivision):
        return divisions.instance_table(instance)
    if not isinstance(instance, MinCostEFx):
        return f"{escape(instance.in_words()).capitalize()}."
    agents = [escape(name) for name in instance.agent_names or (f"agent {j}" for j in range(instance.agent_count))]
    labels = [f"cost to {agent}" for agent in agents]
    if instance.factors:
        labels = [f"{label} (factor {factor})" for label, factor in zip(labels, instance.factors, strict=True)]
    rows = [
        ["value", *instance.values],
        *([label, *row] for label, row in zip(labels, instance.costs, strict=True)),
    ]
    rule = None if instance.fairness == EFX else f"The fairness rule is `{instance.fairness}`."
    items = [escape(name) for name in instance.item_names or range(instance.item_count)]
    return page(table(["item", *items], rows), rule).strip()


def _judgement(instance: MinCostEFx, bundles: Groups) -> str:
    if instance.is_fair(bundles):
        return "It is EFx." if instance.fairness == EFX else f"It is fair under `{instance.fairness}`."
    worths = [instance.worth(bundle) for bundle in bundles]
    kept = [w - instance.removed(b) for w, b in zip(worths, bundles, strict=True)]
    return (
        f"It is not fair: with an item removed, agent {kept.index(max(kept))} still has {max(kept)}, "
        f"and agent {worths.index(min(worths))} has only {min(worths)}."
    )


def drawing(instance: MinCostEFx | FairDivision, bundles: Groups, title: str) -> pictures.Draw:
    return lambda draw: (draw.own_stacks if isinstance(instance, FairDivision) else draw.stacks)(
        instance, bundles, title
    )


def allocation(instance: Problem, bundles: Groups, lead: str, name: str, files: Files, up: str) -> str:
    """A sentence and a drawing. `up` leads from the page to the report's top folder."""
    sentence, title = f"{lead} gives the agents the items {escape(bundles)}", lead
    if isinstance(instance, FairDivision):
        sentence += f", worth {', '.join(map(str, instance.utilities(bundles)))} to their owners."
        sentence += f" Its value is {instance.value(bundles)}." if instance.objective else ""
    elif isinstance(instance, MinCostEFx):
        cost, worths = instance.cost(bundles), ", ".join(str(instance.worth(bundle)) for bundle in bundles)
        sentence += f", worth {worths}, and costs {cost}. {_judgement(instance, bundles)}"
        title = f"{lead}: cost {cost}" if cost < 10**12 else lead
    else:
        return f"{sentence}."
    draw = drawing(instance, bundles, title)
    return f"{sentence}\n\n{pictures.image(draw, f'{lead}, as stacks of items', f'figures/{name}.svg', files, up)}"


def counterexample(entry: AnyEntry, files: Files, up: str = "") -> str:
    found = entry.counterexample
    assert found is not None
    facts, name = found.evidence, entry.id
    blocks: list[str | None] = []
    if facts.source:
        kind = facts.source.to_record()["problem"]
        blocks.append(f"The source {escape(facts.source.in_words())} is a {facts.source_answer}-instance of {kind}.")
    if isinstance(facts.target, MinCostEFx | FairDivision):
        blocks += ["It becomes:", instance_table(facts.target)]
    elif facts.target:
        blocks.append(f"It becomes {escape(facts.target.in_words())}.")
    if "weights" in found.case and "problem" not in found.case:
        blocks.append(f"Take w = ({', '.join(map(str, found.case['weights']))}).")
    if instance := facts.instance:
        blocks.append(instance_table(instance))
        if facts.reduced and len(facts.agents or ()) == instance.named_sizes().get("agents"):
            blocks += ["After compression:", instance_table(facts.reduced)]
        if facts.trace is not None:
            blocks += ["Step by step, as printed:", bullets(map(escape, facts.trace))]
        if facts.shown:
            blocks.append(allocation(instance, facts.shown, "The allocation in question", f"{name}-shown", files, up))
        if facts.entry is None and facts.agent is None and facts.allocation:
            lead = "The best allocation found" if facts.optimum is None else "An optimal allocation"
            blocks.append(allocation(instance, facts.allocation, lead, name, files, up))
    blocks.append(f"**The failure:** {escape(found.summary)}. [Certificate]({up}{entry.certificate}).")
    return page(*blocks).strip()


def example(steps: Walkthrough, name: str, files: Files, up: str) -> str:
    """One instance through a reduction and back."""
    answer, result = steps.source_answer, steps.result
    assert result is not None and steps.target is not None
    witness = f", by the parts {escape(steps.parts)}" if steps.parts else ""
    via = "".join(f" {record.in_words()}, and then" for record in steps.between)
    blocks = [f"The source {escape(steps.source.in_words())} is a {answer}-instance{witness}. It becomes{via}:"]
    if steps.bounds:
        side, value = list(steps.bounds.named().items())[answer == "no"]
        lead = "An optimal allocation" if result["status"] == "optimal" else "The best allocation found"
        bound = f"{side.partition('_')[2].replace('_', ' ')} {value}"
        blocks += [
            instance_table(steps.target),
            allocation(steps.target, result["bundles"], lead, name, files, up)
            if result["bundles"]
            else "No allocation is fair.",
            f"The promise was {bound}.",
        ]
    elif isinstance(steps.target, FairDivision):
        fair = result["parts"] and allocation(steps.target, result["parts"], "A fair allocation", name, files, up)
        blocks += [instance_table(steps.target), fair or "No allocation is fair.", f"So it is a {answer}-instance too."]
    else:
        blocks.append(f"{escape(steps.target.in_words())}, a {steps.target_answer}-instance.")
    if steps.lifted:
        blocks[-1] += f" The source's parts lift to {escape(steps.lifted)}."
    if steps.extracted:
        blocks[-1] += f" The solver's witness gives back the parts {escape(steps.extracted)}."
    return page(*blocks).strip()
