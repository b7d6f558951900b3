"""The drawings. Only `pictures` imports this, once matplotlib is safely loaded."""

from efxcheck.report.drawing.divisions import own_stacks
from efxcheck.report.drawing.figures import by_agents, ratios, reduction_graph, stacks
from efxcheck.report.drawing.graph import layered

__all__ = ["by_agents", "layered", "own_stacks", "ratios", "reduction_graph", "stacks"]
