"""The player, on the last instance that was valid."""

from rmwa_viz.app.components import mount, packed
from rmwa_viz.app.session import Session
from rmwa_viz.app.solving import follow, run_of
from rmwa_viz.formats.samples import PAPER_PAIR
from rmwa_viz.model import Instance, unreachable
from rmwa_viz.player.payload import run_payload


def show_player(session: Session) -> None:
    workspace = session.workspace
    instance, method, lang = workspace.instance, workspace.method, workspace.lang
    assert instance is not None
    is_paper = workspace.sheet.sample in PAPER_PAIR
    run = run_of(session, instance, method)

    def build() -> dict[str, str]:
        payload = run_payload(instance, run.states, method, lang)
        figures = [figure for figure in payload["figures"] if is_paper or figure[1] is not None]
        return packed({**payload, "figures": figures, "problem": workspace.problem_serial})

    if workspace.error:
        notice = session.say("app.stale")
    elif run.job and run.job.state != "done":
        notice = session.say("app.working" if run.is_open else "app.failed")
    else:
        notice = session.memo("warning", (instance, lang), lambda: _warning(session, instance))
    mount(
        "player",
        run=session.memo("run", (instance, run.states, lang, is_paper, workspace.problem_serial), build),
        cue={"session": session.id, **workspace.cue._asdict()},
        notice=notice,
        stale=workspace.error is not None,
        provisional=run.is_open,
    )
    if run.is_open:
        follow(lambda: run_of(session, instance, method).job, was_open=True)


def _warning(session: Session, instance: Instance) -> str:
    lost = unreachable(instance, instance.arcs)
    return session.say("app.unreachable", vertices=lost) if lost else ""
