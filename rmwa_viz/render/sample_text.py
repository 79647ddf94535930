from rmwa_viz.text import section


def localised(text: str, lang: str) -> str:
    """A sample's name or description in the reader's language. Any other text stays as it is."""
    keys = {english: key for key, english in section("en", "sample").items()}
    return section(lang, "sample")[keys[text]] if text in keys else text
