import json
import random
from pathlib import Path

import pytest

from rmwa_viz import InputError, load_sample
from rmwa_viz.analysis.generate import Recipe, generate
from rmwa_viz.app.session import Session
from rmwa_viz.app.work.stored import KEPT_STEPS, Packer, read_work
from rmwa_viz.app.work.workspace import Workspace

FIXTURE = Path(__file__).parent / "stored" / "v1-browser.json"


def stored_record():
    return json.loads(FIXTURE.read_text(encoding="utf-8"))["works"][0]


def test_version_1_is_read_whole():
    record = stored_record()
    workspace = read_work(record["work"], record["parts"], "en")
    assert [row.cells[2] for row in workspace.draft.arcs[:2]] == ["1", "oops"]
    assert (workspace.method, workspace.lesson_part, workspace.sheet.sample) == (
        "edmonds",
        1,
        "paper_example",
    )
    assert {name: kept.arcs[0].cost for name, kept in workspace.scenarios.items()} == {"便宜 <b>": 1}
    workspace.undo()
    workspace.undo()
    assert workspace.instance == load_sample("paper_example")


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda record: record["work"].update(version=2), "format version 2"),
        (lambda record: record["parts"].popitem(), "damaged"),
        (lambda record: record["work"].update(past=[3]), "damaged"),
        (lambda record: record["parts"].update(dict.fromkeys(record["parts"], "[[1]]")), "damaged"),
    ],
)
def test_work_that_cannot_be_read_is_named_and_takes_no_waiting_edit(damage, cause):
    record = stored_record()
    damage(record)
    with pytest.raises(InputError, match=cause):
        read_work(record["work"], record["parts"], "en")
    session, graph = Session({}, "en", None), record["work"]["sheet"]["graph"]
    actions = [
        {"do": "parts", "parts": record["parts"]},
        {"do": "open", "work": record["work"], "step": 0},
        {"do": "set", "graph": graph, "table": "arcs", "key": "0", "values": {"cost": "9"}},
    ]
    numbered = [{**action, "serial": serial} for serial, action in enumerate(actions, 1)]
    session.receive({"session": session.id, "revision": 0, "editions": {}, "actions": numbered})
    assert cause in session.setback.message.text() and not session.workspace.is_edited


def test_a_browser_that_misses_snapshots_still_has_every_part():
    rng, workspace, packer = random.Random(1), Workspace(), Packer()
    workspace.load(generate(Recipe(150, 1, 6)))
    parts, revision = {}, 0
    for number in range(90):
        key = rng.choice(workspace.draft.arcs).key
        [
            lambda: workspace.edit(workspace.draft.with_row("arcs", key, {"cost": number})),  # noqa: B023
            lambda: workspace.edit(workspace.draft.without_row("arcs", key)),  # noqa: B023
            workspace.undo,
            workspace.redo,
            lambda: workspace.keep([("kept", workspace.instance)]),
            workspace.scenarios.clear,
        ][rng.randrange(6)]()
        if rng.random() < 0.7:
            packer.browser_took(revision)
        snapshot = json.loads(json.dumps(packer.snapshot(workspace)._asdict()))
        if rng.random() < 0.3:
            continue
        parts = {name: {**parts, **snapshot["parts"]}[name] for name in snapshot["names"]}
        revision = snapshot["revision"]
        again = read_work(snapshot["work"], parts, "en")
        assert (again.sheet, again.scenarios) == (workspace.sheet, workspace.scenarios)
        assert list(again.past) == list(workspace.past)[-KEPT_STEPS:]


def test_an_edit_of_a_large_graph_sends_a_small_share_of_it():
    workspace, packer = Workspace(), Packer()
    workspace.load(generate(Recipe(1000, 1, 8)))
    whole = packer.snapshot(workspace)
    packer.browser_took(whole.revision)
    workspace.edit(workspace.draft.without_row("arcs", "0"))
    sizes = [sum(map(len, each.parts.values())) for each in (whole, packer.snapshot(workspace))]
    assert sizes[1] < sizes[0] / 8
