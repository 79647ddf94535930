"""The player and the trace, each beside its baseline: python -m benchmarks.speed"""

import itertools
import statistics
import tempfile
import tracemalloc
from pathlib import Path

import networkx as nx

from benchmarks.timing import table, timed
from rmwa_viz import load_sample, save, trace
from rmwa_viz.analysis.generate import Recipe, generate
from rmwa_viz.app.components import packed
from rmwa_viz.app.memory import pace_garbage_collection
from rmwa_viz.app.work.workspace import Workspace
from rmwa_viz.player.payload import run_payload
from rmwa_viz.render.layout import with_positions
from tests.browser.driver import Visit, chromium, new_context, serving

REPEATS = 11
BASELINE = Path(__file__).with_name("baseline_app.py")

# Both apps are timed in the page, from the key event to a canvas whose pixels can be read back.
STOPWATCH = """
addEventListener("keydown", (event) => (window.pressedAt = performance.timeOrigin + event.timeStamp), true);
addEventListener("message", ({ data }) => data?.drawnAt && (window.drawnAt = data.drawnAt));
"""
WATCH_PLAYER = """canvas.network.on("afterDrawing", (ctx) => {
    if (!canvas.view) return; // a graph that is still being set up
    ctx.getImageData(0, 0, 1, 1);
    window.drawnAt ??= performance.timeOrigin + performance.now();
})"""


def with_cycles(vertices, density):
    """The first seed on which HGDA cuts cycles and runs to the end."""
    for seed in itertools.count():
        instance = generate(Recipe(vertices, seed, density, tightness=0.4))
        states = list(trace(instance))
        if states[-1].event.status == "feasible" and sum(bool(state.cycle) for state in states) >= 2:
            return instance
    raise AssertionError


def press(page, key):
    page.wait_for_timeout(400)
    page.evaluate("window.drawnAt = null")
    page.keyboard.press(key)
    page.wait_for_function("window.drawnAt", polling=100)
    return page.evaluate("drawnAt - pressedAt")


def edits(page, field):
    times = []
    for cost in range(30, 30 + REPEATS):
        page.wait_for_timeout(1500)
        field.fill(str(cost))
        page.evaluate("window.drawnAt = null")
        page.keyboard.press("Enter")
        page.wait_for_function("window.drawnAt", polling=100)
        times.append(page.evaluate("drawnAt - pressedAt"))
    return statistics.median(times)


def ours(browser, file):
    """Milliseconds per step, messages to the server while stepping, and milliseconds and bytes per edit."""
    with serving(file, folder=file.parent) as (url, _):
        app, sent, received = Visit(new_context(browser), url), [], []
        app.page.add_init_script(STOPWATCH)
        app.page.on(
            "websocket",
            lambda s: (
                s.on("framesent", lambda f: sent.append(1)),
                s.on("framereceived", lambda f: received.append(len(f))),
            ),
        )
        app.page.reload()
        app.page.wait_for_selector(".rmwa-verdict:not([data-status=open])", timeout=120_000)
        app.ask(f"void {WATCH_PLAYER}")
        app.ask("player.jump(argument ? Math.floor(player.replay.last / 2) : 0)", "paper" not in file.name)
        app.page.wait_for_timeout(1500)
        sent.clear()
        step = statistics.median(press(app.page, "ArrowRight") for _ in range(REPEATS))
        messages = len(sent)
        received.clear()
        edit = edits(app.page, app.cell(1, "cost"))
        app.page.context.close()
    return step, messages, edit, sum(received) / REPEATS


def baseline(browser, file):
    command = (
        "-m",
        "streamlit",
        "run",
        str(BASELINE),
        "--server.address=127.0.0.1",
        "--server.headless=true",
        "--browser.gatherUsageStats=false",
        "--logger.hideWelcomeMessage=true",
        "--runner.postScriptGC=false",
        "--server.port",
    )
    with serving("--", file, folder=file.parent, command=command) as (url, _):
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.add_init_script(STOPWATCH)
        page.goto(url)
        page.wait_for_function("window.drawnAt")
        step = statistics.median(press(page, "ArrowRight") for _ in range(REPEATS))
        edit = edits(page, page.get_by_label("Cost"))
        page.close()
    return step, edit


def prepare(instance):
    """What the server does for a newly loaded instance: layout, validation, trace, narration, JSON."""
    workspace = Workspace()
    workspace.load(instance)
    return packed(run_payload(workspace.instance, list(trace(workspace.instance)), "hgda", "en"))


def server_side(instance):
    pace_garbage_collection()  # as the app does
    seconds = statistics.median(timed(prepare, instance)[0] for _ in range(7))
    tracemalloc.start()
    prepare(instance)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return 1000 * seconds, peak / 2**20


def against_networkx():
    instance = with_cycles(1000, 10)
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(arc[:3] for arc in instance.arcs)
    ours = statistics.median(timed(lambda: list(trace(instance)))[0] for _ in range(5))
    return 1000 * ours, 1000 * timed(nx.minimum_spanning_arborescence, graph)[0]


def main():
    instances = {
        "paper": load_sample("paper_example"),
        "medium": with_cycles(200, 5),
        "small": with_cycles(200, 10),
        "large": with_cycles(2000, 10),
    }
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        files = {name: Path(folder, f"{name}.json") for name in instances}
        for name, file in files.items():
            save(with_positions(instances[name]), file)
        mine = {name: ours(browser, file) for name, file in files.items()}
        theirs = {name: baseline(browser, files[name]) for name in ("paper", "medium")}
    row = table("What", "rmwa-viz", "Baseline", "Faster by", "Goal")
    for what, (own, other), goal in [
        ("Key press to drawn canvas, paper example", (mine["paper"][0], theirs["paper"][0]), 20),
        ("The same, 200 vertices and 1,000 arcs", (mine["medium"][0], theirs["medium"][0]), 10),
        ("Table edit to new picture, paper example", (mine["paper"][2], theirs["paper"][1]), 1),
        ("Full HGDA trace, 1,000 vertices and 10,000 arcs", against_networkx(), 30),
    ]:
        row(what, f"{own:.0f} ms", f"{other:.0f} ms", f"{other / own:.1f}×", f"{goal}×")
    print(f"\nMessages to the server while stepping: {sum(each[1] for each in mine.values())}")
    row = table("At 10 arcs per vertex", "200 vertices", "2,000 vertices", "Growth", "Goal")
    small, large = (
        (*server_side(instances[n]), mine[n][3] / 1024, mine[n][2], mine[n][0]) for n in ("small", "large")
    )
    measures = [
        "Server time, ms",
        "Server peak memory, MB",
        "Sent per edit, kB",
        "Edit to picture, ms",
        "Key press to canvas, ms",
    ]
    for what, before, after in zip(measures, small, large, strict=True):
        row(what, f"{before:.1f}", f"{after:.1f}", f"{after / before:.1f}×", "≤ 15×")


if __name__ == "__main__":
    main()
