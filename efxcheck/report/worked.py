"""Instances, allocations and counterexamples, written out so that they can be followed by hand."""

from efxcheck.engine.claim import Json
from efxcheck.report import figures
from efxcheck.report.markdown import bullets, escape, page, source_text, table
from problems import EFX, Groups, MinCostEFx
from problems.formats.records import from_record

Files = dict[str, str]


def _instance(record: Json) -> MinCostEFx:
    instance = from_record(record)
    assert isinstance(instance, MinCostEFx)
    return instance


def instance_table(record: Json) -> str:
    instance = _instance(record)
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


def allocation(record: Json, bundles: Groups, lead: str, name: str, files: Files, up: str) -> str:
    """A sentence and a drawing. `up` leads from the page to the report's top folder."""
    instance, path = _instance(record), f"figures/{name}.svg"
    cost = instance.cost(bundles)
    files[path] = figures.svg(figures.stacks(instance, bundles, f"{lead}: cost {cost}" if cost < 10**12 else lead))
    worths = ", ".join(str(instance.worth(bundle)) for bundle in bundles)
    sentence = f"{lead} gives the agents the items {escape(bundles)}, worth {worths}, and costs {cost}."
    return f"{sentence} {_judgement(instance, bundles)}\n\n![{lead}, as stacks of items]({up}{path})"


def counterexample(entry: Json, files: Files, up: str = "") -> str:
    found = entry["counterexample"]
    facts, name = found["evidence"], entry["id"]
    blocks: list[str | None] = []
    if "source" in facts:
        source = facts["source"]
        blocks.append(
            f"The source {source_text(source)} is a {facts['source_answer']}-instance of {source['problem']}."
        )
    if "target" in facts and "values" not in facts["target"]:
        blocks.append(f"It becomes {source_text(facts['target'])}.")
    if "weights" in found["case"]:
        blocks.append(f"Take w = ({', '.join(map(str, found['case']['weights']))}).")
    if "instance" in facts:
        blocks.append(instance_table(facts["instance"]))
        if "reduced" in facts and len(facts["agents"]) == _instance(facts["instance"]).agent_count:
            blocks += ["After compression:", instance_table(facts["reduced"])]
        if "trace" in facts:
            blocks += ["Step by step, in the printed table:", bullets(map(escape, facts["trace"]))]
        if "shown" in facts:
            blocks.append(
                allocation(facts["instance"], facts["shown"], "The allocation in question", f"{name}-shown", files, up)
            )
        if "entry" not in facts and "agent" not in facts:
            lead = "An optimal allocation" if "optimum" in facts else "The best allocation found"
            blocks.append(allocation(facts["instance"], facts["allocation"], lead, name, files, up))
    blocks.append(f"**The failure:** {escape(found['summary'])}. [Certificate]({up}{entry['certificate']}).")
    return page(*blocks).strip()


def example(steps: Json, name: str, files: Files, up: str) -> str:
    """One instance through a reduction and back."""
    answer, result = steps["source_answer"], steps["result"]
    witness = f", by the parts {escape(steps['parts'])}" if steps["parts"] else ""
    via = "".join(f" {source_text(record)}, and then" for record in steps["between"])
    blocks = [f"The source {source_text(steps['source'])} is a {answer}-instance{witness}. It becomes{via}:"]
    if "values" in steps["target"]:
        bound = f"at most {steps['yes_at_most']}" if answer == "yes" else f"at least {steps['no_at_least']}"
        blocks += [
            instance_table(steps["target"]),
            allocation(steps["target"], result["bundles"], "An optimal allocation", name, files, up),
            f"The promise was {bound}.",
        ]
    else:
        blocks.append(f"{source_text(steps['target'])}, a {steps['target_answer']}-instance.")
    if steps["lifted"]:
        blocks[-1] += f" The source's parts lift to {escape(steps['lifted'])}."
    if steps["extracted"]:
        blocks[-1] += f" The solver's witness gives back the parts {escape(steps['extracted'])}."
    return page(*blocks).strip()
