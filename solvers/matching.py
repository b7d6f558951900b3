"""Theorem 3: with an agent to spare for every item, each item goes alone, so a matching is optimal."""

from __future__ import annotations

import networkx as nx

from problems import MinCostEFx
from solvers.agent_rules import cheapest_agents
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

MAX_EDGES = 1_000_000
EDGE = 1e-4


def edges(instance: MinCostEFx) -> list[tuple[int, int]]:
    """(item, agent) for the m cheapest agents of each item."""
    return [(item, agent) for item in range(instance.item_count) for agent in cheapest_agents(instance, [item])]


def network(instance: MinCostEFx) -> nx.DiGraph[int]:
    """Items are the nodes from 0, agents those from m, and the last node is the sink."""
    m, sink = instance.item_count, instance.item_count + instance.agent_count
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(m), demand=-1)
    graph.add_node(sink, demand=m)
    for item, agent in edges(instance):
        graph.add_edge(item, m + agent, weight=instance.costs[agent][item], capacity=1)
        graph.add_edge(m + agent, sink, weight=0, capacity=1)
    return graph


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """A minimum-cost flow on at most m² edges, by network simplex, which stays in integers."""
    instance = progress.instance
    m, n = instance.item_count, instance.agent_count
    if n < m or 0 in instance.values:
        raise Refusal("it needs at least as many agents as items, and no item worth 0")
    if m * m > MAX_EDGES or m * n > 20 * MAX_EDGES:
        raise Refusal("the graph would not fit")
    if m * m * EDGE > max(min(budget.seconds, budget.work), 0.1):
        raise Refusal("it cannot stop midway, and would overrun the limit")
    cost, flow = nx.network_simplex(network(instance))
    bundles: list[list[int]] = [[] for _ in range(n)]
    for item in range(m):
        bundles[next(node for node, amount in flow[item].items() if amount) - m].append(item)
    progress.offer(bundles, int(cost))
    progress.close()
