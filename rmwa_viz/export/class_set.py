"""The files of a class set: a sheet and an instance for each student, and one answer key."""

import io
import zipfile
from collections.abc import Iterator

from rmwa_viz.analysis.class_set import ClassSet
from rmwa_viz.analysis.verdict import HANDOUT_SOLVE_SECONDS, judge
from rmwa_viz.export.handout import Handout
from rmwa_viz.export.worksheet import answer_key, exercise
from rmwa_viz.formats import WRITERS
from rmwa_viz.solvers import trace
from rmwa_viz.text import say


def class_set_files(order: ClassSet, lang: str) -> Iterator[tuple[str, bytes]]:
    handouts = []
    for number, instance in enumerate(order.instances(lang), 1):
        handout = Handout(
            instance, "hgda", list(trace(instance)), lang, verdict=judge(instance, HANDOUT_SOLVE_SECONDS)
        )
        handouts.append(handout)
        yield f"sheet-{number:02}.html", exercise(handout)
        yield f"sheet-{number:02}.json", WRITERS[".json"](instance)
    yield "answers.html", answer_key(handouts, say(lang, "class_set.answers", **vars(order)))


def class_set_zip(order: ClassSet, lang: str) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in class_set_files(order, lang):
            archive.writestr(name, data)
    return out.getvalue()
