"""The instances in sample_graphs/."""

from functools import cache

from rmwa_viz.formats.json_format import read_json
from rmwa_viz.model import InputError, Instance
from rmwa_viz.resources import SAMPLE_FOLDER

# In the order of the menu.
SAMPLES = (
    "paper_example",
    "paper_modified",
    "stuck_but_feasible",
    "twice_the_optimum",
    "several_cycles",
    "tie",
    "infeasible",
    "distribution_network",
)
PAPER_PAIR = SAMPLES[:2]


@cache
def load_sample(name: str) -> Instance:
    """One of the bundled samples, by its file name without the extension."""
    if name not in SAMPLES:
        raise InputError.of("sample", value=name, known=", ".join(SAMPLES))
    return read_json((SAMPLE_FOLDER / f"{name}.json").read_text(encoding="utf-8"))
