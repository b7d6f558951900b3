"""A fair division as a table."""

from efxcheck.report.markdown import escape, page, table
from problems import FairDivision


def instance_table(instance: FairDivision) -> str:
    agents = [escape(name) for name in instance.agent_names or (f"agent {j}" for j in range(instance.agent_count))]
    tables = {"value": instance.values, "cost": instance.costs or ()}
    rows = [[f"{what} to {agent}", *row] for what in tables for agent, row in zip(agents, tables[what], strict=False)]
    items = [escape(name) for name in instance.item_names or range(instance.item_count)]
    objective = f", and the objective `{instance.objective}`" if instance.objective else ""
    rule = instance.to_record()["fairness"]
    return page(table(["item", *items], rows), f"The fairness rule is `{rule}`{objective}.").strip()
