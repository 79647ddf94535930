"""The verdict as the player shows it."""

from rmwa_viz.analysis.verdict import Verdict
from rmwa_viz.decimals import format_number
from rmwa_viz.formats.json_text import cell_text
from rmwa_viz.model import Instance
from rmwa_viz.render.frames import Json
from rmwa_viz.render.verdict_text import verdict_figures, verdict_sentence


def verdict_payload(instance: Instance, verdict: Verdict, is_final: bool, lang: str) -> Json:
    best, tree = verdict.best, set(verdict.best.arcs)
    return {
        "status": best.status,
        "hgda": None if verdict.hgda.cost is None else format_number(verdict.hgda.cost),
        "optimum": cell_text(best.cost) if best.status == "optimal" else None,
        "figures": verdict_figures(verdict, lang),
        "text": verdict_sentence(instance, verdict, is_final).text(lang),
        "tree": None if best.cost is None else [row for row, arc in enumerate(instance.arcs) if arc in tree],
    }
