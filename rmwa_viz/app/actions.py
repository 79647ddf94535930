"""What the browser asks for, applied once each and in order.

Streamlit keeps only the latest value of a widget, so quick edits could overwrite each other. The browser
therefore numbers its actions and sends all that are not yet acknowledged; this file skips those it has seen.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from rmwa_viz.app.workspace import Workspace
from rmwa_viz.solvers import METHODS

Action = Mapping[str, Any]


class Inbox:
    def __init__(self) -> None:
        self.acknowledged = 0

    def receive(self, workspace: Workspace, actions: Iterable[Action]) -> None:
        for action in actions:
            if action["serial"] > self.acknowledged:
                self.acknowledged = action["serial"]
                apply(workspace, action)


def apply(workspace: Workspace, action: Action) -> None:
    draft = workspace.draft
    match action:
        case {"do": "set", "table": table, "key": key, "values": values}:
            workspace.edit(draft.with_row(table, key, values))
        case {"do": "delete", "table": table, "key": key}:
            workspace.edit(draft.without_row(table, key))
        case {"do": "move", "vertex": vertex, "x": x, "y": y}:
            workspace.edit(draft.with_vertex(vertex, {"x": x, "y": y}))
        case {"do": "root", "vertex": vertex}:
            workspace.set_root(vertex)
        case {"do": "figure", "number": number}:
            workspace.show_figure(number)
        case {"do": "sample", "name": name}:
            workspace.load_sample(name)
        case {"do": "method", "name": name} if name in METHODS:
            workspace.set_method(name)
        case {"do": "budgets", "budgets": budgets}:
            for vertex, budget in budgets:
                draft = draft.with_vertex(vertex, {"budget": budget})
            workspace.edit(draft)
        case {"do": "tool", "name": name}:
            workspace.tool = name
        case {"do": "reset"}:
            workspace.reset()
        case _:
            raise ValueError(f"Unknown action {action.get('do')!r}")
