"""An instance as a table, with a column for each item."""

from efxcheck.report.markdown import escape, paragraphs, table
from problems import EFX, FairDivision, MinCostEFx, Problem

# What an allocation is, by the `efficiency` that it has.
EFFICIENT = {"pareto": "Pareto optimal", "welfare": "of the greatest total utility"}


def instance_table(instance: Problem) -> str:
    """Return an allocation problem as a table, and any other instance as a sentence."""
    if isinstance(instance, MinCostEFx):
        return _mincost_table(instance)
    if isinstance(instance, FairDivision):
        return _division_table(instance)
    return f"{escape(instance.in_words()).capitalize()}."


def agent_names(instance: MinCostEFx | FairDivision) -> list[object]:
    """Return the agents' names, which are “agent 0”, “agent 1” and so on if the instance has none."""
    return list(instance.agent_names or (f"agent {j}" for j in range(instance.agent_count)))


def _headers(instance: MinCostEFx | FairDivision) -> list[str]:
    items = instance.item_names or range(instance.item_count)
    return ["item", *(escape(item) for item in items)]


def _mincost_table(instance: MinCostEFx) -> str:
    rows: list[list[object]] = [["value", *instance.values]]
    for j, agent in enumerate(agent_names(instance)):
        factor = f" (factor {instance.factors[j]})" if instance.factors else ""
        rows.append([f"cost to {escape(agent)}{factor}", *instance.costs[j]])
    rule = None if instance.fairness == EFX else f"The fairness rule is `{instance.fairness}`."
    return paragraphs(table(_headers(instance), rows), rule)


def _division_table(instance: FairDivision) -> str:
    agents = [escape(agent) for agent in agent_names(instance)]
    rows = [[f"value to {agent}", *values] for agent, values in zip(agents, instance.values, strict=True)]
    if instance.costs:
        rows += [[f"cost to {agent}", *costs] for agent, costs in zip(agents, instance.costs, strict=True)]
    # The rule may be a reader's function, and the record has a name for that too.
    rule = instance.to_record()["fairness"]
    objective = f", and the objective `{instance.objective}`" if instance.objective else ""
    demands = f"The fairness rule is `{rule}`{objective}."
    if instance.efficiency:
        demands += f" An allocation counts only if it is also {EFFICIENT[instance.efficiency]}."
    return paragraphs(table(_headers(instance), rows), demands)
