"""Step through HGDA, a heuristic for the resource-constrained minimum-weight arborescence problem.

The names below are the public API. Everything in the submodules may change between releases.
"""

from typing import TYPE_CHECKING

from rmwa_viz.formats import load, save
from rmwa_viz.formats.python_objects import from_frames, from_networkx, to_frames, to_networkx
from rmwa_viz.formats.samples import load_sample
from rmwa_viz.model import Arc, InputError, Instance, Vertex
from rmwa_viz.solvers import solve, trace
from rmwa_viz.solvers.state import Result, State

if TYPE_CHECKING:
    from pyvis.network import Network

__all__ = [
    "Arc",
    "InputError",
    "Instance",
    "Result",
    "State",
    "Vertex",
    "from_frames",
    "from_networkx",
    "load",
    "load_sample",
    "save",
    "solve",
    "to_frames",
    "to_network",
    "to_networkx",
    "trace",
]


def to_network(state: State) -> "Network":
    """The picture of one state. In a notebook: `to_network(state).show("step.html")`."""
    from rmwa_viz.render.network import state_network  # pyvis takes half a second to import

    return state_network(state)
