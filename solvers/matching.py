"""Theorem 3: with at least as many agents as items, all of positive value, a cheapest matching is optimal.

A bundle of two items would leave some agent with nothing, and that agent would envy it strongly (Observation 3).
So the fair allocations are exactly those that give each item to a different agent.
"""

from __future__ import annotations

import networkx as nx

from problems import MinCostEFx
from solvers.agent_rules import cheapest_agents
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

MOST_EDGES = 1_000_000
MOST_COSTS = 20_000_000
# About how many seconds the flow takes for each edge.
WORK_PER_EDGE = 1e-4
# A flow that takes no longer than this is run under any limit.
NEGLIGIBLE_WORK = 0.1


def edges(instance: MinCostEFx) -> list[tuple[int, int]]:
    """The pairs (item, agent) that may be matched: each item with its m cheapest agents.

    The other items take only m − 1 agents, so one of those m is always free.
    """
    return [(item, agent) for item in range(instance.item_count) for agent in cheapest_agents(instance.costs, item)]


def network(instance: MinCostEFx) -> nx.DiGraph[int]:
    """The matching as a flow: one unit leaves each item, and passes through an agent to the sink.

    The items are the nodes from 0, the agents those from m, and the last node is the sink.
    """
    m = instance.item_count
    sink = m + instance.agent_count
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(m), demand=-1)
    graph.add_node(sink, demand=m)
    for item, agent in edges(instance):
        graph.add_edge(item, m + agent, weight=instance.costs[agent][item], capacity=1)
        graph.add_edge(m + agent, sink, weight=0, capacity=1)
    return graph


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Find a minimum-cost flow by the network simplex method, which stays in integers."""
    instance = progress.instance
    n, m = instance.agent_count, instance.item_count
    if n < m or 0 in instance.values:
        raise Refusal("it needs at least as many agents as items, and no item worth 0")
    if m * m > MOST_EDGES or m * n > MOST_COSTS:
        raise Refusal("the graph would not fit")
    if m * m * WORK_PER_EDGE > max(min(budget.seconds, budget.work), NEGLIGIBLE_WORK):
        raise Refusal("it cannot stop midway, and would overrun the limit")

    cost, flow = nx.network_simplex(network(instance))
    bundles: list[list[int]] = [[] for _ in range(n)]
    for item in range(m):
        agent = next(node - m for node, amount in flow[item].items() if amount > 0)
        bundles[agent].append(item)
    progress.offer(bundles, int(cost))
    progress.close()
