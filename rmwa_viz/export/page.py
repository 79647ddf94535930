"""The whole player in one file that needs no network and no Python."""

from rmwa_viz.export.handout import Handout
from rmwa_viz.player.assets import WEB, script, stylesheet
from rmwa_viz.player.payload import run_payload, verdict_payload


def player_page(handout: Handout) -> bytes:
    instance, lang, verdict = handout.instance, handout.lang, handout.verdict
    data = {
        "run": run_payload(instance, handout.states, handout.method, lang, with_questions=True),
        "verdict": verdict and verdict_payload(instance, verdict, True, lang),
        "step": handout.step or 0,
    }
    return handout.fill("page.html", data=data, script=script(WEB / "standalone.js"), stylesheet=stylesheet())
