"""The whole player in one file that needs no network and no Python."""

import json
from pathlib import Path

from rmwa_viz.export.handout import Handout
from rmwa_viz.player.assets import WEB, script, stylesheet
from rmwa_viz.player.payload import run_payload
from rmwa_viz.player.verdict_payload import verdict_payload
from rmwa_viz.text import say, section

# ESLint holds the player's code to the same versions.
_OLDEST_BROWSERS = json.loads((Path(__file__).parent / "browsers.json").read_bytes())


def player_page(handout: Handout) -> bytes:
    instance, lang, standing = handout.instance, handout.lang, handout.standing
    data = {
        "run": run_payload(instance, handout.states, handout.method, lang, with_questions=True),
        "verdict": standing
        and {**verdict_payload(instance, standing, True, lang), "words": section(lang, "verdict")},
        "step": handout.step or 0,
    }
    return handout.fill(
        "page.html",
        data=data,
        script=script(WEB / "standalone.js"),
        stylesheet=stylesheet(),
        not_started=say(lang, "player.not_started", **_OLDEST_BROWSERS),
    )
