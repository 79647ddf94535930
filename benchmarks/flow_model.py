"""The baseline for `exact`: the textbook single-commodity flow model, on HiGHS with its default settings."""

import highspy
import numpy as np

from rmwa_viz import Instance
from rmwa_viz.model.graph import Graph


def flow_optimum(instance: Instance, time_limit: float) -> float | None:
    """None if the optimum is not proven in time."""
    graph = Graph(instance)
    count, column = len(graph.usable), {arc: k for k, arc in enumerate(graph.usable)}
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("time_limit", time_limit)
    most = len(graph.non_roots)
    highs.addVars(2 * count, np.zeros(2 * count), np.repeat([1.0, most], count))
    arcs = np.arange(count, dtype=np.int32)
    highs.changeColsCost(count, arcs, np.array([float(arc.cost) for arc in graph.usable]))
    highs.changeColsIntegrality(count, arcs, np.ones(count, dtype=np.uint8))

    def row(low: float, high: float, terms: dict[int, float]) -> None:
        highs.addRow(
            low, high, len(terms), np.array(list(terms), np.int32), np.array(list(terms.values()), float)
        )

    for j in graph.non_roots:
        row(1, 1, {column[arc]: 1 for arc in graph.into[j]})
        inflow = {count + column[arc]: 1.0 for arc in graph.into[j]}
        row(1, 1, inflow | {count + column[arc]: -1.0 for arc in graph.out_of[j]})
    for k in range(count):
        row(-np.inf, 0, {count + k: 1, k: -most})
    for vertex in instance.vertices:
        if vertex.budget is not None:
            row(
                -np.inf, float(vertex.budget), {column[a]: float(a.resource) for a in graph.out_of[vertex.id]}
            )
    highs.run()
    proven = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return float(highs.getInfo().objective_function_value) if proven else None
