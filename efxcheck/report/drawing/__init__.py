"""The figures. Each function returns a matplotlib figure, and `pictures` turns that into a file.

Call them only through `pictures`, which first imports matplotlib safely and sets the user's settings aside. For the
same reason, these modules import matplotlib inside their functions.

`bundles` draws allocations, and `stages` one that changes. `plots` draws ratios, `reductions` draws the reductions
between problems, and `graph` draws the claims and their premises. `vertices` draws the graph in an instance. `canvas`
has what they share.
"""

from efxcheck.report.drawing.bundles import own_stacks, stacks
from efxcheck.report.drawing.plots import by_agents, ratios
from efxcheck.report.drawing.reductions import reduction_graph
from efxcheck.report.drawing.stages import stages
from efxcheck.report.drawing.vertices import marked_graph

__all__ = ["by_agents", "marked_graph", "own_stacks", "ratios", "reduction_graph", "stacks", "stages"]
