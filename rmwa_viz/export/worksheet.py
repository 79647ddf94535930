"""A printable exercise on one instance, followed by its worked solution."""

import base64

from rmwa_viz.export.figure import check_figure_size, figure_bytes
from rmwa_viz.export.handout import Handout
from rmwa_viz.formats.json_text import cell_text
from rmwa_viz.model.graph import Graph
from rmwa_viz.render.lettering import budget_text
from rmwa_viz.render.narration import narrate, pseudocode
from rmwa_viz.render.verdict_text import verdict_figures, verdict_sentence
from rmwa_viz.solvers import hgda
from rmwa_viz.text import section

MOST_PICTURED_ARCS = 2500  # over all pictures; past this, evenly spaced steps get one
BLANK_ROWS = range(8, 41, 8)  # rounded up, so that their number does not give the run away


def worksheet(handout: Handout) -> bytes:
    instance, states, lang, standing = handout.instance, handout.states, handout.lang, handout.standing
    check_figure_size(instance)
    last = len(states) - 1
    gaps = max(1, min(last, MOST_PICTURED_ARCS // (len(instance.arcs) + len(instance.vertices))))
    pictures = {step: _picture(handout, step) for step in {round(k * last / gaps) for k in range(gaps + 1)}}
    knapsacks = sum(isinstance(state.event, hgda.Packed) for state in states)
    return handout.fill(
        "worksheet.html",
        words=section(lang, "worksheet"),
        columns=section(lang, "table"),
        root=instance.root,
        vertices=[(vertex.id, budget_text(vertex.budget)) for vertex in instance.vertices],
        arcs=[list(map(cell_text, arc)) for arc in instance.arcs],
        code=pseudocode(handout.method, lang),
        ties=section(lang, "ties").get("knapsacks" if knapsacks else handout.method, ""),
        has_aside=bool(Graph(instance).set_aside),
        has_knapsacks=knapsacks > 0,
        blank_rows=next((rows for rows in BLANK_ROWS if rows >= last - knapsacks), BLANK_ROWS[-1]),
        pictures=pictures,
        steps=[narrate(state, lang) for state in states],
        figures=verdict_figures(standing, lang) if standing else [],
        conclusion=verdict_sentence(instance, standing, True).text(lang) if standing else "",
    )


def _picture(handout: Handout, step: int) -> str:
    return (
        "data:image/svg+xml;base64," + base64.b64encode(figure_bytes(handout.drawing(step), "svg")).decode()
    )
