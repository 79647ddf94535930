"""A sample's name and description in the reader's language. The user's own text stays as it is."""

from rmwa_viz.formats.samples import SAMPLES, load_sample
from rmwa_viz.model import Instance
from rmwa_viz.model.graph import problem_key
from rmwa_viz.text import say


def title_of(name: str, lang: str) -> str:
    sample = next((each for each in SAMPLES if load_sample(each).name == name), None)
    return say(lang, f"sample.{sample}.name") if sample else name or say(lang, "app.own")


def description_of(instance: Instance, lang: str) -> str:
    """What a sample teaches need not hold once it is edited."""
    sample = next((each for each in SAMPLES if load_sample(each).description == instance.description), None)
    if sample is None:
        return instance.description
    is_unchanged = problem_key(instance) == problem_key(load_sample(sample))
    return say(lang, f"sample.{sample}.description" if is_unchanged else "app.edited")
