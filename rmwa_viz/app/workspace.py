"""One visitor's work: the draft, what it was loaded from, and the last instance that was valid."""

from dataclasses import replace
from typing import NamedTuple

from rmwa_viz.app.draft import Draft
from rmwa_viz.formats.samples import PAPER_PAIR, load_sample
from rmwa_viz.model import InputError, Instance
from rmwa_viz.model.graph import problem_key
from rmwa_viz.render.layout import with_positions
from rmwa_viz.render.paper_figures import paper_figures


class Sheet(NamedTuple):
    draft: Draft
    baseline: Draft  # what changed cells are told from, and what Reset returns to
    sample: str  # empty for the user's own graph


class Cue(NamedTuple):
    """Tells the player, once for each serial number, to go to a step."""

    serial: int = 0
    step: int = 0
    refit: bool = True


class Workspace:
    def __init__(self) -> None:
        self.sheet = Sheet(Draft(), Draft(), "")
        self.instance: Instance | None = None
        self.error: InputError | None = None
        self.method = "hgda"
        self.lang = "en"
        self.cue = Cue()
        self.tool = "table"
        self.problem_serial = 0  # counts changes of anything that a solver reads

    @property
    def draft(self) -> Draft:
        return self.sheet.draft

    def load(self, instance: Instance, sample: str = "") -> None:
        draft = Draft.of(with_positions(instance))
        self._change(Sheet(draft, draft, sample))
        self.go_to(0, refit=True)

    def load_sample(self, name: str) -> None:
        self.load(load_sample(name), name)

    def edit(self, draft: Draft) -> None:
        if draft != self.draft:
            self._change(self.sheet._replace(draft=draft))

    def reset(self) -> None:
        self.edit(self.sheet.baseline)

    def show_figure(self, number: int) -> None:
        """Between the paper's two samples, vertices stay where they were dragged."""
        sample, step = paper_figures()[number]
        baseline = draft = Draft.of(load_sample(sample))
        same_picture = self.sheet.sample in PAPER_PAIR and self.instance is not None
        for vertex in self.instance.vertices if self.instance and same_picture else ():
            draft = draft.with_vertex(vertex.id, {"x": vertex.x, "y": vertex.y})
        self._change(Sheet(draft, baseline, sample))
        self.method = "hgda"
        self.go_to(step, refit=not same_picture)

    def set_method(self, method: str) -> None:
        self.method = method
        self.go_to(0)

    def set_root(self, root: str) -> None:
        self.edit(replace(self.draft, root=root))

    def go_to(self, step: int, refit: bool = False) -> None:
        self.cue = Cue(self.cue.serial + 1, step, refit)

    def _change(self, sheet: Sheet) -> None:
        self.sheet = sheet
        try:
            typed = sheet.draft.instance()
        except InputError as error:
            self.error = error
            return
        if self.instance is None or problem_key(typed) != problem_key(self.instance):
            self.problem_serial += 1
        self.instance, self.error = with_positions(typed), None
        if self.instance is not typed:  # a position that is written down cannot shift with the next edit
            self.sheet = sheet._replace(draft=sheet.draft.with_positions_of(self.instance))
