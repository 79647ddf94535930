"""The player, on the last instance that was valid."""

from rmwa_viz.app.components import mount, packed
from rmwa_viz.app.session import Session
from rmwa_viz.formats.samples import PAPER_PAIR
from rmwa_viz.model import Instance, unreachable
from rmwa_viz.player.payload import run_payload
from rmwa_viz.solvers import trace


def show_player(session: Session) -> None:
    workspace = session.workspace
    instance = workspace.instance
    assert instance is not None
    is_paper = workspace.sheet.sample in PAPER_PAIR

    def build() -> dict[str, str]:
        run = run_payload(instance, list(trace(instance, workspace.method)), workspace.method, workspace.lang)
        return packed(
            run if is_paper else {**run, "figures": [f for f in run["figures"] if f[1] is not None]}
        )

    mount(
        "player",
        run=session.memo("run", (instance, workspace.method, workspace.lang, is_paper), build),
        cue={"session": session.id, **workspace.cue._asdict()},
        notice=session.say("app.stale") if workspace.error else _warning(session, instance),
        stale=workspace.error is not None,
    )


def _warning(session: Session, instance: Instance) -> str:
    lost = unreachable(instance, instance.arcs)
    return session.say("app.unreachable", vertices=lost) if lost else ""
