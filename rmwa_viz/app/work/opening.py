"""The ways in which work begins: from an address, from what the browser kept, or from a recent graph."""

from collections.abc import Mapping
from typing import NamedTuple

from rmwa_viz.app.work.actions import Action
from rmwa_viz.app.work.link import read_link
from rmwa_viz.app.work.stored import Parts, read_work
from rmwa_viz.app.work.workspace import Sheet, Workspace
from rmwa_viz.model import InputError, Instance
from rmwa_viz.text import Message, language_for


class Setback(NamedTuple):
    """Why `sheet` is on screen, and not what was asked for."""

    message: Message
    sheet: Sheet


def _setback(key: str, error: InputError, workspace: Workspace) -> Setback:
    return Setback(Message(key, cause=error.problems[0].message), workspace.sheet)


def open_address(
    parameters: Mapping[str, str], lang: str, first_instance: Instance | None
) -> tuple[Workspace, Setback | None]:
    workspace, link, failure = Workspace(), None, None
    workspace.chose_lang = "lang" in parameters
    workspace.lang = language_for(parameters.get("lang") or lang)
    try:
        link = read_link(parameters) if "v" in parameters or "g" in parameters else None
    except InputError as error:
        failure = error
    if link:
        workspace.load_link(link)
    elif first_instance:
        workspace.load(first_instance)
    else:
        workspace.load_sample("paper_example")
    workspace.past.clear()
    workspace.translate_places()
    return workspace, _setback("app.bad_link", failure, workspace) if failure else None


def open_kept(
    action: Action, parts: Parts, lang: str, first_instance: Instance | None
) -> tuple[Workspace, Setback | None]:
    """If the work cannot be read, the link in the address may still have its tables."""
    try:
        workspace = read_work(action["work"], parts, lang)
    except InputError as error:
        workspace, _ = open_address(action.get("link") or {}, lang, first_instance)
        return workspace, _setback("app.bad_work", error, workspace)
    workspace.cue = workspace.cue._replace(step=action["step"])
    workspace.translate_places()
    return workspace, None


def open_recent(workspace: Workspace, action: Action, parts: Parts) -> Setback | None:
    """One undo leads back. Another tab's graph comes as a copy, with that tab's scenarios."""
    try:
        recent = read_work(action["work"], parts, workspace.lang)
    except InputError as error:
        return _setback("app.bad_work", error, workspace)
    workspace.take_over(recent, as_copy=action["copy"])
    workspace.translate_places()
    workspace.go_to(action["step"], refit=True)
    try:
        workspace.keep(recent.scenarios.items() if action["copy"] else ())
    except InputError as error:
        return _setback("app.no_scenarios", error, workspace)
    return None
