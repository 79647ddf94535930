"""A verdict in words and figures."""

from fractions import Fraction

from rmwa_viz.analysis.verdict import Verdict
from rmwa_viz.decimals import Number, format_number
from rmwa_viz.model import Instance
from rmwa_viz.text import Message, say


def verdict_figures(verdict: Verdict, lang: str) -> list[tuple[str, str]]:
    """Label and value: HGDA's cost, the optimum, the gap, and the bound without budgets."""
    cost, best = verdict.hgda.cost, verdict.best
    none = say(lang, "verdict.none")
    optimum = none if best.status == "infeasible" else "?" if best.cost is None else format_number(best.cost)
    gap = "–" if cost is None or best.cost is None else gap_text(cost, best.cost)
    unproven = best.status == "feasible"
    figures = {
        "hgda": say(lang, "verdict.stuck") if cost is None else format_number(cost),
        "optimum": "≤ " * unproven + optimum,
        "gap": "≥ " * (unproven and gap != "–") + gap,
        "free": none if verdict.without_budgets is None else format_number(verdict.without_budgets),
    }
    return [(say(lang, f"verdict.{name}"), value) for name, value in figures.items()]


def gap_text(cost: Number, optimum: Number) -> str:
    """A share of the optimum where that means something, and otherwise the difference."""
    if cost == optimum:
        return "0%"
    percent = round(Fraction(100 * (cost - optimum), optimum), 1) if optimum > 0 else 0
    return f"{format_number(percent)}%" if percent else f"+{format_number(cost - optimum)}"


def verdict_sentence(instance: Instance, verdict: Verdict, is_final: bool) -> Message:
    cost, best, found = verdict.hgda.cost, verdict.best, verdict.diagnosis
    if found:
        single = found.cause == "conflict" and len(found.vertices) == 1
        cause = Message(
            "verdict.conflict_one" if single else f"verdict.{found.cause}", vertices=found.vertices
        )
        if not found.increases:
            return cause
        raises = [
            Message("verdict.raise", i=i, b=instance.budget(i), to=(instance.budget(i) or 0) + amount)
            for i, amount in found.increases
        ]
        total = sum(amount for _, amount in found.increases)
        key = "verdict.mend_smallest" if found.is_smallest else "verdict.mend"
        return Message(key, cause=cause, total=total, raises=raises)
    if best.status == "optimal" and best.cost is not None:
        if cost is None:
            return Message("verdict.stuck_but_feasible", cost=best.cost)
        return Message("verdict.above" if cost > best.cost else "verdict.optimal", extra=cost - best.cost)
    if best.bound is None:
        return Message("verdict.working")
    if not is_final:
        return Message("verdict.solving", bound=best.bound)
    return Message(f"exact.{best.status}", cost=best.cost, bound=best.bound)
